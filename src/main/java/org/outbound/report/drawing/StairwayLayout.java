package org.outbound.report.drawing;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.math.Vector2D;
import org.outbound.geometry.Shapes;
import org.outbound.scenario.Floor;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Stair;

/**
 * Where the parts of the stairways are drawn. A storey's sheet has its own landing and all that
 * lies between that and the next landing down. A turn that lies under another is moved further out.
 */
final class StairwayLayout {
  /** Metres beside a line at which to look for the floor. */
  private static final double PROBE = 0.2;

  /** Metres between a turn and the one under it. */
  private static final double GAP = 0.5;

  /** Metres in plan. A flight with hardly any rise is still drawn. */
  private static final double SHORTEST_RUN = 0.25;

  /**
   * A landing, a flight or a doorway.
   *
   * @param level its index among the building's levels
   * @param toPlan to the user's coordinates on the sheet: for a landing from the user's, and for
   *     the others from those along and across them
   * @param shape before that change
   */
  record Part(int level, int storey, int stairway, AffineTransformation toPlan, Geometry shape) {
    Geometry outline() {
      return toPlan.transform(shape);
    }
  }

  private final Scenario scenario;
  private final Map<Integer, Part> parts = new TreeMap<>();

  StairwayLayout(Scenario scenario) {
    this.scenario = scenario;
    int number = 0;
    for (int index = 0; index < scenario.stairs().size(); index++) {
      Stair stair = scenario.stairs().get(index);
      // A storey's doorway comes first, and then its flights from the top.
      if (scenario.stairwayOf(stair) >= 0) {
        number = scenario.isDoorway(stair) ? 0 : number + 1;
        add(index, stair, number);
      }
    }
  }

  List<Part> on(int storey) {
    return parts.values().stream().filter(part -> part.storey() == storey).toList();
  }

  /** The storey on whose sheet a storey or a landing is drawn. */
  int storeyOf(int floor) {
    Part part = parts.get(floor);
    return part == null ? floor : part.storey();
  }

  /** The unit vector by which one steps off the floor across the end of a stair. */
  static Vector2D away(Scenario scenario, Stair.End end) {
    LineSegment line = Shapes.ends(end.shape());
    Floor floor = scenario.floors().get(end.floor());
    Geometry probe = end.shape().getFactory().createPoint(line.pointAlongOffset(0.5, PROBE));
    boolean floorOnLeft =
        floor.walkable().intersects(probe)
            && floor.obstacles().stream().noneMatch(probe::intersects);
    return Vector2D.create(line.p0, line.p1).normalize().rotateByQuarterCircle(floorOnLeft ? 3 : 1);
  }

  /** A stair in its own coordinates, along and across it. */
  static Geometry rectangle(Stair stair) {
    return Shapes.FACTORY.toGeometry(new Envelope(0, stair.length(), 0, stair.width()));
  }

  private void add(int index, Stair stair, int number) {
    Part above = parts.get(stair.top().floor());
    AffineTransformation moved = above == null ? new AffineTransformation() : above.toPlan();
    int storey = storeyOf(stair.top().floor());
    Floor below = scenario.floors().get(stair.bottom().floor());
    double rise = scenario.floors().get(stair.top().floor()).elevation() - below.elevation();
    double run =
        Math.max(
            SHORTEST_RUN, Math.sqrt(Math.max(0, stair.length() * stair.length() - rise * rise)));
    Vector2D ahead = away(scenario, stair.top());
    Vector2D along = ahead.multiply(run / stair.length());
    LineSegment top = Shapes.ends(stair.top().shape());
    Vector2D across = Vector2D.create(top.p0, top.p1).normalize();
    Coordinate corner = across.multiply(-stair.width() / 2).translate(top.midPoint());
    AffineTransformation toPlan =
        new AffineTransformation(
                along.getX(), across.getX(), corner.x, along.getY(), across.getY(), corner.y)
            .compose(moved);
    int level = scenario.floors().size() + index;
    parts.put(level, new Part(level, storey, below.stairway(), toPlan, rectangle(stair)));
    // An even flight runs back towards the door, and ends under an earlier landing.
    Vector2D further =
        ahead.multiply(number > 0 && number % 2 == 0 ? -(run + 2 * stair.width() + GAP) : 0);
    parts.putIfAbsent(
        stair.bottom().floor(),
        new Part(
            stair.bottom().floor(),
            storey,
            below.stairway(),
            new AffineTransformation(moved).translate(further.getX(), further.getY()),
            below.walkable()));
  }
}
