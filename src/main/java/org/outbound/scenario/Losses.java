package org.outbound.scenario;

import java.util.ArrayList;
import java.util.List;

/** Takes a way out from a scenario. Everybody knows of the loss from the start. */
public final class Losses {
  private Losses() {}

  /**
   * Without the exit at this index. A stairway that loses its own lets people out onto a storey.
   *
   * @throws InputException if a group has no other
   */
  public static Scenario ofExit(Scenario whole, int lost) {
    List<Opening> exits = new ArrayList<>(whole.exits());
    exits.remove(lost);
    int stairway = whole.floors().get(whole.exits().get(lost).floor()).stairway();
    Scenario rest =
        stairway < 0
            ? whole.withExits(exits)
            : StairwayParts.change(whole, stairway, one -> one.withWidths(one.width(), 0));
    return rest.withGroups(whole.groups().stream().map(group -> without(group, lost)).toList());
  }

  public static Scenario ofDoor(Scenario whole, int lost) {
    List<Opening> doors = new ArrayList<>(whole.doors());
    doors.set(lost, doors.get(lost).with(doors.get(lost).specificFlow(), Schedule.LOST));
    return whole.withDoors(doors);
  }

  /** A stair, or one door of a stairway. */
  public static Scenario ofStair(Scenario whole, int lost) {
    List<Stair> stairs = new ArrayList<>(whole.stairs());
    stairs.set(lost, stairs.get(lost).with(stairs.get(lost).specificFlow(), Schedule.LOST));
    return whole.withStairs(stairs);
  }

  public static Scenario ofStairway(Scenario whole, int lost) {
    Scenario rest = whole;
    for (int index = 0; index < whole.stairs().size(); index++) {
      Stair stair = whole.stairs().get(index);
      rest =
          whole.stairwayOf(stair) == lost && whole.isDoorway(stair) ? ofStair(rest, index) : rest;
    }
    return rest;
  }

  public static Scenario ofLift(Scenario whole, int lost) {
    List<Lift> lifts = new ArrayList<>(whole.lifts());
    lifts.set(lost, lifts.get(lost).serving(Lift.Serves.NOBODY));
    return whole.withLifts(lifts);
  }

  /** Nobody walks on it either. */
  public static Scenario ofEscalator(Scenario whole, int lost) {
    List<Escalator> escalators = new ArrayList<>(whole.escalators());
    escalators.remove(lost);
    return whole.withEscalators(escalators);
  }

  private static Group without(Group group, int lost) {
    List<Integer> exits =
        group.exits().stream()
            .filter(exit -> exit != lost)
            .map(exit -> exit > lost ? exit - 1 : exit)
            .toList();
    if (exits.isEmpty()) {
      throw new InputException("Group %s has no other exit.", Text.quoted(group.id()));
    }
    return group.withExits(exits);
  }
}
