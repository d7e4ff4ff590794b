package org.outbound.simulation.ctm;

import java.util.ArrayList;
import java.util.List;

/**
 * Everyone of one route and class. They all move by the same shares, so the shares are worked out
 * once for the stream, however many cohorts it has.
 */
final class Stream {
  /**
   * People. A smaller amount of a cohort in a cell is counted but no longer moved, to save work.
   */
  static final double TRACE = 1e-10;

  final Route route;
  final int kind;

  /** By cell. */
  final double[] people;

  /** By cell: the traces of cohorts that have left. */
  final double[] traces;

  /** By link: the share of the cell's people that heads for it, and later the share that moves. */
  final double[] share;

  /** The cohorts that have people on their way. */
  final List<Integer> walking = new ArrayList<>();

  Route.Field field;

  private final CellNetwork network;
  private final Parameters parameters;
  private final double[] staticWeight;

  Stream(CellNetwork network, Parameters parameters, Demand.Cohort cohort) {
    this.network = network;
    this.parameters = parameters;
    route = cohort.route();
    kind = cohort.kind();
    people = new double[network.size()];
    traces = new double[network.size()];
    share = new double[network.links.length];
    staticWeight = new double[share.length];
    field = route.field(0);
    weigh();
  }

  void reroute(Route.Field changed) {
    field = changed;
    weigh();
  }

  /** The logit turning proportions out of one cell (equations 10 and 11). */
  void turn(int cell, Congestion congestion) {
    int first = network.firstLink[cell];
    int end = network.firstLink[cell + 1];
    double sum = 0;
    for (int link = first; link < end; link++) {
      double weight = staticWeight[link];
      share[link] =
          weight == 0 ? 0 : weight * congestion.congestionFactor(kind, network.target[link]);
      sum += share[link];
    }
    sum = sum < 1e-200 ? turnByLogarithms(first, end, congestion) : sum;
    for (int link = first; link < end && sum > 0; link++) {
      share[link] /= sum;
    }
  }

  /** The same in logarithms, for an alpha or beta in the hundreds, where each factor underflows. */
  private double turnByLogarithms(int first, int end, Congestion congestion) {
    double best = Double.NEGATIVE_INFINITY;
    for (int link = first; link < end; link++) {
      share[link] =
          staticUtility(link) + parameters.beta() * congestion.speed(kind, network.target[link]);
      best = Math.max(best, share[link]);
    }
    double sum = 0;
    for (int link = first; link < end; link++) {
      share[link] = Double.isFinite(best) ? StrictMath.exp(share[link] - best) : 0;
      sum += share[link];
    }
    return sum;
  }

  private void weigh() {
    for (int link = 0; link < staticWeight.length; link++) {
      staticWeight[link] = StrictMath.exp(staticUtility(link));
    }
  }

  private double staticUtility(int link) {
    double detour = field.detour()[link];
    return Double.isFinite(detour) ? -parameters.alpha() * detour : Double.NEGATIVE_INFINITY;
  }
}
