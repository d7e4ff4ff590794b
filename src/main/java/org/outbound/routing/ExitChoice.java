package org.outbound.routing;

import org.outbound.scenario.Scenario;
import org.outbound.scenario.Setting;
import org.outbound.scenario.Settings;

/**
 * The rule by which a scenario's people choose their way when nobody guides them.
 *
 * @param hasStrangers whether anybody may not know an exit
 * @param sight metres within which an exit is discovered
 * @param herding the share by which a way seems shorter if all neighbours take it
 * @param applies false if everybody simply takes their shortest way
 */
public record ExitChoice(
    boolean weighsQueues, boolean hasStrangers, double sight, double herding, boolean applies) {
  /** Our own choices; no measurement gives them. */
  private static final double SIGHT = 10;

  private static final double HERDING = 0.2;

  public static ExitChoice of(Scenario scenario) {
    Settings settings = scenario.settings();
    boolean quickest = settings.find(Setting.EXIT_CHOICE).filter("quickest"::equals).isPresent();
    boolean strangers =
        scenario.groups().stream()
            .anyMatch(
                group ->
                    !group.knows().isEmpty()
                        && scenario.exits().stream()
                            .anyMatch(exit -> group.chanceOfKnowing(exit) < 1));
    return new ExitChoice(
        quickest,
        strangers,
        settings.optional(Setting.EXIT_SIGHT).orElse(SIGHT),
        settings.optional(Setting.HERDING).orElse(HERDING),
        quickest || strangers || settings.find(Setting.HERDING).isPresent());
  }

  /** Completes "everyone on …". */
  public String words() {
    return !applies
        ? "their shortest way"
        : (weighsQueues ? "the way that seems quickest" : "the way that seems shortest")
            + (hasStrangers ? " to an exit that they know" : "");
  }
}
