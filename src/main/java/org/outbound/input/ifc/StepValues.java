package org.outbound.input.ifc;

import java.io.ByteArrayOutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.outbound.input.Limits;
import org.outbound.input.TextFile;

/**
 * Parses the attributes of one record. A value is a {@link Double}, a {@link String}, a {@link
 * Reference}, a {@link Word}, a {@link Typed} value, or a list of values.
 */
final class StepValues {
  record Reference(long number) {}

  /** An enumeration value or a boolean, without its dots; empty for {@code $} and {@code *}. */
  record Word(String text) {}

  /** Such as {@code IFCLABEL('x')}. */
  record Typed(String type, Object value) {}

  static final Word UNSET = new Word("");

  private static final Pattern ESCAPE =
      Pattern.compile(
          "\\\\\\\\|\\\\X2\\\\(\\p{XDigit}*)\\\\X0\\\\|\\\\X4\\\\(\\p{XDigit}*)\\\\X0\\\\"
              + "|\\\\X\\\\(\\p{XDigit}{2})|\\\\S\\\\([ -~])|\\\\P[A-I]\\\\");

  private final byte[] bytes;
  private int at;

  private StepValues(byte[] bytes) {
    this.bytes = bytes;
  }

  /** Empty if the bytes are no list of values. */
  static Optional<List<Object>> parse(byte[] bytes) {
    StepValues values = new StepValues(bytes);
    try {
      List<Object> list = values.list(0);
      return values.at == bytes.length ? Optional.of(list) : Optional.empty();
    } catch (IllegalArgumentException malformed) {
      return Optional.empty();
    }
  }

  private List<Object> list(int depth) {
    Limits.NESTING.require(depth);
    expect('(');
    List<Object> items = new ArrayList<>();
    while (peek() != ')') {
      if (!items.isEmpty()) {
        expect(',');
      }
      items.add(value(depth));
    }
    at++;
    return items;
  }

  private Object value(int depth) {
    int first = peek();
    if (first == '(') {
      return list(depth + 1);
    }
    if (first == '\'') {
      return text();
    }
    int start = at;
    while (peek() != ',' && peek() != ')' && peek() != '(') {
      at++;
    }
    String token = new String(bytes, start, at - start, StandardCharsets.ISO_8859_1);
    if (peek() == '(') {
      List<Object> inner = list(depth + 1);
      return new Typed(token.toUpperCase(Locale.ROOT), inner.isEmpty() ? UNSET : inner.get(0));
    }
    return switch (first) {
      case '#' -> new Reference(Long.parseUnsignedLong(token.substring(1)) & Long.MAX_VALUE);
      case '$', '*', '"', ',', ')' -> UNSET;
      default ->
          token.length() > 2 && first == '.' && token.endsWith(".")
              ? new Word(token.substring(1, token.length() - 1).toUpperCase(Locale.ROOT))
              : Double.valueOf(token);
    };
  }

  private String text() {
    ByteArrayOutputStream raw = new ByteArrayOutputStream();
    for (at++;
        peek() != '\'' || isShifted() || at + 1 < bytes.length && bytes[at + 1] == '\'';
        at++) {
      at += peek() == '\'' && !isShifted() ? 1 : 0;
      raw.write(bytes[at]);
    }
    at++;
    // The standard allows ASCII alone, but some tools write UTF-8 or their code page.
    byte[] written = raw.toByteArray();
    String text =
        new String(
            written,
            TextFile.isUtf8(written) ? StandardCharsets.UTF_8 : Charset.forName("windows-1252"));
    return text.indexOf('\\') < 0
        ? text
        : ESCAPE.matcher(text).replaceAll(escape -> Matcher.quoteReplacement(decoded(escape)));
  }

  private boolean isShifted() {
    return at >= 4
        && bytes[at - 1] == '\\'
        && bytes[at - 2] == 'S'
        && bytes[at - 3] == '\\'
        && bytes[at - 4] != '\\';
  }

  private static String decoded(MatchResult escape) {
    List<Charset> charsets =
        List.of(
            StandardCharsets.UTF_16BE, Charset.forName("UTF-32BE"), StandardCharsets.ISO_8859_1);
    for (int group = 1; group <= charsets.size(); group++) {
      String digits = escape.group(group);
      if (digits != null) {
        return new String(
            HexFormat.of().parseHex(digits, 0, digits.length() / 2 * 2), charsets.get(group - 1));
      }
    }
    return escape.group(4) != null
        ? String.valueOf((char) (escape.group(4).charAt(0) + 128))
        : escape.group().length() == 2 ? "\\" : "";
  }

  private int peek() {
    if (at >= bytes.length) {
      throw new IllegalArgumentException("The record ends early");
    }
    return bytes[at];
  }

  private void expect(char wanted) {
    if (peek() != wanted) {
      throw new IllegalArgumentException("Expected " + wanted);
    }
    at++;
  }
}
