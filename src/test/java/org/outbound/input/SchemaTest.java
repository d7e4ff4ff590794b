package org.outbound.input;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.outbound.Import;
import org.outbound.building.Building;
import org.outbound.scenario.InputException;
import org.outbound.scenario.OccupantLoad;
import org.outbound.scenario.PremovementPreset;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Setting;
import org.outbound.scenario.Settings;

class SchemaTest extends WithFiles {
  private static final Path FILE = Path.of("docs/scenario.schema.json");

  private static Schema schema() throws IOException {
    return SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7)
        .getSchema(Files.readString(FILE), InputFormat.JSON);
  }

  @Test
  void examplesAndImportsFollowIt() throws IOException {
    Schema schema = schema();
    try (Stream<Path> files = Files.walk(Path.of("topographies"))) {
      for (Path file : files.filter(path -> path.toString().endsWith(".json")).toList()) {
        assertEquals(
            List.of(), schema.validate(Files.readString(file), InputFormat.JSON), file.toString());
      }
    }
    write("geometry.wkt", ROOM);
    for (String foreign : List.of(OtherToolsImportTest.VADERE, OtherToolsImportTest.PROJECT)) {
      assertEquals(
          List.of(),
          schema.validate(Import.of(write("a.json", foreign)).convert().json(), InputFormat.JSON));
    }
    assertEquals(1, schema.validate(SCENARIO.replace("count", "cuont"), InputFormat.JSON).size());
  }

  @Test
  void theManualsScenarioFollowsItAndIsValid() throws IOException {
    String text = Files.readString(Path.of("docs/reference/scenario.md")).split("```(json)?")[1];
    assertEquals(List.of(), schema().validate(text, InputFormat.JSON));
    assertEquals(60, new Building(read(write("a.json", text))).people());
  }

  @Test
  void itHasTheKeysThatTheReaderTakes() {
    Json keys = Json.read(FILE).get("properties");
    assertEquals(new TreeSet<>(ScenarioReader.KEYS), new TreeSet<>(keys.members().keySet()));
    assertEquals(
        new TreeSet<>(GroupReader.KEYS),
        new TreeSet<>(keys.get("occupants").get("items").get("properties").members().keySet()));
    assertEquals(
        new TreeSet<>(PartyReader.KEYS),
        new TreeSet<>(keys.get("parties").get("items").get("properties").members().keySet()));
    assertEquals(
        new TreeSet<>(Setting.keys()),
        new TreeSet<>(keys.get("settings").get("properties").members().keySet()),
        "Add each setting to " + FILE);
  }

  @Test
  void itHasEveryPresetAndUse() {
    Json names = Json.read(FILE).get("definitions");
    assertEquals(
        PremovementPreset.all().stream().map(PremovementPreset::name).sorted().toList(),
        names.get("preset").items("enum").stream().map(Json::text).sorted().toList());
    assertEquals(
        OccupantLoad.all().stream().map(OccupantLoad::use).sorted().toList(),
        names.get("use").items("enum").stream().map(Json::text).sorted().toList());
  }

  @Test
  void writtenScenariosFollowIt() throws IOException {
    for (Scenario scenario : List.of(ScenarioWriterTest.EVERYTHING, DescriptionTest.ALIKE)) {
      assertEquals(
          List.of(),
          schema().validate(ScenarioWriter.write(scenario).toString(), InputFormat.JSON));
    }
  }

  @Test
  void itsSettingsHaveTheirTrueRanges() {
    Json.read(FILE)
        .get("properties")
        .get("settings")
        .get("properties")
        .members()
        .forEach(
            (key, rule) -> {
              Setting setting = Setting.named(key);
              rule.items("enum")
                  .forEach(
                      word ->
                          assertEquals(
                              word.text(),
                              Settings.DEFAULTS.with(setting, word.text()).word(setting)));
              Map.of("minimum", -1, "maximum", 1)
                  .forEach(
                      (end, outwards) ->
                          rule.find(end)
                              .ifPresent(
                                  limit -> {
                                    double value = Json.decimal(limit.text());
                                    assertEquals(
                                        value,
                                        Settings.DEFAULTS.with(setting, value).number(setting),
                                        key);
                                    assertThrows(
                                        InputException.class,
                                        () ->
                                            Settings.DEFAULTS.with(
                                                setting,
                                                value
                                                    + outwards
                                                        * Math.max(1e-3, Math.abs(value) / 100)),
                                        key);
                                  }));
            });
  }
}
