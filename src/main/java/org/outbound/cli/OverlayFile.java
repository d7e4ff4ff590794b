package org.outbound.cli;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.zip.CRC32;
import org.outbound.input.TextFile;
import org.outbound.scenario.Text;

/**
 * Writes an import's overlay beside its scenario. The last line is a checksum of the rest, which
 * tells an earlier overlay from a file that the user made or changed.
 */
final class OverlayFile {
  private static final int SEAL_BYTES = seal(new byte[0], 0).length();

  /** No overlay is larger, so a larger file need not be read. */
  private static final long MOST_BYTES = 100_000_000;

  private OverlayFile() {}

  /** Returns what to tell the user. The overlay is an extra, so a failure here is no error. */
  static String writeBeside(Path scenario, String svg) {
    if (Files.exists(scenario, LinkOption.NOFOLLOW_LINKS)
        && !Files.isRegularFile(scenario, LinkOption.NOFOLLOW_LINKS)) {
      return "No overlay was written, because " + scenario + " is no plain file.";
    }
    String stem = TextFile.stem(scenario) + ".overlay";
    Path target = scenario.resolveSibling(stem + ".svg");
    try {
      for (int number = 2; !isFree(target); number++) {
        target = scenario.resolveSibling(stem + "-" + number + ".svg");
      }
      byte[] picture = svg.getBytes(StandardCharsets.UTF_8);
      Files.createDirectories(target.toAbsolutePath().resolveSibling(""));
      Files.write(target, (svg + seal(picture, picture.length)).getBytes(StandardCharsets.UTF_8));
      return announcement(target);
    } catch (IOException e) {
      return target + " cannot be written (" + e + "). Name another folder with -o.";
    }
  }

  static String announcement(Path file) {
    return "Look at " + file + ": it shows what was understood, over the drawing.";
  }

  private static boolean isFree(Path file) throws IOException {
    if (!Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS) || Files.size(file) > MOST_BYTES) {
      return !Files.exists(file, LinkOption.NOFOLLOW_LINKS);
    }
    byte[] bytes = Files.readAllBytes(file);
    int length = bytes.length - SEAL_BYTES;
    return length > 0
        && seal(bytes, length)
            .equals(new String(bytes, length, SEAL_BYTES, StandardCharsets.UTF_8));
  }

  private static String seal(byte[] bytes, int length) {
    CRC32 sum = new CRC32();
    sum.update(bytes, 0, length);
    return Text.format("<!-- Outbound overlay %08x -->\n", sum.getValue());
  }
}
