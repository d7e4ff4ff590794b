package org.outbound.scenario;

import java.util.List;

/**
 * A building and its crowd, in the user's coordinates (metres) and in seconds. Floors are referred
 * to by their index in {@code floors}. Nobody may change the shapes.
 *
 * @param notes what was repaired or left out when it was read
 */
public record Scenario(
    String name,
    List<Floor> floors,
    List<Opening> exits,
    List<Opening> doors,
    List<Stair> stairs,
    List<Zone> zones,
    List<Group> groups,
    Settings settings,
    List<String> notes) {

  public Scenario {
    notes = List.copyOf(notes);
    floors = List.copyOf(floors);
    exits = List.copyOf(exits);
    doors = List.copyOf(doors);
    stairs = List.copyOf(stairs);
    zones = List.copyOf(zones);
    groups = List.copyOf(groups);
  }

  public Scenario with(Settings other) {
    return new Scenario(name, floors, exits, doors, stairs, zones, groups, other, notes);
  }
}
