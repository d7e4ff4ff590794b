package org.outbound.input;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;
import org.outbound.Scenarios;
import org.outbound.building.Building;
import org.outbound.input.KnownBuilding.Opening;
import org.outbound.scenario.Scenario;

/**
 * Every style of drawing gives the same building. {@code -Dstyles.from} and {@code -Dstyles.to} set
 * the first and last seed, and {@code -Dstyles.keep=FOLDER} keeps the drawings.
 */
class DrawingStylesTest extends WithFiles {
  private static final double WITHIN = 0.03;
  private static final int PEOPLE = 600;

  /** The inside, less two round columns of 0.5 m and two square ones of 0.4 m. */
  private static final double AREA = 24 * 14 - 2 * Math.PI * 0.25 * 0.25 - 2 * 0.4 * 0.4;

  /** Two corridor walls less five doors, and three walls of 5.95 m between the rooms. */
  private static final double PARTITIONS = (2 * 24 - 5 + 3 * 5.95) * KnownBuilding.PARTITION;

  private static final List<LineSegment> EXITS =
      KnownBuilding.OUTER.stream().filter(gap -> gap.leaves() > 0).map(Opening::face).toList();

  private static final double BOUND = Scenarios.bound(typedIn(), 1);

  static IntStream seeds() {
    return IntStream.rangeClosed(
        Integer.getInteger("styles.from", 1), Integer.getInteger("styles.to", 14));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void everyStyleGivesTheSameBuilding(int seed) throws IOException {
    DrawingStyle style = DrawingStyle.of(seed);
    Path kept =
        Files.createDirectories(Path.of(System.getProperty("styles.keep", folder.toString())));
    Scenario scenario =
        read(
            Files.write(kept.resolve("style-" + seed + ".dxf"), KnownBuilding.drawn(style)),
            "people",
            PEOPLE);
    String which = " of seed " + seed + ", " + style;
    assertEquals(1, scenario.floors().size(), "Floors" + which);
    double area = style.walls() == DrawingStyle.Walls.SINGLE ? AREA : AREA - PARTITIONS;
    assertEquals(
        area,
        new Building(scenario).levels().get(0).area().getArea(),
        WITHIN * area,
        "Area" + which);
    assertEquals(EXITS.size(), scenario.exits().size(), "Exits" + which);
    for (LineSegment door : EXITS) {
      // An exit may lie anywhere in the thickness of its wall.
      Coordinate middle = door.pointAlongOffset(0.5, -style.thickness() / 2);
      KnownBuilding.toSheet(style).transform(middle, middle);
      List<Double> widths =
          scenario.exits().stream()
              .filter(
                  exit ->
                      exit.shape().getCentroid().getCoordinate().distance(middle)
                          <= style.thickness() / 2 + 0.1)
              .map(exit -> exit.shape().getLength())
              .toList();
      assertEquals(1, widths.size(), "The exit at " + door + which);
      assertEquals(door.getLength(), widths.get(0), WITHIN * door.getLength(), "Width" + which);
    }
    assertEquals(BOUND, Scenarios.bound(scenario, 1), WITHIN * BOUND, "Bound" + which);
  }

  /** The building as a scenario, which no importer has touched. */
  private static Scenario typedIn() {
    String box = Scenarios.box(0, 0, 24, 14);
    return Scenarios.scenario(
        "'floors': [{'walkable': '%s', 'obstacles': [%s]}], 'exits': [%s], 'occupants': [{'shape': '%s', 'count': %d}]",
        box,
        KnownBuilding.INNER.stream()
            .map(wall -> "'" + KnownBuilding.line(wall) + "'")
            .collect(Collectors.joining(", ")),
        EXITS.stream()
            .map(
                door ->
                    "{'shape': '"
                        + Scenarios.line(door.p0.x, door.p0.y, door.p1.x, door.p1.y)
                        + "'}")
            .collect(Collectors.joining(", ")),
        box,
        PEOPLE);
  }
}
