package org.outbound.flow;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.JarOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SolverCacheTest {
  @TempDir private Path folder;

  @Test
  void isNeverInTheWorkingFolderUnasked() {
    String home = folder.toString();
    for (String shared : List.of("", " ", ".", "cache")) {
      Map<String, String> environment = Map.of("XDG_CACHE_HOME", shared, "OUTBOUND_CACHE", "");
      assertEquals(
          Optional.of(folder.resolve(".cache/outbound")), SolverCache.folder(environment, home));
      for (String none : List.of("?", "", home + "/absent")) {
        assertEquals(Optional.empty(), SolverCache.folder(environment, none));
      }
    }
    assertEquals(
        Optional.of(folder.resolve("outbound")),
        SolverCache.folder(Map.of("XDG_CACHE_HOME", home), "?"));
    assertEquals(Optional.of(folder), SolverCache.folder(Map.of("OUTBOUND_CACHE", home), "?"));
  }

  @Test
  void mendsMissingShortAndDamagedFiles() throws IOException {
    List<String> names = List.of("missing", "short", "damaged");
    Path file = folder.resolve("solver.jar");
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(file))) {
      for (String name : names) {
        out.putNextEntry(new JarEntry("lib/" + name));
        out.write(name.getBytes(StandardCharsets.UTF_8));
      }
    }
    Path cache = Files.writeString(folder.resolve("cache"), "not a folder");
    try (JarFile jar = new JarFile(file.toFile())) {
      SolverCache.fill(jar, "lib", cache);
      Files.delete(cache.resolve("missing"));
      Files.writeString(cache.resolve("short"), "sh");
      Files.writeString(cache.resolve("damaged"), "dam4ged");
      SolverCache.fill(jar, "lib", cache);
    }
    for (String name : names) {
      assertEquals(name, Files.readString(cache.resolve(name)));
    }
  }
}
