package org.outbound.study.batch;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Scenario;

/**
 * A file for each evaluated variant, named after the input and the variant. Files appear whole, so
 * any number of processes can share the folder and be killed at any moment.
 */
final class Store {
  static final int FORMAT = 1;
  static final ObjectMapper JSON =
      new ObjectMapper().enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES);

  record Entry(int format, Variant variant, VariantResult figures) {}

  private final Path folder;
  private final String input;

  Store(Path results, Scenario scenario) {
    folder = results.resolve("variants");
    input = Fingerprint.of(scenario);
    try {
      Files.createDirectories(folder);
    } catch (IOException e) {
      throw unwritable(folder, e);
    }
  }

  String input() {
    return input;
  }

  /** A file that cannot be read counts as missing, and is computed again. */
  Optional<VariantResult> find(Variant variant) {
    try {
      return Optional.ofNullable(
              JSON.readValue(Files.readAllBytes(folder.resolve(name(variant))), Entry.class))
          .filter(entry -> entry.format() == FORMAT && variant.equals(entry.variant()))
          .map(Entry::figures);
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  void put(Variant variant, VariantResult figures) {
    write(folder.resolve(name(variant)), new Entry(FORMAT, variant, figures));
  }

  void remove(Variant variant) {
    try {
      Files.deleteIfExists(folder.resolve(name(variant)));
    } catch (IOException e) {
      throw unwritable(folder, e);
    }
  }

  String name(Variant variant) {
    return input + "-" + Fingerprint.of(variant) + ".json";
  }

  /** One listing is far cheaper on a network file system than asking for each file. */
  Set<String> names() {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .map(file -> String.valueOf(file.getFileName()))
          .filter(name -> name.endsWith(".json"))
          .collect(Collectors.toSet());
    } catch (IOException e) {
      throw unwritable(folder, e);
    }
  }

  static void write(Path file, Object content) {
    Path partial = file.resolveSibling("." + UUID.randomUUID() + ".partial");
    try {
      Files.write(partial, JSON.writeValueAsBytes(content));
      Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw unwritable(file, e);
    }
  }

  static InputException unwritable(Path path, IOException cause) {
    return new InputException(
        "Results cannot be kept in %s (%s). Make room, or name another folder with -o.",
        path, cause);
  }
}
