package org.outbound.input.importers;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Coordinate;
import org.outbound.Scenarios;
import org.outbound.building.Building;
import org.outbound.evaluation.Sandwich;
import org.outbound.input.ImportOptions;
import org.outbound.scenario.Group;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Opening;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Setting;
import org.outbound.scenario.Stair;

class IfcImportTest {
  @TempDir Path folder;

  static Scenario read(Path file, String... options) {
    ImportOptions given = ImportOptions.NONE;
    for (int i = 0; i < options.length; i += 2) {
      given = given.with(options[i], options[i + 1]);
    }
    return InputFile.of(file).scenario(given);
  }

  static List<Integer> counts(Scenario scenario) {
    return scenario.groups().stream().map(Group::count).toList();
  }

  static double area(Scenario scenario, int floor) {
    Building building = new Building(scenario);
    return building.floorArea(building.levels().get(floor));
  }

  private static String notes(Scenario scenario) {
    return String.join("\n", scenario.notes());
  }

  private Scenario withUpperFloor(IfcHouse house) throws IOException {
    house.addUpperFloor();
    return read(house.save(folder));
  }

  @ParameterizedTest
  @CsvSource({
    "IFC2X3, 1, EXTRUSION",
    "IFC2X3, 0.3048, BREP",
    "IFC4, 0.001, MAPPED",
    "IFC4, 0.3048, CLIPPED",
    "IFC4X3_ADD2, 0.001, MESH"
  })
  void aModelGivesTheBoundsOfTheSameBuildingTyped(String schema, double unit, IfcWriter.Style style)
      throws IOException {
    Scenario imported =
        withUpperFloor(
            new IfcHouse(new IfcWriter(schema, unit, style, 0), true).withStraightStair());
    // Eleven treads are under 2.2 m. The office has 29.84 m² at 6 each, and the classroom 24.96 at
    // 1.86.
    Scenario typed =
        Scenarios.scenario(
            "'floors': [{'id': 'Ground', 'walkable': 'POLYGON ((0 0, 6 0, 6 2, 6.2 2, 6.2 0, 12.2 0, 12.2 1, 12.3 1, 12.3 2.2, 12.2 2.2, 12.2 5, 6.2 5, 6.2 3, 6 3, 6 5, 0 5, 0 0))', 'obstacles': ['%s', '%s']},"
                + " {'id': 'Upper', 'elevation': 3, 'walkable': '%s', 'obstacles': ['%s']}],"
                + " 'exits': [{'floor': 'Ground', 'shape': 'LINESTRING (12.3 1, 12.3 2.2)'}], 'doors': [{'floor': 'Ground', 'shape': 'LINESTRING (6.1 2, 6.1 3)'}],"
                + " 'stairs': [{'length': 5.17, 'from': {'floor': 'Upper', 'shape': 'LINESTRING (11.2 5, 11.2 3.8)'}, 'to': {'floor': 'Ground', 'shape': 'LINESTRING (7 5, 7 3.8)'}}],"
                + " 'occupants': [{'id': 'Büro', 'floor': 'Ground', 'shape': '%s', 'count': 5}, {'id': 'Classroom', 'floor': 'Upper', 'shape': 'POLYGON ((6.2 0, 12.2 0, 12.2 5, 11.2 5, 11.2 3.8, 7 3.8, 7 5, 6.2 5, 6.2 0))', 'count': 13}]",
            Scenarios.box(2.8, 2.3, 3.2, 2.7),
            Scenarios.box(7, 3.8, 10.08, 5),
            Scenarios.box(6.2, 0, 12.2, 5),
            Scenarios.box(7, 3.8, 11.2, 5),
            Scenarios.box(0, 0, 6, 5));

    assertEquals(counts(typed), counts(imported));
    assertEquals(area(typed, 0), area(imported, 0), 0.01);
    assertEquals(area(typed, 1), area(imported, 1), 0.01);
    Sandwich expected = Scenarios.sandwich(typed.with(typed.settings().with(Setting.CYCLES, 1)), 3);
    Sandwich result =
        Scenarios.sandwich(imported.with(imported.settings().with(Setting.CYCLES, 1)), 3);
    assertEquals(expected.lowerBound().mean(), result.lowerBound().mean(), 0.01);
    // Rounding in the last digit can change a single step of a simulated person.
    assertEquals(1, result.guided().mean() / expected.guided().mean(), 0.02);
  }

  @Test
  void aTurnedModelKeepsItsSizes() throws IOException {
    Scenario scenario =
        withUpperFloor(
            new IfcHouse(new IfcWriter("IFC4", 0.001, IfcWriter.Style.MESH, 37), true)
                .withStraightStair());

    assertEquals(30 - 4.2 * 1.2, area(scenario, 1), 0.1);
    assertEquals(1.2, scenario.exits().get(0).shape().getLength(), 0.005);
    assertEquals(1, scenario.doors().get(0).shape().getLength(), 0.005);
    assertEquals(Math.hypot(4.2, 3), scenario.stairs().get(0).length(), 0.03);
  }

  @Test
  void aDogLegIsMeasuredRoundItsLanding() throws IOException {
    IfcHouse house = new IfcHouse();
    IfcWriter model = house.model;
    model.aggregate(
        model.element("IFCSTAIR"),
        model.element("IFCSTAIRFLIGHT", model.flight(9, 4, 5, 0, 7)),
        model.element("IFCSLAB", model.box(10.96, 2.9, 1.3, 11.96, 5, 1.5)),
        model.element("IFCSTAIRFLIGHT", model.flight(10.96, 2.9, 3.9, 1.5, -7)));
    Stair stair = withUpperFloor(house).stairs().get(0);

    assertEquals(Math.hypot(14 * 0.28, 3) + 2 * Math.hypot(0.5, 0.55), stair.length(), 0.03);
    assertEquals(
        0,
        stair.top().shape().getCentroid().getCoordinate().distance(new Coordinate(9, 3.4)),
        0.01);
    assertEquals(
        0,
        stair.bottom().shape().getCentroid().getCoordinate().distance(new Coordinate(9, 4.5)),
        0.01);
  }

  @Test
  void aSpiralIsAsWideAsItsTreadsAreLong() throws IOException {
    IfcHouse house = new IfcHouse();
    String[] treads = new String[15];
    for (int k = 0; k < treads.length; k++) {
      double[] xy = new double[8];
      for (int corner = 0; corner < 4; corner++) {
        double angle = Math.toRadians(20 * (k + corner / 2));
        double radius = corner % 3 == 0 ? 0.4 : 1.3;
        xy[2 * corner] = 9.2 + radius * Math.cos(angle);
        xy[2 * corner + 1] = 2.5 + radius * Math.sin(angle);
      }
      treads[k] =
          house.model.prism(house.model.ring(xy), 0.1875 * (k + 1) - 0.05, 0.1875 * (k + 1));
    }
    house.model.element("IFCSTAIR", treads);
    Scenario scenario = withUpperFloor(house);

    assertEquals(0.9, scenario.stairs().get(0).top().shape().getLength(), 0.03);
    assertEquals(Math.hypot(0.85 * Math.toRadians(300), 3), scenario.stairs().get(0).length(), 0.1);
    assertEquals(18, Scenarios.walk(scenario, 1).evacuated(), 1);
  }

  @Test
  void aRampJoinsTwoFloors() throws IOException {
    IfcWriter model = new IfcWriter("IFC4", 1, IfcWriter.Style.MESH, 0);
    model.storey("Ground", 0);
    model.space("Lobby", 0, 0, 4, 4);
    model.door(model.wall(-0.2, 0, 0, 4), -0.2, 1, 2);
    model.element(
        "IFCRAMP",
        model.hexahedron(
            new double[][] {
              {4, 1, -0.2},
              {16, 1, 0.8},
              {16, 2.5, 0.8},
              {4, 2.5, -0.2},
              {4, 1, 0},
              {16, 1, 1},
              {16, 2.5, 1},
              {4, 2.5, 0}
            }));
    model.storey("Podium", 1);
    model.space("Office", 16, 0, 22, 4);
    Scenario scenario = read(Files.writeString(folder.resolve("ramp.ifc"), model.text()));

    assertEquals(Math.hypot(12, 1), scenario.stairs().get(0).length(), 0.02);
    assertEquals(1.5, scenario.stairs().get(0).bottom().shape().getLength(), 0.01);
    assertEquals(4, Scenarios.walk(scenario, 1).evacuated());
  }

  @Test
  void withoutSpacesTheWallsGiveTheRooms() throws IOException {
    Scenario scenario =
        read(new IfcHouse(new IfcWriter("IFC2X3", 1, IfcWriter.Style.BREP, 0), false).save(folder));

    assertEquals(60 - 0.16 + 0.2 + 0.12, area(scenario, 0), 0.05);
    assertEquals(List.of(5, 5), counts(scenario));
    assertEquals(1, scenario.exits().size());
    Scenarios.assertMentions(notes(scenario), "The model has no spaces here");
  }

  @Test
  void doorsToBalconiesRoofsAndLiftsAreNoExits() throws IOException {
    IfcHouse house = new IfcHouse().withStraightStair();
    IfcWriter model = house.model;
    model.space("Aufzug", -2.2, 0, -0.2, 1.5);
    model.door(house.outerWalls.get(0), -0.2, 0.3, 1.2);
    model.door(house.outerWalls.get(0), -0.2, 3.5, 4.4);
    model.element(
        "IFCRAILING",
        model.box(-2, 3, 0.9, -0.2, 3.05, 1),
        model.box(-2, 3, 0.9, -1.95, 5, 1),
        model.box(-2, 4.95, 0.9, -0.2, 5, 1));
    model.door(house.addUpperFloor().get(0), 6, 1, 2);
    Path file = house.save(folder);

    Scenario scenario = read(file);
    assertEquals(1, scenario.exits().size());
    assertEquals(12.3, scenario.exits().get(0).shape().getCentroid().getX(), 1e-6);
    Scenarios.assertMentions(
        notes(scenario), "--open=6.1,1.5,1", "--open=-0.1,", "IFCSPACE 000000", "\"Aufzug\"");
    assertEquals(
        List.of(0, 1),
        read(file, "open", "6.1,1.5,1").exits().stream().map(Opening::floor).toList());
  }

  @Test
  void anOpeningWithoutADoorJoinsTwoRooms() throws IOException {
    IfcHouse house = new IfcHouse();
    house.model.space("Office", 0, 5.2, 6, 9.2);
    Scenarios.assertMentions(
        notes(read(house.save(folder))), "no way out", "\"Office\" (24 m², 4 people)");

    house.model.opening(house.outerWalls.get(3), 1, 5, 2, 5.2);
    assertEquals(List.of(5, 4), counts(read(house.save(folder))));
  }

  @Test
  void aStatedHeadCountWinsAndAGuessedOneCanBeChanged() throws IOException {
    IfcHouse house = new IfcHouse().withStraightStair();
    house.model.property(house.office, "OccupancyNumberPeak", "IFCCOUNTMEASURE(9.)");
    house.addUpperFloor();
    Path file = house.save(folder);

    assertEquals(List.of(9, 13), counts(read(file)));
    assertEquals(3, read(file).guesses().size());
    assertEquals(List.of(), read(file, "accept", "true").guesses());
    assertEquals(List.of(2, 25), counts(read(file, "use", "büro=2", "use", "Class*=meeting")));
    assertEquals(40, counts(read(file, "people", "40")).stream().mapToInt(Integer::intValue).sum());
    Scenarios.assertMentions(
        assertThrows(InputException.class, () -> read(file, "use", "Lab=3")).getMessage(),
        "fits no room");
  }

  @Test
  void furnitureBlocksOnRequest() throws IOException {
    IfcHouse house = new IfcHouse();
    house.model.element("IFCFURNITURE", house.model.box(1, 1, 0.7, 2, 3, 0.75));
    Path file = house.save(folder);

    assertEquals(2, area(read(file), 0) - area(read(file, "furniture", "true"), 0), 0.01);
    Scenarios.assertMentions(notes(read(file)), "--furniture", "IFCFURNITURE 0000");
  }

  @Test
  void arcsAreFollowedAndAnUnreadShapeIsNamed() throws IOException {
    IfcHouse house = new IfcHouse();
    IfcWriter model = house.model;
    double before = area(read(house.save(folder)), 0);
    String points = model.add("IFCCARTESIANPOINTLIST2D(((8.,1.),(9.,2.),(10.,1.)))");
    model.element(
        "IFCCOLUMN",
        model.prism(
            model.add(
                "IFCINDEXEDPOLYCURVE(%s,(IFCARCINDEX((1,2,3)),IFCLINEINDEX((3,1))),.F.)", points),
            0,
            2.7));
    String circle =
        model.add("IFCCIRCLE(%s,1.)", model.add("IFCAXIS2PLACEMENT2D(%s,$)", model.point(9, 3)));
    String arc =
        model.add(
            "IFCTRIMMEDCURVE(%s,(IFCPARAMETERVALUE(0.)),(IFCPARAMETERVALUE(%s)),.T.,.PARAMETER.)",
            circle, Math.PI);
    model.element(
        "IFCCOLUMN",
        model.prism(
            model.add(
                "IFCCOMPOSITECURVE((%s),.F.)",
                model.add("IFCCOMPOSITECURVESEGMENT(.CONTINUOUS.,.T.,%s)", arc)),
            0,
            2.7));
    model.element("IFCWALL", model.add("IFCSWEPTDISKSOLID(%s,0.1,$,$,$)", arc));
    Scenario scenario = read(house.save(folder));

    assertEquals(Math.PI, before - area(scenario, 0), 0.03);
    assertTrue(
        scenario.guesses().stream()
            .anyMatch(guess -> guess.text().matches(".*IFCSWEPTDISKSOLID.*IFCWALL \\d{22}.*")));
  }

  @Test
  void aFloorWithoutAStairIsRefusedWithTheRemedy() throws IOException {
    IfcHouse house = new IfcHouse();
    house.addUpperFloor();
    Path file = house.save(folder);

    Scenarios.assertMentions(
        assertThrows(InputException.class, () -> read(file)).getMessage(),
        "No stair leads from level 1",
        "--level=0");
    assertEquals(List.of(5), counts(read(file, "level", "0")));
  }

  @ParameterizedTest
  @CsvSource({
    "Open Office, office",
    "Gruppenbüro 3, office",
    "Buero, office",
    "Salle de réunion, meeting",
    "Aula magna, hall",
    "Dormitorio 2, bedroom",
    "会议室, meeting",
    "Kitchen and dining, dining",
    "ELEV EQ RM, storage",
    "Flur Keller, ''",
    "Lift lobby, ''"
  })
  void namesGiveUses(String name, String use) {
    assertEquals(use, RoomNames.use(name).orElseThrow().name());
    assertEquals(RoomUse.Kind.ROOM, RoomNames.use(name).orElseThrow().kind());
  }
}
