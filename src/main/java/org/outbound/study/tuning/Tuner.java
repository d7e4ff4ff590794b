package org.outbound.study.tuning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.MultivariateFunction;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Setting;
import org.outbound.scenario.Settings;
import org.outbound.scenario.Text;
import org.outbound.study.batch.Evaluator;
import org.outbound.study.batch.LatinHypercube;
import org.outbound.study.batch.Variant;
import org.outbound.study.batch.VariantResult;

/**
 * Probes alpha, step and source feedback one at a time, and searches only those that may lower the
 * score: a Latin hypercube, then Nelder-Mead from the best point, all on the same crowds. The
 * winner and the present settings then meet on fresh seeds.
 */
public final class Tuner {
  private static final int LEAST_BUDGET = 6;
  private static final int MOST_BUDGET = 10_000;

  /**
   * The default budget of evaluations is this divided by the head count, within the range below.
   * Chosen to keep the running time about constant.
   */
  private static final int WORK = 30_000;

  private static final int LEAST_DEFAULT = 12;
  private static final int MOST_DEFAULT = 30;

  /** Nelder-Mead needs two evaluations for its first simplex, and a few more to improve on it. */
  private static final int LEAST_TO_REFINE = 4;

  /** The first simplex's sides, as a share of each range. */
  private static final double SIDE = 0.25;

  /** Kneidl et al., table 1: Config_a to Config_d. */
  private static final double[] PAPER_STEPS = {10, 10, 5, 5};

  private final Settings settings;
  private final Evaluator batches;
  private final Evaluator singles;
  private final Map<Coupling, Candidate> tried = new LinkedHashMap<>();

  /** {@code singles} evaluates the simplex's points, each of which depends on the last. */
  public Tuner(Settings settings, Evaluator batches, Evaluator singles) {
    this.settings = settings;
    this.batches = batches;
    this.singles = singles;
  }

  public static int defaultBudget(int people) {
    return Math.max(LEAST_DEFAULT, Math.min(MOST_DEFAULT, WORK / Math.max(1, people)));
  }

  /** The paper's four configurations, with its method, and the scenario's alpha and cycles. */
  public List<Candidate> paper() {
    return evaluate(
        batches,
        "Configurations",
        IntStream.range(0, PAPER_STEPS.length)
            .mapToObj(
                at -> new Coupling(settings.number(Setting.ALPHA), PAPER_STEPS[at], at % 2 == 1))
            .toList(),
        variant -> variant.with(Setting.METHOD, "paper"));
  }

  /** Makes at most {@code budget} evaluations, the confirmation included. */
  public Tuned search(int budget) {
    if (budget < LEAST_BUDGET || budget > MOST_BUDGET) {
      throw new InputException(
          "The budget cannot be %d. Give from %d to %d evaluations.",
          budget, LEAST_BUDGET, MOST_BUDGET);
    }
    int seeds = budget < LEAST_DEFAULT ? 2 : Math.max(3, Math.min(10, budget / 7));
    int searching = budget - 2 * seeds;
    List<Effect> effects = probe(searching);
    List<Parameter> axes = effects.stream().filter(Effect::matters).map(Effect::parameter).toList();
    int left = searching - tried.size();
    explore(axes, left < 2 * LEAST_TO_REFINE ? left : left / 2);
    refine(axes.stream().filter(axis -> axis != Parameter.SOURCE_FEEDBACK).toList(), searching);
    List<Candidate> candidates = List.copyOf(tried.values());
    // The best of many is biased low, so a gain that is too small here is not worth confirming.
    if (candidates.get(0).score() - leader().score() < Tuned.GAP_GAIN) {
      return new Tuned(effects, candidates, List.of(), List.of());
    }
    List<Coupling> rivals = List.of(candidates.get(0).coupling(), leader().coupling());
    List<Variant> variants = new ArrayList<>();
    for (Coupling rival : rivals) {
      IntStream.range(0, seeds)
          .forEach(seed -> variants.add(rival.variant().onFreshSeed(settings.seed(), seed)));
    }
    List<VariantResult> figures = batches.evaluate("Confirming on fresh seeds", variants);
    List<Candidate> trials =
        IntStream.range(0, variants.size())
            .mapToObj(at -> new Candidate(rivals.get(at / seeds), figures.get(at)))
            .toList();
    return new Tuned(
        effects, candidates, trials.subList(0, seeds), trials.subList(seeds, 2 * seeds));
  }

  /**
   * Tries the present settings, the defaults and their probes, at most so many in all. The probes
   * start from the defaults, since at a present alpha of 0 the feedback would seem to do nothing.
   */
  private List<Effect> probe(int count) {
    Coupling defaults = Coupling.of(Settings.DEFAULTS);
    Set<Coupling> couplings = new LinkedHashSet<>(List.of(Coupling.of(settings), defaults));
    for (Parameter parameter : Parameter.values()) {
      couplings.addAll(parameter.probes(defaults));
    }
    tryAll("Probing", couplings.stream().limit(count).toList());
    List<Effect> effects = new ArrayList<>();
    for (Parameter parameter : Parameter.values()) {
      List<Coupling> own = new ArrayList<>(parameter.probes(defaults));
      own.add(defaults);
      if (tried.keySet().containsAll(own)) {
        effects.add(Effect.of(parameter, own.stream().map(tried::get).toList()));
      }
    }
    return effects;
  }

  private void explore(List<Parameter> axes, int count) {
    if (axes.isEmpty() || count == 0) {
      return;
    }
    Coupling start = leader().coupling();
    tryAll(
        "Exploring",
        Arrays.stream(LatinHypercube.of(count, axes.size(), settings.seed()))
            .map(point -> moved(start, axes, point))
            .distinct()
            .filter(coupling -> !tried.containsKey(coupling))
            .toList());
  }

  private void tryAll(String stage, List<Coupling> couplings) {
    evaluate(batches, stage, couplings, UnaryOperator.identity())
        .forEach(candidate -> tried.put(candidate.coupling(), candidate));
  }

  private void refine(List<Parameter> axes, int count) {
    if (axes.isEmpty()) {
      return;
    }
    Coupling start = leader().coupling();
    double[] from = axes.stream().mapToDouble(axis -> axis.share(start)).toArray();
    // Points are rounded, so a shrunken simplex tries nothing new and must be stopped by a count.
    // The optimiser counts no iterations for its checker, so calls are counted here.
    AtomicInteger calls = new AtomicInteger();
    MultivariateFunction objective =
        point -> {
          calls.incrementAndGet();
          return score(moved(start, axes, point), count);
        };
    new SimplexOptimizer((any, before, now) -> tried.size() >= count || calls.get() > 4 * count)
        .optimize(
            MaxEval.unlimited(),
            GoalType.MINIMIZE,
            new InitialGuess(from),
            new NelderMeadSimplex(
                Arrays.stream(from).map(share -> share < 0.5 ? SIDE : -SIDE).toArray()),
            new ObjectiveFunction(objective));
  }

  private double score(Coupling coupling, int count) {
    if (!tried.containsKey(coupling)) {
      if (tried.size() >= count) {
        return Double.MAX_VALUE;
      }
      String stage = Text.format("Refining, candidate %d of at most %d", tried.size() + 1, count);
      tried.put(
          coupling, evaluate(singles, stage, List.of(coupling), UnaryOperator.identity()).get(0));
    }
    return Objects.requireNonNull(tried.get(coupling)).score();
  }

  /** The earliest of equals, so that a tie keeps the present settings. */
  private Candidate leader() {
    return Collections.min(tried.values(), Comparator.comparingDouble(Candidate::score));
  }

  private static List<Candidate> evaluate(
      Evaluator evaluator, String stage, List<Coupling> couplings, UnaryOperator<Variant> change) {
    List<VariantResult> figures =
        evaluator.evaluate(stage, couplings.stream().map(Coupling::variant).map(change).toList());
    return IntStream.range(0, couplings.size())
        .mapToObj(at -> new Candidate(couplings.get(at), figures.get(at)))
        .toList();
  }

  private static Coupling moved(Coupling start, List<Parameter> axes, double[] point) {
    Coupling coupling = start;
    for (int axis = 0; axis < point.length; axis++) {
      coupling = axes.get(axis).set(coupling, point[axis]);
    }
    return coupling;
  }
}
