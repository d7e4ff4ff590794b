package org.outbound.layout;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.LineSegment;
import org.outbound.scenario.Mobility;
import org.outbound.scenario.Schedule;

/**
 * A line that people cross and that limits their flow.
 *
 * @param floor index of the floor on which it lies
 * @param line where it is; for a safe area, its longest edge
 * @param capacity people per second, both ways together; infinite for a safe area
 * @param exit index of the scenario's exit that it leads to, or -1
 * @param floorBeyond whether it is an edge of a safe area that is floor for those who may not use
 *     it
 * @param deep whether the walls stay this close for a metre or more, as in a corridor
 * @param connector the one whose end it is, if any
 * @param ride where it takes people, if it is the way into a lift or onto an escalator
 */
public record Passage(
    int index,
    String id,
    Kind kind,
    int floor,
    LineSegment line,
    double width,
    double capacity,
    Schedule schedule,
    int exit,
    boolean floorBeyond,
    boolean deep,
    @Nullable Connector connector,
    Access access,
    @Nullable Ride ride) {

  /** Where a passage comes from. */
  public enum Kind {
    NARROWING,
    DOOR,
    ZONE_EDGE,
    STAIR,
    EXIT,
    LIFT,
    ESCALATOR;

    public String words() {
      return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
  }

  /** This edge of a safe area and another as one: the longer line, and the width of both. */
  public Passage joinedWith(Passage edge) {
    return new Passage(
        index,
        id,
        kind,
        floor,
        edge.line.getLength() > line.getLength() ? edge.line : line,
        width + edge.width,
        capacity,
        schedule,
        exit,
        floorBeyond,
        deep,
        connector,
        access,
        ride);
  }

  /** For a door on the end of a stair, that end as if it had no door. Otherwise this passage. */
  public Passage withoutDoor() {
    return connector == null
        ? this
        : new Passage(
            index,
            id,
            Kind.STAIR,
            floor,
            line,
            connector.width(),
            connector.capacity(),
            schedule,
            exit,
            false,
            true,
            connector,
            access,
            ride);
  }

  Passage named(String other) {
    return new Passage(
        index,
        other,
        kind,
        floor,
        line,
        width,
        capacity,
        schedule,
        exit,
        floorBeyond,
        deep,
        connector,
        access,
        ride);
  }

  public boolean isExit() {
    return exit >= 0;
  }

  /** Whether it lies on the outline of its floor and leads off it. */
  public boolean isMouth() {
    return connector != null || endsWalk();
  }

  /** Whether nobody walks on beyond it: they are out, or ride. */
  public boolean endsWalk() {
    return ride != null || isDeadEnd();
  }

  public boolean admits(Mobility mobility) {
    return access.admits(mobility) && width >= mobility.width() - FloorArea.WIDTH_TOLERANCE;
  }

  /**
   * The seconds for which somebody takes the passage. A wide body takes its lane for as long as it
   * needs to pass its own length. The cars of a lift keep their own times.
   */
  public double headway(Mobility mobility, double speed) {
    if (kind == Kind.LIFT || Double.isInfinite(capacity)) {
      return 0;
    }
    double lanes =
        mobility.places() == 1
            ? Double.POSITIVE_INFINITY
            : Math.max(1, Math.floor(width / mobility.width()));
    return Math.max(1 / capacity, mobility.length() / speed / lanes);
  }

  /** Whether nothing lies beyond it for anybody. */
  public boolean isDeadEnd() {
    return kind == Kind.EXIT && !floorBeyond;
  }
}
