package org.outbound.flow;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.JarURLConnection;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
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
    try {
      return unpackOnce(jar.getJarFile(), folder, cache().resolve(name));
    } catch (IOException noCache) {
      Path temporary = Files.createTempDirectory("outbound");
      Runtime.getRuntime().addShutdownHook(new Thread(() -> discard(temporary)));
      return unpackOnce(jar.getJarFile(), folder, temporary.resolve(name));
    }
  }

  private static Path cache() {
    String own = System.getenv("OUTBOUND_CACHE");
    String shared = System.getenv("XDG_CACHE_HOME");
    if (own != null) {
      return Path.of(own).toAbsolutePath();
    }
    return (shared == null ? Path.of(System.getProperty("user.home"), ".cache") : Path.of(shared))
        .resolve("outbound")
        .toAbsolutePath();
  }

  /** Unpacks beside the target and renames, so that no other process sees half a folder. */
  private static Path unpackOnce(JarFile jar, String folder, Path target) throws IOException {
    if (Files.exists(target.resolve(LIBRARY))) {
      return target;
    }
    Path partial =
        Files.createTempDirectory(
            Files.createDirectories(Objects.requireNonNull(target.getParent())), "unpacking");
    try {
      for (JarEntry entry : Collections.list(jar.entries())) {
        if (entry.getName().startsWith(folder + "/") && !entry.isDirectory()) {
          try (InputStream in = jar.getInputStream(entry)) {
            Files.copy(in, partial.resolve(Path.of(entry.getName()).getFileName()));
          }
        }
      }
      Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      discard(partial);
      if (!Files.exists(target.resolve(LIBRARY))) {
        throw e;
      }
    }
    return target;
  }

  /** Removes a folder of our own making, as far as the system lets us. */
  private static void discard(Path folder) {
    File[] inside = folder.toFile().listFiles();
    Arrays.stream(inside == null ? new File[0] : inside).forEach(file -> discard(file.toPath()));
    folder.toFile().delete();
  }
}
