package org.outbound.fire;

import java.util.BitSet;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.outbound.fire.formats.Measure;
import org.outbound.scenario.Hazard;
import org.outbound.scenario.Text;

/** What a fire model's files say of the storeys' squares. It does not change once it is filled. */
final class Reading {
  /** Names in one note. */
  private static final int LISTED = 6;

  /** Values that take as much room as a curve's own fields. */
  private static final int OVERHEAD = 16;

  final Map<Hazard, @Nullable Curve[]> curves = new EnumMap<>(Hazard.class);
  final Set<String> notes = new LinkedHashSet<>();

  /** What slices give. A place that lacks one of these is a gap in the data. */
  final Set<Hazard> sliced = EnumSet.noneOf(Hazard.class);

  /** The places whose data should be there and are not, so they cannot be taken as clear. */
  final BitSet lost = new BitSet();

  private final int places;
  private final double smokeLimit;
  private final Map<List<Curve>, Curve> merged = new HashMap<>();

  /** The limit is the least extinction coefficient that makes any place untenable. */
  Reading(int places, double smokeLimit) {
    this.places = places;
    this.smokeLimit = smokeLimit;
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

  boolean has(int place, Hazard hazard) {
    @Nullable Curve[] own = curves.get(hazard);
    return own != null && own[place] != null;
  }

  void note(String format, Object... values) {
    notes.add(Text.format(format, values));
  }

  /** Says what a measure that is used assumes. */
  void uses(Measure measure) {
    if (!measure.caveat().isEmpty()) {
      notes.add(measure.caveat());
    }
    if (hidesLimit(measure)) {
      note(
          "The cap on FDS's visibility hides smoke under %s/m, and the limit is no higher, so clean air counts as untenable. Let FDS write the EXTINCTION COEFFICIENT.",
          Text.number(measure.floor()));
    }
  }

  /**
   * Visibility at its cap is clean air, unless the cap hides the limit. Next to thicker smoke the
   * cap's value stays, so that no limit is met later for it.
   */
  void uncap(Measure measure, float[] values) {
    if (measure.floor() == 0 || hidesLimit(measure)) {
      return;
    }
    double most = measure.floor() * (1 + 1e-5);
    for (int i = 0; i < values.length; i++) {
      if (values[i] <= most
          && values[i] >= measure.floor() * (1 - 1e-5)
          && values[Math.max(0, i - 1)] <= most
          && values[Math.min(values.length - 1, i + 1)] <= most) {
        values[i] = 0;
      }
    }
  }

  private boolean hidesLimit(Measure measure) {
    return measure.floor() > 0 && (float) measure.floor() >= (float) smokeLimit;
  }

  /** Ends the filling, and returns the number of values that it keeps. */
  long finish() {
    merged.clear();
    Set<Curve> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    long size = (long) places * curves.size();
    for (@Nullable Curve[] own : curves.values()) {
      for (Curve curve : own) {
        size += curve != null && seen.add(curve) ? curve.size() + OVERHEAD : 0;
      }
    }
    return size;
  }

  /** The first few, in quotes. */
  static String list(List<String> names) {
    return String.join(", ", names.stream().limit(LISTED).map(Text::quoted).toList())
        + (names.size() > LISTED ? " and " + (names.size() - LISTED) + " more" : "");
  }

  static String words(Hazard hazard) {
    return switch (hazard) {
      case EXTINCTION -> "smoke";
      case TEMPERATURE, RADIATION -> hazard.key();
      case NOX -> "NOx";
      default -> hazard.name();
    };
  }
}
