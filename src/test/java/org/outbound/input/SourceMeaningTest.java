package org.outbound.input;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.outbound.Scenarios.assertMentions;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Geometry;
import org.outbound.building.Building;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Text;

/** Vadere's and JuPedSim's files mean what those programs make of them, whole or cropped. */
class SourceMeaningTest extends WithFiles {
  private static final String VADERE =
      """
      {scenario: {topography: {
        attributes: {bounds: {x: 0, y: 0, width: 20, height: 10}, bounded: false},
        attributesPedestrian: {speedDistributionMean: 0.4, speedDistributionStandardDeviation: 0, minimumSpeed: 0.5},
        targets: [{id: 1, absorbing: true, shape: {type: 'RECTANGLE', x: 19, y: 0, width: 1, height: 10}},
                  {id: 2, absorbing: false, shape: {type: 'RECTANGLE', x: 0, y: 0, width: 1, height: 10}}],
        sources: [{id: 3, targetIds: [1], shape: {type: 'RECTANGLE', x: 2, y: 0, width: 8, height: 10},
                   spawner: {%s}}]}}}
      """;

  private static final String PROJECT =
      """
      {exits: {e: {coordinates: [[11, 3], [12, 3], [12, 5], [11, 5]]}},
       distributions: {d: {coordinates: [[0, 0], [6, 0], [6, 8], [0, 8]], parameters: {%s}}}, %s}
      """;

  private static final String HOLED =
      "POLYGON ((0 0, 12 0, 12 8, 0 8, 0 0), (1 1, 5 1, 5 7, 1 7, 1 1))";

  private Path vadere(String spawner) {
    return write("a.scenario", Text.format(VADERE, spawner));
  }

  private Scenario project(String parameters, String more) {
    write("p/geometry.wkt", HOLED);
    return read(write("p/config.json", Text.format(PROJECT, parameters, more)));
  }

  private static List<String> batches(Scenario scenario) {
    return scenario.groups().stream()
        .map(
            group ->
                group.count()
                    + " by "
                    + Text.number(group.arrival() == null ? 0 : group.arrival().quantile(1)))
        .toList();
  }

  @Test
  void batchesArriveAtOnce() {
    String source =
        "eventElementCount: %d, constraintsTimeEnd: 200, distribution: {type: 'constant', updateFrequency: %d}";
    assertEquals(
        List.of("130 by 0", "130 by 200"), batches(read(vadere(Text.format(source, 130, 200)))));
    assertEquals(
        List.of("300 by 200", "3 by 200"), batches(read(vadere(Text.format(source, 3, 2)))));
  }

  @Test
  void aTimeSeriesCountsEventsAndKeepsItsLastRate() {
    String source =
        "eventElementCount: 5, constraintsTimeEnd: %d, distribution: {type: 'timeSeries', intervalLength: 10, spawnsPerInterval: [2, %d]}";
    assertEquals(
        List.of("5 by 0", "5 by 5", "5 by 10", "5 by 15"),
        batches(read(vadere(Text.format(source, 19, 2)))));
    assertEquals(
        List.of("5 by 0", "5 by 5", "5 by 10", "5 by 20"),
        batches(read(vadere(Text.format(source, 25, 1)))));
  }

  @Test
  void aConstantSpeedIgnoresTheLimits() {
    assertEquals(0.4, read(vadere("eventElementCount: 5")).groups().get(0).speed().quantile(0.5));
  }

  @Test
  void theLastTargetIsASafeAreaEvenIfItKeepsItsPeople() {
    Scenario scenario =
        read(
            write("a.scenario", Text.format(VADERE, "eventElementCount: 5").replace("[1]", "[2]")));
    assertEquals("target 2", scenario.exits().get(scenario.groups().get(0).exits().get(0)).id());
    assertMentions(notes(scenario), "their safe area");
  }

  @Test
  void aPercentageIsOfTheWalkablePart() {
    // 48 - 24 m² hold floor(0.5 x 24 / (π x 0.04)) = 95, and half of that is 47.
    assertEquals(
        47,
        project("distribution_mode: 'by_percentage', percentage: 50", "").groups().get(0).count());
  }

  @Test
  void arrivalsHaveNoDelayAndAWaitIsNamed() {
    Scenario scenario =
        project(
            "number: 10, use_flow_spawning: true, use_premovement: true",
            "waiting_polygons: {w: {coordinates: [[7, 1], [9, 1], [9, 3]], waiting_time: 60}}");
    assertEquals(0, scenario.groups().get(0).premovement().quantile(0.9));
    assertMentions(notes(scenario), "\"w\"", "wait of 60 s");
  }

  @Test
  void aBackupIsNotRead() throws IOException {
    byte[] zip =
        zip(
            "a/geometry.wkt",
            ROOM,
            "backup_geometry.wkt",
            ROOM,
            "config.json",
            Text.format(PROJECT, "number: 1", ""),
            "geometry.wkt",
            HOLED);
    assertEquals(96 - 24, walkable(read(write("p.zip", zip))).getArea(), 1e-9);
  }

  @Test
  void aSpikeThinnerThanTheGridStaysAWall() {
    Path file =
        write(
            "a.wkt",
            "POLYGON ((0 0, 10 0, 10 10, 0 10, 0 0), (2 2, 4 5.00001, 8 5.00003, 2 5.00003, 2 2))");
    Scenario scenario = read(file, "people", 10, "exit", "0,4,0,5");
    assertEquals(10, new Building(scenario).people());
    assertEquals(
        4,
        scenario.floors().get(0).obstacles().stream().mapToDouble(Geometry::getLength).sum(),
        0.01);
  }

  @Test
  void aFaultIsPlacedByItsEntity() {
    Path file = write("a.wkt", ROOM);
    String message = refusal(file, "people", 5, "exit", "LINESTRING (4 0, 5 1, 6 0)");
    assertMentions(message, "a.wkt, exit \"exit 1\" at (4, 0)", "straight line");
    assertFalse(message.contains("column"), message);
  }

  @Test
  void aCropKeepsPeopleInProportionAndSaysWhatIsLost() {
    Path file = vadere("eventElementCount: 80");
    Scenario east = read(file, "crop", "8,0,20,5");
    assertEquals(60, walkable(east).getArea(), 1e-9);
    assertEquals(80 * 10 / 80, new Building(east).people());
    assertMentions(
        notes(east), "60.0 of 200.0 m²", "part of exit \"target 1\"", "70 of the 80 people");
    assertMentions(refusal(file, "crop", "0,0,12,10"), "no exits", "Left out: exit \"target 1\"");
    assertEquals(80, new Building(read(file, "crop", "0,0,12,10", "exit", "12,1,12,3")).people());
  }
}
