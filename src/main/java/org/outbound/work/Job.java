package org.outbound.work;

import java.util.function.Consumer;
import org.outbound.scenario.Scenario;

/** A scenario to work on, the threads to do it with, and where to say how far it has come. */
public record Job(Scenario scenario, Workers workers, Consumer<String> progress) {
  /** The same threads on another scenario, without a word. */
  public Job quietlyOn(Scenario variant) {
    return new Job(variant, workers, message -> {});
  }
}
