package org.outbound.report.fire;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;
import org.outbound.analysis.MarginMap;
import org.outbound.evaluation.FireSafety;
import org.outbound.evaluation.Sandwich;
import org.outbound.evaluation.Simulation;
import org.outbound.report.JsonText;

/** The {@code fire} of a summary. */
public final class FireSummary {
  private FireSummary() {}

  /** Adds nothing without a fire. */
  public static void addTo(ObjectNode root, Sandwich result) {
    result
        .fire()
        .ifPresent(
            fire -> {
              ObjectNode node = add(root, fire.unguided());
              node.putObject("tooLate")
                  .put("mean", number(fire.tooLate().mean()))
                  .put("p95", number(fire.tooLate().p95()));
              node.set("unguided", of(result.unguidedRuns()));
              node.set("guided", of(result.guidedRuns()));
              result.informedRuns().ifPresent(runs -> node.set("informed", of(runs)));
            });
  }

  /** The same for runs of one routing, whose figures stand under {@code key}. */
  public static void addTo(ObjectNode root, String key, Simulation runs) {
    runs.fire().ifPresent(fire -> add(root, fire).set(key, of(runs)));
  }

  private static ObjectNode add(ObjectNode root, FireSafety judged) {
    MarginMap map = judged.map();
    return root.putObject("fire")
        .put("leastMargin", number(map.leastMargin()))
        .put("areaBelowZero", number(map.areaBelowZero()));
  }

  private static ObjectNode of(Simulation runs) {
    FireSafety fire = runs.fire().orElseThrow();
    MarginMap map = fire.map();
    return JsonText.object()
        .put("met", fire.isMet())
        .put("leastMargin", number(map.leastMargin()))
        .put("areaBelowZero", number(map.areaBelowZero()))
        .put("maxDose", JsonText.number(fire.maxDose(), 5))
        .put("incapacitated", number(fire.incapacitated()));
  }

  private static @Nullable BigDecimal number(double value) {
    return JsonText.number(value);
  }
}
