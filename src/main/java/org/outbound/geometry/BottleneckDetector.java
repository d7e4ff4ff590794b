package org.outbound.geometry;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;

/**
 * Finds the narrowings of an area: lines from a convex corner to a wall such that the circle over
 * the line holds no wall. These are the saddle points of the distance to the walls, so each is a
 * true local minimum of the clear width, and they do not cross.
 */
public final class BottleneckDetector {
  /** Metres. A wider gap is open space. */
  private static final double WIDEST = 30;

  /** Searching this far first finds the walls that rule out most distant candidates cheaply. */
  private static final double NEARBY = 4;

  /**
   * Metres. Of the lines from a corner to neighbouring edges this short, only the narrowest is
   * tried, unless the gap is so small that it might have to be walled up.
   */
  private static final double SHORT_EDGE = 0.05;

  private static final double SHORT_GAP = 1;

  private record Candidate(int edge, Coordinate across, double width) {}

  private BottleneckDetector() {}

  /** Narrowest first. */
  public static List<LineSegment> of(Geometry area) {
    return narrowerThan(area, WIDEST);
  }

  public static List<LineSegment> narrowerThan(Geometry area, double limit) {
    List<LineSegment> edges = Shapes.edges(area);
    EdgeTree walls = new EdgeTree(edges);
    List<LineSegment> narrowings = new ArrayList<>();
    for (Corner corner : Corner.of(area)) {
      narrowings.addAll(from(corner, edges, walls, limit));
    }
    narrowings.sort(
        Comparator.comparingLong(narrowing -> Math.round(narrowing.getLength() / Shapes.TOUCH)));
    return narrowings;
  }

  /** In the order of the edges at which they end. */
  private static List<LineSegment> from(
      Corner corner, List<LineSegment> edges, EdgeTree walls, double limit) {
    Outlook outlook = new Outlook(corner, limit);
    List<Candidate> candidates = new ArrayList<>();
    walls.search(
        corner.at(),
        outlook::reaches,
        edge -> {
          Coordinate across = edges.get(edge).closestPoint(corner.at());
          double width = across.distance(corner.at());
          outlook.addWall(across);
          if (width > Shapes.TOUCH / 100 && width < limit && corner.faces(across)) {
            candidates.add(new Candidate(edge, across, width));
          }
          return false;
        });
    candidates.removeIf(one -> !outlook.reaches(new Envelope(one.across())));
    candidates.sort(Comparator.comparingDouble(Candidate::width));
    List<Candidate> found = new ArrayList<>();
    List<Candidate> tried = new ArrayList<>();
    for (Candidate one : candidates) {
      if (edges.get(one.edge()).getLength() < SHORT_EDGE
          && one.width() > SHORT_GAP
          && tried.stream()
              .anyMatch(other -> other.across().distance(one.across()) < one.width() / 20)) {
        continue;
      }
      tried.add(one);
      LineSegment line = new LineSegment(corner.at(), one.across());
      if (isEmpty(walls, line, Math.min(one.width(), NEARBY))
          && (one.width() <= NEARBY || isEmpty(walls, line, one.width()))
          && widensBothWays(walls, line)) {
        found.add(one);
      }
    }
    return found.stream()
        .sorted(Comparator.comparingInt(Candidate::edge))
        .map(one -> new LineSegment(corner.at(), one.across()))
        .toList();
  }

  /**
   * Rules out the diagonals between four corners that lie on one circle, and lines across a room
   * that is hardly wider than they are.
   */
  private static boolean widensBothWays(EdgeTree walls, LineSegment narrowing) {
    double shift = narrowing.getLength() * (narrowing.getLength() > NEARBY ? 0.15 : 0.01);
    double radius = 0.498 * narrowing.getLength();
    return walls.isClear(narrowing.pointAlongOffset(0.5, shift), radius)
        && walls.isClear(narrowing.pointAlongOffset(0.5, -shift), radius);
  }

  /** Metres from a corner to the nearest wall that it faces. */
  public static double room(Walls walls, Corner corner) {
    for (double radius : new double[] {NEARBY, WIDEST}) {
      OptionalDouble nearest =
          walls.near(corner.at(), radius).stream()
              .map(edge -> edge.closestPoint(corner.at()))
              .filter(corner::faces)
              .mapToDouble(corner.at()::distance)
              .filter(width -> width > Shapes.TOUCH && width <= radius)
              .min();
      if (nearest.isPresent()) {
        return nearest.getAsDouble();
      }
    }
    return WIDEST;
  }

  /** Tests the circle of this diameter that touches the corner and lies on the neck. */
  private static boolean isEmpty(EdgeTree walls, LineSegment narrowing, double diameter) {
    double radius = diameter / 2 - Math.min(Outlook.SLACK, diameter / 100);
    return walls.isClear(narrowing.pointAlong(diameter / 2 / narrowing.getLength()), radius);
  }
}
