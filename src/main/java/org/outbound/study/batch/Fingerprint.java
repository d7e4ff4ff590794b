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
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.outbound.scenario.Distribution;
import org.outbound.scenario.Group;
import org.outbound.scenario.Scenario;

/** Short names for everything that a result depends on, so that a stale one is never used. */
final class Fingerprint {
  private static final int BYTES = 10;
  private static final int QUANTILES = 32;
  private static final String PROGRAM = ofProgram();

  private Fingerprint() {}

  /** Of the scenario as it was read, so with the files that it refers to, and of this build. */
  static String of(Scenario scenario) {
    return ofText(
        List.of(
                PROGRAM,
                scenario.floors(),
                scenario.exits(),
                scenario.doors(),
                scenario.stairs(),
                scenario.zones(),
                scenario.signals(),
                scenario.parties(),
                scenario.groups().stream().map(Fingerprint::parts).toList(),
                scenario.settings().all(),
                scenario.notes())
            .toString());
  }

  static String of(Variant variant) {
    return ofText(Store.JSON.valueToTree(variant).toString());
  }

  private static List<Object> parts(Group group) {
    return List.of(
        group.id(),
        group.floor(),
        group.shape(),
        group.count(),
        group.density(),
        quantiles(group.speed()),
        quantiles(group.premovement()),
        quantiles(group.arrival()),
        group.exits(),
        group.body());
  }

  private static List<Double> quantiles(@Nullable Distribution distribution) {
    return distribution == null
        ? List.of()
        : IntStream.rangeClosed(0, QUANTILES)
            .mapToObj(step -> distribution.quantile((double) step / QUANTILES))
            .toList();
  }

  private static String ofText(String text) {
    return HexFormat.of()
        .formatHex(digest().digest(text.getBytes(StandardCharsets.UTF_8)), 0, BYTES);
  }

  /** The classes themselves: a version number stays the same while the models are worked on. */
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
