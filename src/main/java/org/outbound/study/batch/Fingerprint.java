package org.outbound.study.batch;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.outbound.fire.FireFiles;
import org.outbound.input.ScenarioWriter;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Scenario;

/** Hashes of everything that a stored result depends on, so that a stale one is never used. */
final class Fingerprint {
  private static final int BYTES = 10;

  private static final String PROGRAM = ofProgram();

  private Fingerprint() {}

  /**
   * Of this build and the whole scenario as it is written out, which includes the shapes in other
   * files. Only the name, the description and the cases are left out, and a setting counts the same
   * whether given or by default.
   */
  static String of(Scenario scenario) {
    return ofText(
        PROGRAM
            + ScenarioWriter.write(scenario)
                .remove(List.of("name", "description", "cases", "settings"))
            + scenario.settings().all()
            + ofFireFiles(scenario));
  }

  /** A fire model's files are too large to hash, so their sizes and times stand for them. */
  private static String ofFireFiles(Scenario scenario) {
    try {
      return scenario.fire().map(fire -> FireFiles.stamp(FireFiles.of(fire.output()))).orElse("");
    } catch (InputException fault) {
      // Each variant reports it, and is computed again once it is mended.
      return String.valueOf(fault.getMessage());
    }
  }

  static String of(Variant variant) {
    return ofText(Store.JSON.valueToTree(variant).toString());
  }

  private static String ofText(String text) {
    return HexFormat.of()
        .formatHex(digest().digest(text.getBytes(StandardCharsets.UTF_8)), 0, BYTES);
  }

  /** Hashes the class files, because the models can change while the version number does not. */
  private static String ofProgram() {
    try {
      Path home =
          Path.of(Fingerprint.class.getProtectionDomain().getCodeSource().getLocation().toURI());
      if (Files.isDirectory(home)) {
        return ofClasses(home);
      }
      try (FileSystem jar = FileSystems.newFileSystem(home)) {
        return ofClasses(jar.getPath("/"));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }

  private static String ofClasses(Path root) throws IOException {
    MessageDigest digest = digest();
    try (Stream<Path> files = Files.walk(root.resolve("org/outbound"))) {
      for (Path file : files.filter(one -> one.toString().endsWith(".class")).sorted().toList()) {
        digest.update(Files.readAllBytes(file));
      }
    }
    return HexFormat.of().formatHex(digest.digest());
  }

  private static MessageDigest digest() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
