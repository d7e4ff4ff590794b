package org.outbound.evaluation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Polygonal;
import org.outbound.geometry.Shapes;
import org.outbound.scenario.Opening;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Text;

/** Warns of safe areas that take more people than fit into them: no model lets an area fill up. */
public final class SafeAreaLoad {
  /**
   * People per m². Above Weidmann's 5.4, at which nobody can move, so no real refuge holds more.
   */
  private static final double FULL = 6;

  /** Metres from a floor's outline within which an area counts as lying at its edge. */
  private static final double EDGE = 0.5;

  /** Metres above or below elevation 0 at which a floor may still be the ground: half a storey. */
  private static final double GROUND = 1.5;

  private SafeAreaLoad() {}

  /**
   * The simulations are of one building. An area's count is its mean in the one that uses it most.
   */
  public static List<String> warnings(List<Simulation> simulations) {
    List<String> warnings = new ArrayList<>();
    Scenario scenario = simulations.get(0).building().scenario();
    for (int index = 0; index < scenario.exits().size(); index++) {
      Opening exit = scenario.exits().get(index);
      if (exit.shape() instanceof Polygonal) {
        double area = exit.shape().getArea();
        long people = mostUse(simulations, index);
        if (people > Math.ceil(FULL * area) && !standsForOutdoors(scenario, exit)) {
          warnings.add(
              Text.format(
                  "The safe area %s on floor %s takes %d people, but its %.1f m² hold %.0f at the very most. They count as safe on reaching it, so the times may be too short. If it is a refuge, leave it to the groups that need it, with \"exits\"; if it leads outdoors, draw it as a line or at the edge of the ground floor, whose elevation is 0.",
                  Text.quoted(exit.id()),
                  Text.quoted(scenario.floors().get(exit.floor()).id()),
                  people,
                  area,
                  Math.ceil(FULL * area)));
        }
      }
    }
    return warnings;
  }

  private static long mostUse(List<Simulation> simulations, int exit) {
    return Math.round(simulations.stream().mapToDouble(runs -> runs.meanUse(exit)).max().orElse(0));
  }

  /**
   * At the edge of a floor from which one can walk away. Upstairs there is nothing beyond the edge.
   */
  private static boolean standsForOutdoors(Scenario scenario, Opening exit) {
    return isGround(scenario, exit.floor())
        && Shapes.polygons(scenario.floors().get(exit.floor()).walkable()).stream()
            .anyMatch(part -> part.getExteriorRing().isWithinDistance(exit.shape(), EDGE));
  }

  /** A stairway's own exit is at its lowest storey. */
  private static int storeyOf(Scenario scenario, Opening exit) {
    int stairway = scenario.floors().get(exit.floor()).stairway();
    return stairway < 0 ? exit.floor() : scenario.stairways().get(stairway).doors().get(0).floor();
  }

  /** Near elevation 0, and either the nearest or with an exit in its wall. In doubt it is not. */
  private static boolean isGround(Scenario scenario, int floor) {
    List<Integer> withDoor =
        scenario.exits().stream()
            .filter(exit -> !(exit.shape() instanceof Polygonal))
            .map(exit -> storeyOf(scenario, exit))
            .toList();
    IntToDoubleFunction height = index -> Math.abs(scenario.floors().get(index).elevation());
    double own = height.applyAsDouble(floor);
    // Floors without elevations all lie at 0, and then only a stair shows which is upstairs.
    boolean upstairs =
        scenario.stairs().stream()
            .filter(stair -> scenario.stairwayOf(stair) < 0)
            .anyMatch(
                stair ->
                    stair.top().floor() == floor
                        && stair.bottom().floor() != floor
                        && height.applyAsDouble(stair.bottom().floor()) <= own);
    if (own > GROUND || upstairs) {
      return false;
    }
    return withDoor.contains(floor)
        || IntStream.range(0, scenario.storeys().size())
            .noneMatch(
                other ->
                    height.applyAsDouble(other) < own
                        || height.applyAsDouble(other) == own && withDoor.contains(other));
  }
}
