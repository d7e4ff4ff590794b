package org.outbound.simulation.ctm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** What is kept of a run's densities, in people per m² by cell. */
public final class Densities {
  /** The densities at one moment. */
  public record Snapshot(double time, double[] density) {}

  /** Seconds over which the paper averages its maps. */
  private static final double MINUTE = 60;

  private static final int MOST_SNAPSHOTS = 6;

  private final double[] peak;
  private final double[] busiestMinute;
  private final double[] sum;
  private final List<Snapshot> snapshots = new ArrayList<>();
  private Snapshot last;
  private double minuteStart;
  private long updates;

  /** Whenever the snapshots reach their limit, every second one is dropped and this doubles. */
  private long snapshotEvery = 1;

  Densities(int cells) {
    peak = new double[cells];
    busiestMinute = new double[cells];
    sum = new double[cells];
    last = new Snapshot(0, new double[cells]);
  }

  void add(Propagation run) {
    double time = run.cycle.time();
    double[] density = new double[peak.length];
    for (int cell = 0; cell < peak.length; cell++) {
      density[cell] = run.congestion.density(cell);
      peak[cell] = Math.max(peak[cell], density[cell]);
      sum[cell] += last.density()[cell] * (time - last.time());
    }
    last = new Snapshot(time, density);
    if (time - minuteStart >= MINUTE) {
      Arrays.setAll(busiestMinute, this::busiestMinute);
      Arrays.fill(sum, 0);
      minuteStart = time;
    }
    if (updates > 0 && updates % snapshotEvery == 0) {
      snapshots.add(last);
    }
    updates++;
    if (snapshots.size() == MOST_SNAPSHOTS) {
      for (int index = MOST_SNAPSHOTS - 2; index >= 0; index -= 2) {
        snapshots.remove(index);
      }
      snapshotEvery *= 2;
    }
  }

  public double peak(int cell) {
    return peak[cell];
  }

  /** The highest mean of any minute; the last minute, or the only one, may be shorter. */
  public double busiestMinute(int cell) {
    double seconds = last.time() - minuteStart;
    return Math.max(busiestMinute[cell], seconds > 0 ? sum[cell] / seconds : 0);
  }

  public Snapshot last() {
    return last;
  }

  /** A few moments at equal gaps. */
  public List<Snapshot> snapshots() {
    return List.copyOf(snapshots);
  }
}
