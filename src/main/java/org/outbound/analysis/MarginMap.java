package org.outbound.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.outbound.fire.Aset;
import org.outbound.fire.Places;

/**
 * ASET, RSET and their difference by place, over some runs (Schröder, Arnold and Seyfried 2020). A
 * place's RSET is the last second at which anybody is in it in any of the runs.
 */
public final class MarginMap {
  public final Aset aset;
  private final float[] rset;

  public MarginMap(Aset aset, List<Exposure> runs) {
    this.aset = aset;
    rset = new float[aset.places.size()];
    Arrays.fill(rset, Float.NaN);
    for (Exposure run : runs) {
      for (int i = 0; i < run.visited().length; i++) {
        int place = run.visited()[i];
        rset[place] = rset[place] > run.left()[i] ? rset[place] : run.left()[i];
      }
    }
  }

  /** Not a number where nobody came; infinite where somebody is trapped. */
  public double rset(int place) {
    return rset[place];
  }

  /**
   * ASET less RSET. Where no limit is met, the end of the fire's data stands in for ASET, so the
   * true margin is greater. Not a number where nobody came, or where it {@link #isUnknown}.
   */
  public double margin(int place) {
    double available = Double.isFinite(aset.of(place)) ? aset.of(place) : aset.knownUntil(place);
    return isUnknown(place) ? Double.NaN : available - rset[place];
  }

  /**
   * Whether somebody was there at a time of which nothing is known, and no limit was met before.
   */
  public boolean isUnknown(int place) {
    return Double.isInfinite(aset.of(place)) && rset[place] > aset.knownUntil(place);
  }

  /** The place with the least margin among some; empty if none has one. */
  public OptionalInt tightest(IntStream places) {
    return places
        .filter(place -> !Double.isNaN(margin(place)))
        .reduce((one, other) -> margin(other) < margin(one) ? other : one);
  }

  public OptionalInt tightest() {
    return tightest(IntStream.range(0, rset.length));
  }

  /** Not a number if no place has a margin. */
  public double leastMargin() {
    return tightest().stream().mapToDouble(this::margin).findFirst().orElse(Double.NaN);
  }

  /** Square metres of the storeys. */
  public double areaBelowZero() {
    return sum(place -> margin(place) < 0 ? 1 : 0);
  }

  /** The negative margins summed over the storeys' area, in m² s. */
  public double shortfall() {
    return sum(place -> margin(place) < 0 ? -margin(place) : 0);
  }

  public double unknownArea() {
    return sum(place -> isUnknown(place) ? 1 : 0);
  }

  private double sum(IntToDoubleFunction weight) {
    Places places = aset.places;
    return IntStream.range(0, places.storeys())
        .mapToDouble(
            storey ->
                places
                    .on(storey)
                    .mapToDouble(
                        place ->
                            weight.applyAsDouble(place)
                                * places.grid(storey).area(place - places.of(storey, 0)))
                    .sum())
        .sum();
  }
}
