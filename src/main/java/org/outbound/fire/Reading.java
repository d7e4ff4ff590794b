package org.outbound.fire;

import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.outbound.fire.formats.Measure;
import org.outbound.scenario.Hazard;
import org.outbound.scenario.Text;

/** What a fire model's files say of the storeys' squares. It does not change once it is filled. */
final class Reading {
  /** Names in one note. */
  private static final int LISTED = 6;

  final Curves curves;
  final Set<String> notes = new LinkedHashSet<>();

  /** What slices give. A place that lacks one of these is a gap in the data. */
  final Set<Hazard> sliced = EnumSet.noneOf(Hazard.class);

  /** The places whose data should be there and are not, so they cannot be taken as clear. */
  final BitSet lost = new BitSet();

  private final double smokeLimit;

  /** The limit is the least extinction coefficient that makes any place untenable. */
  Reading(int places, double smokeLimit) {
    curves = new Curves(places);
    this.smokeLimit = smokeLimit;
  }

  boolean has(int place, Hazard hazard) {
    return curves.of(place, hazard) != null;
  }

  void note(String format, Object... values) {
    notes.add(Text.format(format, values));
  }

  /** A table's column in our unit. */
  float[] converted(Measure measure, float[] stored) {
    uses(measure);
    float[] values = new float[stored.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = measure.convert(stored[i]);
    }
    uncap(measure, values);
    return values;
  }

  /** The curve of a device or a compartment. Its data end before the first that is no number. */
  Curve curve(String name, Hazard hazard, float[] times, float[] values) {
    int count = 0;
    while (count < values.length && !Float.isNaN(values[count])) {
      count++;
    }
    if (count < values.length) {
      note(
          "A value for %s of %s is not a number, so its data end before %s. Check the fire model's table there.",
          words(hazard), Text.quoted(name), Text.seconds(times[count]));
    }
    return count == 0
        ? new Curve(new float[1], new float[] {(float) hazard.clean()}, Double.NEGATIVE_INFINITY)
        : new Curve(Arrays.copyOf(times, count), Arrays.copyOf(values, count), times[count - 1]);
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
