package org.outbound.flow;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.outbound.network.Network;
import org.outbound.scenario.Schedule;

/**
 * The discrete-time quickest flow with time-dependent attributes (Kneidl et al., after Burkard,
 * Dlaska and Klinz): the fewest steps in which everyone reaches an exit. The horizon is searched by
 * maximum flows on the time-expanded network, O(log T) of them; one minimum-cost flow then picks
 * short ways and early arrivals among the quickest flows.
 */
public final class QuickestFlow {
  private final TimeLayers layers;
  private final Network network;
  private final long everyone;

  public QuickestFlow(Network network) {
    this.network = network;
    layers = new TimeLayers(network);
    everyone = layers.everyone();
  }

  /** Empty if no horizon gets everyone out. A good guess, in seconds, only saves time. */
  public Optional<DynamicFlow> solve(double guess) {
    return solveIn(steps(guess));
  }

  /** For the number of steps that {@link #steps} found. */
  Optional<DynamicFlow> solveIn(int steps) {
    return steps < 0 ? Optional.empty() : Optional.of(punctual(steps));
  }

  /**
   * A deadline comes before the whole time: the horizon grows, up to twice, if that makes anybody
   * less late.
   */
  private DynamicFlow punctual(int quickest) {
    DynamicFlow flow = new TimeExpansion(layers, quickest).cheapestFlow();
    if (flow.lateness() <= 0) {
      return flow;
    }
    DynamicFlow best = new TimeExpansion(layers, 2 * quickest).cheapestFlow();
    double enough = best.lateness() + (best.lateness() > 0 ? network.step() : 0);
    if (flow.lateness() <= enough) {
      return flow;
    }
    int tooFew = quickest;
    int steps = 2 * quickest;
    while (steps - tooFew > Math.max(1, quickest / 16)) {
      int trial = (tooFew + steps) / 2;
      flow = new TimeExpansion(layers, trial).cheapestFlow();
      if (flow.lateness() <= enough) {
        best = flow;
        steps = trial;
      } else {
        tooFew = trial;
      }
    }
    return best;
  }

  /** The quickest time alone; infinite if no horizon gets everyone out. */
  public double seconds(double guess) {
    int steps = steps(guess);
    return steps < 0 ? Double.POSITIVE_INFINITY : steps * network.step();
  }

  /**
   * For a network that cannot be emptied: the nodes at which a best flow leaves people, and how
   * many.
   */
  public Map<String, Double> leftBehind() {
    int steps = settlingSteps();
    Map<String, Double> left = new LinkedHashMap<>();
    while (carried(2 * steps) > carried(steps)) {
      steps *= 2;
    }
    TimeExpansion expansion = new TimeExpansion(layers, steps);
    expansion.graph.maximise(everyone);
    for (int node = 0; node < network.nodes().size(); node++) {
      long parts = TimeLayers.supply(network.nodes().get(node)) - expansion.sentFrom(node);
      if (parts > 0) {
        left.put(network.nodes().get(node).id(), (double) parts / TimeLayers.PARTS);
      }
    }
    return left;
  }

  /** The fewest in which everyone is out; -1 if there are none. */
  int steps(double guess) {
    int tooFew = 0;
    for (int node = 0; node < network.nodes().size(); node++) {
      Network.Node source = network.nodes().get(node);
      if (source.people() > 0) {
        if (layers.leadsNowhere(node)) {
          return -1;
        }
        tooFew = Math.max(tooFew, layers.of(node, Collections.max(source.ready())));
      }
    }
    int steps = Math.max(tooFew + 1, (int) Math.round(guess / network.step()));
    int firstOut = IntStream.range(0, network.nodes().size()).map(layers::first).min().orElse(0);
    long before = 0;
    for (long out = carried(steps); out < everyone; out = carried(steps)) {
      if (out == before && tooFew >= settlingSteps() && steps >= 2 * tooFew) {
        return -1;
      }
      // Jump by the shortfall at the rate seen last, and at least double if nothing was gained.
      double rate = (double) (out - before) / (steps - (before == 0 ? firstOut : tooFew));
      int jump = rate > 0 ? (int) Math.min(3.0 * steps, Math.ceil((everyone - out) / rate)) : steps;
      tooFew = steps;
      before = out;
      steps += jump;
    }
    for (int back = 1; steps - tooFew > 1; back *= 2) {
      int trial = Math.max(steps - Math.min(back, steps), (tooFew + steps) / 2);
      if (carried(trial) < everyone) {
        tooFew = trial;
      } else {
        steps = trial;
      }
    }
    return steps;
  }

  private long carried(int steps) {
    return new TimeExpansion(layers, steps).graph.maximise(0);
  }

  /** By then nothing changes any more, and whoever can still get out has had time to. */
  private int settlingSteps() {
    double changes = 0;
    double longestArc = 0;
    for (Network.Node node : network.nodes()) {
      Schedule schedule = node.schedule();
      changes =
          Math.max(changes, Math.max(node.capacity().settles(), Collections.max(node.ready())));
      changes =
          Math.max(
              changes, Math.max(schedule.opens(), schedule.everShuts() ? schedule.closes() : 0));
    }
    for (Network.Arc arc : network.arcs()) {
      changes = Math.max(changes, Math.max(arc.capacity().settles(), arc.time().settles()));
      longestArc = Math.max(longestArc, arc.time().max());
    }
    double never = Double.MAX_VALUE;
    IntPredicate staysOpen =
        node ->
            network.nodes().get(node).capacity().at(never) > 0
                && network.nodes().get(node).schedule().isOpen(never);
    double[] toExit =
        network.timesToExit(
            arc ->
                arc.capacity().at(never) > 0 && staysOpen.test(arc.to())
                    ? arc.time().max()
                    : Double.POSITIVE_INFINITY);
    double longestWay = Arrays.stream(toExit).filter(Double::isFinite).max().orElse(0);
    return 2 + (int) Math.min(1e8, (changes + longestArc + longestWay) / network.step());
  }
}
