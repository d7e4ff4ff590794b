package org.outbound.input;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Text;

/** Reads a user's file as text, in whichever encoding it was saved. */
public final class TextFile {
  private static final int MARK = 0xFEFF;
  private static final String SHIFT_JIS = "windows-31j";

  /** Two such characters in a row, but for Western quotes round one letter; or one ending in \. */
  private static final Pattern JAPANESE =
      Pattern.compile(
          "(?!\\x93.\\x94|\\x91.\\x92|\\x84.\\x93)[\\x81-\\x98][\\x40-\\xfc][\\x81-\\x98]|[\\x81\\x83\\x89-\\x90\\x95-\\x98]\\\\");

  private static final Pattern BACKSLASH =
      Pattern.compile("[\\x81-\\xfe](\\\\[^\"\\\\/bfnrtu]|\\\\\"\\s*[,}\\]]\\s*[\"{}\\]])");

  private TextFile() {}

  /** {@code notes} is told if the encoding had to be guessed. */
  public static String read(Path file, Consumer<String> notes) {
    ReadFiles.add(file);
    try (InputStream in = Files.newInputStream(file)) {
      return read(in, file.toString(), notes);
    } catch (IOException e) {
      throw unreadable(file, e);
    }
  }

  public static String read(InputStream in, String name, Consumer<String> notes)
      throws IOException {
    byte[] bytes = in.readNBytes(Limits.TEXT_BYTES.most() + 1);
    if (bytes.length > Limits.TEXT_BYTES.most()) {
      throw new InputException("%s: %s", name, Limits.TEXT_BYTES.complaint(Limits.TEXT_BYTES.what))
          .ofKind(InputException.Kind.OVER_LIMIT);
    }
    Charset charset = wideCharset(bytes).orElse(StandardCharsets.UTF_8);
    String text = new String(bytes, charset);
    if (charset.equals(StandardCharsets.UTF_8) && !isUtf8(bytes)) {
      boolean japanese = isShiftJis(bytes);
      if (!japanese && name.matches("(?is).*(json|\\.scenario)") && hidesBackslash(bytes)) {
        throw new InputException(
            "%s is not UTF-8, but seems to be in an East Asian encoding such as GBK or Big5. Save it as UTF-8.",
            name);
      }
      notes.accept(
          Text.format(
              "%s is not UTF-8 and was read as %s. If names look wrong, save it as UTF-8.",
              Text.quoted(name.replaceFirst("(?s).*[/\\\\]", "")),
              japanese ? "Shift-JIS" : "Windows-1252"));
      text = new String(bytes, Charset.forName(japanese ? SHIFT_JIS : "windows-1252"));
    }
    if (text.indexOf(0) >= 0) {
      throw new InputException(
          "%s is not a text file. Give a scenario, a table saved as CSV, or a plan exported as DXF, IFC, WKT or GeoJSON.",
          name);
    }
    int start = 0;
    while (start < text.length() && text.charAt(start) == MARK) {
      start++;
    }
    // DOS tools end a file with Ctrl-Z.
    return text.substring(start, text.length() - (text.endsWith("\u001a") ? 1 : 0));
  }

  /**
   * UTF-16 or UTF-32, known by a byte-order mark or by the zero bytes of a first ASCII character.
   */
  public static Optional<Charset> wideCharset(byte[] start) {
    if (start.length < 4) {
      return Optional.empty();
    }
    int first = ByteBuffer.wrap(start).getShort() & 0xFFFF;
    int second = ByteBuffer.wrap(start).getShort(2);
    if (first == 0) {
      return Optional.of(Charset.forName("UTF-32BE"));
    }
    if (first == 0xFFFE || start[1] == 0) {
      return Optional.of(Charset.forName(second == 0 ? "UTF-32LE" : "UTF-16LE"));
    }
    return first == MARK || start[0] == 0
        ? Optional.of(StandardCharsets.UTF_16BE)
        : Optional.empty();
  }

  /**
   * Its kana and common kanji start with bytes that are rare punctuation in Windows-1252, and that
   * stand alone there.
   */
  private static boolean isShiftJis(byte[] bytes) {
    return JAPANESE.matcher(new String(bytes, StandardCharsets.ISO_8859_1)).find()
        && isValid(bytes, Charset.forName(SHIFT_JIS));
  }

  /** Whether a character of two bytes ends in the byte of a backslash, which breaks JSON. */
  private static boolean hidesBackslash(byte[] bytes) {
    return BACKSLASH.matcher(new String(bytes, StandardCharsets.ISO_8859_1)).find()
        && isValid(bytes, Charset.forName("GBK"));
  }

  public static boolean isUtf8(byte[] bytes) {
    return isValid(bytes, StandardCharsets.UTF_8);
  }

  private static boolean isValid(byte[] bytes, Charset charset) {
    try {
      charset.newDecoder().decode(ByteBuffer.wrap(bytes));
      return true;
    } catch (CharacterCodingException e) {
      return false;
    }
  }

  public static InputException unreadable(Path file, IOException cause) {
    return cause instanceof NoSuchFileException
        ? new InputException("There is no file %s. Check the path.", file)
        : new InputException(
            "%s cannot be read (%s). Give a readable file.",
            file, String.valueOf(cause.getMessage()));
  }

  /** The file's name without its ending. */
  public static String stem(Path file) {
    return String.valueOf(file.toAbsolutePath().normalize().getFileName())
        .replaceFirst("(?<=.)\\.[^.]*$", "");
  }

  /** The start of a user's text, in quotes, for a message. */
  public static String excerpt(String text) {
    return Text.quoted(text.length() > 60 ? text.substring(0, 60) + "..." : text);
  }
}
