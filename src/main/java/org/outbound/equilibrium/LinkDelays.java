package org.outbound.equilibrium;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/**
 * What the links that end at one side cost in one run beyond the free walk, by time slice. Slices
 * go by the time at which a walker is due at the side, so people who start all over a room, or walk
 * at different speeds, can be averaged.
 */
final class LinkDelays {
  /** Seconds. */
  private static final double SLICE = 5;

  /** A walk counts as held up when it is late by these seconds and this share of its free time. */
  private static final double GRACE = 3;

  private static final double GRACE_SHARE = 0.2;

  /** Means over those who were due in one slice. */
  private record Slice(double delay, double left, double external) {}

  private final TreeMap<Long, Slice> slices = new TreeMap<>();

  /** From the start of each spell of congestion to the moment when it dissolves. */
  private final TreeMap<Double, Double> spells = new TreeMap<>();

  LinkDelays(List<TravelLog.Walk> walks) {
    walks.stream()
        .filter(LinkDelays::isHeldUp)
        .sorted(Comparator.comparingDouble(LinkDelays::lateFrom))
        .forEachOrdered(
            walk -> {
              Map.Entry<Double, Double> last = spells.lastEntry();
              boolean goesOn = last != null && last.getValue() >= lateFrom(walk);
              spells.merge(goesOn ? spells.lastKey() : lateFrom(walk), walk.left(), Math::max);
            });
    walks.stream()
        .collect(Collectors.groupingBy(walk -> slice(walk.due())))
        .forEach(
            (slice, own) ->
                slices.put(
                    slice,
                    new Slice(
                        mean(own, walk -> walk.left() - walk.due()),
                        mean(own, TravelLog.Walk::left),
                        mean(own, this::external))));
  }

  /** When someone who is due at this time passes. Where nobody was, they follow those before. */
  double passes(double due) {
    Map.Entry<Long, Slice> last = slices.floorEntry(slice(due));
    if (last == null) {
      return due;
    }
    return last.getKey() == slice(due)
        ? due + last.getValue().delay()
        : Math.max(due, last.getValue().left());
  }

  /** The seconds that someone who is due at this time costs all the others together. */
  double external(double due) {
    Slice own = slices.get(slice(due));
    return own == null ? untilDissolved(passes(due)) : own.external();
  }

  /** The paper's equation 8: from leaving a congested link until its congestion dissolves. */
  double external(TravelLog.Walk walk) {
    return isHeldUp(walk) ? untilDissolved(walk.left()) : 0;
  }

  private double untilDissolved(double time) {
    Map.Entry<Double, Double> spell = spells.floorEntry(time);
    return spell == null ? 0 : Math.max(0, spell.getValue() - time);
  }

  private static boolean isHeldUp(TravelLog.Walk walk) {
    return walk.left() > lateFrom(walk);
  }

  private static double lateFrom(TravelLog.Walk walk) {
    return walk.due() + GRACE + GRACE_SHARE * walk.free();
  }

  private static long slice(double time) {
    return (long) (time / SLICE);
  }

  private static double mean(List<TravelLog.Walk> walks, ToDoubleFunction<TravelLog.Walk> value) {
    double sum = 0;
    for (TravelLog.Walk walk : walks) {
      sum += value.applyAsDouble(walk);
    }
    return sum / walks.size();
  }
}
