package org.outbound.simulation.square;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.outbound.geometry.Building;
import org.outbound.geometry.Crossing;
import org.outbound.geometry.Crowd;
import org.outbound.geometry.Passage;
import org.outbound.geometry.Side;
import org.outbound.scenario.Group;

/** The floor field that each person follows, and the doors that they know to be shut. */
final class Bearings {
  /** Sets of shut doors are shared between people, so they are replaced and never changed. */
  private static final BitSet ALL_OPEN = new BitSet();

  private static final int OWN_WAY = -1;

  /** Whether any door opens or closes. */
  final boolean hasTimedDoors;

  private final SquareModel model;
  private final Building building;
  private final Crowd crowd;
  private final FloorField[] shortestByGroup;
  private final BitSet[] knownShut;

  /** By person: the passage that they were told to head for, or {@link #OWN_WAY}. */
  private final int[] aims;

  Bearings(SquareModel model, Crowd crowd) {
    this.model = model;
    this.crowd = crowd;
    building = model.grid.building;
    hasTimedDoors = building.passages().stream().anyMatch(door -> door.schedule().isTimed());
    shortestByGroup =
        building.scenario().groups().stream()
            .map(group -> model.out(group.exits(), ALL_OPEN))
            .toArray(FloorField[]::new);
    knownShut = new BitSet[crowd.size()];
    Arrays.fill(knownShut, ALL_OPEN);
    aims = new int[crowd.size()];
    Arrays.fill(aims, OWN_WAY);
  }

  /** What the person follows until they are told or learn anything. */
  FloorField shortest(int person) {
    return shortestByGroup[crowd.people().group(person)];
  }

  Group group(Pedestrian person) {
    return building.scenario().groups().get(crowd.people().group(person.id));
  }

  /** Heads for a side; with none, or none that can be reached, takes the shortest way known. */
  void head(Pedestrian person, int cell, @Nullable Side side, double time) {
    aims[person.id] = OWN_WAY;
    if (side != null && model.towards(side).leadsFrom(cell)) {
      aims[person.id] = side.passage().index();
      person.field = model.towards(side);
    } else if (knownShut[person.id].isEmpty()) {
      person.field = shortest(person.id);
    } else {
      person.field = model.out(group(person).exits(), knownShut[person.id]);
      if (!person.field.leadsFrom(cell)) {
        // With no way open, wait at a door that will open.
        BitSet forGood = new BitSet();
        knownShut[person.id].stream().filter(door -> staysShut(door, time)).forEach(forGood::set);
        person.field = model.out(group(person).exits(), forGood);
      }
    }
  }

  /** Whether the person may make the crossing at this time. If not, they think again. */
  boolean tryCrossing(Pedestrian person, int cell, Crossing crossing, double time) {
    Passage shut = shutDoor(crossing, time);
    if (shut != null) {
      if (!knownShut[person.id].get(shut.index())) {
        knownShut[person.id] = (BitSet) knownShut[person.id].clone();
        knownShut[person.id].set(shut.index());
      }
      if (aims[person.id] == OWN_WAY || staysShut(shut.index(), time)) {
        head(person, cell, null, time);
      }
      return false;
    }
    Passage last = crossing.last().passage();
    if (aims[person.id] != OWN_WAY
        && last.isExit()
        && !group(person).exits().contains(last.exit())) {
      head(person, cell, null, time);
      return false;
    }
    return true;
  }

  /** Word of a shut door passes between neighbours, or a queue would try it one by one. */
  void listen(Pedestrian person, int cell, Pedestrian neighbour, double time) {
    BitSet news = knownShut[neighbour.id];
    for (int door = news.nextSetBit(0); door >= 0; door = news.nextSetBit(door + 1)) {
      if (!knownShut[person.id].get(door)) {
        knownShut[person.id] = (BitSet) knownShut[person.id].clone();
        knownShut[person.id].or(news);
        int aim = aims[person.id];
        if (aim == OWN_WAY || (news.get(aim) && staysShut(aim, time))) {
          head(person, cell, null, time);
        }
      }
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

  private boolean staysShut(int passage, double time) {
    return Double.isInfinite(building.passages().get(passage).schedule().nextOpen(time));
  }
}
