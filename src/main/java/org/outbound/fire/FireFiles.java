package org.outbound.fire;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.outbound.fire.formats.FdsIndex;
import org.outbound.fire.formats.Measure;
import org.outbound.scenario.Fire;
import org.outbound.scenario.InputException;

/** The files on which a fire's conditions depend. */
public final class FireFiles {
  private FireFiles() {}

  /**
   * Those that are named and those that they lead to, whether they are there or not.
   *
   * @throws InputException if FDS's index cannot be read
   */
  public static List<Path> of(Fire.Output output) {
    List<Path> files = new ArrayList<>();
    if (!output.fds().isEmpty()) {
      FdsIndex index = new FdsIndex(Path.of(output.fds()));
      files.add(index.file);
      files.addAll(index.inputs());
      files.addAll(index.tables());
      index.slices().stream()
          .filter(slice -> Measure.hazardOf(slice.quantity()).isPresent())
          .forEach(slice -> files.add(slice.file()));
    }
    if (!output.cfast().isEmpty()) {
      files.add(Path.of(output.cfast()));
      files.add(CfastRooms.input(Path.of(output.cfast())));
    }
    return files;
  }

  /** Their sizes and times of change. */
  public static String stamp(List<Path> files) {
    StringBuilder stamp = new StringBuilder();
    for (Path path : files) {
      File file = path.toFile();
      stamp.append(file.length()).append('@').append(file.lastModified()).append(' ');
    }
    return stamp.toString();
  }
}
