package org.outbound;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.outbound.analysis.DecidingQueue;
import org.outbound.analysis.MarginMap;
import org.outbound.analysis.Sheltering;
import org.outbound.building.Building;
import org.outbound.evaluation.FireSafety;
import org.outbound.evaluation.JudgedTime;
import org.outbound.evaluation.Judgement;
import org.outbound.evaluation.Sandwich;
import org.outbound.evaluation.Simulation;
import org.outbound.evaluation.Verdict;
import org.outbound.layout.Passage;
import org.outbound.report.JsonText;
import org.outbound.report.building.Lifts;
import org.outbound.report.fire.FireSummary;
import org.outbound.report.run.BoundCause;
import org.outbound.report.run.QueueText;
import org.outbound.report.run.RunSummary;
import org.outbound.report.run.VerdictText;
import org.outbound.report.safety.Riders;
import org.outbound.report.safety.Sheltered;
import org.outbound.scenario.Scenario;

/** Turns the main job's result into {@link Bounds}, and those into the JSON summary. */
final class BoundsSummary {
  private BoundsSummary() {}

  static Bounds bounds(Sandwich result, List<String> warnings) {
    Scenario scenario = result.building().scenario();
    Simulation guided = result.guidedRuns();
    Simulation unguided = result.unguidedRuns();
    return new Bounds(
        finite(result.lowerBound().mean()),
        finite(result.flowEstimate()),
        finite(result.upperBound()),
        finite(result.unguided().mean()),
        result.plan().isPresent(),
        result.verdict().map(verdict -> Bounds.Verdict.valueOf(verdict.name())),
        BoundCause.passages(result).stream()
            .map(passage -> bottleneck(result.building(), passage))
            .toList(),
        result.runs().stream().map(BoundsSummary::run).toList(),
        warnings,
        judgement(result),
        result.unguidedRuns().queues().stream()
            .map(queue -> queue(result.building(), queue))
            .toList(),
        Guess.allOf(result.building().scenario().guesses()),
        result.judgements().stream()
            .map(
                one ->
                    new Bounds.Margin(
                        one.requirement().place(),
                        finite(one.margin()),
                        one.requirement().margin(),
                        judgement(one)))
            .toList(),
        scenario.lifts().stream()
            .map(
                lift ->
                    new Bounds.Use(
                        lift.id(), Riders.meanUse(guided, lift), Riders.meanUse(unguided, lift)))
            .toList(),
        IntStream.range(0, scenario.refuges().size())
            .mapToObj(
                index ->
                    new Bounds.Use(
                        scenario.refuges().get(index).id(),
                        Sheltered.meanUse(guided, index),
                        Sheltered.meanUse(unguided, index)))
            .toList(),
        scenario.refuges().isEmpty() && scenario.assistants().teams() == 0
            ? Optional.empty()
            : Optional.of(
                new Bounds.Helped(
                    Sheltered.most(result.simulations()), times(guided), times(unguided))),
        result
            .fire()
            .map(
                fire ->
                    new Bounds.Fire(
                        safety(fire.guided()),
                        safety(fire.unguided()),
                        fire.tooLate().p95(),
                        FireSummary.isDoseKnown(fire.unguided()))));
  }

  private static Bounds.Fire.Safety safety(FireSafety runs) {
    MarginMap map = runs.map();
    return new Bounds.Fire.Safety(
        runs.isMet(),
        runs.isUnknown(),
        finite(map.leastMargin()),
        map.areaBelowZero(),
        runs.exposed(),
        runs.maxDose(),
        runs.maxHeatDose(),
        runs.incapacitated());
  }

  private static Bounds.Helped.Times times(Simulation runs) {
    return new Bounds.Helped.Times(
        finite(Sheltered.mean(runs, Sheltering::toRefuge)),
        finite(Sheltered.mean(runs, Sheltering::out)));
  }

  private static Optional<Bounds.Judgement> judgement(Sandwich result) {
    return Judgement.deciding(result.judgements()).map(BoundsSummary::judgement);
  }

  private static Bounds.Judgement judgement(Judgement one) {
    return new Bounds.Judgement(
        one.requirement().available(),
        JudgedTime.percentile(one.unguided().runs()),
        judged(one.lowerBound()),
        judged(one.guided()),
        judged(one.unguided()));
  }

  private static Bounds.Judgement.Time judged(JudgedTime time) {
    return new Bounds.Judgement.Time(finite(time.seconds()), time.trapped());
  }

  private static Bounds.Queue queue(Building building, DecidingQueue queue) {
    DecidingQueue.Place place = queue.place();
    Coordinate at = building.frame().toUser(place.at());
    return new Bounds.Queue(
        Bounds.Queue.Kind.valueOf(place.kind().name()),
        place.passage().map(passage -> Lifts.id(building, passage)),
        building.levels().get(place.floor()).id(),
        at.x,
        at.y,
        queue.seconds(),
        queue.share());
  }

  /** Every value that the bounds hold is taken from them, and only the rest from the sandwich. */
  static ObjectNode json(Bounds bounds, Sandwich result) {
    ObjectNode root =
        RunSummary.header(result.building(), bounds.runs().size())
            .put("lowerBound", seconds(bounds.lowerBound()))
            .put("flowEstimate", seconds(bounds.flowEstimate()))
            .put("upperBound", seconds(bounds.upperBound()))
            .put("unguided", seconds(bounds.unguided()))
            .put("gap", JsonText.number(bounds.gap().orElse(Double.NaN), 5))
            .put("gapSeconds", JsonText.number(result.upperBound() - result.lowerBound().mean()))
            .put("planHelps", bounds.planHelps());
    bounds
        .verdict()
        .ifPresent(verdict -> root.put("verdict", Verdict.valueOf(verdict.name()).key()));
    VerdictText.addTo(root, result);
    FireSummary.addTo(root, result);
    root.set("statistics", RunSummary.statistics(result));
    ArrayNode bottlenecks = root.putArray("bottlenecks");
    List<Passage> deciding = BoundCause.passages(result);
    for (Bounds.Bottleneck one : bounds.bottlenecks()) {
      String label = result.building().labels().of(deciding.get(bottlenecks.size()));
      bottlenecks
          .addObject()
          .put("id", one.id())
          .put("label", label)
          .put("kind", Passage.Kind.valueOf(one.kind().name()).words())
          .put("floor", one.floor())
          .put("x", JsonText.number(one.x()))
          .put("y", JsonText.number(one.y()))
          .put("width", JsonText.number(one.width()))
          .put("capacity", JsonText.number(one.capacity()));
    }
    QueueText.addTo(root, result.unguidedRuns());
    RunSummary.addExitsAndCycles(root, result);
    RunSummary.addRidersAndRefuges(root, result);
    ArrayNode perRun = root.putArray("perRun");
    for (Bounds.Run run : bounds.runs()) {
      perRun
          .addObject()
          .put("seed", run.seed())
          .put("lowerBound", seconds(run.lowerBound()))
          .put("guided", seconds(run.guided()))
          .put("unguided", seconds(run.unguided()))
          .put("evacuated", run.evacuated());
    }
    result.simulations().forEach(runs -> RunSummary.addStuck(root, runs));
    result.informedRuns().ifPresent(informed -> RunSummary.addInformed(root, informed));
    return root;
  }

  private static Bounds.Bottleneck bottleneck(Building building, Passage passage) {
    Coordinate middle = building.frame().toUser(passage.line().midPoint());
    return new Bounds.Bottleneck(
        Lifts.id(building, passage),
        Bounds.Bottleneck.Kind.valueOf(passage.kind().name()),
        building.levels().get(passage.floor()).id(),
        middle.x,
        middle.y,
        passage.width(),
        passage.capacity());
  }

  private static Bounds.Run run(Sandwich.Run run) {
    return new Bounds.Run(
        run.guided().crowd().seed(),
        finite(run.bound().seconds()),
        finite(run.guided().lastOut()),
        finite(run.unguided().lastOut()),
        Math.min(run.guided().evacuated(), run.unguided().evacuated()));
  }

  private static OptionalDouble finite(double value) {
    return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
  }

  private static @Nullable BigDecimal seconds(OptionalDouble time) {
    return JsonText.number(time.orElse(Double.NaN));
  }
}
