package org.outbound.evaluation;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.outbound.equilibrium.Learning;
import org.outbound.scenario.Text;

/** How people choose their way in a simulation. */
public enum Routing {
  SHORTEST,
  PLANNED,
  NASH,
  OPTIMUM;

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
