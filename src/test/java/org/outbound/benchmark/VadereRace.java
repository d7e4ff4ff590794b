package org.outbound.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Envelope;
import org.outbound.building.Building;
import org.outbound.layout.Passage;
import org.outbound.population.Crowd;
import org.outbound.scenario.Text;

/** Runs Vadere's cellular automaton, from a jar that the user supplies, on one of our halls. */
record VadereRace(Path jar, Path scratch) {
  /** Seconds of the whole process and of its stepping alone, and the work done in them. */
  record Lap(double seconds, double steppingSeconds, double personSeconds) {}

  private static final double CELL = 0.4;

  /** Metres around the hall, which hold its walls and the target. */
  private static final double MARGIN = 6 * CELL;

  private static final String SCENARIO =
      """
      {"name": "race", "description": "", "release": "2.4",
       "processWriters": {"isTimestamped": false,
        "files": [{"type": "%1$s.outputfile.PedestrianIdOutputFile", "filename": "out.txt", "processors": [1]}],
        "processors": [{"type": "%1$s.processor.PedestrianEndTimeProcessor", "id": 1}]},
       "scenario": {"mainModel": "org.vadere.simulator.models.osm.CellularAutomaton",
        "attributesModel": {"%2$s.AttributesCA": {"updateType": "SEQUENTIAL"}, "%2$s.AttributesFloorField": {}},
        "attributesSimulation": {"finishTime": %7$.0f, "simTimeStepLength": 0.4, "realTimeSimTimeRatio": 0,
         "visualizationEnabled": false, "useFixedSeed": true, "fixedSeed": 1},
        "attributesPsychology": {"usePsychologyLayer": false, "psychologyLayer": {
         "attributesModel": {"%2$s.psychology.perception.AttributesSimplePerceptionModel": {},
          "%2$s.psychology.cognition.AttributesSimpleCognitionModel": {}},
         "perception": "SimplePerceptionModel", "cognition": "SimpleCognitionModel"}},
        "topography": {"attributes": {"bounds": %3$s, "boundingBoxWidth": 0.4, "bounded": true},
         "obstacles": %4$s, "targets": [%5$s], "dynamicElements": %6$s, "attributesPedestrian": {"radius": 0.2}}}}
      """;

  /** People are placed beforehand, since Vadere's spawner is slow, and it writes no tracks. */
  Lap run(Building hall, double until) throws IOException, InterruptedException {
    Path file =
        Files.writeString(
            scratch.resolve("race.scenario"), scenario(hall, Math.min(until, finish(hall))));
    Path output = Files.createTempDirectory(scratch, "vadere");
    long start = System.nanoTime();
    Process process =
        new ProcessBuilder(
                "java",
                "-Xmx2g",
                "-jar",
                jar.toAbsolutePath().toString(),
                "--loglevel",
                "INFO",
                "scenario-run",
                "--scenario-file",
                file.toString(),
                "--output-dir",
                output.toString(),
                "--scenario-checker",
                "off")
            .directory(scratch.toFile())
            .redirectErrorStream(true)
            .start();
    Map<String, Double> log = new LinkedHashMap<>();
    process.inputReader().lines().forEach(line -> log.put(line, Benchmark.since(start)));
    int exitCode = process.waitFor();
    double seconds = Benchmark.since(start);
    try (Stream<Path> files = Files.walk(output)) {
      Optional<Path> times = files.filter(path -> path.endsWith("out.txt")).findFirst();
      if (exitCode != 0 || times.isEmpty()) {
        throw new IOException("Vadere failed:\n" + String.join("\n", log.keySet()));
      }
      double[] out =
          Files.readAllLines(times.get()).stream()
              .skip(1)
              .mapToDouble(line -> Double.parseDouble(line.split(" ")[1]))
              .toArray();
      // Its automaton can leave a few people wedged at a wall.
      if (until > finish(hall)
          && Arrays.stream(out).filter(Double::isFinite).count() < 0.99 * hall.people()) {
        throw new IOException("Vadere did not empty the hall, so its time would mean nothing.");
      }
      return new Lap(
          seconds,
          when(log, "Finished writing") - when(log, "preLoop finished"),
          Arrays.stream(out).map(time -> Math.min(time, Math.min(until, finish(hall)))).sum());
    }
  }

  /**
   * Vadere steps on to a set time. Its doors are faster than ours, so our queueing time is enough.
   */
  private static double finish(Building hall) {
    return hall.people() / hall.passages().stream().mapToDouble(Passage::capacity).sum();
  }

  private static double when(Map<String, Double> log, String words) {
    return log.entrySet().stream()
        .filter(line -> line.getKey().contains(words))
        .findFirst()
        .orElseThrow()
        .getValue();
  }

  private static String scenario(Building hall, double seconds) {
    Envelope room = hall.levels().get(0).area().getEnvelopeInternal();
    double width = room.getWidth();
    double height = room.getHeight();
    List<String> walls =
        new ArrayList<>(
            List.of(
                rectangle(-CELL, -CELL, 0, height + CELL),
                rectangle(width, -CELL, width + CELL, height + CELL)));
    double[] jambs =
        hall.passages().stream()
            .flatMapToDouble(door -> DoubleStream.of(door.line().p0.x, door.line().p1.x))
            .distinct()
            .sorted()
            .toArray();
    // People wedge at a jamb that is off its grid, so doors are widened to whole cells.
    Arrays.setAll(
        jambs,
        i ->
            CELL
                * (i % 2 == 0
                    ? Math.floor(jambs[i] / CELL + 1e-6)
                    : Math.ceil(jambs[i] / CELL - 1e-6)));
    for (double y : new double[] {-CELL, height}) {
      for (int gap = 0; gap <= jambs.length; gap += 2) {
        walls.add(
            rectangle(
                gap == 0 ? 0 : jambs[gap - 1],
                y,
                gap == jambs.length ? width : jambs[gap],
                y + CELL));
      }
    }
    // One target round three sides needs one floor field, which is the cheapest for Vadere.
    double in = 2 * CELL;
    double out = 4 * CELL;
    double[][] corners = {
      {0, -in},
      {0, -out},
      {width + out, -out},
      {width + out, height + out},
      {0, height + out},
      {0, height + in},
      {width + in, height + in},
      {width + in, -in}
    };
    return Text.format(
        SCENARIO,
        "org.vadere.simulator.projects.dataprocessing",
        "org.vadere.state.attributes.models",
        Text.format(
            "{\"x\": 0, \"y\": 0, \"width\": %s, \"height\": %s}",
            width + 2 * MARGIN, height + 2 * MARGIN),
        IntStream.range(0, walls.size())
            .mapToObj(i -> "{\"id\": " + (i + 2) + ", \"shape\": " + walls.get(i) + "}")
            .toList(),
        "{\"id\": 1, \"shape\": {\"type\": \"POLYGON\", \"points\": "
            + Arrays.stream(corners).map(at -> point(at[0], at[1])).toList()
            + "}}",
        people(hall.draw(1)),
        seconds);
  }

  /** Our own draw, each person in the first free square cell from their place on. */
  private static List<String> people(Crowd crowd) {
    Set<List<Integer>> taken = new HashSet<>();
    List<String> people = new ArrayList<>();
    for (int person = 0; person < crowd.size(); person++) {
      int column = (int) (crowd.place(person).at().x / CELL);
      int row = (int) (crowd.place(person).at().y / CELL);
      while (!taken.add(List.of(column, row))) {
        column++;
      }
      people.add(
          Text.format(
              "{\"type\": \"PEDESTRIAN\", \"attributes\": {\"id\": %d, \"radius\": 0.2}, \"targetIds\": [1], \"position\": %s, \"freeFlowSpeed\": %.3f}",
              100 + person,
              point((column + 0.5) * CELL, (row + 0.5) * CELL),
              crowd.people().speed(person)));
    }
    return people;
  }

  private static String rectangle(double left, double bottom, double right, double top) {
    return Text.format(
        "{\"type\": \"RECTANGLE\", \"x\": %.3f, \"y\": %.3f, \"width\": %.3f, \"height\": %.3f}",
        left + MARGIN, bottom + MARGIN, right - left, top - bottom);
  }

  private static String point(double x, double y) {
    return Text.format("{\"x\": %.3f, \"y\": %.3f}", x + MARGIN, y + MARGIN);
  }
}
