package org.outbound.evaluation;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.outbound.equilibrium.Learning;
import org.outbound.guidance.PartlyFollowed;
import org.outbound.guidance.RoutingPlan;
import org.outbound.population.Crowd;
import org.outbound.routing.RouteChoice;
import org.outbound.scenario.Text;

/** How people choose their way in a simulation. */
public enum Routing {
  SHORTEST("Everyone on their own way"),
  PLANNED("Everyone following the plan"),
  NASH("A crowd that has learnt what is best for each"),
  OPTIMUM("A crowd that has learnt what is best for all");

  private final String heading;

  Routing(String heading) {
    this.heading = heading;
  }

  public String heading() {
    return heading;
  }

  /** The rule for one run of a crowd that does not learn. Without a plan nobody is guided. */
  RouteChoice routeChoice(Crowd crowd, Optional<RoutingPlan> plan) {
    return switch (this) {
      case SHORTEST -> RouteChoice.UNGUIDED;
      case PLANNED -> plan.map(one -> one.guide(crowd)).orElse(RouteChoice.UNGUIDED);
      case NASH, OPTIMUM -> throw new IllegalStateException("Learnt routes come from Learning");
    };
  }

  /** The same if only this share follow the plan. */
  RouteChoice routeChoice(Crowd crowd, Optional<RoutingPlan> plan, double compliance) {
    RouteChoice whole = routeChoice(crowd, plan);
    return plan.isEmpty() || compliance == 1
        ? whole
        : new PartlyFollowed(whole, plan.get().plan().graph().building(), crowd, compliance);
  }

  /** What people aim at, if they learn their routes. */
  Optional<Learning.Goal> goal() {
    return switch (this) {
      case NASH -> Optional.of(Learning.Goal.NASH);
      case OPTIMUM -> Optional.of(Learning.Goal.OPTIMUM);
      case SHORTEST, PLANNED -> Optional.empty();
    };
  }

  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  public static Routing named(String key) {
    return Text.choice("routing", key, List.of(values()), Routing::key);
  }
}
