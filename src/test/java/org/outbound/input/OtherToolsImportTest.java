package org.outbound.input;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.outbound.Scenarios.assertMentions;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Geometry;
import org.outbound.Scenarios;
import org.outbound.building.Building;
import org.outbound.scenario.Group;
import org.outbound.scenario.Opening;
import org.outbound.scenario.Scenario;

class OtherToolsImportTest extends WithFiles {
  private static final String NEW_SPAWNER =
      """
      "spawner": {"eventElementCount": 2, "constraintsTimeStart": 10, "constraintsTimeEnd": 30, "constraintsElementsMax": -1,
        "distribution": {"type": "a.b.AttributesConstantDistribution", "updateFrequency": 5}}""";

  static final String VADERE =
      """
      {"release": "2.4", "scenario": {"attributesSimulation": {"finishTime": 100}, "topography": {
        "attributes": {"bounds": {"x": -1, "y": -1, "width": 12, "height": 8}, "bounded": true, "boundingBoxWidth": 1},
        "obstacles": [{"id": 7, "shape": {"type": "POLYGON", "points": [{"x": 4, "y": 1}, {"x": 6, "y": 3}, {"x": 6, "y": 1}, {"x": 4, "y": 3}]}}],
        "targets": [{"id": 1, "absorbing": false, "shape": {"type": "CIRCLE", "center": {"x": 7, "y": 3}, "radius": 0.5}},
          {"id": 2, "absorbing": true, "shape": {"type": "RECTANGLE", "x": 9, "y": 0, "width": 1, "height": 2}},
          {"id": 3, "absorber": {"enabled": true}, "shape": {"type": "RECTANGLE", "x": 9, "y": 4, "width": 1, "height": 2}}],
        "attributesPedestrian": {"speedDistributionMean": 1.1, "speedDistributionStandardDeviation": 0},
        "dynamicElements": [{"position": {"x": 3, "y": 5}, "freeFlowSpeed": 0.8, "targetIds": []}],
        "sources": [{"id": 4, "targetIds": [1, 3], "shape": {"type": "RECTANGLE", "x": 0, "y": 0, "width": 2, "height": 2},
      """
          + NEW_SPAWNER
          + "}]}}}";

  static final String PROJECT =
      """
      {"exits": {"a": {"coordinates": [[9, 0], [10, 0], [10, 2], [9, 2]], "enable_throughput_throttling": true, "max_throughput": 0.5},
                 "b": {"coordinates": [[9, 4], [10, 4], [10, 6], [9, 6]]}},
       "distributions": {
         "seated": {"coordinates": [[0, 0], [4, 0], [4, 3], [0, 3]], "journey_weights": [{"journey_id": "j", "weight": 100}],
           "parameters": {"distribution_mode": "by_percentage", "percentage": 40, "v0": 0.9, "use_premovement": true,
             "premovement_distribution": "weibull", "premovement_param_a": 50, "premovement_param_b": 2}},
         "late": {"coordinates": [[0, 4], [2, 4], [2, 6], [0, 6]],
           "parameters": "{\\"initial_number\\": 3, \\"flow_schedule\\": [{\\"start_time_s\\": 5, \\"end_time_s\\": 25, \\"sim_count\\": 8}]}"}},
       "zones": {"ramp": {"coordinates": [[5, 0], [6, 0], [6, 6], [5, 6]], "speed_factor": 0.5}},
       "journeys_v2": [{"id": "j", "sequence": ["b"]}]}
      """;

  /**
   * At 60° north, 0.001° is 55.80 m to the east and 111.41 m to the north on the WGS 84 ellipsoid.
   */
  static final String GEOJSON =
      """
      {"type": "FeatureCollection", "features": [
        {"type": "Feature", "properties": {"role": "floor", "people": 9},
         "geometry": {"type": "Polygon", "coordinates": [[[10, 60], [10.001, 60], [10.001, 60.0001], [10, 60.0001], [10, 60]]]}},
        {"type": "Feature", "properties": {"Role": "Exit", "name": "west"},
         "geometry": {"type": "LineString", "coordinates": [[10, 60, 5], [10, 60.00001, 5]]}}]}
      """;

  static final String COLLECTIONS =
      "GEOMETRYCOLLECTION (GEOMETRYCOLLECTION ("
          + ROOM
          + "), GEOMETRYCOLLECTION ("
          + Scenarios.box(9, 0, 10, 6)
          + "), GEOMETRYCOLLECTION ("
          + Scenarios.box(0, 0, 1, 2)
          + ", "
          + Scenarios.box(0, 3, 3, 5)
          + "), GEOMETRYCOLLECTION (POINT (5 5)), GEOMETRYCOLLECTION EMPTY)";

  @Test
  void vadereKeepsItsPeopleTargetsAndSpeeds() {
    Scenario scenario = read(write("a.scenario", VADERE));
    assertShape(ROOM, walkable(scenario));
    assertEquals(
        2,
        scenario.floors().get(0).obstacles().stream().mapToDouble(Geometry::getArea).sum(),
        1e-9);
    assertEquals(
        List.of("target 2", "target 3"), scenario.exits().stream().map(Opening::id).toList());
    // Five batches, and the placed person.
    List<Group> ends = List.of(scenario.groups().get(4), scenario.groups().get(5));
    assertEquals(List.of(List.of(1), List.of(0, 1)), ends.stream().map(Group::exits).toList());
    assertEquals(
        List.of(1.1, 0.8), ends.stream().map(group -> group.speed().quantile(0.3)).toList());
    assertEquals(5 * 2 + 1, new Building(scenario).people());
    assertMentions(notes(scenario), "Obstacle \"7\"", "Target \"1\" removes nobody");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "endTime: 30, spawnDelay: 5|10|30",
        "endTime: 30, interSpawnTimeDistribution: \"a.ConstantDistribution\", distributionParameters: [5]|10|30",
        "endTime: 30, interSpawnTimeDistribution: \"constant\", distributionParameters: {updateFrequency: 5}, maxSpawnNumberTotal: 5|5|20",
        "endTime: 30, interSpawnTimeDistribution: \"poisson\", distributionParameters: {numberPedsPerSecond: 0.5}|22|30",
        "endTime: 9999, distributionParameters: [10]|20|100",
        "endTime: 10, distributionParameters: [0]|2|10",
        "endTime: 30, interSpawnTimeDistribution: \"timeSeries\", distributionParameters: {intervalLength: 10, spawnsPerInterval: [3, 2, 4, 0]}|6|27.5"
      })
  void olderVadereSourcesAreCounted(String keys, int people, double last) {
    List<Group> groups =
        read(
                write(
                    "a.scenario",
                    VADERE.replace(NEW_SPAWNER, "spawnNumber: 2, startTime: 10, " + keys)))
            .groups()
            .stream()
            .filter(group -> group.id().startsWith("source"))
            .toList();
    assertEquals(people, groups.stream().mapToInt(Group::count).sum());
    assertEquals(10, groups.get(0).arrival().quantile(0));
    assertEquals(last, groups.get(groups.size() - 1).arrival().quantile(1));
  }

  @Test
  void aWebProjectIsReadAsFolderZipOrConfigFile() throws IOException {
    write("p/geometry.wkt", ROOM);
    Path config = write("p/config.json", PROJECT);
    Path zip =
        write(
            "p.zip",
            zip(
                "__MACOSX/p/._config.json",
                "junk",
                "p/config.json",
                PROJECT,
                "p/geometry.wkt",
                ROOM));
    for (Path file : List.of(config, config.getParent(), zip)) {
      Scenario scenario = read(file);
      // 12 m² hold floor(0.5 x 12 / (π x 0.04)) = 47, and 40% of that is 18.
      assertEquals(List.of(18, 8, 3), scenario.groups().stream().map(Group::count).toList());
      Group seated = scenario.groups().get(0);
      assertEquals(50 * Math.sqrt(Math.log(2)), seated.premovement().quantile(0.5), 1e-3);
      assertEquals(0.9, seated.speed().quantile(0.5));
      assertEquals(List.of(1), seated.exits());
      assertEquals(25, scenario.groups().get(1).arrival().quantile(1));
      assertEquals(0.5, scenario.zones().get(0).speedFactor());
      assertMentions(notes(scenario), "0.5 people/s at exit \"a\" was left out");
    }
  }

  @Test
  void degreesBecomeMetres() {
    Scenario scenario = read(write("site.geojson", GEOJSON));
    assertEquals(55.80, walkable(scenario).getEnvelopeInternal().getWidth(), 0.005);
    assertEquals(11.141, walkable(scenario).getEnvelopeInternal().getHeight(), 0.001);
    assertEquals(1.114, scenario.exits().get(0).shape().getLength(), 0.001);
    assertEquals(9, new Building(scenario).people());
  }

  @Test
  void geoJsonInMetresIsNotTakenForDegrees() {
    Path file =
        write("room.json", "{type: 'Polygon', coordinates: [[[0, 0], [10, 0], [10, 6], [0, 6]]]}");
    assertMentions(refusal(file), "--unit m makes it 10 x 6 m");
    assertShape(ROOM, walkable(read(file, "unit", "m", "people", 1, "exit", "4 0 5 0")));
  }

  @Test
  void peopleAreSharedAmongJuPedSimsStartAreasByArea() {
    Scenario scenario = read(write("a.wkt", COLLECTIONS), "people", 12);
    assertEquals(List.of(3, 9), scenario.groups().stream().map(Group::count).toList());
    assertShape(Scenarios.box(9, 0, 10, 6), scenario.exits().get(0).shape());
    assertMentions(notes(scenario), "1 waypoints");
  }

  @Test
  void whatIsMissingIsNamedWithItsOption() {
    Path file = write("a.wkt", ROOM);
    assertMentions(
        refusal(file),
        "no exits",
        "--exit",
        "(0, 0) to (10, 6)",
        "no people",
        "--people",
        "--density");
    assertMentions(
        refusal(file, "people", 5, "exit", "40,0,41,0"), "No exit or stair touches the floor");
    assertMentions(refusal(file, "people", 5, "density", 1), "one of them");
    assertMentions(refusal(file, "people", "1.000"), "whole number");
    assertMentions(refusal(file, "walls", "A"), "--walls does not apply");
    assertMentions(refusal(write("a.json", SCENARIO), "people", 5), "--people does not apply");
  }

  @Test
  void nobodyIsPlacedBehindAGapThatIsTooNarrow() {
    Path file = write("a.wkt", ROOM + "\nLINESTRING (7 0, 7 5.6)");
    Scenario scenario = read(file, "density", 1, "exit", "6,0,7,0");
    assertEquals(42, new Building(scenario).people());
    assertMentions(notes(scenario), "Nobody was placed", "(8.5");
  }

  /** Head counts are those in the files, or else the option's. */
  @ParameterizedTest
  @CsvSource({
    "architects/barcelona-pavilion.dxf, people 100, 100",
    "architects/floorplan.dxf, 'people 20 unit in exit -5.81,1.15,-6.72,1.15', 20",
    "architects/mixedusage.dxf, people 200 unit m, 200",
    "jupedsim/BUW.wkt, 'people 300 exit 8.48,20,8.48,23', 300",
    "jupedsim/Gallery.dxf, people 300, 300",
    "jupedsim/Geometrie_verwinkelt_v1.wkt, people 300, 300",
    "jupedsim/ISO-Bottleneck.dxf, , 20",
    "jupedsim/ISO-Office.dxf, , 13",
    "jupedsim/turns.dxf, people 20, 20",
    "jupedsim-web/basic, , 1000",
    "jupedsim-web/bottleneck.zip, , 50",
    "jupedsim-web/quickstart.zip, , 104",
    "vadere/01-NarrowedStreet-Pollichstrasse-Narrowed-GNM.scenario, , 400",
    "vadere/bus_station.scenario, , 100",
    "vadere/mf_detailed.scenario, , 1",
    "vadere/mf_underground.scenario, , 135",
    "vadere/rimea_09_public_room_4_exits_nelder_mead.scenario, , 1000",
    "vadere/rimea_12_evacuation_nelder_mead.scenario, , 150",
    "vadere/rimea_13_stairs_nelder_mead.scenario, , 150"
  })
  void realPlansKeepTheirHeadCounts(String name, @Nullable String options, int people) {
    Scenario scenario =
        read(
            Scenarios.shared("plans/" + name),
            options == null ? new Object[0] : options.split(" "));
    assertEquals(people, scenario.groups().stream().mapToInt(Group::count).sum());
  }
}
