package org.outbound.verification;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.operation.buffer.BufferOp;
import org.locationtech.jts.operation.buffer.BufferParameters;
import org.outbound.scenario.Floor;
import org.outbound.scenario.Group;
import org.outbound.scenario.Opening;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Schedule;
import org.outbound.scenario.Settings;
import org.outbound.scenario.Stair;

/** The flow round turns, against that of a straight way of the same width. */
final class TurnCases {
  private static final GeometryFactory FACTORY = new GeometryFactory();

  /** Percent of the straight flow that a turn may cost. The limit is ours. */
  private static final double TOLERANCE = 15;

  private static final double[] WIDTHS = {1, 2, 4, 8};

  /** For each metre of width: a queue of about a minute. */
  private static final int PEOPLE = 80;

  /** Metres between the two legs of a U-turn, or the two flights of a stair. */
  private static final double WELL = 0.3;

  private static final int FLIGHTS = 4;

  private TurnCases() {}

  static List<Finding> corridors() {
    double[] straight = flows(width -> corridor(width, 0, 0));
    return List.of(
        compare("45° bend", straight, width -> corridor(width, 45, 0)),
        compare("90° bend", straight, width -> corridor(width, 90, 0)),
        compare("135° bend", straight, width -> corridor(width, 135, 0)),
        compare("S-bend", straight, width -> corridor(width, 90, -90)),
        compare("U-turn", straight, width -> corridor(width, 90, 90)));
  }

  static List<Finding> stairs() {
    return List.of(
        compare("dog-leg stair", flows(width -> stair(width, false)), width -> stair(width, true)));
  }

  private static Finding compare(String shape, double[] straight, DoubleFunction<Scenario> way) {
    double[] flows = flows(way);
    double[] shares =
        IntStream.range(0, flows.length).mapToDouble(i -> 100 * flows[i] / straight[i]).toArray();
    double[] losses = Arrays.stream(shares).map(share -> Math.max(0, 100 - share)).toArray();
    return Finding.measured(
            "Turns",
            "Flow at widths of 1, 2, 4 and 8 m",
            "as straight: " + Finding.list(2, straight) + "/s",
            Finding.list(2, flows) + "/s (" + Finding.list(0, shares) + "%)",
            "at least " + Miss.Unit.PERCENT.of(100 - TOLERANCE),
            Miss.beyond(TOLERANCE, Miss.Unit.PERCENT, losses))
        .as(shape);
  }

  private static double[] flows(DoubleFunction<Scenario> way) {
    return Arrays.stream(WIDTHS).map(width -> Trial.mean(way.apply(width), Trial::flow)).toArray();
  }

  /**
   * Leaves the room southwards and turns left by two angles. Its length does not depend on them.
   */
  private static Scenario corridor(double width, double firstDegrees, double secondDegrees) {
    double[] legs = {3 * width + 3, width + WELL, 2 * width + 2};
    double[] headings = {-90, -90 + firstDegrees, -90 + firstDegrees + secondDegrees};
    Coordinate[] axis = new Coordinate[legs.length + 1];
    axis[0] = new Coordinate(0, 0);
    for (int leg = 0; leg < legs.length; leg++) {
      double angle = Math.toRadians(headings[leg]);
      axis[leg + 1] =
          new Coordinate(
              axis[leg].x + legs[leg] * StrictMath.cos(angle),
              axis[leg].y + legs[leg] * StrictMath.sin(angle));
    }
    // The way starts inside the room, so that the two overlap.
    axis[0] = new Coordinate(0, 1);
    Geometry way =
        BufferOp.bufferOp(
            FACTORY.createLineString(axis),
            width / 2,
            new BufferParameters(1, BufferParameters.CAP_FLAT, BufferParameters.JOIN_MITRE, 5));
    LineSegment last = new LineSegment(axis[2], axis[3]);
    Geometry end =
        new LineSegment(last.pointAlongOffset(1, width / 2), last.pointAlongOffset(1, -width / 2))
            .toGeometry(FACTORY);
    Geometry room = room(width);
    return peopled(List.of(new Floor("floor", 0, room.union(way), List.of())), room, width, end);
  }

  /**
   * Flights from the room down to the street, with landings as deep as they are wide. On a dog-leg
   * stair each starts beside the foot of the last, and on a straight one opposite it.
   */
  private static Scenario stair(double width, boolean dogLeg) {
    double left = -width / 2;
    double beside = left + width + WELL;
    Geometry landing =
        FACTORY.toGeometry(new Envelope(left - 0.1, beside + width + 0.1, 0, width + 0.2));
    Geometry room = room(width);
    List<Floor> floors = new ArrayList<>(List.of(new Floor("room", 0, room, List.of())));
    List<Stair> flights = new ArrayList<>();
    Geometry foot = dogLeg ? across(beside, width, 0) : across(left, width, width + 0.2);
    for (int flight = 1; flight <= FLIGHTS; flight++) {
      floors.add(new Floor("landing " + flight, -1.6 * flight, landing, List.of()));
      flights.add(
          new Stair(
              "flight " + flight,
              3.3,
              new Stair.End(flight - 1, across(left, width, 0)),
              new Stair.End(flight, foot),
              OptionalDouble.empty()));
    }
    Geometry street = across(left - 0.1, 2 * width + WELL + 0.2, dogLeg ? width + 0.2 : 0);
    return peopled(floors, room, width, street).withStairs(flights);
  }

  /** North of the origin, with 2.5 people per m². */
  private static Geometry room(double width) {
    double breadth = width + 6;
    return FACTORY.toGeometry(
        new Envelope(-breadth / 2, breadth / 2, 0, PEOPLE * width / 2.5 / breadth));
  }

  private static Geometry across(double left, double width, double y) {
    return new LineSegment(left, y, left + width, y).toGeometry(FACTORY);
  }

  /** The room is on the first floor of the list, and the exit on the last. */
  private static Scenario peopled(List<Floor> floors, Geometry room, double width, Geometry exit) {
    return Scenario.of("turn", floors, Settings.DEFAULTS)
        .withExits(
            List.of(
                new Opening(
                    "exit", floors.size() - 1, exit, OptionalDouble.empty(), Schedule.ALWAYS)))
        .withGroups(List.of(Group.of("crowd", 0, room, (int) (PEOPLE * width), List.of(0))));
  }
}
