package org.outbound.layout;

import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygonal;
import org.outbound.scenario.Group;
import org.outbound.scenario.Opening;
import org.outbound.scenario.Scenario;

/** Decides which safe areas stay part of their floor. */
public final class SafeAreas {
  private SafeAreas() {}

  /**
   * Whether the exit is a safe area that some group may not use, and so walks across. One that
   * opens or closes is solid for them, since its edges would shut on them too.
   */
  public static boolean isFloorForSome(Scenario scenario, int exit) {
    return isBarredToSome(scenario, exit) && !scenario.exits().get(exit).schedule().isTimed();
  }

  static boolean isBarredToSome(Scenario scenario, int exit) {
    return scenario.exits().get(exit).shape() instanceof Polygonal
        && scenario.groups().stream().anyMatch(group -> !group.demandClass().allows(exit));
  }

  /** The areas on a floor that are floor for some, and safety for the others. */
  public static List<Geometry> sharedOnFloor(Scenario scenario, int floor) {
    return IntStream.range(0, scenario.exits().size())
        .filter(exit -> isFloorForSome(scenario, exit))
        .mapToObj(scenario.exits()::get)
        .filter(exit -> exit.floor() == floor)
        .map(Opening::shape)
        .toList();
  }

  /** The areas on a group's floor that are floor for others, and safety for this group. */
  public static List<Geometry> ownOnFloor(Scenario scenario, Group group) {
    return group.exits().stream()
        .filter(exit -> isFloorForSome(scenario, exit))
        .map(scenario.exits()::get)
        .filter(exit -> exit.floor() == group.floor())
        .map(Opening::shape)
        .toList();
  }
}
