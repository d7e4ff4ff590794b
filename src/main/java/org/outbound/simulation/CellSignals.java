package org.outbound.simulation;

import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.outbound.building.Signals;
import org.outbound.grid.Crossing;

/** The signals of a building as an automaton meets them: on the step between two cells. */
public final class CellSignals {
  private final Signals signals;
  private final boolean any;
  private final int[] level;
  private final IntFunction<Coordinate> centre;

  /** Both {@code level} and {@code centre} are by cell. */
  public CellSignals(Signals signals, int[] level, IntFunction<Coordinate> centre) {
    this.signals = signals;
    this.level = level;
    this.centre = centre;
    any = !signals.all().isEmpty();
  }

  /** Whether a red light forbids the step. Through an exit, its target need not be a cell. */
  public boolean forbid(int from, int to, @Nullable Crossing crossing, double time) {
    return any && isBarred(from, to, crossing, time);
  }

  private boolean isBarred(int from, int to, @Nullable Crossing crossing, double time) {
    Coordinate start = centre.apply(from);
    if (crossing == null || !crossing.leavesLevel()) {
      return signals.bars(level[from], start, centre.apply(to), time);
    }
    Crossing.Gate gate = crossing.mouth();
    if (level[from] == gate.passage().floor()) {
      return signals.bars(
          level[from], start, Objects.requireNonNull(gate.from()).nearest(start), time);
    }
    Coordinate end = centre.apply(to);
    return signals.barsArrival(level[to], gate.passage().line().closestPoint(end), end, time);
  }
}
