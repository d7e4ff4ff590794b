package org.outbound.input;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.outbound.scenario.Escalator;
import org.outbound.scenario.Floor;
import org.outbound.scenario.Group;
import org.outbound.scenario.Lift;
import org.outbound.scenario.Opening;
import org.outbound.scenario.Refuge;
import org.outbound.scenario.Room;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Stair;
import org.outbound.scenario.Stairway;

/** The first word of a {@link StudyParameter}'s key, and the last words that may go with it. */
public enum StudyPart {
  SETTINGS,
  PEOPLE,
  OCCUPANTS("count", "density", "areaPerPerson", "premovement", "speed", "alarm"),
  FLOORS("alarm", "availableTime"),
  ROOMS("availableTime"),
  EXITS("width", "closes", "opens", "specificFlow", "lost"),
  DOORS("width", "closes", "opens", "specificFlow", "lost"),
  STAIRS("width", "closes", "opens", "specificFlow", "lost"),
  STAIRWAYS("width", "exitWidth", "closes", "opens", "lost"),
  /** The running ones, which a user lists and names among the stairs. */
  ESCALATORS("speed", "closes", "opens", "specificFlow", "lost"),
  LIFTS("cars", "capacity", "speed", "doorTime", "serves", "closes", "opens", "lost"),
  REFUGES("capacity"),
  ASSISTANTS("count");

  final List<String> properties;

  StudyPart(String... properties) {
    this.properties = List.of(properties);
  }

  String word() {
    return (this == ESCALATORS ? STAIRS : this).name().toLowerCase(Locale.ROOT);
  }

  /** The ids by which a user may name its items: a stairway's doors are stairs, its flights not. */
  List<String> ids(Scenario scenario) {
    return this == STAIRS
        ? Stream.concat(
                scenario.stairs().stream()
                    .filter(stair -> scenario.stairwayOf(stair) < 0 || scenario.isDoorway(stair))
                    .map(Stair::id),
                ESCALATORS.allIds(scenario).stream())
            .toList()
        : allIds(scenario);
  }

  /** -1 if there is none. */
  int indexOf(String id, Scenario scenario) {
    return allIds(scenario).stream().map(Ids::key).toList().indexOf(Ids.key(id));
  }

  private List<String> allIds(Scenario scenario) {
    return switch (this) {
      case OCCUPANTS -> scenario.groups().stream().map(Group::id).toList();
      case FLOORS -> scenario.storeys().stream().map(Floor::id).toList();
      case ROOMS -> scenario.rooms().stream().map(Room::id).toList();
      case EXITS -> scenario.exits().stream().map(Opening::id).toList();
      case DOORS -> scenario.doors().stream().map(Opening::id).toList();
      case STAIRS -> scenario.stairs().stream().map(Stair::id).toList();
      case STAIRWAYS -> scenario.stairways().stream().map(Stairway::id).toList();
      case ESCALATORS -> scenario.escalators().stream().map(Escalator::id).toList();
      case LIFTS -> scenario.lifts().stream().map(Lift::id).toList();
      case REFUGES -> scenario.refuges().stream().map(Refuge::id).toList();
      case SETTINGS, PEOPLE, ASSISTANTS -> List.of();
    };
  }
}
