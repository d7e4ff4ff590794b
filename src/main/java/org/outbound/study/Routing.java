package org.outbound.study;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.outbound.coupling.equilibrium.Learning;
import org.outbound.scenario.InputException;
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
    List<String> keys = Arrays.stream(values()).map(Routing::key).toList();
    int index = keys.indexOf(key.strip().toLowerCase(Locale.ROOT));
    if (index < 0) {
      throw new InputException(
          "There is no routing %s. %s", Text.quoted(key), Text.suggest(key, keys));
    }
    return values()[index];
  }
}
