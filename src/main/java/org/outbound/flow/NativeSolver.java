package org.outbound.flow;

import java.io.IOException;
import java.net.JarURLConnection;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.outbound.scenario.Text;

/**
 * Loads the native part of OR-Tools. Its own loader unpacks 70 MB at every start and hides
 * failures, so we unpack once into the user's cache folder, and say what went wrong.
 */
public final class NativeSolver {
  /** The solver cannot run on this machine; the message says why. */
  public static final class Unavailable extends RuntimeException {
    Unavailable(String message, Throwable cause) {
      super(message, cause);
    }
  }

  /** Windows does not look for a library's dependencies beside it, so they are loaded in order. */
  private static final List<String> WINDOWS_DEPENDENCIES =
      List.of(
          "zlib1",
          "bz2",
          "abseil_dll",
          "re2",
          "libutf8_validity",
          "libprotobuf",
          "highs",
          "libscip",
          "ortools");

  private static final String LIBRARY = System.mapLibraryName("jniortools");
  private static boolean loaded;

  private NativeSolver() {}

  public static synchronized void load() {
    if (loaded) {
      return;
    }
    String folder = "ortools-" + platform();
    try {
      Path libraries = unpacked(folder);
      if (folder.contains("win32")) {
        WINDOWS_DEPENDENCIES.forEach(
            name -> System.load(libraries.resolve(System.mapLibraryName(name)).toString()));
      }
      System.load(libraries.resolve(LIBRARY).toString());
      loaded = true;
    } catch (IOException | LinkageError e) {
      throw new Unavailable(
          Text.format(
              "The flow solver's native library (%s) cannot be loaded: %s. It needs 64-bit Linux with glibc, macOS or Windows, and a folder from which programs may run; OUTBOUND_CACHE names another.",
              folder, String.valueOf(e.getMessage())),
          e);
    }
  }

  private static String platform() {
    String system = System.getProperty("os.name").toLowerCase(Locale.ROOT);
    String processor = System.getProperty("os.arch").replaceAll("amd64|x86_64", "x86-64");
    return (system.startsWith("mac") ? "darwin" : system.startsWith("windows") ? "win32" : system)
        + "-"
        + processor;
  }

  private static Path unpacked(String folder) throws IOException {
    URL resource = NativeSolver.class.getResource("/" + folder + "/" + LIBRARY);
    if (resource == null || !(resource.openConnection() instanceof JarURLConnection jar)) {
      throw new IOException("this build has none for this system");
    }
    // The checksum keeps the libraries of different versions apart.
    String name = folder + "-" + Long.toHexString(jar.getJarEntry().getCrc());
    Optional<Path> cache = SolverCache.folder(System.getenv(), System.getProperty("user.home", ""));
    if (cache.isPresent()) {
      try {
        return SolverCache.fill(jar.getJarFile(), folder, cache.get().resolve(name));
      } catch (IOException unwritable) {
        // A temporary folder serves as well, only more slowly.
      }
    }
    Path temporary = Files.createTempDirectory("outbound").toAbsolutePath();
    Runtime.getRuntime().addShutdownHook(new Thread(() -> SolverCache.discard(temporary)));
    return SolverCache.fill(jar.getJarFile(), folder, temporary);
  }
}
