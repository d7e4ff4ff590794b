package org.outbound.evaluation;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.outbound.scenario.Setting;
import org.outbound.scenario.Settings;

/**
 * What a command does with a scenario.
 *
 * @param models those that walk it
 */
public record Usage(Command command, Set<ModelKind> models, Set<Routing> routings) {
  /** The commands that compute with a scenario, and the Java call {@code bounds()}. */
  public enum Command {
    RUN,
    BOUNDS,
    SIMULATE,
    COMPARE,
    SWEEP,
    TUNE,
    CALIBRATE,
    NETWORK;

    String words() {
      return this == BOUNDS ? "bounds()" : name().toLowerCase(Locale.ROOT);
    }
  }

  /** The hexagonal automaton, with and without a plan. */
  public static Usage mainJob(Command command) {
    return new Usage(
        command, EnumSet.of(ModelKind.HEX), EnumSet.of(Routing.SHORTEST, Routing.PLANNED));
  }

  public static Usage of(Command command, ModelKind model, Routing routing) {
    return new Usage(command, EnumSet.of(model), EnumSet.of(routing));
  }

  boolean isOneOf(Command... commands) {
    return List.of(commands).contains(command);
  }

  boolean plans() {
    return command == Command.COMPARE || routings.contains(Routing.PLANNED);
  }

  boolean learns(Settings settings) {
    return routings.stream().anyMatch(routing -> routing.goal().isPresent())
        || command == Command.RUN && settings.flag(Setting.INFORMED);
  }
}
