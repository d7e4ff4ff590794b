package org.outbound.benchmark;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.outbound.Scenarios;
import org.outbound.scenario.Text;

/**
 * A finely drawn hall, as a scenario and as a DXF. Its exit runs from (2, 0) to (4, 0).
 *
 * @param wall from one jamb of the exit round to the other
 */
record LargePlan(List<Coordinate> wall, List<Coordinate> columns) {
  static final int PEOPLE = 200;

  private static final double RADIUS = 0.3;
  private static final int CORNERS_OF_A_COLUMN = 32;

  /** 200 x 20 m, with one long side a sine wave of so many vertices. */
  static LargePlan wavyWall(int vertices) {
    return hall(
        200,
        IntStream.range(0, vertices)
            .mapToDouble(i -> 200.0 * i / (vertices - 1))
            .mapToObj(along -> new Coordinate(200 - along, 20 + Math.sin(along)))
            .toList(),
        List.of());
  }

  /** Rows of 50 round columns, 4 m apart. */
  static LargePlan roundColumns(int count) {
    int depth = 4 * (count / 50) + 4;
    return hall(
        204,
        List.of(new Coordinate(204, depth), new Coordinate(0, depth)),
        IntStream.range(0, count)
            .mapToObj(k -> new Coordinate(4 + 4 * (k % 50), 4 + 4 * (k / 50)))
            .toList());
  }

  private static LargePlan hall(double width, List<Coordinate> back, List<Coordinate> columns) {
    List<Coordinate> wall =
        new ArrayList<>(List.of(new Coordinate(4, 0), new Coordinate(width, 0)));
    wall.addAll(back);
    wall.addAll(List.of(new Coordinate(0, 0), new Coordinate(2, 0)));
    return new LargePlan(wall, columns);
  }

  String json() {
    return Scenarios.json(
        "'floors': [{'walkable': %s, 'obstacles': %s}], 'exits': [{'shape': 'LINESTRING (2 0, 4 0)'}], 'occupants': [{'shape': '%s', 'count': %d}]",
        polygon(wall),
        columns.stream().map(centre -> polygon(circle(centre))).toList(),
        Scenarios.box(0, 0, 204, 204),
        PEOPLE);
  }

  String dxf() {
    StringBuilder tags =
        new StringBuilder(
            "0 SECTION 2 HEADER 9 $INSUNITS 70 6 0 ENDSEC 0 SECTION 2 ENTITIES 0 LWPOLYLINE 8 WALLS");
    wall.forEach(at -> tags.append(Text.format(" 10 %.4f 20 %.4f", at.x, at.y)));
    columns.forEach(
        at -> tags.append(Text.format(" 0 CIRCLE 8 WALLS 10 %s 20 %s 40 %s", at.x, at.y, RADIUS)));
    return (tags + " 0 ENDSEC 0 EOF ").replace(' ', '\n');
  }

  private static List<Coordinate> circle(Coordinate centre) {
    return IntStream.range(0, CORNERS_OF_A_COLUMN)
        .mapToDouble(k -> 2 * Math.PI * k / CORNERS_OF_A_COLUMN)
        .mapToObj(
            turn ->
                new Coordinate(
                    centre.x + RADIUS * Math.cos(turn), centre.y + RADIUS * Math.sin(turn)))
        .toList();
  }

  private static String polygon(List<Coordinate> ring) {
    return Stream.concat(ring.stream(), Stream.of(ring.get(0)))
        .map(at -> Text.format("%.4f %.4f", at.x, at.y))
        .collect(Collectors.joining(", ", "'POLYGON ((", "))'"));
  }
}
