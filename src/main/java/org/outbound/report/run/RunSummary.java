package org.outbound.report.run;

import static org.outbound.report.JsonText.number;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.outbound.building.Building;
import org.outbound.coupling.ControlCycle;
import org.outbound.evaluation.Equilibrium;
import org.outbound.evaluation.ModelKind;
import org.outbound.evaluation.Routing;
import org.outbound.evaluation.Sandwich;
import org.outbound.evaluation.Simulation;
import org.outbound.evaluation.Statistics;
import org.outbound.report.JsonText;
import org.outbound.report.building.Passages;
import org.outbound.simulation.Outcome;
import org.outbound.whatif.LostExit;

/** The JSON of each command. It holds no clock time, so one input and seed give the same bytes. */
public final class RunSummary {

  private RunSummary() {}

  public static ObjectNode of(Sandwich result) {
    Building building = result.building();
    ObjectNode root = header(building, result.runs().size());
    root.put("lowerBound", number(result.lowerBound().mean()))
        .put("flowEstimate", number(result.flowEstimate()))
        .put("upperBound", number(result.guided().mean()))
        .put("unguided", number(result.unguided().mean()))
        .put("gap", JsonText.number(result.gap(), 5))
        .put("planHelps", result.plan().isPresent());
    result.verdict().ifPresent(verdict -> root.put("verdict", verdict.key()));
    ObjectNode statistics = root.putObject("statistics");
    statistics.set("lowerBound", of(result.lowerBound()));
    statistics.set("guided", of(result.guided()));
    statistics.set("unguided", of(result.unguided()));
    ArrayNode bottlenecks = root.putArray("bottlenecks");
    result.bottlenecks().forEach(passage -> bottlenecks.add(Passages.json(building, passage)));
    List<Outcome> guided = result.runs().stream().map(Sandwich.Run::guided).toList();
    List<Outcome> unguided = result.runs().stream().map(Sandwich.Run::unguided).toList();
    addExits(
        root,
        building,
        (exit, index) ->
            exit.put("guided", meanUse(guided, index)).put("unguided", meanUse(unguided, index)));
    ArrayNode cycles = root.putArray("cycles");
    for (ControlCycle.Cycle cycle : result.cycles()) {
      cycles
          .addObject()
          .put("cycle", cycle.number())
          .put("quickestFlow", number(cycle.quickestFlow()))
          .put("simulation", number(cycle.simulation()));
    }
    ArrayNode perRun = root.putArray("perRun");
    for (Sandwich.Run run : result.runs()) {
      perRun
          .addObject()
          .put("seed", run.guided().crowd().seed())
          .put("lowerBound", number(run.bound().seconds()))
          .put("guided", number(run.guided().lastOut()))
          .put("unguided", number(run.unguided().lastOut()))
          .put("evacuated", Math.min(run.guided().evacuated(), run.unguided().evacuated()));
    }
    ArrayNode stuck = root.putArray("stuck");
    addStuck(stuck, guided, Routing.PLANNED, result.plan().isPresent());
    addStuck(stuck, unguided, Routing.SHORTEST, true);
    result.informed().ifPresent(learnt -> addInformed(root, learnt));
    return root;
  }

  private static void addInformed(ObjectNode root, Equilibrium learnt) {
    List<Outcome> runs = learnt.outcomes();
    root.put("informed", number(learnt.lastOut().mean()));
    root.withObjectProperty("statistics").set("informed", of(learnt.lastOut()));
    for (int exit = 0; exit < root.path("exits").size(); exit++) {
      ((ObjectNode) root.path("exits").path(exit)).put("informed", meanUse(runs, exit));
    }
    for (int run = 0; run < runs.size(); run++) {
      ObjectNode row = (ObjectNode) root.path("perRun").path(run);
      row.put("informed", number(runs.get(run).lastOut()))
          .put("evacuated", Math.min(row.path("evacuated").asInt(), runs.get(run).evacuated()));
    }
    addStuck(root.withArrayProperty("stuck"), runs, Routing.NASH, true);
    LearntRoutes.addTo(root, learnt);
  }

  public static void addLostExits(ObjectNode root, List<LostExit> losses) {
    for (LostExit loss : losses) {
      root.withArrayProperty("lostExits")
          .addObject()
          .put("id", loss.id())
          .put("lowerBound", number(loss.lowerBound()))
          .put("upperBound", number(loss.upperBound()))
          .put("unguided", number(loss.unguided()))
          .put("fault", loss.fault().isEmpty() ? null : loss.fault());
    }
  }

  public static ObjectNode of(Simulation result) {
    ObjectNode root = header(result.building(), result.runs().size());
    addRuns(root, result);
    ModelKind.of(result.model())
        .caveats(result.building())
        .forEach(root.withArrayProperty("notes")::add);
    result.learnt().ifPresent(learnt -> LearntRoutes.addTo(root, learnt));
    return root;
  }

  public static void addRuns(ObjectNode root, Simulation result) {
    List<Outcome> runs = result.runs();
    root.put("model", result.model().name())
        .put("routing", result.routing().key())
        .put("evacuated", JsonText.number(Statistics.of(runs, Outcome::evacuated).mean(), 3))
        .put("evacuationTime", number(result.evacuationTime().mean()))
        .put("meanTravelTime", number(Statistics.of(runs, Outcome::meanTravelTime).mean()));
    root.putObject("statistics").set("evacuationTime", of(result.evacuationTime()));
    addExits(root, result.building(), (exit, index) -> exit.put("people", meanUse(runs, index)));
    ArrayNode perRun = root.putArray("perRun");
    for (Outcome run : runs) {
      perRun
          .addObject()
          .put("seed", run.crowd().seed())
          .put("evacuated", run.evacuated())
          .put("evacuationTime", number(run.lastOut()))
          .put("meanTravelTime", number(run.meanTravelTime()));
    }
    addStuck(root.putArray("stuck"), runs, result.routing(), true);
  }

  private static ObjectNode header(Building building, int runs) {
    ObjectNode root =
        JsonText.versioned()
            .put("name", building.scenario().name())
            .put("seed", building.settings().seed())
            .put("runs", runs)
            .put("people", building.people());
    ObjectNode settings = root.putObject("settings");
    building
        .settings()
        .all()
        .forEach(
            (key, value) ->
                settings.putPOJO(
                    key,
                    value instanceof Double number
                        ? BigDecimal.valueOf(number).stripTrailingZeros()
                        : value));
    building.notes().forEach(root.putArray("notes")::add);
    return root;
  }

  private static ObjectNode of(Statistics time) {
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
    return node;
  }

  private static void addExits(
      ObjectNode root, Building building, BiConsumer<ObjectNode, Integer> use) {
    ArrayNode exits = root.putArray("exits");
    for (int index = 0; index < building.scenario().exits().size(); index++) {
      use.accept(exits.addObject().put("id", building.scenario().exits().get(index).id()), index);
    }
  }

  /** The first run in which anybody was left stands for them all. */
  private static void addStuck(
      ArrayNode list, List<Outcome> runs, Routing routing, boolean wanted) {
    for (Outcome run :
        runs.stream().filter(one -> wanted && !one.stuck().isEmpty()).limit(1).toList()) {
      for (Outcome.Stuck stuck : run.stuck()) {
        list.addObject()
            .put("routing", routing.key())
            .put("seed", run.crowd().seed())
            .put("group", stuck.group())
            .put("people", stuck.people())
            .put("place", stuck.place())
            .put("reason", stuck.reason());
      }
    }
  }

  private static @Nullable BigDecimal meanUse(List<Outcome> runs, int exit) {
    return JsonText.number(Statistics.of(runs, run -> run.evacuatedBy(exit)).mean(), 3);
  }
}
