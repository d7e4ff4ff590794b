package org.outbound.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.outbound.Scenarios;

/** A small room in a folder, and studies of it. */
record Studies(Path folder) {
  /** 6 x 5 m, with a 1 m exit in the middle of its east wall. */
  Path room(int people) throws IOException {
    return Files.writeString(
        folder.resolve("room.json"),
        Scenarios.json(
            """
            'floors': [{'walkable': '%s'}], 'exits': [{'id': 'east', 'shape': '%s'}],
            'occupants': [{'id': 'class 1.a', 'shape': '%1$s', 'count': %3$d}],
            'settings': {'runs': 2, 'cycles': 1}
            """,
            Scenarios.box(0, 0, 6, 5), Scenarios.line(6, 2, 6, 3), people));
  }

  Path study(String members) throws IOException {
    if (!Files.exists(folder.resolve("room.json"))) {
      room(12);
    }
    return Files.writeString(
        folder.resolve("study.json"), Scenarios.json("'scenario': 'room.json', %s", members));
  }

  /** The arguments of a sweep of the last study into a subfolder. */
  Object[] sweep(String output, Object... options) {
    return Stream.concat(
            Stream.of("sweep", folder.resolve("study.json"), "-o", folder.resolve(output)),
            Stream.of(options))
        .toArray();
  }

  String csv(String output) throws IOException {
    return Files.readString(folder.resolve(output).resolve("study.csv"));
  }

  List<Path> stored(String output) throws IOException {
    Path variants = folder.resolve(output).resolve("variants");
    try (Stream<Path> files = Files.exists(variants) ? Files.list(variants) : Stream.empty()) {
      return files.filter(file -> file.toString().endsWith(".json")).sorted().toList();
    }
  }
}
