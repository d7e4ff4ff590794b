package org.outbound.fire;

import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.outbound.scenario.Hazard;

/** A curve by hazard and place. A hazard that no source has takes no room. */
final class Curves {
  /** Values that take as much room as a curve's own fields. */
  private static final int OVERHEAD = 16;

  private final int places;
  private final Map<Hazard, @Nullable Curve[]> curves = new EnumMap<>(Hazard.class);
  private final Map<List<Curve>, Curve> merged = new HashMap<>();

  Curves(int places) {
    this.places = places;
  }

  /**
   * A copy with room for so many places. The storeys' places come first, and keep their numbers.
   */
  Curves copy(int size) {
    Curves copy = new Curves(size);
    curves.forEach((hazard, own) -> copy.curves.put(hazard, Arrays.copyOf(own, size)));
    return copy;
  }

  /** A place has this curve, unless it has a worse one. */
  void add(int place, Hazard hazard, Curve curve) {
    @Nullable Curve[] own = curves.computeIfAbsent(hazard, any -> new Curve[places]);
    Curve before = own[place];
    own[place] =
        before == null || before == curve
            ? curve
            : merged.computeIfAbsent(List.of(before, curve), any -> before.worse(curve, hazard));
  }

  /** Lets go of the curves that worse ones have replaced. */
  void finish() {
    merged.clear();
  }

  Set<Hazard> hazards() {
    return curves.keySet();
  }

  @Nullable Curve of(int place, Hazard hazard) {
    @Nullable Curve[] own = curves.get(hazard);
    return own == null ? null : own[place];
  }

  /** The room that it takes, as a number of values. */
  long size() {
    Set<Curve> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    long size = (long) places * curves.size();
    for (@Nullable Curve[] own : curves.values()) {
      for (Curve curve : own) {
        size += curve != null && seen.add(curve) ? curve.size() + OVERHEAD : 0;
      }
    }
    return size;
  }
}
