package org.outbound.evaluation;

import java.util.List;
import java.util.Optional;
import org.outbound.analysis.DecidingQueue;
import org.outbound.analysis.QueueWatch;
import org.outbound.building.Building;
import org.outbound.guidance.RoutingPlan;
import org.outbound.routing.RouteChoice;
import org.outbound.scenario.Setting;
import org.outbound.simulation.Model;
import org.outbound.simulation.Outcome;

/**
 * Repeated runs of one model with one routing.
 *
 * @param waits of the last people out, in the runs that were watched
 */
public record Simulation(
    Building building,
    Model model,
    Routing routing,
    Optional<RoutingPlan> plan,
    List<Outcome> runs,
    Optional<Equilibrium> learnt,
    List<QueueWatch.Wait> waits) {
  /** Runs without learnt routes. */
  public Simulation(
      Building building,
      Model model,
      Routing routing,
      Optional<RoutingPlan> plan,
      List<Outcome> runs) {
    this(building, model, routing, plan, runs, Optional.empty(), List.of());
  }

  /** The runs of crowds that learnt their routes. */
  static Simulation of(Building building, Model model, Equilibrium learnt) {
    return new Simulation(
        building,
        model,
        learnt.routing(),
        Optional.empty(),
        learnt.outcomes(),
        Optional.of(learnt),
        List.of());
  }

  /** The route choice with which the first run was made. */
  RouteChoice firstRouteChoice() {
    return learnt
        .map(routes -> routes.runs().get(0).routes().guide())
        .orElseGet(() -> routing.routeChoice(runs.get(0).crowd(), plan));
  }

  /** Whether everyone got out in every run. */
  public boolean evacuatesAll() {
    return runs.stream().allMatch(run -> run.stuck().isEmpty());
  }

  public double meanTravelTime() {
    return Statistics.of(runs, Outcome::meanTravelTime).mean();
  }

  /** The mean number of people who left by an exit. */
  public double meanUse(int exit) {
    return Statistics.of(runs, run -> run.evacuatedBy(exit)).mean();
  }

  public Statistics evacuationTime() {
    return Statistics.of(runs, Outcome::lastOut);
  }

  public JudgedTime judged() {
    return JudgedTime.of(runs, Outcome::lastOut);
  }

  /** The queues that decide the time, the longest first. */
  public List<DecidingQueue> queues() {
    return DecidingQueue.of(building, waits);
  }

  /** Whether the runs miss an available time that the user set. */
  public boolean missesAvailableTime() {
    return building
        .settings()
        .find(Setting.AVAILABLE_TIME)
        .filter(available -> !judged().meets((Double) available))
        .isPresent();
  }
}
