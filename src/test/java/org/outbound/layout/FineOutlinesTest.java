package org.outbound.layout;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.outbound.Scenarios;
import org.outbound.building.Building;
import org.outbound.geometry.BottleneckDetector;
import org.outbound.geometry.Corner;
import org.outbound.geometry.Shapes;
import org.outbound.geometry.SightOutline;
import org.outbound.geometry.VisibilityGraph;

class FineOutlinesTest {
  private static Geometry box(double left, double bottom, double right, double top) {
    return Shapes.FACTORY.toGeometry(new Envelope(left, right, bottom, top));
  }

  @Test
  void shavingARoughWallLosesNoFloor() {
    Random random = new Random(1);
    List<Coordinate> ring = new ArrayList<>(List.of(new Coordinate(0, 0), new Coordinate(30, 0)));
    for (int i = 6000; i >= 0; i--) {
      ring.add(new Coordinate(i / 200.0, 5 + Math.sin(i / 200.0) + 0.01 * random.nextDouble()));
    }
    ring.add(ring.get(0));
    Geometry room = Shapes.FACTORY.createPolygon(ring.toArray(Coordinate[]::new));
    Geometry shaved = SightOutline.of(room);
    assertTrue(Corner.of(shaved).size() < Corner.of(room).size() / 5);
    assertEquals(0, room.difference(shaved).getArea(), 1e-6);
    // At most 2 cm along a wave that is under 40 m long.
    assertEquals(room.getArea(), shaved.getArea(), 0.02 * 40);
  }

  @Test
  void theWayRoundAThinCurvedWallIsNeitherOpenedNorLengthened() {
    Coordinate[] arc =
        IntStream.rangeClosed(-1200, 1200)
            .mapToDouble(i -> i / 1200.0 * Math.PI / 2)
            .mapToObj(turn -> new Coordinate(5 * Math.cos(turn), 5 * Math.sin(turn)))
            .toArray(Coordinate[]::new);
    Geometry room =
        Shapes.subtract(
            box(-9, -9, 9, 9), List.of(Shapes.thinWall(Shapes.FACTORY.createLineString(arc))));
    assertTrue(SightOutline.of(room).getNumPoints() < room.getNumPoints() / 2);
    Coordinate inside = new Coordinate(0, 0);
    double way =
        new VisibilityGraph(room, 1e-3)
            .towards(List.of(new LineSegment(inside, inside)))
            .distance(new Coordinate(8, 0));
    // The tangent from 8 m, the arc from there to the wall's end, and the radius.
    double exact = Math.sqrt(64 - 25) + 5 * (Math.PI / 2 - Math.acos(5.0 / 8)) + 5;
    // The way keeps a millimetre off the wall, whose end may lose 2 cm that are walked twice.
    assertTrue(way < exact + 0.005 && way > exact - 0.04, "" + way);
  }

  @Test
  void theGapBetweenTwoFinelyDrawnColumnsIsFound() {
    List<Geometry> columns =
        IntStream.of(-2, 2)
            .mapToObj(x -> Shapes.FACTORY.createPoint(new Coordinate(x, 0)).buffer(1, 500))
            .toList();
    LineSegment narrowest =
        BottleneckDetector.of(Shapes.subtract(box(-9, -9, 9, 9), columns)).get(0);
    assertEquals(2, narrowest.getLength(), 1e-3);
    assertEquals(0, narrowest.midPoint().distance(new Coordinate(0, 0)), 0.05);
  }

  @Test
  void aFloorWithOver6000CornersSaysThatItsBoundIsWeaker() {
    assertTrue(warnsOfCorners(1501));
    assertFalse(warnsOfCorners(10));
  }

  /** A corridor with a row of square posts, each of which has four corners. */
  private static boolean warnsOfCorners(int posts) {
    Building building =
        new Building(
            Scenarios.scenario(
                "'floors': [{'walkable': '%s', 'obstacles': %s}], 'exits': [{'shape': 'LINESTRING (0 0, 0 2)'}], 'doors': %s, 'occupants': [{'shape': 'POINT (0.5 1)'}]",
                Scenarios.box(0, 0, posts + 2, 2),
                IntStream.rangeClosed(1, posts)
                    .mapToObj(x -> "'" + Scenarios.box(x, 0.9, x + 0.2, 1.1) + "'")
                    .toList(),
                IntStream.rangeClosed(0, posts / 50)
                    .mapToDouble(k -> 50 * k + 1.6)
                    .mapToObj(x -> "{'shape': '" + Scenarios.line(x, 0, x, 2) + "'}")
                    .toList()));
    return building.notes().stream().anyMatch(note -> note.contains("more than 6000 corners"));
  }
}
