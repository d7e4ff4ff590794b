package org.outbound.simulation.ctm;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import org.outbound.Scenarios;
import org.outbound.input.Json;
import org.outbound.scenario.Setting;
import org.outbound.scenario.Settings;
import org.outbound.simulation.ctm.CellFile.Trip;

/** Cell networks for tests. Settings are given as key, value, key, value. */
final class CellCases {
  /** People in a cell of 2.7 m at 5.88 per m²: the paper's normalised demand of 1. */
  static final double FULL_CELL = 42.8652;

  private CellCases() {}

  static CellFile bundled(String name, Object... settings) {
    Path file = Path.of("networks/cells", name + ".json");
    return new CellFile(Json.read(file), file, settings(settings));
  }

  static CellFile typed(String members, Object... settings) {
    return new CellFile(
        Json.parse(Scenarios.json(members), "test.json"), Path.of("test.json"), settings(settings));
  }

  static CellRun run(CellFile file) {
    return new CellRun(file, file.settings(), file.demand(file.demandFile(), note -> {}))
        .finish(file.steps());
  }

  static CellRun run(CellFile file, List<Trip> trips) {
    return new CellRun(file, file.settings(), trips).finish(OptionalInt.empty());
  }

  static Settings settings(Object... pairs) {
    Settings settings = Settings.DEFAULTS;
    for (int index = 0; index < pairs.length; index += 2) {
      settings = settings.with(Setting.named(pairs[index].toString()), pairs[index + 1]);
    }
    return settings;
  }
}
