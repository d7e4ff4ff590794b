package org.outbound.input;

import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.outbound.scenario.InputException;

/** Reads a user's file as text. */
public final class TextFile {
  private TextFile() {}

  public static String read(Path file) {
    try {
      String text = Files.readString(file);
      return text.startsWith("\uFEFF") ? text.substring(1) : text;
    } catch (NoSuchFileException e) {
      throw new InputException("There is no file %s. Check the path.", file);
    } catch (CharacterCodingException e) {
      throw new InputException("%s is not UTF-8 text. Save it as UTF-8.", file);
    } catch (IOException e) {
      throw new InputException(
          "%s cannot be read (%s). Give a readable file.", file, String.valueOf(e.getMessage()));
    }
  }
}
