package org.outbound.study;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.outbound.coupling.Workers;
import org.outbound.flow.Conditions;
import org.outbound.flow.LowerBound;
import org.outbound.flow.Planner;
import org.outbound.geometry.Building;
import org.outbound.geometry.Crowd;
import org.outbound.geometry.Passage;
import org.outbound.network.RouteGraph;
import org.outbound.simulation.Briefing;
import org.outbound.simulation.Guidance;
import org.outbound.simulation.Model;
import org.outbound.simulation.Observer;
import org.outbound.simulation.hex.HexModel;

/**
 * What more width saves at the passages that decide the lower bound. Each changed building is
 * surveyed, bounded and simulated on the first seeds of the sandwich. Where the sandwich has a
 * plan, the building as it is and each changed one get one planning pass without feedback, so that
 * like is compared with like.
 *
 * @param replanned whether the simulated times are guided
 * @param before the simulated time of the building as it is; not a number if nothing decides
 * @param together every passage that can be widened, at once; empty unless there are several
 */
public record Widening(
    int runs, boolean replanned, double before, List<Single> singles, Optional<Saving> together) {
  /** Metres. */
  public static final double EXTRA = 0.3;

  private static final int RUNS = 3;

  /**
   * Seconds saved, crowd by crowd; not finite if somebody is left inside before or after.
   *
   * @param decidingAfter the passages that decide the first crowd's bound in the changed building
   */
  public record Saving(Statistics lowerBound, Statistics simulated, List<String> decidingAfter) {}

  /** One passage, or one stair for both its ends. The saving is empty if it cannot be widened. */
  public record Single(String id, Passage passage, Optional<Saving> saving) {}

  private record Times(List<LowerBound.Bound> bounds, List<Double> simulated) {}

  public static Widening of(Sandwich result, Workers workers) {
    Building building = result.building();
    List<Sandwich.Run> runs = result.runs().stream().limit(RUNS).toList();
    boolean replan = result.plan().isPresent();
    Map<Map.Entry<String, Integer>, Passage> named = new LinkedHashMap<>();
    for (Passage passage : result.bottlenecks()) {
      boolean stair = passage.kind() == Passage.Kind.STAIR;
      named.putIfAbsent(
          stair
              ? Map.entry(
                  building.scenario().stairs().get(Widener.stairOf(building, passage)).id(), -1)
              : Map.entry(passage.id(), passage.index()),
          passage);
    }
    if (named.isEmpty()) {
      return new Widening(runs.size(), replan, Double.NaN, List.of(), Optional.empty());
    }
    List<Passage> passages = List.copyOf(named.values());
    List<String> ids = named.keySet().stream().map(Map.Entry::getKey).toList();
    Supplier<List<List<Double>>> unchanged =
        workers.start(
            1,
            any ->
                replan
                    ? walk(result.graph(), result.model(), runs)
                    : runs.stream().map(run -> run.unguided().lastOut()).toList());
    Widener widener = new Widener(building, EXTRA);
    List<Optional<Widener.Rebuilt>> rebuilt =
        workers.map(passages.size(), index -> widener.widen(passages.get(index)));
    List<Widener.Change> all =
        rebuilt.stream().flatMap(Optional::stream).flatMap(one -> one.changes().stream()).toList();
    Times before =
        new Times(runs.stream().map(Sandwich.Run::bound).toList(), unchanged.get().get(0));
    List<Optional<Saving>> savings =
        workers.map(
            passages.size() + 1,
            index ->
                (index > 0
                        ? rebuilt.get(index - 1)
                        : all.size() > 1 ? widener.rebuild(all) : Optional.<Widener.Rebuilt>empty())
                    .map(variant -> saving(before, times(variant.building(), replan, runs))));
    return new Widening(
        runs.size(),
        replan,
        Statistics.of(before.simulated(), time -> time).mean(),
        IntStream.range(0, passages.size())
            .mapToObj(
                index -> new Single(ids.get(index), passages.get(index), savings.get(index + 1)))
            .toList(),
        savings.get(0));
  }

  private static Times times(Building variant, boolean replan, List<Sandwich.Run> runs) {
    List<Crowd> crowds =
        runs.stream().map(run -> variant.draw(run.guided().crowd().seed())).toList();
    LowerBound bound = new LowerBound(variant);
    Optional<Briefing> plan = replan ? plan(new RouteGraph(variant)) : Optional.empty();
    return new Times(
        crowds.stream().map(bound::of).toList(), walk(new HexModel(variant), plan, crowds));
  }

  private static List<Double> walk(RouteGraph graph, Model model, List<Sandwich.Run> runs) {
    return walk(model, plan(graph), runs.stream().map(run -> run.guided().crowd()).toList());
  }

  private static List<Double> walk(Model model, Optional<Briefing> plan, List<Crowd> crowds) {
    return crowds.stream()
        .map(
            crowd ->
                model
                    .run(
                        crowd,
                        plan.map(briefing -> briefing.guide(crowd)).orElse(Guidance.NONE),
                        Observer.NONE)
                    .lastOut())
        .toList();
  }

  private static Optional<Briefing> plan(RouteGraph graph) {
    return new Planner(graph)
        .plan(Conditions.nominal(graph))
        .map(plan -> new Briefing(plan, Briefing.NO_HOLDING));
  }

  private static Saving saving(Times before, Times after) {
    List<Integer> runs = IntStream.range(0, before.bounds().size()).boxed().toList();
    return new Saving(
        Statistics.of(
            runs, run -> before.bounds().get(run).seconds() - after.bounds().get(run).seconds()),
        Statistics.of(runs, run -> before.simulated().get(run) - after.simulated().get(run)),
        after.bounds().get(0).deciding().stream().map(Passage::id).distinct().toList());
  }
}
