package org.outbound.fire.formats;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Text;

/** A fire model's text file, line by line. */
final class Lines {
  static final int MOST_BYTES = 100_000_000;

  private final Path file;
  private final String text;
  private int position;
  private int number;

  Lines(Path file) {
    this.file = file;
    text = text(file);
  }

  static String text(Path file) {
    try {
      if (Files.size(file) > MOST_BYTES) {
        throw new InputException(
            "%s has more than %,d bytes, which is the limit for a fire model's text files. Let the model write fewer devices, or write them less often.",
            name(file), MOST_BYTES);
      }
      String text = decode(Files.readAllBytes(file)).replace('\u00A0', ' ');
      return text.startsWith("\uFEFF") ? text.substring(1) : text;
    } catch (IOException e) {
      throw unreadable(file);
    }
  }

  static InputException unreadable(Path file) {
    return new InputException(
        "%s cannot be read. Check that it is there and that you may read it.",
        Text.quoted(file.toString()));
  }

  static String name(Path file) {
    return Text.quoted(String.valueOf(file.getFileName()));
  }

  static String excerpt(String words) {
    return Text.quoted(words.length() > 40 ? words.substring(0, 40) + "…" : words);
  }

  private static String decode(byte[] bytes) {
    int mark = bytes.length < 2 ? 0 : ByteBuffer.wrap(bytes).getChar();
    if (mark == 0xFEFF || mark == 0xFFFE) {
      return new String(bytes, StandardCharsets.UTF_16);
    }
    try {
      return StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException notUtf8) {
      return new String(bytes, StandardCharsets.ISO_8859_1);
    }
  }

  boolean hasNext() {
    return position < text.length();
  }

  /** Whether the line that was read last has no line end, and so may be cut short. */
  boolean isOpen() {
    return position > text.length();
  }

  String next() {
    if (!hasNext()) {
      throw fault("The file ends in the middle of an entry. Copy it again from the fire run.");
    }
    int end = position;
    while (end < text.length() && text.charAt(end) != '\n' && text.charAt(end) != '\r') {
      end++;
    }
    String line = text.substring(position, end);
    position = end + (text.startsWith("\r\n", end) ? 2 : 1);
    number++;
    return line;
  }

  InputException fault(String format, Object... values) {
    return new InputException("%s, line %d: %s", name(file), number, Text.format(format, values));
  }

  /** NaN unless it is a number. Fortran may write D for E, and drops the E from 1.0-100. */
  static double number(String word) {
    String plain = word.strip();
    if (plain.isEmpty() || Character.isLetter(plain.charAt(plain.length() - 1))) {
      return Double.NaN;
    }
    try {
      return Double.parseDouble(plain);
    } catch (NumberFormatException notJava) {
      try {
        return Double.parseDouble(plain.replaceFirst("(?<=[\\d.])(?:[dD]|(?=[-+]\\d+$))", "E"));
      } catch (NumberFormatException notFortran) {
        return Double.NaN;
      }
    }
  }
}
