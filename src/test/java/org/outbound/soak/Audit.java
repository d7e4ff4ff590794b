package org.outbound.soak;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.outbound.Outbound;
import org.outbound.Referee;
import org.outbound.Scenarios;
import org.outbound.analysis.Instruments;
import org.outbound.analysis.Measurement;
import org.outbound.bound.FireBound;
import org.outbound.bound.LowerBound;
import org.outbound.building.Building;
import org.outbound.building.Enclosure;
import org.outbound.equilibrium.Learning;
import org.outbound.evaluation.ModelKind;
import org.outbound.evaluation.Sandwich;
import org.outbound.flow.Conditions;
import org.outbound.flow.Planner;
import org.outbound.grid.Crossing;
import org.outbound.guidance.PartlyFollowed;
import org.outbound.guidance.RoutingPlan;
import org.outbound.input.Json;
import org.outbound.input.ScenarioReader;
import org.outbound.layout.Space;
import org.outbound.network.RouteGraph;
import org.outbound.population.Crowd;
import org.outbound.population.Population;
import org.outbound.routing.RouteChoice;
import org.outbound.scenario.Group;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Mobility;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Setting;
import org.outbound.simulation.Model;
import org.outbound.simulation.Observer;
import org.outbound.simulation.Outcome;

/**
 * Runs one mixed building, and throws at the first thing that must never happen. Sharing a cell
 * needs no check here: the automaton throws if it is ever asked to.
 */
final class Audit {
  private final Building building;
  private final Model model;
  private final Crowd crowd;
  private final LowerBound bounds;
  private final double bound;

  private Audit(Building building, long seed) {
    this.building = building;
    model = ModelKind.HEX.setUp(building);
    crowd = building.draw(seed);
    bounds = new LowerBound(building);
    bound = bounds.of(crowd).seconds();
  }

  /** Every building is bounded, planned and walked. The seed adds one of the slower jobs. */
  static void check(long seed, Path scratch) throws IOException {
    String json = MixedBuilding.json(seed);
    Audit audit =
        new Audit(
            new Building(ScenarioReader.read(Json.parse(json, "soak.json"), Path.of("soak.json"))),
            seed);
    audit.checkRouting(() -> RouteChoice.UNGUIDED);
    audit.plan(seed).ifPresent(plan -> audit.checkRouting(() -> audit.following(plan)));
    switch ((int) (seed % 20)) {
      case 1, 11 -> audit.checkSandwich();
      case 3, 13 -> audit.checkModel(ModelKind.SQUARE);
      case 5, 15 -> audit.checkModel(ModelKind.CTM);
      case 7 -> audit.checkModel(ModelKind.ANTICIPATION);
      case 9 -> audit.checkLearning(seed % 40 == 9 ? Learning.Goal.NASH : Learning.Goal.OPTIMUM);
      default -> {}
    }
    if (seed % 40 == 17) {
      Outbound.fromJson(json).withThreads(1).run().writeTo(scratch);
    }
  }

  /** The quickest flow before any feedback, given to people in one of the ways that plans are. */
  private Optional<RoutingPlan> plan(long seed) {
    RouteGraph graph = new RouteGraph(building);
    RoutingPlan.Dispatch[] ways = RoutingPlan.Dispatch.values();
    SplittableRandom random = new SplittableRandom(seed);
    return new Planner(graph, Planner.Steps.FITTED)
        .plan(Conditions.nominal(graph))
        .map(
            flow ->
                new RoutingPlan(
                    flow, ways[random.nextInt(ways.length)], random.nextBoolean() ? 5 : 15));
  }

  private RouteChoice following(RoutingPlan plan) {
    OptionalDouble compliance = building.settings().optional(Setting.COMPLIANCE);
    return compliance.isEmpty()
        ? plan.guide(crowd)
        : new PartlyFollowed(plan.guide(crowd), building, crowd, compliance.getAsDouble());
  }

  /** A route choice serves one run, so each run asks for its own. */
  private void checkRouting(Supplier<RouteChoice> choice) {
    checkSteps(choice.get());
    if (building.scenario().hasUrgentPlaces()) {
      checkUrgentPlaces(
          new Instruments(building, Instruments.Scope.TIMES)
              .measure(model, crowd, choice.get(), false));
    }
  }

  private void checkUrgentPlaces(Measurement walk) {
    for (Space space : building.rooms().all()) {
      if (space.deadline().isPresent() && walk.outcome().harm().incapacitated().isEmpty()) {
        double least = bounds.ofClearance(crowd, space, Enclosure.of(building, space)).seconds();
        double clear = walk.of(space.index()).seconds();
        assertTrue(
            least <= clear,
            () -> "Beaten bound: " + space.words() + " is clear at " + clear + ", before " + least);
      }
    }
    building
        .fire()
        .ifPresent(
            aset -> {
              int tooLate = new FireBound(building, aset).tooLate(crowd);
              int exposed = walk.fire().orElseThrow().exposed();
              assertTrue(
                  tooLate <= exposed + trapped(walk.outcome()),
                  () ->
                      "Beaten bound: "
                          + tooLate
                          + " are too late, but only "
                          + exposed
                          + " exposed");
            });
  }

  /** A run of the sandwich throws if it beats its own bound. */
  private void checkSandwich() {
    Sandwich.Run run = Scenarios.sandwich(building.scenario(), 1).runs().get(0);
    checkPeople(run.guided());
    checkPeople(run.unguided());
  }

  private void checkSteps(RouteChoice choice) {
    Referee referee = new Referee(building);
    Map<Integer, Double> crossedBarred = new HashMap<>();
    Observer bars =
        new Observer() {
          @Override
          public void crossed(
              int person, Crossing.Gate gate, double time, double metres, double seconds) {
            if (!gate.passage().admits(groupOf(person).body().mobility())) {
              crossedBarred.putIfAbsent(person, time);
            }
          }
        };
    Outcome outcome = model.run(crowd, choice, referee.and(bars));
    assertEquals(List.of(), referee.faults(), "Illegal step");
    outcome
        .helped()
        .forEach(
            one ->
                crossedBarred.computeIfPresent(
                    one.person(), (person, time) -> time >= one.fetched() ? null : time));
    // The outcome does not say whether somebody who collapsed was being carried.
    crossedBarred.keySet().removeIf(outcome::isIncapacitated);
    assertEquals(Map.of(), crossedBarred, "Only those who are carried cross what bars them");
    checkBounded(outcome);
  }

  private void checkModel(ModelKind kind) {
    Model other;
    try {
      other = kind.setUp(building);
    } catch (InputException refused) {
      assertTrue(
          refused.getMessage().matches(".*se (the model hex|another model).*"),
          refused::getMessage);
      return;
    }
    checkPeople(other.run(crowd, RouteChoice.UNGUIDED, Observer.NONE));
  }

  private void checkLearning(Learning.Goal goal) {
    Scenario brief = building.scenario().with(building.settings().with(Setting.ITERATIONS, 4));
    Building same = new Building(brief);
    checkBounded(
        Learning.of(same, ModelKind.HEX.setUp(same), same.draw(crowd.seed()), goal).outcome());
  }

  private void checkBounded(Outcome outcome) {
    checkPeople(outcome);
    assertTrue(
        !outcome.harm().incapacitated().isEmpty() || bound <= outcome.lastOut(),
        () -> "Beaten bound: out at " + outcome.lastOut() + ", before " + bound);
  }

  private void checkPeople(Outcome outcome) {
    assertEquals(
        building.people(),
        outcome.evacuated()
            + outcome.inRefuges()
            + outcome.harm().incapacitated().size()
            + trapped(outcome),
        "Lost person");
    for (Outcome.Stuck stuck : outcome.stuck()) {
      assertTrue(
          mayBeTrapped(stuck.group()) && stuck.reason().startsWith("trapped"),
          () -> "Stall: " + stuck.describe());
    }
    Population people = outcome.crowd().people();
    for (int person = 0; person < building.people(); person++) {
      List<Integer> allowed = building.scenario().groups().get(people.group(person)).exits();
      assertTrue(outcome.setOff(person) >= people.start(person), "Early start");
      assertTrue(outcome.exit(person) < 0 || allowed.contains(outcome.exit(person)), "Wrong exit");
    }
    outcome
        .helped()
        .forEach(
            one ->
                assertTrue(
                    Double.isFinite(outcome.out(one.person())),
                    "Stall: a team does not get out with person " + one.person()));
    outcome.helped().stream()
        .filter(Outcome.Helped::staysInside)
        .collect(Collectors.groupingBy(Outcome.Helped::refuge, Collectors.counting()))
        .forEach(
            (refuge, count) ->
                assertTrue(
                    count <= building.scenario().refuges().get(refuge).capacity(),
                    "Overfull refuge"));
  }

  /** There is always a way on foot. A way without steps may close, and a refuge fill up. */
  private boolean mayBeTrapped(String id) {
    return building.scenario().groups().stream()
        .anyMatch(
            group -> group.id().equals(id) && !group.body().mobility().equals(Mobility.ON_FOOT));
  }

  private static int trapped(Outcome outcome) {
    return outcome.stuck().stream().mapToInt(Outcome.Stuck::people).sum();
  }

  private Group groupOf(int person) {
    return building.scenario().groups().get(crowd.people().group(person));
  }
}
