package org.outbound.analysis;

/** Scales that grade a density from A, free walking, to F, a jam. */
public enum LevelOfService {
  /** Fruin's walkways: 35, 25, 15, 10 and 5 ft² a person. */
  FRUIN_WALKWAY(0.31, 0.43, 0.72, 1.08, 2.15),
  /** Fruin's stairs: 20, 15, 10, 7 and 4 ft² a person. */
  FRUIN_STAIR(0.54, 0.72, 1.08, 1.54, 2.69),
  /** The Highway Capacity Manual's walkways, as in figure 16 of Hänseler et al. */
  HCM_WALKWAY(0.179, 0.270, 0.455, 0.714, 1.333);

  private final double[] limits;

  LevelOfService(double... limits) {
    this.limits = limits;
  }

  /** The people per m² at which B to F begin. */
  public double[] limits() {
    return limits.clone();
  }

  /** 0 for A to 5 for F. */
  public int index(double density) {
    return limitsReached(density, limits);
  }

  public String grade(double density) {
    return String.valueOf((char) ('A' + index(density)));
  }

  /** How many of the ascending limits are at or below the value. */
  public static int limitsReached(double value, double[] limits) {
    int reached = 0;
    while (reached < limits.length && value >= limits[reached]) {
      reached++;
    }
    return reached;
  }
}
