package org.outbound.whatif;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.outbound.bound.LowerBound;
import org.outbound.building.Building;
import org.outbound.coupling.CouplingMethod;
import org.outbound.evaluation.Evaluation;
import org.outbound.evaluation.Sandwich;
import org.outbound.evaluation.Statistics;
import org.outbound.guidance.RoutingPlan;
import org.outbound.layout.Connector;
import org.outbound.layout.Passage;
import org.outbound.network.RouteGraph;
import org.outbound.population.Crowd;
import org.outbound.scenario.Setting;
import org.outbound.simulation.Model;
import org.outbound.simulation.hex.HexModel;
import org.outbound.work.Workers;

/**
 * What more width saves at the passages that decide the lower bound. Each changed building is
 * surveyed, bounded and simulated on the first seeds of the sandwich. Where the sandwich has a
 * plan, the building as it is and each changed one get one planning pass without feedback, so that
 * like is compared with like.
 *
 * @param replanned whether the simulated times are guided
 * @param before the simulated time of the building as it is; not a number if nothing decides
 * @param together every passage that can be widened, at once, with those that decide next until
 *     something is saved; empty unless there are several
 * @param widenedTogether their names
 */
public record Widening(
    int runs,
    boolean replanned,
    double before,
    List<Single> singles,
    Optional<Saving> together,
    List<String> widenedTogether) {

  /** Metres added to a passage; a choice, about half the width of one more lane of people. */
  public static final double EXTRA = 0.3;

  /** Runs for each changed building. Few, since each deciding passage gives one such building. */
  private static final int MOST_RUNS = 3;

  /**
   * Limits the cost: runs × people for a changed building stays below this, with at least one run.
   */
  private static final int BUDGET = 4000;

  /** The share of the bound that counts as a saving; a third of what 0.3 m gives a 1.8 m stair. */
  private static final double SOMETHING = 0.05;

  /** Bottlenecks followed, each at the cost of a survey: the flights of some thirty storeys. */
  private static final int MOST_STEPS = 64;

  /**
   * Seconds saved, crowd by crowd; not finite if somebody is trapped before or after. Those who are
   * incapacitated do not count.
   *
   * @param simulated empty where only the bound was computed
   * @param decidingAfter the passages that decide the first crowd's bound in the changed building
   */
  public record Saving(
      Statistics lowerBound, Optional<Statistics> simulated, List<String> decidingAfter) {}

  /** One passage, or one stair for both its ends. The saving is empty if it cannot be widened. */
  public record Single(String id, Passage passage, Optional<Saving> saving) {}

  public static Widening of(Sandwich result, Workers workers) {
    Building building = result.building();
    List<Sandwich.Run> runs =
        result.runs().stream()
            .limit(Math.max(1, Math.min(MOST_RUNS, BUDGET / building.people())))
            .toList();
    boolean replan = result.plan().isPresent();
    List<Passage> passages = onePerStair(result);
    if (passages.isEmpty()) {
      return new Widening(runs.size(), replan, Double.NaN, List.of(), Optional.empty(), List.of());
    }
    Supplier<List<List<Double>>> unchanged =
        workers.start(
            1,
            any ->
                replan
                    ? simulate(building, true, runs)
                    : runs.stream().map(run -> run.unguided().lastOut()).toList());
    Widener widener = new Widener(building, EXTRA);
    List<Optional<Widener.Rebuilt>> alone =
        workers.map(passages.size(), index -> widener.widen(passages.get(index)));
    List<Widener.Change> all =
        alone.stream().flatMap(Optional::stream).flatMap(one -> one.changes().stream()).toList();
    Optional<Widener.Rebuilt> together =
        (all.size() > 1
                ? widener.rebuild(all)
                : alone.stream().flatMap(Optional::stream).findFirst())
            .map(first -> follow(building, widener, first, runs.get(0)))
            .filter(last -> last.changes().size() > 1);
    // A planning pass costs as much as a cycle, so each passage gets its own only in the longer run
    // that loseEachExit asks for.
    boolean eachSimulated =
        !replan
            || together.isEmpty()
            || all.size() == 1
            || building.settings().flag(Setting.LOSE_EACH_EXIT);
    List<Optional<Widener.Rebuilt>> variants =
        Stream.concat(Stream.of(together), alone.stream()).toList();
    IntFunction<Optional<Saving>> saving =
        index ->
            variants
                .get(index)
                .map(Widener.Rebuilt::building)
                .map(
                    variant ->
                        saving(
                            variant,
                            runs,
                            index == 0 || eachSimulated
                                ? Optional.of(
                                    differences(
                                        simulate(variant, replan, runs), unchanged.get().get(0)))
                                : Optional.empty()));
    List<Optional<Saving>> savings = workers.map(variants.size(), saving);
    return new Widening(
        runs.size(),
        replan,
        Statistics.of(unchanged.get().get(0), time -> time).mean(),
        IntStream.range(0, passages.size())
            .mapToObj(
                index ->
                    new Single(
                        name(passages.get(index)), passages.get(index), savings.get(index + 1)))
            .toList(),
        savings.get(0),
        together.stream()
            .flatMap(last -> last.changes().stream())
            .map(change -> name(change.passage()))
            .toList());
  }

  /** Also widens whatever decides next, until the bound falls or nothing more can be widened. */
  private static Widener.Rebuilt follow(
      Building building, Widener widener, Widener.Rebuilt first, Sandwich.Run run) {
    Set<String> tried = new HashSet<>();
    first.changes().forEach(change -> tried.add(name(change.passage())));
    Widener.Rebuilt wider = first;
    for (int step = 0; step < MOST_STEPS; step++) {
      Building changed = wider.building();
      LowerBound.Bound bound =
          new LowerBound(changed)
              .of(changed.draw(run.guided().crowd().seed()), run.bound().deciding());
      if (bound.seconds() < (1 - SOMETHING) * run.bound().seconds()) {
        break;
      }
      Set<String> next = bound.deciding().stream().map(Passage::id).collect(Collectors.toSet());
      int before = wider.changes().size();
      // More width can put a stair's end in the place of its door, or the door in that of the end.
      Stream<Passage> onStairs = bound.deciding().stream().filter(end -> end.connector() != null);
      for (Passage passage : Stream.concat(building.passages().stream(), onStairs).toList()) {
        if (next.contains(passage.id()) && tried.add(name(passage))) {
          wider = widener.widen(passage, wider.changes()).orElse(wider);
        }
      }
      if (wider.changes().size() == before) {
        break;
      }
    }
    return wider;
  }

  /** Those that decide the bound, or else those at which the last people queue. */
  private static List<Passage> onePerStair(Sandwich result) {
    Set<Connector> stairs = new HashSet<>();
    List<Passage> passages = new ArrayList<>();
    List<Passage> deciding =
        result.bottlenecks().isEmpty() && Double.isFinite(result.lowerBound().mean())
            ? result.unguidedRuns().queues().stream()
                .flatMap(queue -> queue.place().passage().stream())
                .toList()
            : result.bottlenecks();
    for (Passage passage : deciding) {
      if (passage.kind() != Passage.Kind.STAIR || stairs.add(passage.connector())) {
        passages.add(passage);
      }
    }
    return passages;
  }

  private static String name(Passage passage) {
    Connector stair = passage.connector();
    return stair == null || passage.kind() == Passage.Kind.DOOR ? passage.id() : stair.id();
  }

  private static Saving saving(
      Building variant, List<Sandwich.Run> runs, Optional<Statistics> simulated) {
    LowerBound bound = new LowerBound(variant);
    List<LowerBound.Bound> after = new ArrayList<>();
    for (Sandwich.Run run : runs) {
      Crowd crowd = variant.draw(run.guided().crowd().seed());
      after.add(bound.of(crowd, run.bound().deciding()));
    }
    return new Saving(
        differences(
            after.stream().map(LowerBound.Bound::seconds).toList(),
            runs.stream().map(run -> run.bound().seconds()).toList()),
        simulated,
        after.get(0).deciding().stream().map(Passage::id).distinct().toList());
  }

  private static List<Double> simulate(Building building, boolean replan, List<Sandwich.Run> runs) {
    Model model = new HexModel(building);
    Optional<RoutingPlan> plan =
        replan ? CouplingMethod.uncoupledPlan(new RouteGraph(building)) : Optional.empty();
    return runs.stream()
        .map(run -> building.draw(run.guided().crowd().seed()))
        .map(crowd -> Evaluation.walk(model, crowd, plan).lastOut())
        .toList();
  }

  private static Statistics differences(List<Double> after, List<Double> before) {
    return Statistics.of(
        IntStream.range(0, after.size()).boxed().toList(), run -> before.get(run) - after.get(run));
  }
}
