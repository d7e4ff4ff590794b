package org.outbound.input.importers;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.locationtech.jts.algorithm.MinimumDiameter;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.Polygon;
import org.outbound.input.importers.ImportedScenario.Flight;
import org.outbound.scenario.Text;

/** Infers the flights between two levels from the stairs that are mapped on both. */
final class IndoorStairs {
  /** Metres, for a stair that has no width of its own. An assumption, listed as a guess. */
  private static final double USUAL_WIDTH = 1.2;

  /** Metres from a stairwell's wall to the flight's end, so that the next room cannot reach it. */
  private static final double INSET = 0.2;

  private final Geometry free;
  private final IndoorFloor floor;

  private IndoorStairs(IndoorFloor floor) {
    this.floor = floor;
    free = floor.storey.freeArea();
  }

  static void join(IndoorFloor below, IndoorFloor above) {
    List<IndoorPart> lower = below.having(GeoJsonRole.STAIR);
    List<IndoorPart> upper = above.having(GeoJsonRole.STAIR);
    if (lower.isEmpty() || upper.isEmpty()) {
      return;
    }
    IndoorStairs feet = new IndoorStairs(below);
    IndoorStairs tops = new IndoorStairs(above);
    List<IndoorPart> joined = new ArrayList<>();
    List<String> made = new ArrayList<>();
    List<String> failed = new ArrayList<>();
    // A stairwell comes before the lines of steps inside it, which are the same stair.
    for (IndoorPart stair :
        upper.stream()
            .sorted(Comparator.comparingDouble(part -> -part.shape().getArea()))
            .toList()) {
      Optional<IndoorPart> under =
          lower.contains(stair)
              ? Optional.of(stair)
              : lower.stream().filter(other -> overlap(stair, other)).findFirst();
      if (under.isEmpty() || joined.stream().anyMatch(other -> overlap(stair, other))) {
        continue;
      }
      double width = stair.feature().width().orElse(USUAL_WIDTH);
      Optional<LineSegment> top = tops.end(stair, width, true);
      Optional<LineSegment> foot = feet.end(under.get(), width, false);
      if (top.isPresent() && foot.isPresent()) {
        joined.add(stair);
        above.storey.flights.add(
            new Flight(
                top.get().toGeometry(PlanShapes.FACTORY),
                foot.get().toGeometry(PlanShapes.FACTORY)));
        made.add(
            Text.format(
                "%s, %.2f m wide",
                stair.label(), Math.min(top.get().getLength(), foot.get().getLength())));
      } else {
        failed.add(stair.label());
      }
    }
    if (!made.isEmpty()) {
      above.storey.guess(
          "These stairs were each taken as one flight to the level below: %s. Give each its \"width\", or all flights with --stair.",
          PlanShapes.listed(made));
    }
    if (!failed.isEmpty()) {
      above.storey.doubt(
          "These stairs do not end on free floor on both levels, and were left out: %s.",
          PlanShapes.listed(failed));
    }
  }

  private static boolean overlap(IndoorPart one, IndoorPart other) {
    return other.shape() instanceof Polygon
        && one.shape().intersects(other.shape())
        && (one.shape() instanceof Polygon
            ? PlanShapes.common(one.shape(), other.shape()).getArea()
                > Math.min(one.shape().getArea(), other.shape().getArea()) / 2
            : other.shape().intersects(one.shape().getCentroid()));
  }

  private Optional<LineSegment> end(IndoorPart stair, double width, boolean isTop) {
    return (stair.shape() instanceof Polygon
            ? inWell(stair.shape(), width)
            : onSteps(stair, width, isTop))
        .filter(this::isClear)
        .findFirst();
  }

  /**
   * Lines along a stairwell's walls, with the floor to their right; the farthest from its doors
   * first.
   */
  private Stream<LineSegment> inWell(Geometry well, double width) {
    Geometry ring =
        IndoorFabric.straightened(PlanShapes.lines(well.norm()).get(0), IndoorFabric.STRAIGHT);
    List<LineSegment> walls = PlanShapes.segments(List.of(ring));
    double narrowest = new MinimumDiameter(well).getLength() - 0.02;
    return walls.stream()
        .filter(wall -> wall.getLength() >= Math.min(width, narrowest))
        .sorted(
            Comparator.comparingDouble(
                wall -> -Math.min(fromDoors(wall), 1e3) + 1e-3 * wall.getLength()))
        .map(
            wall ->
                IndoorFabric.around(wall, wall.midPoint(), Math.min(width, narrowest))
                    .offset(-INSET));
  }

  private double fromDoors(LineSegment wall) {
    return floor.fabric.openings.stream()
        .mapToDouble(opening -> opening.span().distance(wall.midPoint()))
        .min()
        .orElse(Double.MAX_VALUE);
  }

  /**
   * Lines across one end of a way of steps, with the landing to their right. It rises unless it
   * says "down".
   */
  private static Stream<LineSegment> onSteps(IndoorPart stair, double width, boolean isTop) {
    List<LineSegment> pieces = PlanShapes.segments(List.of(stair.shape()));
    Coordinate[] points = stair.shape().getCoordinates();
    double rise = points[points.length - 1].getZ() - points[0].getZ();
    boolean falls = stair.feature().word("incline").matches("down|-.*") || rise < 0;
    LineSegment outward =
        isTop != falls
            ? pieces.get(pieces.size() - 1)
            : new LineSegment(pieces.get(0).p1, pieces.get(0).p0);
    double metre = 1 / outward.getLength();
    return Stream.of(0.0, 0.25, 0.5, -0.5, -1.0)
        .map(shift -> 1 + shift * metre)
        .map(
            at ->
                new LineSegment(
                    outward.pointAlongOffset(at, -width / 2),
                    outward.pointAlongOffset(at, width / 2)));
  }

  /** Whether there is free floor in front of the line, away from the doors. */
  private boolean isClear(LineSegment line) {
    LineSegment inner = new LineSegment(line.pointAlong(0.1), line.pointAlong(0.9));
    return line.getLength() >= PlanShapes.NARROWEST
        && free.covers(PlanShapes.strip(inner, -0.02, -0.6))
        && floor.fabric.openings.stream()
            .noneMatch(opening -> opening.span().distance(inner) < INSET + 0.05);
  }
}
