package org.outbound.input.dxf;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.outbound.input.TextFile;
import org.outbound.scenario.InputException;

/** The pairs of a text or binary DXF file: a group code, then its value. */
final class Pairs {
  /** Numbers come as text from both forms. Unless the file is wide, each character is one byte. */
  record Pair(int code, String value) {}

  /** The format allows 2049 characters in a value. */
  private static final int LONGEST_LINE = 10_000;

  private static final String SENTINEL = "AutoCAD Binary DXF\r\n\u001a\0";

  /** Whether the file is UTF-16 or UTF-32, so that its text needs no more decoding. */
  final boolean wide;

  private final Reader reader;
  private final boolean binary;

  /** Group codes in a binary file have one byte up to release 12, and two since. */
  private final boolean shortCodes;

  private final char[] buffer = new char[1 << 16];
  private int filled;
  private int next;
  private boolean afterReturn;
  private int line;

  /** The stream must support marks. */
  Pairs(InputStream in) throws IOException {
    in.mark(32);
    byte[] start = in.readNBytes(SENTINEL.length() + 2);
    in.reset();
    String first = new String(start, StandardCharsets.ISO_8859_1);
    binary = first.startsWith(SENTINEL);
    if (!binary && first.startsWith(SENTINEL.substring(0, SENTINEL.indexOf('\r')))) {
      throw new InputException(
          "This binary DXF is damaged, as if it had been saved as text. Copy or export it again.");
    }
    shortCodes = !first.endsWith("\0");
    in.skipNBytes(binary ? SENTINEL.length() : 0);
    Optional<Charset> charset = TextFile.wideCharset(start);
    wide = charset.isPresent();
    reader = new InputStreamReader(in, charset.orElse(StandardCharsets.ISO_8859_1));
  }

  /** The line of the last value. A binary file counts two for each pair, as its text form would. */
  int line() {
    return line;
  }

  /** Null at the end of the file. */
  @Nullable Pair next() throws IOException {
    try {
      return binary ? nextBinary() : nextText();
    } catch (EOFException e) {
      return null;
    }
  }

  private Pair nextText() throws IOException {
    String code = "";
    while (code.isEmpty()) {
      // A byte-order mark, also as the three bytes of UTF-8.
      code =
          line == 0 ? nextLine().replaceAll("\uFEFF|\u00ef\u00bb\u00bf", "").strip() : nextLine();
    }
    try {
      return new Pair(Integer.parseInt(code), nextLine());
    } catch (NumberFormatException e) {
      throw new InputException(
          "Line %d should hold a DXF group code, not %s. Export the drawing again as DXF.",
          line, TextFile.excerpt(code));
    }
  }

  private String nextLine() throws IOException {
    StringBuilder text = new StringBuilder();
    while (true) {
      char c = text.isEmpty() || hasMore() ? read() : '\n';
      boolean endsPair = afterReturn && c == '\n';
      afterReturn = c == '\r';
      if (c != '\n' && c != '\r') {
        append(text, c);
      } else if (!endsPair) {
        line++;
        return text.toString().strip();
      }
    }
  }

  private Pair nextBinary() throws IOException {
    int code = shortCodes ? read() : (int) whole(2);
    if (shortCodes && code == 255) {
      code = (int) whole(2);
    }
    line += 2;
    return new Pair(code, binaryValue(code));
  }

  /** The ranges are those of the DXF reference, "Group Code Value Types". */
  private String binaryValue(int code) throws IOException {
    if (among(code, 10, 59, 110, 149, 210, 239, 460, 469, 1010, 1059)) {
      return Double.toString(Double.longBitsToDouble(whole(8)));
    } else if (among(code, 60, 79, 170, 179, 270, 289, 370, 389, 400, 409, 1060, 1070)) {
      return Long.toString(whole(2));
    } else if (among(code, 90, 99, 420, 429, 440, 459, 1071, 1071)) {
      return Long.toString(whole(4));
    } else if (among(code, 160, 169)) {
      return Long.toString(whole(8));
    } else if (among(code, 290, 299)) {
      return Long.toString(whole(1));
    } else if (among(code, 310, 319, 1004, 1004)) {
      for (int left = read(); left > 0; left--) {
        read();
      }
      return "";
    }
    StringBuilder text = new StringBuilder();
    for (char c = read(); c != 0; c = read()) {
      append(text, c);
    }
    return text.toString().strip();
  }

  /** {@code ranges} are first and last codes in turn. */
  static boolean among(int code, int... ranges) {
    for (int i = 0; i < ranges.length; i += 2) {
      if (code >= ranges[i] && code <= ranges[i + 1]) {
        return true;
      }
    }
    return false;
  }

  /** A signed number, lowest byte first. */
  private long whole(int bytes) throws IOException {
    long value = 0;
    for (int i = 0; i < bytes; i++) {
      value = value >>> 8 | (long) read() << 56;
    }
    return value >> (64 - 8 * bytes);
  }

  private void append(StringBuilder text, char c) {
    if (text.append(c).length() > LONGEST_LINE) {
      throw new InputException(
          "Line %d is longer than DXF allows. Export the drawing again as DXF.", line + 1);
    }
  }

  private char read() throws IOException {
    if (!hasMore()) {
      throw new EOFException();
    }
    return buffer[next++];
  }

  private boolean hasMore() throws IOException {
    if (next >= filled) {
      filled = reader.read(buffer);
      next = 0;
    }
    return filled > 0;
  }
}
