package org.outbound.geometry;

import java.util.List;
import java.util.function.Predicate;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Signal;
import org.outbound.scenario.Text;

/** The signalled areas of a building, in local coordinates. Safe to share. */
public final class Signals {
  /** In place of a signal's index, for a point that none covers. */
  public static final int NONE = -1;

  private final List<Signal> all;
  private final List<Predicate<Coordinate>> inside;

  Signals(Survey survey) {
    all =
        survey.scenario.signals().stream()
            .map(one -> one.in(survey.frame.toLocal(one.shape())))
            .toList();
    inside = all.stream().map(one -> Shapes.inside(one.shape())).toList();
    for (int index = 0; index < all.size(); index++) {
      Signal signal = all.get(index);
      Coordinate middle = signal.shape().getInteriorPoint().getCoordinate();
      boolean overlaps =
          all.subList(0, index).stream()
              .anyMatch(
                  other ->
                      other.floor() == signal.floor()
                          && Shapes.intersect(other.shape(), signal.shape()).getArea() > 1e-3);
      if (overlaps
          || Shapes.intersect(signal.shape(), survey.levels.get(signal.floor()).area()).getArea()
              == 0) {
        throw new InputException(
            survey.frame.spot(signal.floor(), middle),
            "Signal %s at %s %s",
            Text.quoted(signal.id()),
            survey.frame.describe(middle),
            overlaps
                ? "overlaps another. Make them one, or draw them side by side."
                : "is outside the plan or inside an obstacle. Draw it over the roadway that it controls.");
      }
    }
  }

  public List<Signal> all() {
    return all;
  }

  /** The border of a signal's area, which lies on the right of each line. */
  public static List<LineSegment> stopLines(Signal signal) {
    return Shapes.edges(signal.shape()).stream()
        .map(edge -> new LineSegment(edge.p1, edge.p0))
        .toList();
  }

  /** The index of the signal whose area holds the point. */
  public int at(int level, double x, double y) {
    for (int index = 0; index < all.size(); index++) {
      if (all.get(index).floor() == level && inside.get(index).test(new Coordinate(x, y))) {
        return index;
      }
    }
    return NONE;
  }

  /** Whether a red light forbids the step from one area, or none, into another. */
  public boolean forbids(int from, int to, double time) {
    return to != NONE && to != from && !all.get(to).isGreen(time);
  }
}
