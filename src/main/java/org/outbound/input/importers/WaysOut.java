package org.outbound.input.importers;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Geometry;
import org.outbound.input.importers.ImportedScenario.Flight;

/** The exits of each storey, and the ends of the flights that lead from it towards an exit. */
final class WaysOut {
  /** Metres by which a line may miss the floor that it is meant to touch. */
  private static final double SNAP = 0.1;

  private final Map<Storey, List<Geometry>> ways = new HashMap<>();

  /** By storey and ways out, since finding one takes long. */
  private final Map<List<Object>, ReachableArea> reaches = new HashMap<>();

  /**
   * Drops the storeys' own flights that lead to no exit, and then adds those that the user gave.
   */
  WaysOut(List<Storey> storeys, List<Flight> given) {
    storeys.forEach(storey -> storey.exits.forEach(exit -> of(storey).add(exit.shape())));
    List<List<Flight>> waiting =
        storeys.stream().<List<Flight>>map(storey -> new ArrayList<>(storey.flights)).toList();
    Deque<Integer> changed = new ArrayDeque<>();
    IntStream.range(0, storeys.size())
        .filter(i -> !of(storeys.get(i)).isEmpty())
        .forEach(changed::add);
    while (!changed.isEmpty() && waiting.stream().anyMatch(flights -> !flights.isEmpty())) {
      int level = changed.remove();
      Geometry reached = reach(storeys.get(level), List.of()).area();
      for (int upper = 1; upper < storeys.size(); upper++) {
        for (Flight flight : List.copyOf(waiting.get(upper))) {
          int lower = flight.lower(storeys, upper);
          boolean down = level == upper;
          if ((down || level == lower) && touches(reached, down ? flight.top() : flight.foot())) {
            int beyond = down ? lower : upper;
            of(storeys.get(beyond)).add(down ? flight.foot() : flight.top());
            waiting.get(upper).remove(flight);
            changed.remove(beyond);
            changed.add(beyond);
          }
        }
      }
    }
    int ground = storeys.indexOf(Storey.groundOf(storeys));
    for (int level = 1; level < storeys.size(); level++) {
      Storey storey = storeys.get(level);
      if (storey.flights.removeAll(waiting.get(level))) {
        storey.doubt(
            "These stairs to the level below reach no exit, and were left out: %s.",
            PlanShapes.listed(
                waiting.get(level).stream()
                    .map(
                        flight ->
                            flight.measured() == null
                                ? PlanShapes.place(flight.top())
                                : flight.measured().source())
                    .toList()));
      }
      storey.flights.addAll(given);
      for (Flight flight : given) {
        of(level > ground ? storey : storeys.get(level - 1))
            .add(level > ground ? flight.top() : flight.foot());
      }
    }
  }

  List<Geometry> of(Storey storey) {
    return ways.computeIfAbsent(storey, any -> new ArrayList<>());
  }

  /** The floor that reaches one of the storey's ways out, or one of {@code more}. */
  ReachableArea reach(Storey storey, List<Geometry> more) {
    List<Geometry> all = Stream.concat(of(storey).stream(), more.stream()).toList();
    return reaches.computeIfAbsent(List.of(storey, all), any -> new ReachableArea(storey, all));
  }

  private static boolean touches(Geometry reached, Geometry end) {
    return !reached.isEmpty() && reached.isWithinDistance(end.getCentroid(), SNAP);
  }
}
