package org.outbound.simulation.hex;

import java.util.Comparator;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.outbound.population.Crowd;
import org.outbound.population.Place;
import org.outbound.simulation.Arrivals;

/** Puts people on the lattice: those who stand there at once, and the others as they arrive. */
final class Entrances {
  private final HexModel model;
  private final Crowd crowd;
  private final Agents agents;
  private final TimeWheel wheel;
  private final Mover mover;

  /** For someone arriving: who is next in line at the same entrance. */
  private final int[] nextInLine;

  Entrances(HexModel model, Crowd crowd, Agents agents, TimeWheel wheel, Mover mover) {
    this.model = model;
    this.crowd = crowd;
    this.agents = agents;
    this.wheel = wheel;
    this.mover = mover;
    nextInLine = new int[crowd.size()];
  }

  void takePlaces() {
    for (Agent person : agents.all) {
      if (Arrivals.stands(model.building, crowd, person.id)) {
        stand(person, crowd.place(person.id).cell(0), 0);
        wheel.add(person.id, person.clock);
      }
    }
    for (int[] line : Arrivals.lines(model.building, crowd, id -> agents.all[id].clock)) {
      for (int k = 0; k < line.length; k++) {
        nextInLine[line[k]] = k + 1 < line.length ? line[k + 1] : TimeWheel.NOBODY;
      }
      wheel.add(line[0], agents.all[line[0]].clock);
    }
  }

  /** Takes a free cell of the entrance and calls the next in line, or waits for one. */
  boolean enter(Agent person, SplittableRandom random) {
    Place entrance = crowd.place(person.id);
    int first = random.nextInt(entrance.cellCount());
    Agent companion = person.inParty ? companionInside(person) : null;
    int cell =
        companion == null ? freeCell(entrance, first) : freeCellNear(entrance, companion.cell);
    if (cell < 0) {
      person.clock += Mover.RETRY;
      return false;
    }
    stand(person, cell, person.clock);
    if (nextInLine[person.id] != TimeWheel.NOBODY) {
      Agent next = agents.all[nextInLine[person.id]];
      next.clock = Math.max(next.clock, person.clock);
      wheel.add(next.id, next.clock);
    }
    return true;
  }

  private void stand(Agent person, int cell, double time) {
    person.state = Agent.STANDING;
    agents.put(person, cell);
    mover.report(person, time);
  }

  private int freeCell(Place entrance, int first) {
    for (int k = 0; k < entrance.cellCount(); k++) {
      int cell = entrance.cell((first + k) % entrance.cellCount());
      if (agents.isFree(cell)) {
        return cell;
      }
    }
    return -1;
  }

  private int freeCellNear(Place entrance, int other) {
    Coordinate at = model.lattice.at(other);
    return IntStream.range(0, entrance.cellCount())
        .mapToObj(entrance::cell)
        .filter(agents::isFree)
        .min(Comparator.comparingDouble(cell -> model.lattice.at(cell).distance(at)))
        .orElse(-1);
  }

  private @Nullable Agent companionInside(Agent person) {
    return Objects.requireNonNull(crowd.people().parties().of(person.id)).people().stream()
        .map(id -> agents.all[id])
        .filter(member -> member.state != Agent.ARRIVING)
        .findFirst()
        .orElse(null);
  }
}
