package org.outbound.analysis;

import java.util.HashMap;
import java.util.Map;
import org.outbound.grid.Crossing;
import org.outbound.layout.Passage;
import org.outbound.simulation.Observer;

/** Records when each person last crossed one passage. */
public final class CrossingTimes implements Observer {
  private final Passage passage;
  private final Map<Integer, Double> byPerson = new HashMap<>();

  public CrossingTimes(Passage passage) {
    this.passage = passage;
  }

  @Override
  public void crossed(
      int person, Crossing.Gate gate, double time, double freeDistance, double freeSeconds) {
    if (gate.passage().index() == passage.index()) {
      byPerson.put(person, time);
    }
  }

  /** Seconds, in ascending order. */
  public double[] sorted() {
    return byPerson.values().stream().mapToDouble(Double::doubleValue).sorted().toArray();
  }
}
