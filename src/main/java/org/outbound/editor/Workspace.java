package org.outbound.editor;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.outbound.input.ReadFiles;
import org.outbound.input.TextFile;
import org.outbound.scenario.InputException;

/** The folder that the editor was started for. Nothing outside it is read or written. */
final class Workspace {
  /** Bytes in an uploaded file. */
  static final int LARGEST_UPLOAD = 100_000_000;

  private static final Pattern OPENS =
      Pattern.compile("(?i).*\\.(json|dxf|ifc|ifczip|geojson|wkt|scenario|zip|png|jpe?g|pdf)");
  private static final int DEEPEST = 3;
  private static final int MOST_LISTED = 500;

  private final Path root;

  Workspace(Path folder) throws IOException {
    root = folder.toRealPath();
  }

  /** The file of a name that is relative to the folder. It need not exist. */
  Path resolve(String name) {
    try {
      Path file = root.resolve(name).normalize();
      require(file);
      return file;
    } catch (InvalidPathException e) {
      throw new InputException(
          "%s is not a file name. Check its characters.", TextFile.excerpt(name));
    }
  }

  String name(Path file) {
    return root.relativize(file).toString().replace(File.separatorChar, '/');
  }

  /** Runs a step in which a file may name others. */
  <T> T confined(Supplier<T> reading) {
    return new ReadFiles(this::require).during(reading);
  }

  /** The files that can be opened, without hidden ones and results. */
  List<String> list() throws IOException {
    List<String> names = new ArrayList<>();
    list(root, DEEPEST, names);
    return names;
  }

  /** Stores a file beside the others, under a free name, and returns that. */
  String upload(String name, InputStream content) throws IOException {
    if (!OPENS.matcher(name).matches()
        || name.startsWith(".")
        || name.matches("(?s).*[/\\\\:\\p{Cc}].*")) {
      throw new InputException(
          "%s cannot be opened. Choose a scenario, a DXF, an IFC model or a picture of a plan.",
          TextFile.excerpt(name));
    }
    byte[] bytes = limited(content, LARGEST_UPLOAD);
    Path file = resolve(name);
    for (int number = 2; Files.exists(file, LinkOption.NOFOLLOW_LINKS); number++) {
      if (Files.isRegularFile(file) && stamp(file).equals(stamp(bytes))) {
        return name(file);
      }
      file = resolve(name.replaceFirst("\\.\\w+$", "-" + number + "$0"));
    }
    write(file, bytes);
    return name(file);
  }

  static byte[] limited(InputStream content, int most) throws IOException {
    byte[] bytes = content.readNBytes(most + 1);
    if (bytes.length > most) {
      throw new Refusal(
          Refusal.TOO_LARGE,
          "The editor takes at most %d MB. Copy a larger file into its folder, and open it there.",
          most / 1_000_000);
    }
    return bytes;
  }

  /** Whole or not at all. */
  static void write(Path file, byte[] bytes) throws IOException {
    Path target = Files.exists(file) ? file.toRealPath() : file;
    Path partial = target.resolveSibling(".outbound-partial-" + UUID.randomUUID());
    Files.createDirectories(target.resolveSibling(""));
    try {
      if (Files.exists(target)) {
        // The copy has the permissions of the file that it will replace.
        Files.copy(target, partial, StandardCopyOption.COPY_ATTRIBUTES);
      }
      Files.write(
          partial,
          bytes,
          StandardOpenOption.CREATE,
          StandardOpenOption.TRUNCATE_EXISTING,
          StandardOpenOption.WRITE,
          StandardOpenOption.SYNC);
      Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(partial);
    }
  }

  /** It changes when the file does, and is empty if there is none. */
  static String stamp(Path file) throws IOException {
    return Files.exists(file) ? stamp(Files.readAllBytes(file)) : "";
  }

  private static String stamp(byte[] bytes) {
    return UUID.nameUUIDFromBytes(bytes).toString();
  }

  private void list(Path folder, int depth, List<String> names) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      for (Path entry :
          entries
              .sorted(
                  Comparator.<Path, Boolean>comparing(Files::isDirectory)
                      .thenComparing(Comparator.naturalOrder()))
              .toList()) {
        String name = String.valueOf(entry.getFileName());
        if (name.startsWith(".") || name.equals("results") || names.size() >= MOST_LISTED) {
          continue;
        }
        if (Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)
            && depth > 1
            && Files.isReadable(entry)) {
          list(entry, depth - 1, names);
        } else if (Files.isRegularFile(entry, LinkOption.NOFOLLOW_LINKS)
            && OPENS.matcher(name).matches()) {
          names.add(name(entry));
        }
      }
    }
  }

  /** Follows links as far as the path exists. */
  private void require(Path file) {
    Path known = file.toAbsolutePath();
    while (!Files.exists(known, LinkOption.NOFOLLOW_LINKS) && known.getParent() != null) {
      known = known.getParent();
    }
    try {
      if (known.toRealPath().startsWith(root)
          && file.toAbsolutePath().normalize().startsWith(root)) {
        return;
      }
    } catch (IOException brokenLink) {
      // Where it would lead is not known, so it is refused too.
    }
    throw new InputException(
        "%s is outside the folder that the editor was started for. Move it there, or start the editor with a --folder that holds it.",
        TextFile.excerpt(String.valueOf(file.getFileName())));
  }
}
