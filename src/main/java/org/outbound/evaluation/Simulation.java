package org.outbound.evaluation;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.outbound.analysis.DecidingQueue;
import org.outbound.analysis.Measurement;
import org.outbound.building.Building;
import org.outbound.guidance.RoutingPlan;
import org.outbound.routing.RouteChoice;
import org.outbound.scenario.Text;
import org.outbound.simulation.Model;
import org.outbound.simulation.Outcome;

/**
 * Repeated runs of one model with one routing.
 *
 * @param compliance the share who follow the plan, if there is one
 */
public record Simulation(
    Building building,
    Model model,
    Routing routing,
    Optional<RoutingPlan> plan,
    List<Measurement> measured,
    Optional<Equilibrium> learnt,
    double compliance) {
  /** Runs without learnt routes. */
  public Simulation(
      Building building,
      Model model,
      Routing routing,
      Optional<RoutingPlan> plan,
      List<Measurement> measured) {
    this(building, model, routing, plan, measured, Optional.empty(), 1);
  }

  /** The runs of crowds that learnt their routes. */
  static Simulation of(Building building, Model model, Equilibrium learnt) {
    return new Simulation(
        building,
        model,
        learnt.routing(),
        Optional.empty(),
        learnt.measured(),
        Optional.of(learnt),
        1);
  }

  /** Such as "planned routing". */
  public String routingWords() {
    return routing.key()
        + " routing"
        + (plan.isPresent() && compliance < 1
            ? ", followed by " + Text.number(100 * compliance) + "%"
            : "");
  }

  public List<Outcome> runs() {
    return measured.stream().map(Measurement::outcome).toList();
  }

  /** The route choice with which the first run was made. */
  RouteChoice firstRouteChoice() {
    return learnt
        .map(routes -> routes.runs().get(0).routes().guide())
        .orElseGet(() -> routing.routeChoice(runs().get(0).crowd(), plan, compliance));
  }

  /** Whether everyone got out in every run. */
  public boolean evacuatesAll() {
    return runs().stream().allMatch(Outcome::savesAll);
  }

  public double meanTravelTime() {
    return Statistics.of(runs(), Outcome::meanTravelTime).mean();
  }

  /** The mean number of people who left by an exit. */
  public double meanUse(int exit) {
    return Statistics.of(runs(), run -> run.evacuatedBy(exit)).mean();
  }

  public Statistics evacuationTime() {
    return Statistics.of(runs(), Outcome::lastOut);
  }

  public JudgedTime judged() {
    JudgedTime others = JudgedTime.of(runs(), Outcome::lastOut);
    return new JudgedTime(
        others.seconds(),
        others.runs(),
        (int) runs().stream().filter(run -> !run.savesAll()).count());
  }

  /** Empty without a fire. */
  public Optional<FireSafety> fire() {
    return FireSafety.of(building, measured);
  }

  /** The queues that decide the time, the longest first. */
  public List<DecidingQueue> queues() {
    return DecidingQueue.of(
        building, measured.stream().flatMap(run -> run.waits().stream()).toList());
  }

  /** When a storey, a room or the building is clear for good. */
  public Statistics clearance(int space) {
    return Statistics.of(measured, run -> run.of(space).seconds());
  }

  /** The time that is held against it. Somebody trapped anywhere in the building counts. */
  public JudgedTime judged(Requirement requirement) {
    return judged().ofPart(clearance(requirement.space()).p95());
  }

  /** The available time with the least margin; empty if the user set none. */
  public Optional<Requirement> tightest() {
    return Requirement.of(building).stream()
        .min(Comparator.comparingDouble(one -> one.marginOf(judged(one))));
  }

  /** What routings are chosen by; see {@link Requirement#cost}. */
  public double cost() {
    List<Requirement> all = Requirement.of(building);
    return Statistics.of(measured, run -> Requirement.cost(building, all, run)).mean();
  }

  /** Whether the runs miss an available time that the user or the fire sets. */
  public boolean missesAvailableTime() {
    return Requirement.of(building).stream().anyMatch(one -> !one.admits(judged(one)))
        || fire().filter(safety -> !safety.isMet()).isPresent();
  }

  /**
   * The most people who are incapacitated in one run. With any, the times are those of the others.
   */
  public int mostIncapacitated() {
    return runs().stream().mapToInt(run -> run.harm().incapacitated().size()).max().orElse(0);
  }
}
