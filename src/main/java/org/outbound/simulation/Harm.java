package org.outbound.simulation;

import java.util.Arrays;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;

/**
 * What the fire did to the people of one run.
 *
 * @param gas by person: the fractional effective dose of gases; empty if the model has no doses
 * @param heat the same of heat
 */
public record Harm(double[] gas, double[] heat, List<Collapse> incapacitated) {
  public static final Harm NONE = new Harm(new double[0], new double[0], List.of());

  /** Who was incapacitated when, at a point of a level in local coordinates. */
  public record Collapse(int person, double time, int level, Coordinate at, boolean byHeat) {}

  public Harm {
    incapacitated = List.copyOf(incapacitated);
  }

  /** Not a number if the model has no doses. */
  public double maxDose() {
    return Arrays.stream(gas).max().orElse(Double.NaN);
  }

  public double maxHeatDose() {
    return Arrays.stream(heat).max().orElse(Double.NaN);
  }
}
