package org.outbound.benchmark;

import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.outbound.scenario.Text;

/** FDS runs in clean air that are large in one way each, for the {@link LimitTrials}. */
final class LargeFires {
  private static final int DEVICES = 100;

  private LargeFires() {}

  static Path table(Path folder, int bytes) throws IOException {
    StringBuilder names = new StringBuilder("Time");
    StringBuilder index = new StringBuilder();
    for (int device = 0; device < DEVICES; device++) {
      names.append(",T").append(device);
      index.append(
          Text.format("DEVICE\n T%d %% TEMPERATURE\n %s 3 2\n", device, 1 + 0.08 * device));
    }
    String values = ", 2.0000000E+001".repeat(DEVICES);
    LargeImports.write(
        folder.resolve("run_devc.csv"),
        "s" + ",C".repeat(DEVICES) + "\n" + names + "\n",
        bytes / (values.length() + 8),
        row -> Text.format("%7.1f%s\n", row / 10.0, values),
        "");
    return run(folder, 20, 12, 2, index.toString());
  }

  static Path mesh(Path folder, int cells) throws IOException {
    return run(folder, cells, 12, 2, "");
  }

  static Path values(Path folder, int values) throws IOException {
    return run(folder, values / 4000 - 1, 3999, 2, "");
  }

  static Path frames(Path folder, int frames) throws IOException {
    return run(folder, 3, 2, frames, "");
  }

  /** One mesh over the room, and one slice of smoke at head height that lasts 1,000 s. */
  private static Path run(Path folder, int columns, int rows, int frames, String more)
      throws IOException {
    Files.writeString(
        folder.resolve("run.smv"),
        Text.format("GRID\n %d %d 3\n", columns, rows)
            + nodes("X", columns, 10)
            + nodes("Y", rows, 6)
            + nodes("Z", 3, 3)
            + "SLCF 1\n run.sf\n SOOT EXTINCTION COEFFICIENT\n ext\n 1/m\n"
            + more);
    try (DataOutputStream out =
        new DataOutputStream(
            new BufferedOutputStream(Files.newOutputStream(folder.resolve("run.sf"))))) {
      for (int label = 0; label < 3; label++) {
        record(out, new byte[30]);
      }
      for (int number : new int[] {24, 0, columns, 0, rows, 2, 2, 24}) {
        out.writeInt(number);
      }
      byte[] values = new byte[Float.BYTES * (columns + 1) * (rows + 1)];
      for (int frame = 0; frame < frames; frame++) {
        out.writeInt(Float.BYTES);
        out.writeFloat(1000f * frame / (frames - 1));
        out.writeInt(Float.BYTES);
        record(out, values);
      }
    }
    return LargeScenarios.write(folder, "%s, 'fire': {'fds': 'run.smv'}", LargeScenarios.ROOM);
  }

  private static String nodes(String axis, int cells, double metres) {
    StringBuilder text = new StringBuilder("TRN" + axis + "\n 0\n");
    for (int node = 0; node <= cells; node++) {
      text.append(node).append(' ').append(metres * node / cells).append('\n');
    }
    return text.toString();
  }

  private static void record(DataOutputStream out, byte[] content) throws IOException {
    out.writeInt(content.length);
    out.write(content);
    out.writeInt(content.length);
  }
}
