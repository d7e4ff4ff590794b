package org.outbound.layout;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.Polygonal;
import org.locationtech.jts.operation.overlayng.UnaryUnionNG;
import org.outbound.geometry.BottleneckDetector;
import org.outbound.geometry.LocalFrame;
import org.outbound.geometry.Shapes;
import org.outbound.scenario.Floor;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Text;

/** Works out the walkable area of one floor: less obstacles, and with narrow gaps walled up. */
final class FloorArea {
  /** Metres by which a door, exit or stair may miss the wall that it is meant to lie on. */
  static final double SNAP = 0.1;

  /** Thin walls take up to 2 mm from a gap, which must not turn it into a wall. */
  static final double WIDTH_TOLERANCE = 2.5e-3;

  private Geometry area;

  /** Those of the area while the ways off the floor are backed. */
  private List<LineSegment> edges;

  private final List<LineSegment> closedGaps = new ArrayList<>();

  FloorArea(Floor floor, LocalFrame frame) {
    List<Geometry> solids = new ArrayList<>();
    for (Geometry obstacle : floor.obstacles()) {
      Geometry local = frame.toLocal(obstacle);
      solids.add(local instanceof Polygonal ? local : Shapes.thinWall(local));
    }
    Geometry outline = UnaryUnionNG.union(frame.toLocal(floor.walkable()), Shapes.PRECISION);
    area = Shapes.subtract(Shapes.polygonal(outline), solids);
    edges = Shapes.edges(area);
    if (area.getArea() < 0.1) {
      throw new InputException(
          "Floor %s has no walkable area. Check that its obstacles do not cover it, and that it is drawn in metres.",
          Text.quoted(floor.id()));
    }
  }

  Geometry area() {
    return area;
  }

  List<LineSegment> closedGaps() {
    return closedGaps;
  }

  /** A line that leads off the floor must lie on a wall; one in the open gets a thin wall. */
  void back(LineSegment mouth) {
    if (covered(Shapes.along(edges, mouth, SNAP), mouth) < 0.95 * mouth.getLength()) {
      area = Shapes.subtract(area, List.of(Shapes.thinWall(mouth.toGeometry(Shapes.FACTORY))));
      edges = Shapes.edges(area);
    }
  }

  /** How many metres of the line the pieces cover. */
  static double covered(List<LineSegment> pieces, LineSegment line) {
    List<double[]> spans = new ArrayList<>();
    for (LineSegment piece : pieces) {
      double a = line.projectionFactor(piece.p0);
      double b = line.projectionFactor(piece.p1);
      spans.add(new double[] {Math.min(a, b), Math.max(a, b)});
    }
    spans.sort(Comparator.comparingDouble(span -> span[0]));
    double reached = 0;
    double sum = 0;
    for (double[] span : spans) {
      sum += Math.max(0, span[1] - Math.max(reached, span[0]));
      reached = Math.max(reached, span[1]);
    }
    return sum * line.getLength();
  }

  void closeGapsNarrowerThan(double width) {
    // A wall across a gap has corners of its own, which can leave a new slit.
    for (int round = 0; round < 3; round++) {
      List<LineSegment> gaps = BottleneckDetector.narrowerThan(area, width - WIDTH_TOLERANCE);
      if (gaps.isEmpty()) {
        return;
      }
      closedGaps.addAll(gaps);
      area =
          Shapes.subtract(
              area,
              gaps.stream().map(gap -> Shapes.thinWall(Shapes.overshooting(gap, 1e-3))).toList());
    }
  }
}
