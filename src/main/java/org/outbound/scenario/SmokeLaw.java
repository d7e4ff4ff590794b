package org.outbound.scenario;

import java.util.Locale;

/** How smoke slows a walker. */
public enum SmokeLaw {
  NONE,
  /** Fridolf et al. 2019: 0.34 m/s less for each metre of visibility under 3 m, down to 0.2 m/s. */
  FRIDOLF,
  /** Frantzich and Nilsson 2003, as FDS+Evac scales it. */
  FDS_EVAC;

  public String key() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Metres per second at an extinction coefficient; never more than the free speed. */
  public double speed(double free, double extinction) {
    if (this == NONE || extinction <= 0) {
      return free;
    }
    return this == FRIDOLF
        ? Math.min(free, Math.max(0.2, free - 0.34 * (3 - 2 / extinction)))
        : free * Math.max(0.1, 1 - 0.057 * extinction / 0.706);
  }
}
