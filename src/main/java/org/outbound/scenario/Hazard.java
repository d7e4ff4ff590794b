package org.outbound.scenario;

import java.util.Locale;

/** What a fire puts into the air, in the unit in which Outbound keeps it. */
public enum Hazard {
  /** The extinction coefficient K. A reflecting sign is seen from 3 / K metres (Jin). */
  EXTINCTION("1/m", 0, 1000),
  TEMPERATURE("°C", 20, 2000),
  /** The radiant heat that a person receives. */
  RADIATION("kW/m²", 0, 1000),
  CO("ppm", 0, 1e6),
  HCN("ppm", 0, 1e6),
  NOX("ppm", 0, 1e6),
  CO2("%", 0, 100),
  O2("%", 20.9, 100);

  /** Metres of visibility times the extinction coefficient. */
  public static final double SIGHT = 3;

  private final String unit;
  private final double clean;
  private final double most;

  Hazard(String unit, double clean, double most) {
    this.unit = unit;
    this.clean = clean;
    this.most = most;
  }

  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  public String unit() {
    return unit;
  }

  /** Its value in clean air. */
  public double clean() {
    return clean;
  }

  /** The greatest value that a scenario may give. */
  public double most() {
    return most;
  }

  public double worse(double one, double other) {
    return this == O2 ? Math.min(one, other) : Math.max(one, other);
  }
}
