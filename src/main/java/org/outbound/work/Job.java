package org.outbound.work;

import java.util.function.Consumer;
import org.outbound.scenario.Scenario;

/** A scenario to work on, the threads to do it with, and where to say how far it has come. */
public record Job(Scenario scenario, Workers workers, Consumer<ProgressEvent> progress) {
  /** The same threads on another scenario, without progress events. */
  public Job quietlyOn(Scenario variant) {
    return new Job(variant, workers, message -> {});
  }
}
