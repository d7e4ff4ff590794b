package org.outbound.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LineSegment;
import org.outbound.building.Building;
import org.outbound.coupling.ControlCycle;
import org.outbound.evaluation.Equilibrium;
import org.outbound.evaluation.ModelKind;
import org.outbound.evaluation.NetworkSolution;
import org.outbound.evaluation.Routing;
import org.outbound.evaluation.Sandwich;
import org.outbound.evaluation.Simulation;
import org.outbound.evaluation.Statistics;
import org.outbound.layout.Level;
import org.outbound.layout.Passage;
import org.outbound.network.Network;
import org.outbound.simulation.Outcome;
import org.outbound.whatif.LostExit;

/** The JSON of each command. It holds no clock time, so one input and seed give the same bytes. */
public final class Summaries {
  public static final int FORMAT = 1;

  private Summaries() {}

  public static ObjectNode of(Sandwich result) {
    Building building = result.building();
    ObjectNode root = header(building, result.runs().size());
    root.put("lowerBound", seconds(result.lowerBound().mean()))
        .put("flowEstimate", seconds(result.flowEstimate()))
        .put("upperBound", seconds(result.guided().mean()))
        .put("unguided", seconds(result.unguided().mean()))
        .put("gap", JsonText.number(result.gap(), 5))
        .put("planHelps", result.plan().isPresent());
    result.verdict().ifPresent(verdict -> root.put("verdict", verdict.key()));
    ObjectNode statistics = root.putObject("statistics");
    statistics.set("lowerBound", of(result.lowerBound()));
    statistics.set("guided", of(result.guided()));
    statistics.set("unguided", of(result.unguided()));
    ArrayNode bottlenecks = root.putArray("bottlenecks");
    result.bottlenecks().forEach(passage -> bottlenecks.add(of(building, passage)));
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
          .put("quickestFlow", seconds(cycle.quickestFlow()))
          .put("simulation", seconds(cycle.simulation()));
    }
    ArrayNode perRun = root.putArray("perRun");
    for (Sandwich.Run run : result.runs()) {
      perRun
          .addObject()
          .put("seed", run.guided().crowd().seed())
          .put("lowerBound", seconds(run.bound().seconds()))
          .put("guided", seconds(run.guided().lastOut()))
          .put("unguided", seconds(run.unguided().lastOut()))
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
    root.put("informed", seconds(learnt.lastOut().mean()));
    root.withObjectProperty("statistics").set("informed", of(learnt.lastOut()));
    for (int exit = 0; exit < root.path("exits").size(); exit++) {
      ((ObjectNode) root.path("exits").path(exit)).put("informed", meanUse(runs, exit));
    }
    for (int run = 0; run < runs.size(); run++) {
      ObjectNode row = (ObjectNode) root.path("perRun").path(run);
      row.put("informed", seconds(runs.get(run).lastOut()))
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
          .put("lowerBound", seconds(loss.lowerBound()))
          .put("upperBound", seconds(loss.upperBound()))
          .put("unguided", seconds(loss.unguided()))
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

  static void addRuns(ObjectNode root, Simulation result) {
    List<Outcome> runs = result.runs();
    root.put("model", result.model().name())
        .put("routing", result.routing().key())
        .put("evacuated", JsonText.number(Statistics.of(runs, Outcome::evacuated).mean(), 3))
        .put("evacuationTime", seconds(result.evacuationTime().mean()))
        .put("meanTravelTime", seconds(Statistics.of(runs, Outcome::meanTravelTime).mean()));
    root.putObject("statistics").set("evacuationTime", of(result.evacuationTime()));
    addExits(root, result.building(), (exit, index) -> exit.put("people", meanUse(runs, index)));
    ArrayNode perRun = root.putArray("perRun");
    for (Outcome run : runs) {
      perRun
          .addObject()
          .put("seed", run.crowd().seed())
          .put("evacuated", run.evacuated())
          .put("evacuationTime", seconds(run.lastOut()))
          .put("meanTravelTime", seconds(run.meanTravelTime()));
    }
    addStuck(root.putArray("stuck"), runs, result.routing(), true);
  }

  /** What {@code check} found. */
  public static ObjectNode of(Building building) {
    ObjectNode root =
        versioned().put("name", building.scenario().name()).put("people", building.people());
    ArrayNode floors = root.putArray("floors");
    for (Level level : building.levels().subList(0, building.scenario().floors().size())) {
      Envelope extent =
          building.scenario().floors().get(level.index()).walkable().getEnvelopeInternal();
      ArrayNode corners =
          floors
              .addObject()
              .put("id", level.id())
              .put("area", metres(level.area().getArea()))
              .putArray("extent");
      DoubleStream.of(extent.getMinX(), extent.getMinY(), extent.getMaxX(), extent.getMaxY())
          .forEach(value -> corners.add(metres(value)));
    }
    ArrayNode groups = root.putArray("occupants");
    for (int group = 0; group < building.scenario().groups().size(); group++) {
      groups
          .addObject()
          .put("id", building.scenario().groups().get(group).id())
          .put("people", building.people(group));
    }
    ArrayNode passages = root.putArray("passages");
    building.passages().forEach(passage -> passages.add(of(building, passage)));
    ArrayNode gaps = root.putArray("closedGaps");
    for (Level level : building.levels()) {
      level
          .closedGaps()
          .forEach(
              gap ->
                  place(gaps.addObject(), building, level.index(), gap)
                      .put("width", metres(gap.getLength())));
    }
    building.notes().forEach(root.putArray("notes")::add);
    return root;
  }

  /** What {@code flow} found. */
  public static ObjectNode of(NetworkSolution solution) {
    Network network = solution.network();
    ObjectNode root =
        versioned()
            .put("people", JsonText.number(network.people(), 3))
            .put("step", seconds(network.step()))
            .put("quickestFlow", seconds(solution.seconds()));
    ArrayNode sources = root.putArray("sources");
    ArrayNode arcs = root.putArray("arcs");
    ArrayNode exits = root.putArray("exits");
    solution.flow().ifPresent(flow -> FlowTables.add(flow, sources, arcs, exits));
    ArrayNode stuck = root.putArray("stuck");
    solution
        .leftBehind()
        .forEach(
            (node, people) ->
                stuck.addObject().put("node", node).put("people", JsonText.number(people, 3)));
    return root;
  }

  static ObjectNode versioned() {
    return JsonText.object().put("format", FORMAT).put("version", Version.number());
  }

  private static ObjectNode header(Building building, int runs) {
    ObjectNode root =
        versioned()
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
            .put("mean", seconds(time.mean()))
            .put("sd", seconds(time.sd()))
            .put("min", seconds(time.min()))
            .put("p50", seconds(time.p50()))
            .put("p95", seconds(time.p95()))
            .put("max", seconds(time.max()));
    node.putArray("interval95")
        .add(seconds(time.mean() - time.halfInterval()))
        .add(seconds(time.mean() + time.halfInterval()));
    return node;
  }

  private static ObjectNode of(Building building, Passage passage) {
    ObjectNode node = JsonText.object().put("id", passage.id()).put("kind", passage.kind().words());
    return place(node, building, passage.floor(), passage.line())
        .put("width", metres(passage.width()))
        .put("capacity", JsonText.number(passage.capacity(), 3));
  }

  private static ObjectNode place(ObjectNode node, Building building, int floor, LineSegment line) {
    Coordinate middle = building.frame().toUser(line.midPoint());
    return node.put("floor", building.levels().get(floor).id())
        .put("x", metres(middle.x))
        .put("y", metres(middle.y));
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

  private static @Nullable BigDecimal seconds(double value) {
    return JsonText.number(value, 3);
  }

  private static @Nullable BigDecimal metres(double value) {
    return JsonText.number(value, 3);
  }
}
