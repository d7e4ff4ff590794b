package org.outbound.input;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Collects the files that are read as input, including those that another file names, so that no
 * result is written over one of them.
 */
public final class ReadFiles {
  private static final ThreadLocal<ReadFiles> COLLECTING = new ThreadLocal<>();

  private final Set<Path> files = new LinkedHashSet<>();

  /** It may refuse a file by throwing. It also judges the steps that run within this one's. */
  private final Consumer<Path> guard;

  private @Nullable ReadFiles outer;

  public ReadFiles() {
    this(file -> {});
  }

  public ReadFiles(Consumer<Path> guard) {
    this.guard = guard;
  }

  /** Runs a step, and collects what it reads on this thread. */
  public <T> T during(Supplier<T> reading) {
    outer = COLLECTING.get();
    COLLECTING.set(this);
    try {
      return reading.get();
    } finally {
      COLLECTING.remove();
      if (outer != null) {
        outer.files.addAll(files);
        COLLECTING.set(outer);
      }
    }
  }

  /** Whoever opens a user's file says so here. */
  public static void add(Path file) {
    ReadFiles collecting = COLLECTING.get();
    for (ReadFiles step = collecting; step != null; step = step.outer) {
      step.guard.accept(file);
    }
    if (collecting != null) {
      collecting.files.add(file.toAbsolutePath());
    }
  }

  public List<Path> all() {
    return List.copyOf(files);
  }

  /** Whether the path leads to one of the inputs, by any link. */
  public static boolean isAmong(Path path, List<Path> inputs) throws IOException {
    for (Path input : inputs) {
      if (Files.exists(path) && Files.exists(input) && Files.isSameFile(input, path)) {
        return true;
      }
    }
    return false;
  }
}
