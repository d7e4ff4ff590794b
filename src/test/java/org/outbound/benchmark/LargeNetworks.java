package org.outbound.benchmark;

import static org.outbound.benchmark.LargeScenarios.list;
import static org.outbound.benchmark.LargeScenarios.write;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.outbound.scenario.Text;

/** Networks that are large in one way each, for the {@link LimitTrials}. */
final class LargeNetworks {
  private LargeNetworks() {}

  static Path nodes(Path folder, int nodes) throws IOException {
    return star(folder, nodes, nodes - 1, 4);
  }

  static Path arcs(Path folder, int arcs) throws IOException {
    return star(folder, 20_001, arcs, 20);
  }

  /** 25,000 nodes and arcs, and one step for each person of a room and one to walk. */
  static Path steps(Path folder, int product) throws IOException {
    return star(folder, 12_500, 12_500, product / 25_000 - 1);
  }

  /** A hall that is 100 squares long. */
  static Path squares(Path folder, int squares) throws IOException {
    Files.writeString(folder.resolve("demand.csv"), "route,time,people\nacross,0,1000\n");
    return write(
        folder,
        """
        'cells': [{'area': 'in', 'column': 0, 'row': %1$s, 'boundary': true},
          {'area': 'hall', 'column': [1, 98], 'row': %1$s},
          {'area': 'out', 'column': 99, 'row': %1$s, 'boundary': true}],
        'routes': [{'id': 'across', 'areas': ['in', 'hall', 'out']}], 'demand': 'demand.csv'""",
        "[1, " + squares / 100 + "]");
  }

  /** Rooms round one exit, to which each arc takes one person a second. */
  private static Path star(Path folder, int nodes, int arcs, int people) throws IOException {
    return write(
        folder,
        "'nodes': %s, 'arcs': %s",
        list(
            nodes,
            k -> Text.format("{'id': %d, %s}", k, k == 0 ? "'exit': true" : "'people': " + people)),
        list(
            arcs,
            k ->
                Text.format(
                    "{'from': %d, 'to': 0, 'capacity': 1, 'time': 1}", 1 + k % (nodes - 1))));
  }
}
