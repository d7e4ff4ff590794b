package org.outbound.report.export;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.outbound.input.ReadFiles;

/**
 * Writes a result's files. All are complete and on disk before the first replaces an earlier one. A
 * hidden list of names and checksums tells our files from the user's: ours are replaced, or removed
 * when the new result has no such file; theirs are moved aside if they are in the way. An input of
 * the job is never replaced, moved or removed.
 */
public final class ResultFolder {
  private static final String FORMAT = "format 1";

  private static final String KEPT = "kept-";

  /** The list of the files that belong to no family. */
  private static final String LONE = "files";

  /** A result would take the place of a file from which it was computed. */
  public static final class InputInTheWay extends IOException {
    InputInTheWay(Path file) {
      super(
          file
              + " is an input of this command, and a result has the same name. Nothing was written. Name another folder with -o.");
    }
  }

  private ResultFolder() {}

  /** The files that were moved aside in a folder, now or earlier. */
  public static List<Path> kept(Path folder) throws IOException {
    return list(folder).stream()
        .filter(file -> String.valueOf(file.getFileName()).matches(KEPT + "\\d+-.+"))
        .sorted()
        .toList();
  }

  public static List<Path> write(Path folder, ResultFiles files, List<Path> inputs)
      throws IOException {
    Files.createDirectories(folder);
    List<Path> targets = files.byName().keySet().stream().map(folder::resolve).toList();
    for (Path target : targets) {
      if (ReadFiles.isAmong(target, inputs)) {
        throw new InputInTheWay(target);
      }
      if (Files.isDirectory(target, LinkOption.NOFOLLOW_LINKS)) {
        throw new FileSystemException(target.toString(), null, "a folder has this name");
      }
    }
    Path stage = Files.createTempDirectory(folder, ".outbound-partial-");
    try {
      for (Map.Entry<String, ResultFiles.Content> file : files.byName().entrySet()) {
        file.getValue().writeTo(stage.resolve(file.getKey()));
        try (FileChannel channel =
            FileChannel.open(stage.resolve(file.getKey()), StandardOpenOption.WRITE)) {
          channel.force(false);
        }
      }
      succeed(stage, targets, files.family(), inputs);
    } finally {
      for (Path left : list(stage)) {
        Files.delete(left);
      }
      Files.delete(stage);
    }
    return targets;
  }

  private static void succeed(Path stage, List<Path> targets, String family, List<Path> inputs)
      throws IOException {
    Path register = stage.resolveSibling(".outbound-" + (family.isEmpty() ? LONE : family));
    Set<String> known =
        new TreeSet<>(
            Files.isRegularFile(register)
                ? Files.readAllLines(register, StandardCharsets.ISO_8859_1)
                : List.of());
    known.remove(FORMAT);
    Set<String> fresh = new TreeSet<>();
    List<Path> foreign = new ArrayList<>();
    for (Path target : targets) {
      fresh.add(entry(stage.resolve(target.getFileName())));
      if (Files.exists(target, LinkOption.NOFOLLOW_LINKS)
          && !isListed(target, known)
          && !isListed(target, fresh)) {
        foreign.add(target);
      }
    }
    List<Path> stale = new ArrayList<>();
    for (Path file : list(register.toAbsolutePath().resolveSibling("."))) {
      if (targets.stream().noneMatch(target -> target.endsWith(file.getFileName()))
          && isListed(file, known)) {
        if (family.isEmpty() || ReadFiles.isAmong(file, inputs)) {
          fresh.add(entry(file));
        } else {
          stale.add(file);
        }
      }
    }
    // The list names the old and the new files meanwhile, so a crash leaves none unaccounted for.
    known.addAll(fresh);
    Path during = staged(stage.resolve(".during"), known);
    Path after = staged(stage.resolve(".after"), fresh);
    Files.move(during, register, StandardCopyOption.ATOMIC_MOVE);
    for (Path file : foreign) {
      moveAside(file);
    }
    moveIn(stage, targets);
    for (Path file : stale) {
      Files.delete(file);
    }
    Files.move(after, register, StandardCopyOption.ATOMIC_MOVE);
  }

  private static void moveIn(Path stage, List<Path> targets) throws IOException {
    for (Path target : targets) {
      Files.move(stage.resolve(target.getFileName()), target, StandardCopyOption.ATOMIC_MOVE);
    }
  }

  private static void moveAside(Path file) throws IOException {
    Path aside = file;
    for (int number = 1; Files.exists(aside, LinkOption.NOFOLLOW_LINKS); number++) {
      aside = file.resolveSibling(KEPT + number + "-" + file.getFileName());
    }
    Files.move(file, aside);
  }

  private static Path staged(Path file, Set<String> entries) throws IOException {
    return Files.writeString(file, FORMAT + "\n" + String.join("\n", entries) + "\n");
  }

  private static boolean isListed(Path file, Set<String> entries) throws IOException {
    return Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)
        && entries.stream().anyMatch(entry -> entry.startsWith(file.getFileName() + " "))
        && entries.contains(entry(file));
  }

  private static String entry(Path file) throws IOException {
    try (CheckedInputStream in = new CheckedInputStream(Files.newInputStream(file), new CRC32())) {
      long size = in.transferTo(OutputStream.nullOutputStream());
      return file.getFileName() + " " + size + " " + in.getChecksum().getValue();
    }
  }

  private static List<Path> list(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.toList();
    }
  }
}
