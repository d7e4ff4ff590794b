package org.outbound.input.importers;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.outbound.Scenarios;
import org.outbound.input.ImportOptions;
import org.outbound.scenario.Floor;
import org.outbound.scenario.Opening;
import org.outbound.scenario.Scenario;
import org.outbound.simulation.Outcome;

/** Real models against a census that was made with another reader. */
@EnabledIfSystemProperty(named = "outbound.slow", matches = "true")
class IfcCensusTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "Duplex.ifc",
        "Office.ifc",
        "FZK-Haus.ifc",
        "Institute.ifczip",
        "DigitalHub.ifc",
        "Smiley-West.ifc"
      })
  void storeysDoorsAndStairsAgree(String name) throws IOException {
    JsonNode census =
        new ObjectMapper()
            .readTree(Scenarios.shared("plans/ifc/census.json").toFile())
            .path("files")
            .path(name.replace("ifczip", "ifc"));
    Scenario scenario =
        InputFile.of(Scenarios.shared("plans/ifc/" + name)).scenario(ImportOptions.NONE);

    Map<String, Double> areas = new HashMap<>();
    census
        .path("storeys")
        .forEach(
            storey -> areas.put(storey.path("name").asText(), storey.path("areaUnion").asDouble()));
    for (Floor floor : scenario.floors()) {
      assertEquals(1, floor.walkable().getArea() / areas.get(floor.id()), 0.05, floor.id());
    }
    for (Opening door :
        Stream.concat(scenario.doors().stream(), scenario.exits().stream()).toList()) {
      assertTrue(
          StreamSupport.stream(census.path("doors").spliterator(), false)
              .anyMatch(
                  listed ->
                      door.shape()
                                  .getCentroid()
                                  .getCoordinate()
                                  .distance(
                                      new Coordinate(
                                          listed.at("/centre/0").asDouble(),
                                          listed.at("/centre/1").asDouble()))
                              < 0.5
                          && Math.abs(
                                  listed.path("measuredWidth").asDouble()
                                      - door.shape().getLength())
                              < 0.05),
          door.id());
    }
    assertEquals(
        StreamSupport.stream(census.path("stairs").spliterator(), false)
            .map(
                stair ->
                    stair.at("/joins/lower").asText() + " to " + stair.at("/joins/upper").asText())
            .sorted()
            .toList(),
        scenario.stairs().stream()
            .map(
                stair ->
                    scenario.floors().get(stair.bottom().floor()).id()
                        + " to "
                        + scenario.floors().get(stair.top().floor()).id())
            .sorted()
            .toList());
    Outcome outcome = Scenarios.walk(scenario, 1);
    assertEquals(outcome.crowd().size(), outcome.evacuated());
  }
}
