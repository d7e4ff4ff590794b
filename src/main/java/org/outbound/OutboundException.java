package org.outbound;

import java.util.function.Supplier;
import org.outbound.flow.NativeSolver;
import org.outbound.scenario.InputException;

/** The input cannot be used. The message names the thing, its place and a remedy. */
public final class OutboundException extends RuntimeException {
  private OutboundException(RuntimeException cause) {
    super(cause.getMessage(), cause);
  }

  /** Runs a job, and turns the internal faults that a user can mend into this public one. */
  static <T> T guarding(Supplier<T> job) {
    try {
      return job.get();
    } catch (InputException | NativeSolver.Unavailable e) {
      throw new OutboundException(e);
    }
  }
}
