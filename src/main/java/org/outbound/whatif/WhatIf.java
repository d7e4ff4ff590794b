package org.outbound.whatif;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.outbound.evaluation.Sandwich;
import org.outbound.work.Workers;

/** What the main job's result would be with signs alone, wider passages or a lost exit. */
public record WhatIf(Optional<SignsTrial> signs, Widening widening, List<LostExit> losses) {
  /** Simulates the signs and the wider passages. */
  public static WhatIf of(Sandwich result, List<LostExit> losses, Workers workers) {
    Supplier<List<Widening>> widening = workers.start(1, any -> Widening.of(result, workers));
    return new WhatIf(SignsTrial.of(result, workers), widening.get().get(0), losses);
  }
}
