package org.outbound.building;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;
import org.outbound.geometry.Shapes;
import org.outbound.layout.Survey;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Signal;
import org.outbound.scenario.Text;

/** The signalled areas of a building, in local coordinates. Safe to share. */
public final class Signals {
  private final List<Signal> all;
  private final List<Predicate<Coordinate>> inside;
  private final List<List<LineSegment>> borders;

  Signals(Survey survey) {
    all =
        survey.scenario.signals().stream()
            .map(one -> one.in(survey.frame.toLocal(one.shape())))
            .toList();
    inside = all.stream().map(one -> Shapes.inside(one.shape())).toList();
    borders = all.stream().map(Signals::stopLines).toList();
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
                    : "is outside the plan, inside an obstacle or within a safe area. Draw it over the roadway that it controls.")
            .about(InputException.Part.SIGNAL, signal.id());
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

  public boolean covers(int level, Coordinate point) {
    return IntStream.range(0, all.size())
        .anyMatch(index -> all.get(index).floor() == level && inside.get(index).test(point));
  }

  /** Whether a straight step leads onto or over an area that is red, from outside it. */
  public boolean bars(int level, Coordinate from, Coordinate to, double time) {
    return IntStream.range(0, all.size())
        .anyMatch(index -> meetsRed(index, level, from, to, time) && !inside.get(index).test(from));
  }

  /** The same for the step off a stair, which comes from outside every area. */
  public boolean barsArrival(int level, Coordinate mouth, Coordinate to, double time) {
    return IntStream.range(0, all.size())
        .anyMatch(index -> meetsRed(index, level, mouth, to, time));
  }

  private boolean meetsRed(int index, int level, Coordinate from, Coordinate to, double time) {
    Signal signal = all.get(index);
    LineSegment step = new LineSegment(from, to);
    return signal.floor() == level
        && !signal.isGreen(time)
        && signal.shape().getEnvelopeInternal().intersects(from, to)
        && (inside.get(index).test(to)
            || borders.get(index).stream().anyMatch(line -> line.intersection(step) != null));
  }
}
