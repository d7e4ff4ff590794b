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

  final FloorField[] field;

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
    field = new FloorField[crowd.size()];
    Arrays.setAll(field, person -> shortestByGroup[crowd.people().group(person)]);
    knownShut = new BitSet[crowd.size()];
    Arrays.fill(knownShut, ALL_OPEN);
    aims = new int[crowd.size()];
    Arrays.fill(aims, OWN_WAY);
  }

  Group group(int person) {
    return building.scenario().groups().get(crowd.people().group(person));
  }

  /** Heads for a side; with none, or none that can be reached, takes the shortest way known. */
  void head(int person, int cell, @Nullable Side side, double time) {
    aims[person] = OWN_WAY;
    if (side != null && model.towards(side).leadsFrom(cell)) {
      aims[person] = side.passage().index();
      field[person] = model.towards(side);
    } else if (knownShut[person].isEmpty()) {
      field[person] = shortestByGroup[crowd.people().group(person)];
    } else {
      field[person] = model.out(group(person).exits(), knownShut[person]);
      if (!field[person].leadsFrom(cell)) {
        // With no way open, wait at a door that will open.
        BitSet forGood = new BitSet();
        knownShut[person].stream().filter(door -> staysShut(door, time)).forEach(forGood::set);
        field[person] = model.out(group(person).exits(), forGood);
      }
    }
  }

  /** Whether the person may make the crossing at this time. If not, they think again. */
  boolean tryCrossing(int person, int cell, Crossing crossing, double time) {
    Passage shut = shutDoor(crossing, time);
    if (shut != null) {
      if (!knownShut[person].get(shut.index())) {
        knownShut[person] = (BitSet) knownShut[person].clone();
        knownShut[person].set(shut.index());
      }
      if (aims[person] == OWN_WAY || staysShut(shut.index(), time)) {
        head(person, cell, null, time);
      }
      return false;
    }
    Passage last = crossing.last().passage();
    if (aims[person] != OWN_WAY && last.isExit() && !group(person).exits().contains(last.exit())) {
      head(person, cell, null, time);
      return false;
    }
    return true;
  }

  /** Word of a shut door passes between neighbours, or a queue would try it one by one. */
  void listen(int person, int cell, int neighbour, double time) {
    BitSet news = knownShut[neighbour];
    for (int door = news.nextSetBit(0); door >= 0; door = news.nextSetBit(door + 1)) {
      if (!knownShut[person].get(door)) {
        knownShut[person] = (BitSet) knownShut[person].clone();
        knownShut[person].or(news);
        int aim = aims[person];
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
