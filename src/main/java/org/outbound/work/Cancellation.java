package org.outbound.work;

import java.util.concurrent.CancellationException;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;

/**
 * A job is cancelled by interrupting its thread. Long loops call {@link #check}, and long steps
 * that cannot check go through {@link #await}. Both leave the interrupt flag set.
 */
public final class Cancellation {
  private Cancellation() {}

  /** Throws {@link CancellationException} if this thread was interrupted. Costs one field read. */
  public static void check() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("Interrupted");
    }
  }

  /**
   * Runs a step on a thread of its own and waits for it. After an interrupt the wait ends at once,
   * and the step runs on to its next check or its end, so it must change nothing shared.
   */
  public static <T> T await(Supplier<T> step) {
    check();
    FutureTask<T> task = new FutureTask<>(step::get);
    Workers.daemon(task).start();
    try {
      return Workers.result(task);
    } finally {
      task.cancel(true);
    }
  }
}
