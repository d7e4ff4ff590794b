package org.outbound.fire;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.outbound.Scenarios;
import org.outbound.building.Building;
import org.outbound.scenario.Hazard;
import org.outbound.scenario.Text;

/** Writes the files of a made-up FDS run. */
final class FdsRun {
  static final String SMOKE = "SOOT EXTINCTION COEFFICIENT|1/m";
  static final String HEAT = "TEMPERATURE|C";

  /** A hall of 8 m by 4 m. */
  static final String HALL =
      """
      'floors': [{'id': 'L0', 'walkable': 'POLYGON ((0 0, 8 0, 8 4, 0 4, 0 0))'}],
      'exits': [{'shape': 'LINESTRING (0 1, 0 2)'}], 'occupants': [{'shape': 'POINT (1 1)'}]""";

  /** The same, with a wall from x = 3.9 to 4.1 that has a door at its top. */
  static final String TWO_ROOMS =
      """
      'floors': [{'id': 'L0', 'walkable': 'POLYGON ((0 0, 8 0, 8 4, 0 4, 0 0))',
                  'obstacles': ['POLYGON ((3.9 0, 4.1 0, 4.1 3, 3.9 3, 3.9 0))']}],
      'rooms': [{'id': 'west', 'shape': 'POLYGON ((0 0, 4 0, 4 4, 0 4, 0 0))'},
                {'id': 'east', 'shape': 'POLYGON ((4 0, 8 0, 8 4, 4 4, 4 0))'}],
      'exits': [{'shape': 'LINESTRING (0 1, 0 2)'}], 'occupants': [{'shape': 'POINT (1 1)'}]""";

  interface Values {
    double at(double x, double y, double z, double time);
  }

  final Path index;
  double[] times = {0, 10, 20};
  ByteOrder order = ByteOrder.LITTLE_ENDIAN;
  int marker = 4;
  boolean listsBounds = true;
  private final StringBuilder text = new StringBuilder("CHID\n run\n");
  private final List<double[][]> meshes = new ArrayList<>();
  private int slices;

  FdsRun(Path folder) {
    index = folder.resolve("run.smv");
  }

  static double[] even(double from, double to, int cells) {
    return IntStream.rangeClosed(0, cells)
        .mapToDouble(i -> from + (to - from) * i / cells)
        .toArray();
  }

  /** A mesh over the hall, 3 m high in cells of 0.5 m. */
  FdsRun hall(double cell, String... solids) {
    return mesh(even(0, 8, (int) (8 / cell)), even(0, 4, (int) (4 / cell)), even(0, 3, 6), solids);
  }

  /** Each obstruction is its six nodes. */
  FdsRun mesh(double[] x, double[] y, double[] z, String... solids) {
    double[][] nodes = {x, y, z};
    meshes.add(nodes);
    entry(Text.format("GRID   mesh\n %d %d %d 0", x.length - 1, y.length - 1, z.length - 1));
    for (int axis = 0; axis < 3; axis++) {
      entry("TRN" + "XYZ".charAt(axis) + "\n 1\n -1 0.5 0.5");
      for (int i = 0; i < nodes[axis].length; i++) {
        text.append(Text.format("%5d%12.5f\n", i, nodes[axis][i]));
      }
    }
    entry("OBST\n " + solids.length + "\n 0 0 0 0 0 0 1".repeat(solids.length));
    for (String solid : solids) {
      text.append(' ').append(solid).append(" -1 -1\n");
    }
    return this;
  }

  FdsRun entry(String lines) {
    text.append('\n').append(lines).append('\n');
    return this;
  }

  Path slice(String kind, String quantity, int k, Values values) throws IOException {
    return slice(kind, quantity, k, k, values);
  }

  /** Over the whole of the latest mesh. The cells outside the mesh hold 999. */
  Path slice(String kind, String quantity, int k1, int k2, Values values) throws IOException {
    double[][] nodes = meshes.get(meshes.size() - 1);
    int[] span = {0, nodes[0].length - 1, 0, nodes[1].length - 1, k1, k2};
    int count = nodes[0].length * nodes[1].length * (k2 - k1 + 1);
    ByteBuffer out = ByteBuffer.allocate(200 + times.length * (40 + 4 * count)).order(order);
    for (int i = 0; i < 3; i++) {
      record(out, 30, () -> out.put(" ".repeat(30).getBytes(StandardCharsets.US_ASCII)));
    }
    record(out, 24, () -> IntStream.of(span).forEach(out::putInt));
    for (double time : times) {
      record(out, 4, () -> out.putFloat((float) time));
      record(
          out,
          4 * count,
          () -> {
            for (int n = 0; n < count; n++) {
              int row = n / nodes[0].length;
              double x = position(kind, nodes[0], n % nodes[0].length);
              double y = position(kind, nodes[1], row % nodes[1].length);
              double z = position(kind, nodes[2], k1 + row / nodes[1].length);
              out.putFloat(Double.isNaN(x + y + z) ? 999 : (float) values.at(x, y, z, time));
            }
          });
    }
    Path file = index.resolveSibling("run_" + ++slices + ".sf");
    Files.write(file, Arrays.copyOf(out.array(), out.position()));
    String bounds = Text.format(" # STRUCTURED & 0 %d 0 %d %d %d ! 1 0", span[1], span[3], k1, k2);
    entry(
        Text.format(
            "%s %5d%s\n %s\n %s",
            kind,
            meshes.size(),
            listsBounds ? bounds : "",
            file.getFileName(),
            quantity.replace("|", "\n short\n ")));
    return file;
  }

  private static double position(String kind, double[] nodes, int i) {
    return kind.equals("SLCF") ? nodes[i] : i == 0 ? Double.NaN : (nodes[i - 1] + nodes[i]) / 2;
  }

  private void record(ByteBuffer out, int length, Runnable content) {
    Runnable mark = marker == 4 ? () -> out.putInt(length) : () -> out.putLong(length);
    mark.run();
    content.run();
    mark.run();
  }

  /** The keys go into {@code fire}, each after a comma. */
  Aset on(String plan, String keys) throws IOException {
    Files.writeString(index, text);
    return fire(plan, "fds", index, keys);
  }

  static Aset fire(String plan, String model, Path file, String keys) {
    return building(plan, model, file, keys).fire().orElseThrow();
  }

  static Building building(String plan, String model, Path file, String keys) {
    return new Building(
        Scenarios.scenario(
            "%s, 'fire': {'%s': '%s'%s}", plan, model, file.toString().replace('\\', '/'), keys));
  }

  static double smoke(Aset fire, double x, double y, double time) {
    return fire.field.value(fire.places.at(0, x, y), Hazard.EXTINCTION, time);
  }

  static double knownUntil(Aset fire, double x, double y) {
    return fire.knownUntil(fire.places.at(0, x, y));
  }

  static String notes(Aset fire) {
    return String.join("\n", fire.field.notes());
  }
}
