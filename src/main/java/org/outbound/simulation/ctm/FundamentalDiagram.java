package org.outbound.simulation.ctm;

import org.apache.commons.math3.analysis.solvers.BrentSolver;

/** Weidmann's fundamental diagram. Densities are per m², and flows per m² of cell and step. */
final class FundamentalDiagram {
  private final double gamma;
  private final double jam;
  private final double critical;
  private final double peak;

  FundamentalDiagram(double gamma, double jam) {
    this.gamma = gamma;
    this.jam = jam;
    critical = critical(0);
    peak = critical * speed(critical);
  }

  /** The share of free speed (equation 1). */
  double speed(double density) {
    return density <= 0 ? 1 : Math.max(0, 1 - StrictMath.exp(-gamma * (1 / density - 1 / jam)));
  }

  /** The share of a cell's people who can leave in a step (equations 7 and 8). */
  double leaving(double density) {
    return density <= critical ? speed(density) : peak / density;
  }

  /** Equation 9. */
  double inflow(double density) {
    return density <= critical ? peak : density * speed(density);
  }

  /** {@link #leaving} for one class behind others (multi-class paper, equations 6 and 7). */
  double leaving(double own, double ahead) {
    double best = slope(own, ahead) >= 0 ? own : critical(ahead);
    return own <= 0 ? speed(ahead) : best * speed(best + ahead) / own;
  }

  /** {@link #inflow} for one class behind others. */
  double inflow(double own, double ahead) {
    double best = slope(own, ahead) < 0 ? own : critical(ahead);
    return best * speed(best + ahead);
  }

  /** The density of greatest flow, solved for: it has no closed form. */
  private double critical(double ahead) {
    return slope(0, ahead) <= 0
        ? 0
        : new BrentSolver(1e-12).solve(200, own -> slope(own, ahead), 0, jam - ahead);
  }

  /** The derivative of a class's flow, own × speed(own + ahead), by its own density. */
  private double slope(double own, double ahead) {
    double all = own + ahead;
    if (all < 1e-6) {
      return 1;
    }
    double lost = StrictMath.exp(-gamma * (1 / all - 1 / jam));
    return 1 - lost - own * lost * gamma / (all * all);
  }
}
