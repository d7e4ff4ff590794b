package org.outbound.evaluation;

import java.util.List;
import java.util.Optional;
import org.outbound.building.Building;
import org.outbound.guidance.RoutingPlan;
import org.outbound.scenario.Setting;
import org.outbound.simulation.Model;
import org.outbound.simulation.Outcome;

/** Repeated runs of one model with one routing. */
public record Simulation(
    Building building,
    Model model,
    Routing routing,
    Optional<RoutingPlan> plan,
    List<Outcome> runs,
    Optional<Equilibrium> learnt) {
  /** Runs in which nobody learns. */
  public Simulation(
      Building building,
      Model model,
      Routing routing,
      Optional<RoutingPlan> plan,
      List<Outcome> runs) {
    this(building, model, routing, plan, runs, Optional.empty());
  }

  public Statistics evacuationTime() {
    return Statistics.of(runs, Outcome::lastOut);
  }

  /** Whether the 95th percentile misses an available time that the user set. */
  public boolean missesAvailableTime() {
    return building
        .settings()
        .find(Setting.AVAILABLE_TIME)
        .filter(available -> evacuationTime().p95() > (Double) available)
        .isPresent();
  }
}
