package org.outbound.simulation.ctm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import org.outbound.geometry.MinHeap;
import org.outbound.scenario.Schedule;
import org.outbound.simulation.ctm.CellNetwork.Link;

/** A route: its usable links, its destination cells and its static floor field. */
final class Route {
  /** Steps added for a door that opens later, so that it is chosen only if no way is open. */
  private static final double SHUT_DOOR_PENALTY = 1e6;

  /**
   * The static floor field at one state of the doors.
   *
   * @param distance by cell, in steps; infinite where no way is left
   * @param detour by link: the steps that it adds to the shortest way; infinite if it is barred
   */
  record Field(double[] distance, double[] detour) {
    double longestWay() {
      return Arrays.stream(distance).filter(steps -> steps < SHUT_DOOR_PENALTY).max().orElse(0);
    }
  }

  final BitSet ends;
  private final CellNetwork network;
  private final Predicate<Link> usable;
  private final boolean onwardOnly;
  private final Field atStart;

  /** With {@code onwardOnly}, no door is passed away from the destination. */
  Route(CellNetwork network, Predicate<Link> usable, BitSet ends, boolean onwardOnly) {
    this.network = network;
    this.usable = usable;
    this.ends = ends;
    this.onwardOnly = onwardOnly;
    atStart = survey(0);
  }

  Field field(double time) {
    return time == 0 ? atStart : survey(time);
  }

  private Field survey(double time) {
    double[] length = Arrays.stream(network.links).mapToDouble(way -> length(way, time)).toArray();
    double[] distance = distances(length);
    double[] detour = new double[length.length];
    for (int index = 0; index < detour.length; index++) {
      Link link = network.links[index];
      double onward = length[index] + distance[link.to()];
      boolean back =
          onwardOnly && !link.doors().isEmpty() && distance[link.to()] >= distance[link.from()];
      detour[index] =
          back || Double.isInfinite(onward)
              ? Double.POSITIVE_INFINITY
              : onward - distance[link.from()];
      // Even with alpha at 0, nobody heads for a shut door while there is an open way.
      detour[index] =
          detour[index] > SHUT_DOOR_PENALTY / 2 ? Double.POSITIVE_INFINITY : detour[index];
    }
    return new Field(distance, detour);
  }

  private double length(Link link, double time) {
    double length = usable.test(link) ? link.length() : Double.POSITIVE_INFINITY;
    for (int door : link.doors()) {
      Schedule schedule = network.doors.get(door).schedule();
      if (!schedule.isOpen(time)) {
        length +=
            Double.isFinite(schedule.nextOpen(time)) ? SHUT_DOOR_PENALTY : Double.POSITIVE_INFINITY;
      }
    }
    return length;
  }

  private double[] distances(double[] length) {
    List<List<Integer>> into = new ArrayList<>();
    network.cells.forEach(cell -> into.add(new ArrayList<>()));
    for (int link = 0; link < length.length; link++) {
      into.get(network.target[link]).add(link);
    }
    double[] distance = new double[network.size()];
    Arrays.setAll(distance, cell -> ends.get(cell) ? 0 : Double.POSITIVE_INFINITY);
    MinHeap open = new MinHeap();
    ends.stream().forEach(cell -> open.add(cell, 0));
    while (!open.isEmpty()) {
      int cell = open.removeLeast();
      for (int link : into.get(cell)) {
        int from = network.links[link].from();
        if (distance[cell] + length[link] < distance[from]) {
          distance[from] = distance[cell] + length[link];
          open.add(from, distance[from]);
        }
      }
    }
    return distance;
  }
}
