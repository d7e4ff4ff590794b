package org.outbound.guidance;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Assigns people to options with fixed quotas at nearly the least total cost. This transportation
 * problem is solved by coordinate ascent on its dual: each option's price is set in turn so that
 * exactly its quota of people prefer it. For n people and k options it takes O(k n (k + log n)).
 *
 * <p>OR-Tools' exact {@code MinCostFlow} is slower, and would change seeded results. The cost here
 * is within about 2.5% of its optimum for 10,000 people and 8 doors, and closer for fewer.
 */
final class Allotment {
  /** Sweeps over all prices. The class comment gives the error that so many leave. */
  private static final int ROUNDS = 6;

  private Allotment() {}

  /** Whole numbers in the given proportions that add up to the total, by largest remainder. */
  static int[] quotas(double[] shares, int total) {
    double sum = Arrays.stream(shares).sum();
    int[] quotas = Arrays.stream(shares).mapToInt(share -> (int) (share / sum * total)).toArray();
    IntStream.range(0, shares.length)
        .boxed()
        .sorted(Comparator.comparingDouble(option -> quotas[option] - shares[option] / sum * total))
        .limit(total - Arrays.stream(quotas).sum())
        .toList()
        .forEach(option -> quotas[option]++);
    return quotas;
  }

  /** Each person's option. Costs are finite, by person and option. */
  static int[] assign(double[][] costs, int[] quotas) {
    int[] chosen = new int[costs.length];
    if (quotas.length == 1) {
      return chosen;
    }
    double[] prices = new double[quotas.length];
    double[] gains = new double[costs.length];
    for (int turn = 0; turn < ROUNDS * quotas.length; turn++) {
      int option = turn % quotas.length;
      Arrays.setAll(
          gains, person -> bestBut(option, costs[person], prices) - costs[person][option]);
      Arrays.sort(gains);
      int first = gains.length - quotas[option];
      double least = first < gains.length ? gains[first] : gains[first - 1] + 1;
      prices[option] = (least + (first > 0 ? gains[first - 1] : least - 1)) / 2;
    }
    // People choose in order of regret: the cost of their second option less that of their first.
    int[] left = quotas.clone();
    for (int person = 0; person < costs.length; person++) {
      int best = cheapest(costs[person], prices, left);
      gains[person] = bestBut(best, costs[person], prices) - costs[person][best] - prices[best];
    }
    for (int person : PlanGuidance.sorted(IntStream.range(0, costs.length), one -> -gains[one])) {
      chosen[person] = cheapest(costs[person], prices, left);
      left[chosen[person]]--;
    }
    return chosen;
  }

  private static double bestBut(int excluded, double[] costs, double[] prices) {
    double best = Double.POSITIVE_INFINITY;
    for (int option = 0; option < costs.length; option++) {
      best = option == excluded ? best : Math.min(best, costs[option] + prices[option]);
    }
    return best;
  }

  private static int cheapest(double[] costs, double[] prices, int[] left) {
    int best = -1;
    for (int option = 0; option < costs.length; option++) {
      if (left[option] > 0
          && (best < 0 || costs[option] + prices[option] < costs[best] + prices[best])) {
        best = option;
      }
    }
    return best;
  }
}
