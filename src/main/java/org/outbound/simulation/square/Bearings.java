package org.outbound.simulation.square;

import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.outbound.building.Building;
import org.outbound.grid.Crossing;
import org.outbound.layout.Passage;
import org.outbound.layout.Side;
import org.outbound.population.Crowd;
import org.outbound.routing.DoorKnowledge;
import org.outbound.routing.RouteChoice;
import org.outbound.scenario.Group;

/** The floor field that each person follows, given the doors that they know to be shut. */
final class Bearings {
  /** Whether any door opens or closes. */
  final boolean hasTimedDoors;

  private final SquareModel model;
  private final List<Group> groups;
  private final Crowd crowd;
  private final DoorKnowledge news;
  private final FloorField[] shortestByGroup;

  /** By person: whether they head for a side that they were told. */
  private final boolean[] guided;

  Bearings(SquareModel model, Crowd crowd, RouteChoice routeChoice) {
    this.model = model;
    this.crowd = crowd;
    Building building = model.grid.building;
    groups = building.scenario().groups();
    news = new DoorKnowledge(building, crowd, routeChoice);
    hasTimedDoors = building.passages().stream().anyMatch(door -> door.schedule().isTimed());
    shortestByGroup =
        groups.stream()
            .map(group -> model.out(group.exits(), new BitSet()))
            .toArray(FloorField[]::new);
    guided = new boolean[crowd.size()];
  }

  /** What the person follows until they are told or learn anything. */
  FloorField shortest(int person) {
    return shortestByGroup[crowd.people().group(person)];
  }

  Group group(Agent person) {
    return groups.get(crowd.people().group(person.id));
  }

  /** Heads for a side; with none, or none that can be reached, takes the shortest way known. */
  void head(Agent person, int cell, @Nullable Side side, double time) {
    news.brief(person.id, time);
    guided[person.id] = false;
    if (side != null && model.towards(side).leadsFrom(cell)) {
      guided[person.id] = true;
      person.field = model.towards(side);
    } else if (!news.hasAny(person.id)) {
      person.field = shortest(person.id);
    } else {
      person.field = model.out(group(person).exits(), news.shut(person.id));
      if (!person.field.leadsFrom(cell)) {
        person.field = model.out(group(person).exits(), news.shutForGood(person.id));
      }
    }
  }

  /** Whether the person may make the crossing at this time. If not, they think again. */
  boolean tryCrossing(Agent person, Crossing crossing, double time) {
    Passage shut = shutDoor(crossing, time);
    Passage last = crossing.last().passage();
    boolean forbidden =
        guided[person.id] && last.isExit() && !group(person).exits().contains(last.exit());
    if (shut == null ? forbidden : news.findShut(person.id, shut, time)) {
      head(person, person.cell, null, time);
    }
    return shut == null && !forbidden;
  }

  void listen(Agent person, Agent neighbour) {
    if (news.tell(neighbour.id, person.id) && !guided[person.id]) {
      head(person, person.cell, null, person.clock);
    }
  }

  static @Nullable Passage shutDoor(Crossing crossing, double time) {
    for (int i = 0; i < crossing.gates().size(); i++) {
      if (!crossing.gates().get(i).passage().schedule().isOpen(time)) {
        return crossing.gates().get(i).passage();
      }
    }
    return null;
  }
}
