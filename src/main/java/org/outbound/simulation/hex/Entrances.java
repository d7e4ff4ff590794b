package org.outbound.simulation.hex;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Objects;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.outbound.population.Crowd;
import org.outbound.simulation.Arrivals;

/** Puts people on the lattice: those who stand there at once, and the others as they arrive. */
final class Entrances {
  private final HexGrid grid;
  private final StartCells start;
  private final Crowd crowd;
  private final Agents agents;
  private final TimeWheel wheel;
  private final Steps steps;

  /** For someone arriving: who is next in line at the same entrance. */
  private final int[] nextInLine;

  Entrances(StartCells start, Crowd crowd, Agents agents, TimeWheel wheel, Steps steps) {
    this.start = start;
    grid = start.grid;
    this.crowd = crowd;
    this.agents = agents;
    this.wheel = wheel;
    this.steps = steps;
    nextInLine = new int[crowd.size()];
  }

  void takePlaces() {
    for (Agent person : agents.all) {
      if (Arrivals.stands(grid.building, crowd, person.id)) {
        stand(person, start.cell(person.id), 0);
        wheel.add(person.id, person.clock);
      }
    }
    for (int[] line : Arrivals.lines(grid.building, crowd, id -> agents.all[id].clock)) {
      for (int k = 0; k < line.length; k++) {
        nextInLine[line[k]] = k + 1 < line.length ? line[k + 1] : TimeWheel.NOBODY;
      }
      wheel.add(line[0], agents.all[line[0]].clock);
    }
  }

  /** Takes a free cell of the entrance and calls the next in line, or waits for one. */
  boolean enter(Agent person, SplittableRandom random) {
    int[] entrance = start.entrance(person.id);
    int first = random.nextInt(entrance.length);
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
    steps.report(person, time);
  }

  private int freeCell(int[] entrance, int first) {
    for (int k = 0; k < entrance.length; k++) {
      int cell = entrance[(first + k) % entrance.length];
      if (agents.isFree(cell)) {
        return cell;
      }
    }
    return -1;
  }

  private int freeCellNear(int[] entrance, int other) {
    Coordinate at = grid.lattice.at(other);
    return Arrays.stream(entrance)
        .boxed()
        .filter(agents::isFree)
        .min(Comparator.comparingDouble(cell -> grid.lattice.at(cell).distance(at)))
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
