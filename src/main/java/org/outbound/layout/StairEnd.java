package org.outbound.layout;

import java.util.Comparator;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;
import org.outbound.geometry.Shapes;
import org.outbound.scenario.InputException;
import org.outbound.scenario.InputException.Part;
import org.outbound.scenario.Opening;
import org.outbound.scenario.Schedule;
import org.outbound.scenario.Setting;
import org.outbound.scenario.Settings;
import org.outbound.scenario.Text;

/**
 * Makes the passages of one end of a stair. A door on it that passes fewer people than the stair is
 * the passage, and the rest of the end is wall. So is each of several doors.
 */
final class StairEnd {
  /** A listed door, and its stretch of the end's line in metres from the start. */
  private record Leaf(Opening door, double from, double to) {
    double width() {
      return to - from;
    }
  }

  /** A stairway's door limits the flow once. A second limit half a metre on would starve it. */
  private static final double INNER_END = 3;

  /** People per second. Capacities that differ by less differ by rounding. */
  private static final double SAME_FLOW = 1e-9;

  private final Survey survey;
  private final Connector stair;
  private final int floor;
  private final FloorSurvey.Mouth mouth;
  private final boolean isTop;
  private final List<Leaf> leaves;

  StairEnd(Survey survey, Connector stair, int floor, FloorSurvey.Mouth mouth, boolean isTop) {
    this.survey = survey;
    this.stair = stair;
    this.floor = floor;
    this.mouth = mouth;
    this.isTop = isTop;
    leaves =
        survey.scenario.doors().stream()
            .filter(door -> door.floor() == floor)
            .flatMap(door -> leaf(door, survey, mouth.line()).stream())
            .filter(leaf -> leaf.width() > FloorArea.SNAP)
            .sorted(Comparator.comparingDouble(Leaf::from))
            .toList();
  }

  private static List<Leaf> leaf(Opening door, Survey survey, LineSegment end) {
    LineSegment drawn = Shapes.ends(survey.frame.toLocal(door.shape()));
    return Shapes.along(List.of(drawn), end, FloorArea.SNAP).stream()
        .map(
            part -> {
              double a = end.projectionFactor(part.p0) * end.getLength();
              double b = end.projectionFactor(part.p1) * end.getLength();
              return new Leaf(door, Math.min(a, b), Math.max(a, b));
            })
        .toList();
  }

  boolean hasLeaves() {
    return leaves.size() > 1;
  }

  /**
   * Several doors may together pass more than the stair, whose other end then limits the flow. If
   * that has several too, these share the stair's capacity by their widths.
   */
  void addPassages(boolean otherEndHasLeaves, Schedule open) {
    if (!hasLeaves() && leaves.stream().allMatch(this::narrowsNothing)) {
      addWhole(open);
    } else {
      addDoors(otherEndHasLeaves, open);
    }
    leaves.forEach(leaf -> survey.doorsOnStairs.add(leaf.door()));
  }

  private boolean narrowsNothing(Leaf leaf) {
    return capacity(leaf) >= stair.capacity() - SAME_FLOW
        && survey
            .scenario
            .widthsNeeded()
            .allMatch(needed -> leaf.width() >= Math.min(stair.width(), needed));
  }

  private void addWhole(Schedule open) {
    boolean isDoor = stair.isLevel() && isTop;
    Passage end =
        survey.add(
            index ->
                new Passage(
                    index,
                    name(),
                    isDoor ? Passage.Kind.DOOR : Passage.Kind.STAIR,
                    floor,
                    mouth.line(),
                    stair.width(),
                    stair.capacity() * (stair.isLevel() && !isTop ? INNER_END : 1),
                    leaves.isEmpty() ? open : schedule(leaves.get(0), open),
                    -1,
                    false,
                    !isDoor,
                    stair,
                    access(leaves),
                    null),
            mouth.pieces());
    traceOnStair(end, 0, stair.width());
  }

  private Access access(List<Leaf> doors) {
    boolean isBarred = doors.stream().anyMatch(leaf -> leaf.door().barrier().isPresent());
    return isBarred ? Access.BARRIER : stair.hasSteps() ? Access.STEPS : Access.EVERYONE;
  }

  private String name() {
    if (!stair.isLevel()) {
      return stair.id() + (isTop ? " (top)" : " (foot)");
    }
    return !isTop
        ? stair.id() + " (landing)"
        : leaves.isEmpty() ? stair.id() : leaves.get(0).door().id();
  }

  private Schedule schedule(Leaf leaf, Schedule open) {
    return open.and(leaf.door().schedule())
        .orElseThrow(
            () ->
                new InputException(
                        "Door %s and its stair %s both have times, and one of them opens again. Give the times to the door alone.",
                        Text.quoted(leaf.door().id()), Text.quoted(stair.id()))
                    .about(Part.DOOR, leaf.door().id()));
  }

  private void addDoors(boolean shared, Schedule times) {
    double open = leaves.stream().mapToDouble(Leaf::width).sum();
    // An end may be wider than its stair. On the stair's side the walls then shrink first.
    double doorScale = Math.min(1, stair.width() / open);
    double wallScale =
        (stair.width() - doorScale * open)
            / Math.max(Shapes.TOUCH, mouth.line().getLength() - open);
    double reached = 0;
    double across = 0;
    for (Leaf leaf : leaves) {
      requireRoom(leaf, reached);
      across += wallScale * Math.max(0, leaf.from() - reached);
      double most = stair.capacity() * (shared ? leaf.width() / open : 1);
      Passage door = addDoor(leaf, Math.min(most, capacity(leaf)), schedule(leaf, times));
      traceOnStair(door, across, Math.min(stair.width(), across + doorScale * leaf.width()));
      across += doorScale * leaf.width();
      reached = leaf.to();
    }
  }

  private Passage addDoor(Leaf leaf, double capacity, Schedule schedule) {
    LineSegment line = new LineSegment(at(leaf.from()), at(leaf.to()));
    Opening door = leaf.door();
    // Stacked flights may meet a landing on one line, behind one door.
    String id = door.id() + (survey.doorsOnStairs.contains(door) ? " (" + stair.id() + ")" : "");
    return survey.add(
        index ->
            new Passage(
                index,
                id,
                Passage.Kind.DOOR,
                floor,
                line,
                Shapes.PRECISION.makePrecise(leaf.width()),
                capacity,
                schedule,
                -1,
                false,
                false,
                stair,
                access(List.of(leaf)),
                null),
        Shapes.along(mouth.pieces(), line, FloorArea.SNAP));
  }

  private void requireRoom(Leaf leaf, double reached) {
    double narrowest = survey.scenario.settings().narrowestGap();
    boolean overlaps = leaf.from() < reached - 0.01;
    if (overlaps || leaf.width() < narrowest - FloorArea.WIDTH_TOLERANCE) {
      Coordinate middle = at((leaf.from() + leaf.to()) / 2);
      throw new InputException(
              survey.frame.spot(floor, middle),
              "Door %s at %s, on the end of stair %s, %s",
              Text.quoted(leaf.door().id()),
              survey.frame.describe(middle),
              Text.quoted(stair.id()),
              overlaps
                  ? "overlaps another door. Move one of them."
                  : Text.format(
                      "is %s m wide, and nobody passes less than %s m. Widen it.",
                      Text.number(leaf.width()), Text.number(narrowest)))
          .about(Part.DOOR, leaf.door().id());
    }
  }

  private void traceOnStair(Passage passage, double from, double to) {
    double x = isTop ? 0 : stair.length();
    survey.traces.add(
        new Survey.Trace(
            passage,
            survey.scenario.floors().size() + stair.index(),
            List.of(new LineSegment(x, from, x, to))));
  }

  private Coordinate at(double metres) {
    return mouth.line().pointAlong(metres / mouth.line().getLength());
  }

  private double capacity(Leaf leaf) {
    Settings settings = survey.scenario.settings();
    double slowing =
        survey.levels.get(floor).cost().flowFactor(new LineSegment(at(leaf.from()), at(leaf.to())));
    return leaf.door()
        .capacity(
            leaf.door().specificFlow().orElse(slowing * settings.number(Setting.SPECIFIC_FLOW))
                * Math.max(0.01, leaf.width() - 2 * settings.number(Setting.BOUNDARY_LAYER)));
  }
}
