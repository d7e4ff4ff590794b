package org.outbound.simulation;

import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.outbound.geometry.Signals;

/** The signals of a building as an automaton meets them: by cell. Safe to share. */
public final class Lights {
  private final Signals signals;

  /** Empty where there are no signals, which spares each step a read. */
  private final int[] byCell;

  /** {@code signalAt} gives {@link Signals#at} for a cell. */
  public Lights(Signals signals, int cells, IntUnaryOperator signalAt) {
    this.signals = signals;
    byCell = IntStream.range(0, signals.all().isEmpty() ? 0 : cells).map(signalAt).toArray();
  }

  /** Whether a red light forbids the step. Its target need not be a cell. */
  public boolean forbid(int from, int to, double time) {
    return to >= 0 && to < byCell.length && signals.forbids(byCell[from], byCell[to], time);
  }
}
