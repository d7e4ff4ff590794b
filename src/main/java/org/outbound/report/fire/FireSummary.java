package org.outbound.report.fire;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.outbound.analysis.MarginMap;
import org.outbound.building.Building;
import org.outbound.evaluation.FireMargin;
import org.outbound.evaluation.FireSafety;
import org.outbound.evaluation.FireSpot;
import org.outbound.evaluation.Sandwich;
import org.outbound.evaluation.Simulation;
import org.outbound.layout.Level;
import org.outbound.report.JsonText;
import org.outbound.report.building.FireInputs;
import org.outbound.scenario.Hazard;
import org.outbound.simulation.Harm;
import org.outbound.simulation.Outcome;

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
    ObjectNode node =
        root.putObject("fire")
            .put("leastMargin", number(map.leastMargin()))
            .put("areaBelowZero", number(map.areaBelowZero()))
            .put("doseKnown", isDoseKnown(judged));
    FireInputs.gases(judged.aset()).stream().map(Hazard::key).forEach(node.putArray("gases")::add);
    return node;
  }

  private static ObjectNode of(Simulation runs) {
    FireSafety fire = runs.fire().orElseThrow();
    MarginMap map = fire.map();
    ObjectNode node =
        JsonText.object()
            .put("met", fire.isMet())
            .put("unknown", fire.isUnknown())
            .put("leastMargin", number(map.leastMargin()))
            .put("areaBelowZero", number(map.areaBelowZero()))
            .put("shortfall", number(map.shortfall()))
            .put("unknownArea", number(map.unknownArea()))
            .put("exposed", number(fire.exposed()))
            .put("maxDose", JsonText.number(fire.maxDose(), 5))
            .put("maxHeatDose", JsonText.number(fire.maxHeatDose(), 5))
            .put("incapacitated", number(fire.incapacitated()))
            .put("mostIncapacitated", runs.mostIncapacitated());
    Building building = runs.building();
    FireMargin.of(runs)
        .ifPresent(
            least ->
                put(node.putObject("judged"), building, least.spot())
                    .put("margin", number(least.seconds()))
                    .put("aset", number(least.aset()))
                    .put("rset", number(least.rset()))
                    .put("limit", least.cause().words()));
    ArrayNode collapses = node.putArray("collapses");
    Outcome worst = Casualties.worst(runs);
    for (Harm.Collapse one : worst.harm().incapacitated()) {
      put(collapses.addObject(), building, FireSpot.of(building, one.level(), one.at()))
          .put("seed", worst.crowd().seed())
          .put("person", one.person() + 1)
          .put("time", number(one.time()))
          .put("by", one.byHeat() ? "heat" : "gases");
    }
    return node;
  }

  /** False if no gas is given, or the model has no doses. */
  public static boolean isDoseKnown(FireSafety fire) {
    return !FireInputs.gases(fire.aset()).isEmpty() && !Double.isNaN(fire.maxDose());
  }

  private static ObjectNode put(ObjectNode node, Building building, FireSpot spot) {
    Level level = building.levels().get(spot.level());
    Coordinate at = level.isConnector() ? spot.at() : building.frame().toUser(spot.at());
    return node.put("place", spot.area())
        .put("floor", level.id())
        .put("x", number(at.x))
        .put("y", number(at.y));
  }

  private static @Nullable BigDecimal number(double value) {
    return JsonText.number(value);
  }
}
