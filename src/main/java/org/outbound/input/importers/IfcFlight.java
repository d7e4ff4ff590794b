package org.outbound.input.importers;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.locationtech.jts.algorithm.construct.MaximumInscribedCircle;
import org.locationtech.jts.geom.Coordinate;

/**
 * A stair or a ramp between two floors, as the scenario has it: two lines and a length. Both lines
 * face upwards.
 */
record IfcFlight(
    IfcStair stair, IfcLevel lower, IfcLevel upper, Threshold foot, Threshold top, double length) {
  /** Metres by which the first or last tread may miss its floor: a step, and a floor finish. */
  private static final double REACH = 0.5;

  /** The steepest ramp of the IBC and the ADA, with 2% for rounding in the model. */
  private static final double GENTLE = 1.02 / 12;

  /** Metres. A higher lip between two parts of a ramp is a step. */
  private static final double LIP = 0.025;

  /** Whether it is gentle slopes and landings from one floor to the other, without a step. */
  boolean takesWheelchairs() {
    List<Tread> treads = stair.treads();
    return treads.stream().allMatch(tread -> tread.gradient() <= GENTLE)
        && IntStream.range(1, treads.size())
            .allMatch(i -> Math.abs(treads.get(i).low() - treads.get(i - 1).high()) <= LIP)
        && Math.abs(stair.bottom() - lower.height) < IfcStair.FLUSH
        && Math.abs(stair.top() - upper.height) < IfcStair.FLUSH;
  }

  /** Cuts a run at the floors that it serves. Steps within one floor are added to that floor. */
  static List<IfcFlight> allOf(IfcStair run, List<IfcLevel> levels, IfcLeftOut leftOut) {
    List<IfcFlight> flights = new ArrayList<>();
    List<Tread> treads = run.treads();
    int start = 0;
    for (int i = 1; i < treads.size(); i++) {
      Tread tread = treads.get(i);
      Tread before = treads.get(i - 1);
      boolean landsHere =
          i < treads.size() - 1
              && IfcStair.isLanding(tread)
              && levels.stream().anyMatch(level -> IfcStair.isFlush(tread, level.height));
      boolean passes =
          run.owners().get(i) != run.owners().get(i - 1)
              && i - start > 1
              && levels.stream()
                  .anyMatch(
                      level ->
                          before.high() < level.height + IfcStair.FLUSH
                              && tread.low() > level.height + IfcStair.FLUSH);
      if (landsHere || passes) {
        of(run.part(start, landsHere ? i + 1 : i), levels, leftOut).ifPresent(flights::add);
        start = i;
      }
    }
    of(run.part(start, treads.size()), levels, leftOut).ifPresent(flights::add);
    return flights;
  }

  private static Optional<IfcFlight> of(IfcStair stair, List<IfcLevel> levels, IfcLeftOut leftOut) {
    Optional<IfcLevel> lower = IfcLevel.nearest(levels, stair.bottom() - 0.1, REACH);
    Optional<IfcLevel> upper = IfcLevel.nearest(levels, stair.top() + 0.05, REACH);
    if (lower.isEmpty() || upper.isEmpty() || lower.equals(upper)) {
      if (stair.top() - stair.bottom() < 1.5 && (lower.isPresent() || upper.isPresent())) {
        leftOut.doubt(
            stair.element(),
            "These steps, ramps or branches of a stair join no two floors, and are walked as level floor");
      } else {
        leftOut.doubt(stair.element(), "These stairs end at no floor, and were left out");
      }
      return Optional.empty();
    }
    List<Threshold> lines = stair.risers(lower.get().height, upper.get().height);
    if (lines.size() < 2) {
      leftOut.doubt(stair.element(), "These stairs end at no floor, and were left out");
      return Optional.empty();
    }
    List<Tread> between =
        stair
            .treads()
            .subList(
                IfcStair.isFlush(stair.treads().get(0), lower.get().height) ? 1 : 0,
                stair.treads().size());
    double width = Math.min(width(lines), narrowestTurn(between, lines));
    return Optional.of(
        new IfcFlight(
            stair,
            lower.get(),
            upper.get(),
            lines.get(0).narrowed(width),
            lines.get(lines.size() - 1).narrowed(width),
            length(between, lines, upper.get().height - lower.get().height)));
  }

  /** The narrowest stretch of three risers, since a single one may be cut by a post. */
  private static double width(List<Threshold> lines) {
    int window = Math.min(3, lines.size());
    return IntStream.rangeClosed(0, lines.size() - window)
        .mapToDouble(
            first ->
                lines.subList(first, first + window).stream()
                    .mapToDouble(Threshold::width)
                    .sorted()
                    .toArray()[(window - 1) / 2])
        .min()
        .orElseThrow();
  }

  /** Where a stair doubles back, everybody passes through the depth of the landing. */
  private static double narrowestTurn(List<Tread> between, List<Threshold> lines) {
    return IntStream.range(1, lines.size())
        .filter(i -> lines.get(i - 1).normal().dot(lines.get(i).normal()) < -0.5)
        .mapToObj(i -> between.get(i - 1))
        .filter(IfcStair::isLanding)
        .mapToDouble(
            landing ->
                2 * MaximumInscribedCircle.getRadiusLine(landing.shape(), 0.005).getLength() + 0.01)
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** Along the slope through the middles of the risers, and level through those of the landings. */
  private static double length(List<Tread> between, List<Threshold> lines, double rise) {
    double level = 0;
    double sloping = 0;
    for (int i = 1; i < lines.size(); i++) {
      Tread tread = between.get(i - 1);
      Coordinate from = lines.get(i - 1).ahead(0);
      Coordinate to = lines.get(i).ahead(0);
      if (IfcStair.isLanding(tread)) {
        Coordinate middle = tread.shape().getCentroid().getCoordinate();
        level += from.distance(middle) + middle.distance(to);
      } else {
        sloping += from.distance(to);
      }
    }
    return level + Math.hypot(sloping, rise) + 1e-3;
  }
}
