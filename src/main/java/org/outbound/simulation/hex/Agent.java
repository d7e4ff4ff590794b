package org.outbound.simulation.hex;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.outbound.building.Building;
import org.outbound.layout.Side;
import org.outbound.population.Population;
import org.outbound.scenario.Mobility;

/** One person in one run. All that a step reads of them lies together. */
final class Agent {
  /** Not yet in the building. */
  static final byte ARRIVING = 0;

  /** In a cell but not walking: not ready, held by the plan, or trapped. */
  static final byte STANDING = 1;

  static final byte WALKING = 2;

  /** Ready for a step, with no cell to go to. */
  static final byte BLOCKED = 3;

  /** Their run is over: they are out, in a refuge to stay, or incapacitated. */
  static final byte OUT = 4;

  /** Off the lattice for a time: on a ride, or in a refuge until they are fetched. */
  static final byte AWAY = 5;

  /** Their index in the crowd. */
  final int id;

  /** Metres per second without a crowd: in the smoke where they are, and without any. */
  float freeSpeed;

  float speedInClearAir;
  final boolean inParty;
  final Mobility mobility;

  /** Whether they may end in a refuge, or be carried. */
  final boolean isHelped;

  /** The cells beside their own that a wide body covers now; null for anybody else. */
  final @Nullable List<Integer> covered;

  byte state;
  int cell;
  boolean hasSetOff;

  /** The second at which they act next. */
  double clock;

  /** The field that they follow, and that in which their party compares progress. */
  FloorField field;

  @Nullable FloorField toPartySide;

  /** Weighted distance left of the last step. The cell changes first, and the time passes after. */
  float stepLeft;

  /** Metres by which the cell lies left of the line that they mean to walk. */
  float drift;

  /** The side that they head for, and their way to it through the crowd. */
  @Nullable Side target;

  DynamicFields.@Nullable Approach approach;

  /** Whether the crowd slowed their last step. */
  boolean isHindered;

  /** Whether their shortest way has ever taken them past a side that they were told. */
  boolean hasStrayed;

  /** The least weighted distance that they have had left in a field, and their sidesteps since. */
  @Nullable FloorField measuredIn;

  float nearest;
  byte sidesteps;

  float blockedFor;

  /** Whether their last try found no free cell. */
  boolean isHemmedIn;

  /** Whether another try is sure to fail too, for as long as their cell is quiet. */
  boolean isResting;

  float freeDistance;
  float freeSeconds;

  /** The weighted distance that was left when their dynamic field was last looked after. */
  float leftAtUpdate;

  private final Way way = new Way();

  Agent(int id, Building building, Population people, double start, FloorField field) {
    mobility = building.scenario().groups().get(people.group(id)).body().mobility();
    isHelped = building.accessibility().isHelped(people.group(id));
    covered = mobility.places() > 1 ? new ArrayList<>() : null;
    this.id = id;
    freeSpeed = (float) people.speed(id);
    speedInClearAir = freeSpeed;
    inParty = people.parties().of(id) != null;
    this.field = field;
    clock = start;
  }

  boolean isOnLattice() {
    return state != ARRIVING && state < OUT;
  }

  Way way() {
    if (!way.isKnown) {
      lookUpWay();
    }
    return way;
  }

  boolean knowsWay() {
    return way.isKnown;
  }

  /** Whether their field leads on from their cell. */
  boolean hasWay() {
    return way().closer != 0;
  }

  /** Their cell or their field has changed. */
  void forgetWay() {
    way.isKnown = false;
    isResting = false;
  }

  private void lookUpWay() {
    way.isKnown = true;
    way.closer = 0;
    if (field.covers(cell)) {
      field.steer(cell, way);
    }
    if (approach != null && way.closer != 0) {
      approach.steer(cell, way);
    }
  }
}
