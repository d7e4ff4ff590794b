package org.outbound.input;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.function.BiConsumer;
import org.outbound.scenario.Fire;
import org.outbound.scenario.Tenability;

/** Writes {@code fire} for the {@link ScenarioWriter}. */
final class FireWriter {
  private FireWriter() {}

  /** {@code place} writes the floor and the shape of a zone. */
  static void write(Fire fire, ObjectNode json, BiConsumer<Fire.Conditions, ObjectNode> place) {
    output(fire.output(), json);
    for (Fire.Conditions zone : fire.zones()) {
      ObjectNode item =
          zone.isUniform() ? json.putObject("uniform") : json.withArray("zones").addObject();
      if (zone.floor() >= 0) {
        place.accept(zone, item);
      }
      if (!zone.stairway().isEmpty()) {
        item.put("stairway", zone.stairway());
      }
      numbers(item, "times", zone.times());
      zone.values().forEach((hazard, values) -> numbers(item, hazard.key(), values));
    }
    if (fire.clearElsewhere()) {
      json.put("elsewhere", "clear");
    }
    Tenability limits = fire.limits();
    json.putObject("limits")
        .put("extinction", limits.extinction())
        .put("smallRoomExtinction", limits.smallRoomExtinction())
        .put("temperature", limits.temperature())
        .put("radiation", limits.radiation())
        .put("dose", limits.dose())
        .put("heatDose", limits.heatDose());
    json.put("slows", fire.law().key());
    ScenarioWriter.putUnlessDefault(json, "turnsBack", fire.turnsBack(), 0);
    ScenarioWriter.putUnlessDefault(
        json, "incapacitation", fire.incapacitation(), Fire.DISABLING_DOSE);
  }

  private static void output(Fire.Output output, ObjectNode json) {
    if (!output.fds().isEmpty()) {
      json.put("fds", output.fds());
    }
    if (!output.cfast().isEmpty()) {
      json.put("cfast", output.cfast());
    }
    output.rooms().forEach((name, id) -> json.withObject("rooms").put(name, id));
    ScenarioWriter.putUnlessDefault(json, "height", output.height(), Fire.Output.NONE.height());
    if (!output.offset().equals(Fire.Output.NONE.offset())) {
      numbers(json, "offset", output.offset());
    }
  }

  private static void numbers(ObjectNode json, String key, List<Double> values) {
    values.forEach(value -> json.withArray(key).add(ScenarioWriter.scalar(value)));
  }
}
