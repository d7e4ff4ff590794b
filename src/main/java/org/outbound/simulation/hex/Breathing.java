package org.outbound.simulation.hex;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.outbound.fire.Aset;
import org.outbound.fire.Dose;
import org.outbound.fire.Places;
import org.outbound.layout.Side;
import org.outbound.routing.Navigator;
import org.outbound.scenario.Hazard;
import org.outbound.simulation.Harm;

/**
 * Lets everybody in one run breathe the air of their place: it slows them, and adds to their doses.
 */
final class Breathing {
  /** Seconds between breaths. A walker covers two or three places in one. */
  private static final double INTERVAL = 1;

  /** Seconds after the end of a run for which the doses in refuges are still counted. */
  private static final double STAY = 3600;

  private final HexGrid grid;
  private final Aset aset;
  private final Agents agents;
  private final Navigator navigator;
  private final Shelter shelter;

  private final double[] gas;
  private final double[] heat;
  private final double[] air = Aset.cleanAir();
  private final List<Harm.Collapse> collapsed = new ArrayList<>();
  private double next;

  Breathing(HexGrid grid, Aset aset, Agents agents, Navigator navigator, Shelter shelter) {
    this.grid = grid;
    this.aset = aset;
    this.agents = agents;
    this.navigator = navigator;
    this.shelter = shelter;

    gas = new double[agents.all.length];
    heat = new double[gas.length];
  }

  /** Each breath stands for the interval that it begins, with the air at its middle. */
  void advance(double now) {
    if (now < next - TimeWheel.TICK / 2) {
      return;
    }
    int[] places = grid.placeOfCell.get();
    for (Agent person : agents.all) {
      // Somebody who rides keeps the air of the place at which they boarded.
      if (person.isOnLattice() || person.state == Agent.AWAY || shelter.isInRefuge(person)) {
        boolean isFoul = aset.breathe(places[person.cell], next + INTERVAL / 2, air);
        double extinction = isFoul ? air[Hazard.EXTINCTION.ordinal()] : 0;
        person.freeSpeed = (float) aset.fire.law().speed(person.speedInClearAir, extinction);
        if (isFoul) {
          collect(person);
        }
        if (aset.fire.turnsBack() > 0 && person.isOnLattice()) {
          lookAhead(person, extinction, places);
        }
      }
    }
    next += INTERVAL;
  }

  /** Ends the run. Those who stay in a refuge go on breathing its air. */
  Harm finish() {
    int[] places = grid.placeOfCell.get();
    List<Agent> staying =
        Arrays.stream(agents.all)
            .filter(person -> shelter.isInRefuge(person) && aset.doesHarm(places[person.cell]))
            .toList();
    for (double end = next + STAY; next < end && !staying.isEmpty(); next += INTERVAL) {
      for (Agent person : staying) {
        if (shelter.isInRefuge(person)
            && aset.breathe(places[person.cell], next + INTERVAL / 2, air)) {
          collect(person);
        }
      }
    }
    return new Harm(gas, heat, collapsed);
  }

  private void collect(Agent person) {
    double most = aset.fire.incapacitation();
    double ofGases = Dose.ofGases(air);
    double ofHeat = Dose.ofHeat(air);
    double byGases = (most - gas[person.id]) / ofGases;
    double byHeat = (most - heat[person.id]) / ofHeat;
    double seconds = Math.min(INTERVAL, Math.min(byGases, byHeat));
    gas[person.id] += ofGases * seconds;
    heat[person.id] += ofHeat * seconds;
    if (Math.min(byGases, byHeat) <= INTERVAL) {
      collapse(person, next + seconds, byHeat < byGases);
    }
  }

  /** They leave the lattice, so they hinder nobody, and nobody helps them. */
  private void collapse(Agent person, double time, boolean byHeat) {
    collapsed.add(
        new Harm.Collapse(
            person.id, time, grid.tables.level[person.cell], grid.lattice.at(person.cell), byHeat));
    if (person.inParty) {
      navigator.partyRoutes().leave(person.id);
    }
    if (person.isHelped) {
      shelter.lose(person, time);
    }
    if (person.isOnLattice()) {
      agents.lift(person);
    }
    person.state = Agent.OUT;
    agents.out[person.id] = time;
  }

  /** Somebody who sees thicker smoke a few steps ahead gives up the passage that they head for. */
  private void lookAhead(Agent person, double here, int[] places) {
    Side target = person.target;
    if (target == null
        || person.state == Agent.STANDING
        || !person.hasWay()
        || person.way().far >= places.length) {
      return;
    }
    int place = places[person.way().far];
    double ahead = place == Places.NONE ? 0 : aset.field.value(place, Hazard.EXTINCTION, next);
    if (ahead > here && ahead * aset.fire.turnsBack() > Hazard.SIGHT) {
      navigator.shun(person.id, target.passage());
    }
  }
}
