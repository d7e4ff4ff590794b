package org.outbound.whatif;

import java.util.List;
import java.util.function.Supplier;
import org.outbound.evaluation.Sandwich;
import org.outbound.work.Workers;

/**
 * What the main job's result would be with signs alone, wider passages, or in another case.
 *
 * @param alternatives the base case first
 */
public record WhatIf(SignsTrial signs, Widening widening, List<Alternative> alternatives) {
  /** Simulates the signs and the wider passages. */
  public static WhatIf of(Sandwich result, List<Alternative> alternatives, Workers workers) {
    Supplier<List<Widening>> widening = workers.start(1, any -> Widening.of(result, workers));
    return new WhatIf(SignsTrial.of(result, workers), widening.get().get(0), alternatives);
  }
}
