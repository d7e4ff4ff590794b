package org.outbound.scenario;

/** How walking slows with density: Weidmann's curve, or the SFPE Handbook's straight line. */
public record SpeedLaw(boolean linear, double gamma, double jamDensity) {
  /** People per m² up to which the straight line gives free speed. */
  private static final double LINEAR_FREE_DENSITY = 0.54;

  /** The share of free speed, from 0 to 1, at so many people per m². */
  public double share(double density) {
    double share =
        linear
            ? (jamDensity - density) / (jamDensity - LINEAR_FREE_DENSITY)
            : 1 - Math.exp(-gamma * (1 / density - 1 / jamDensity));
    return Math.max(0, Math.min(1, share));
  }

  /** The density of greatest flow; a denser crowd is a queue. */
  public double criticalDensity() {
    double best = 0;
    for (double density = 0.01; density < jamDensity; density += 0.01) {
      if (density * share(density) > best * share(best)) {
        best = density;
      }
    }
    return best;
  }
}
