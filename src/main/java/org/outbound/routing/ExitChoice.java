package org.outbound.routing;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.outbound.building.Building;
import org.outbound.layout.Passage;
import org.outbound.scenario.DemandClass;
import org.outbound.scenario.Group;
import org.outbound.scenario.Opening;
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

  /** False only if everybody is sure to know an exit that they can reach. */
  public static boolean mayLoseSomebody(Building building) {
    List<Opening> exits = building.scenario().exits();
    Map<DemandClass, double[]> distances = new HashMap<>();
    for (Group group : building.scenario().groups()) {
      List<Integer> sure =
          group.exits().stream()
              .filter(exit -> group.chanceOfKnowing(exits.get(exit)) == 1)
              .toList();
      if (sure.size() == group.exits().size()) {
        continue;
      }
      double[] left =
          distances.computeIfAbsent(
              new DemandClass(sure, group.body().mobility()),
              demand -> byWaysThatNeverShut(building, demand));
      // The search over passages does not see every gap that stops a wide body.
      if (group.body().mobility().width() > 0
          || building.regions().stream()
              .filter(
                  region -> region.level().index() == group.floor() && !region.sides().isEmpty())
              .anyMatch(
                  region ->
                      region.sides().stream()
                          .allMatch(side -> Double.isInfinite(left[side.passage().index()])))) {
        return true;
      }
    }
    return false;
  }

  private static double[] byWaysThatNeverShut(Building building, DemandClass demand) {
    Predicate<Passage> open = way -> !way.schedule().isTimed() && way.admits(demand.mobility());
    return PortalGraph.forBounds(building, open)
        .distancesTo(open.and(way -> demand.allows(way.exit())), new BitSet());
  }

  /** The ways that unguided people take, in words. */
  public String ways() {
    return applies ? "people's own choice" : "the shortest ways";
  }

  /** Completes "everyone on …". */
  public String words() {
    return !applies
        ? "their shortest way"
        : (weighsQueues ? "the way that seems quickest" : "the way that seems shortest")
            + (hasStrangers ? " to an exit that they know" : "");
  }
}
