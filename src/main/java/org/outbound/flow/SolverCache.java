package org.outbound.flow;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import java.util.zip.CRC32;

/** The folder that holds the solver's unpacked libraries. */
final class SolverCache {
  private SolverCache() {}

  /**
   * Empty if the user has no such folder. An empty or relative XDG_CACHE_HOME is invalid by the XDG
   * specification, and Java gives a user without an account the home "?".
   */
  static Optional<Path> folder(Map<String, String> environment, String home) {
    String own = environment.getOrDefault("OUTBOUND_CACHE", "");
    if (!own.isBlank()) {
      return path(own).map(Path::toAbsolutePath);
    }
    return path(environment.getOrDefault("XDG_CACHE_HOME", ""))
        .filter(Path::isAbsolute)
        .or(
            () ->
                Stream.of(home, environment.getOrDefault("HOME", ""))
                    .flatMap(name -> path(name).stream())
                    .filter(path -> path.isAbsolute() && Files.isDirectory(path))
                    .findFirst()
                    .map(path -> path.resolve(".cache")))
        .map(shared -> shared.resolve("outbound"));
  }

  private static Optional<Path> path(String name) {
    try {
      return Optional.of(Path.of(name));
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }

  /**
   * Unpacks each file of the jar's folder that is missing from the target or differs from the
   * jar's. All are checked at every start, because loading a damaged library kills the process.
   */
  static Path fill(JarFile jar, String folder, Path target) throws IOException {
    if (!Files.isDirectory(target) && Files.isRegularFile(target, LinkOption.NOFOLLOW_LINKS)) {
      Files.deleteIfExists(target);
    }
    Files.createDirectories(target);
    for (JarEntry entry : Collections.list(jar.entries())) {
      if (entry.getName().startsWith(folder + "/") && !entry.isDirectory()) {
        Path file = target.resolve(Path.of(entry.getName()).getFileName());
        if (!isIntact(file, entry)) {
          unpack(jar, entry, file);
        }
      }
    }
    return target;
  }

  private static boolean isIntact(Path file, JarEntry entry) {
    try (FileChannel in = FileChannel.open(file)) {
      CRC32 checksum = new CRC32();
      ByteBuffer buffer = ByteBuffer.allocate(1 << 16);
      while (in.read(buffer.clear()) >= 0) {
        checksum.update(buffer.flip());
      }
      return in.size() == entry.getSize() && checksum.getValue() == entry.getCrc();
    } catch (IOException unreadable) {
      return false;
    }
  }

  /** Writes beside the file and renames, so that no other process loads half of it. */
  private static void unpack(JarFile jar, JarEntry entry, Path file) throws IOException {
    Path partial = file.resolveSibling("." + UUID.randomUUID() + ".partial");
    try (InputStream in = jar.getInputStream(entry)) {
      Files.copy(in, partial);
      if (Files.isDirectory(file, LinkOption.NOFOLLOW_LINKS)) {
        Files.delete(file);
      }
      Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(partial);
    }
  }

  /** Removes a temporary folder of libraries, as far as the system lets us. */
  static void discard(Path folder) {
    File[] inside = folder.toFile().listFiles();
    Arrays.stream(inside == null ? new File[0] : inside).forEach(File::delete);
    folder.toFile().delete();
  }
}
