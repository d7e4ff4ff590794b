package org.outbound.study.batch;

import java.util.function.Consumer;
import org.outbound.scenario.Text;
import org.outbound.work.ProgressEvent;

/** Says how much of a batch is done, and how long the rest will take at the pace so far. */
final class Progress {
  private final String stage;
  private final int total;
  private final int before;
  private final Consumer<ProgressEvent> listener;
  private final long start = System.nanoTime();
  private int done;

  /** {@code before} of the {@code total} were stored already, and say nothing about the pace. */
  Progress(String stage, int total, int before, Consumer<ProgressEvent> listener) {
    this.stage = stage;
    this.total = total;
    this.before = before;
    this.listener = listener;
    done = before;
  }

  synchronized void step() {
    update(total - done - 1);
  }

  /** Reports, if fewer are missing than before. */
  synchronized void update(int missing) {
    if (total - missing > done) {
      done = total - missing;
      double seconds = (System.nanoTime() - start) / 1e9;
      listener.accept(
          ProgressEvent.Stage.VARIANTS.at(
              done, total, line(stage, done, total, seconds / (done - before))));
    }
  }

  static String line(String stage, int done, int total, double secondsEach) {
    double left = secondsEach * (total - done);

    return Text.format(
        "%s: %d of %d%s", stage, done, total, done == total ? "" : ", " + Text.timeLeft(left));
  }
}
