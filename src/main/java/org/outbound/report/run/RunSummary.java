package org.outbound.report.run;

import static org.outbound.report.JsonText.number;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.outbound.building.Building;
import org.outbound.coupling.ControlCycle;
import org.outbound.evaluation.Equilibrium;
import org.outbound.evaluation.JudgedTime;
import org.outbound.evaluation.Sandwich;
import org.outbound.evaluation.Simulation;
import org.outbound.evaluation.Statistics;
import org.outbound.report.JsonText;
import org.outbound.report.Provisional;
import org.outbound.report.fire.FireSummary;
import org.outbound.report.safety.Findings;
import org.outbound.report.safety.LeastMargin;
import org.outbound.report.safety.Riders;
import org.outbound.report.safety.Sheltered;
import org.outbound.scenario.Opening;
import org.outbound.simulation.Outcome;
import org.outbound.whatif.Alternative;

/**
 * The JSON of {@code simulate}, and the parts that {@code run} shares with it. It holds no clock
 * time, so one input and seed give the same bytes.
 */
public final class RunSummary {

  private RunSummary() {}

  /** The distribution of each time of the main job over its runs. */
  public static ObjectNode statistics(Sandwich result) {
    ObjectNode statistics = JsonText.object();
    statistics.set("lowerBound", of(result.lowerBound(), result.judgedBound()));
    statistics.set("guided", statistics(result.guidedRuns()));
    return statistics.set("unguided", statistics(result.unguidedRuns()));
  }

  public static void addExitsAndCycles(ObjectNode root, Sandwich result) {
    addExits(root, result.guidedRuns(), "guided");
    addExits(root, result.unguidedRuns(), "unguided");
    ArrayNode cycles = root.putArray("cycles");
    for (ControlCycle.Cycle cycle : result.cycles()) {
      cycles
          .addObject()
          .put("cycle", cycle.number())
          .put("quickestFlow", number(cycle.quickestFlow()))
          .put("simulation", number(cycle.simulation()));
    }
  }

  /** Adds the informed crowds to a summary that has its exits and runs. */
  public static void addInformed(ObjectNode root, Simulation informed) {
    Equilibrium learnt = informed.learnt().orElseThrow();
    List<Outcome> runs = learnt.outcomes();
    root.put("informed", number(learnt.lastOut().mean()));
    root.withObjectProperty("statistics").set("informed", statistics(informed));
    addExits(root, informed, "informed");
    for (int run = 0; run < runs.size(); run++) {
      ObjectNode row = (ObjectNode) root.path("perRun").path(run);
      row.put("informed", number(runs.get(run).lastOut()))
          .put("evacuated", Math.min(row.path("evacuated").asInt(), runs.get(run).evacuated()));
    }

    LearntRoutes.addTo(root, learnt);
  }

  /** As {@code lostExits} and {@code lostStairs}. */
  public static void addLosses(ObjectNode root, List<Alternative> losses) {
    for (Alternative loss : losses) {
      ObjectNode node = addAlternative(root, loss);
      loss.verdict().ifPresent(verdict -> node.put("verdict", verdict.key()));
      LeastMargin.addTo(node, List.of(loss));
    }
  }

  /** Returns its entry. */
  public static ObjectNode addAlternative(ObjectNode root, Alternative one) {
    return root.withArrayProperty(one.kind().key() + "s")
        .addObject()
        .put("id", one.id())
        .put("lowerBound", number(one.lowerBound()))
        .put("upperBound", number(one.upperBound()))
        .put("unguided", number(one.unguided()))
        .put("inRefuges", one.inRefuges())
        .put("fault", one.fault().isEmpty() ? null : one.fault());
  }

  public static void addFindings(ObjectNode root, Sandwich result) {
    Findings.addTo(root, sets(result), Optional.of(result));
  }

  public static void addRidersAndRefuges(ObjectNode root, Sandwich result) {
    Riders.addTo(root, sets(result));
    Sheltered.addTo(root, sets(result));
  }

  private static Map<String, Simulation> sets(Sandwich result) {
    Map<String, Simulation> sets = new LinkedHashMap<>();
    sets.put("unguided", result.unguidedRuns());
    sets.put("guided", result.guidedRuns());
    result.informedRuns().ifPresent(runs -> sets.put("informed", runs));
    return sets;
  }

  public static ObjectNode of(Simulation result) {
    ObjectNode root = header(result.building(), result.runs().size());
    addRuns(root, result);
    QueueText.addTo(root, result);
    result.learnt().ifPresent(learnt -> LearntRoutes.addTo(root, learnt));
    Findings.addTo(root, Map.of(RunSet.of(result).key(), result), Optional.empty());
    return root;
  }

  public static void addRuns(ObjectNode root, Simulation result) {
    List<Outcome> runs = result.runs();
    root.put("model", result.model().name())
        .put("routing", result.routing().key())
        .put("evacuated", JsonText.number(Statistics.of(runs, Outcome::evacuated).mean()))
        .put("evacuationTime", number(result.evacuationTime().mean()))
        .put("meanTravelTime", number(result.meanTravelTime()));
    root.putObject("statistics").set("evacuationTime", statistics(result));
    VerdictText.addTo(root, result);
    FireSummary.addTo(root, RunSet.of(result).key(), result);
    addExits(root, result, "people");
    Riders.addTo(root, Map.of(RunSet.of(result).key(), result));
    Sheltered.addTo(root, Map.of(RunSet.of(result).key(), result));
    ArrayNode perRun = root.putArray("perRun");
    for (Outcome run : runs) {
      perRun
          .addObject()
          .put("seed", run.crowd().seed())
          .put("evacuated", run.evacuated())
          .put("evacuationTime", number(run.lastOut()))
          .put("meanTravelTime", number(run.meanTravelTime()));
    }
    addStuck(root, result);
  }

  /** The keys with which every summary starts. */
  public static ObjectNode header(Building building, int runs) {
    ObjectNode root =
        JsonText.versioned()
            .put("name", building.scenario().name())
            .put("seed", building.settings().seed())
            .put("runs", runs)
            .put("people", building.people());
    JsonText.putSettings(root, building.settings().all());
    Provisional.addTo(root, building.scenario().guesses());
    building.notes().forEach(root.putArray("notes")::add);
    return root;
  }

  private static ObjectNode statistics(Simulation runs) {
    return of(runs.evacuationTime(), runs.judged());
  }

  private static ObjectNode of(Statistics time, JudgedTime judged) {
    ObjectNode node =
        JsonText.object()
            .put("mean", number(time.mean()))
            .put("sd", number(time.sd()))
            .put("min", number(time.min()))
            .put("p50", number(time.p50()))
            .put("p95", number(time.p95()))
            .put("max", number(time.max()));
    node.putArray("interval95")
        .add(number(time.mean() - time.halfInterval()))
        .add(number(time.mean() + time.halfInterval()));
    return node.put("p95Basis", JudgedTime.basis(judged.runs()))
        .put("trappedRuns", judged.trapped());
  }

  /** Puts each exit's mean use under a key of its entry, which is made if need be. */
  private static void addExits(ObjectNode root, Simulation runs, String key) {
    List<Opening> exits = runs.building().scenario().exits();
    ArrayNode list = root.withArrayProperty("exits");
    for (int exit = 0; exit < exits.size(); exit++) {
      ObjectNode entry = list.has(exit) ? (ObjectNode) list.get(exit) : list.addObject();
      entry.put("id", exits.get(exit).id()).put(key, number(runs.meanUse(exit)));
    }
  }

  /** Lists who was left inside, for the first run that left anybody. */
  public static void addStuck(ObjectNode root, Simulation runs) {
    ArrayNode list = root.withArrayProperty("stuck");
    for (Outcome run :
        runs.runs().stream().filter(one -> !one.stuck().isEmpty()).limit(1).toList()) {
      for (Outcome.Stuck stuck : run.stuck()) {
        ObjectNode entry =
            list.addObject()
                .put("routing", runs.routing().key())
                .put("seed", run.crowd().seed())
                .put("group", stuck.group())
                .put("people", stuck.people())
                .put("place", stuck.place())
                .put("reason", stuck.reason());
        if (runs.plan().isPresent() && runs.compliance() < 1) {
          entry.put("compliance", runs.compliance());
        }
      }
    }
  }
}
