package org.outbound.coupling;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineSegment;
import org.outbound.population.Crowd;
import org.outbound.scenario.Distribution;
import org.outbound.scenario.Floor;
import org.outbound.scenario.Group;
import org.outbound.scenario.Opening;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Schedule;
import org.outbound.scenario.Settings;
import org.outbound.scenario.Stair;

/** Small buildings in which a crowd queues for one passage, to measure what it carries. */
public final class DoorTestRoom {
  /** Metres. Beyond this, flow is in proportion to width. */
  public static final double WIDEST = 4;

  private static final GeometryFactory FACTORY = new GeometryFactory();
  private static final double MARGIN = 3;
  private static final double CORRIDOR_LENGTH = 5;
  private static final double STAIR_LENGTH = 7;

  /** People per m² at the start. */
  private static final double DENSITY = 2.5;

  /** What lies beyond the room. */
  public enum Kind {
    DOOR,
    CORRIDOR,
    STAIR
  }

  private DoorTestRoom() {}

  /** The crowd takes its speeds from the given distribution, or else from the settings. */
  public static Scenario of(
      Kind kind, double width, int people, @Nullable Distribution speed, Settings settings) {
    double breadth = width + 2 * MARGIN;
    Geometry room =
        FACTORY.toGeometry(new Envelope(0, breadth, 0, Math.max(4, people / DENSITY / breadth)));
    Geometry way = FACTORY.toGeometry(new Envelope(MARGIN, MARGIN + width, -CORRIDOR_LENGTH, 0));
    Geometry end = across(width, kind == Kind.CORRIDOR ? -CORRIDOR_LENGTH : 0);
    List<Floor> floors =
        new ArrayList<>(
            List.of(
                new Floor("room", 0, kind == Kind.CORRIDOR ? room.union(way) : room, List.of())));
    List<Stair> stairs = new ArrayList<>();
    if (kind == Kind.STAIR) {
      floors.add(
          new Floor(
              "below",
              -STAIR_LENGTH / 2,
              FACTORY.toGeometry(new Envelope(0, breadth, -2, 0)),
              List.of()));
      stairs.add(
          new Stair(
              "stair",
              STAIR_LENGTH,
              new Stair.End(0, end),
              new Stair.End(1, end),
              OptionalDouble.empty()));
      end = new LineSegment(0, -2, breadth, -2).toGeometry(FACTORY);
    }
    return Scenario.of("rig", floors, settings)
        .withExits(
            List.of(
                new Opening(
                    "exit", floors.size() - 1, end, OptionalDouble.empty(), Schedule.ALWAYS)))
        .withStairs(stairs)
        .withGroups(List.of(Group.of("crowd", 0, room, people, List.of(0)).withSpeed(speed)));
  }

  /**
   * People per second between the 10% and the 90% crossing, of ascending times, as in experiments.
   */
  public static double flow(double[] times) {
    int first = times.length / 10;
    int last = times.length - 1 - first;
    return (last - first) / (times[last] - times[first]);
  }

  public static Distribution speedsOf(Crowd crowd) {
    return Distribution.sampled(
        IntStream.range(0, crowd.size()).mapToDouble(crowd.people()::speed).toArray());
  }

  private static Geometry across(double width, double y) {
    return new LineSegment(MARGIN, y, MARGIN + width, y).toGeometry(FACTORY);
  }
}
