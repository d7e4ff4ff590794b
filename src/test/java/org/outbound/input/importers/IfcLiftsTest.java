package org.outbound.input.importers;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.outbound.Scenarios.assertMentions;
import static org.outbound.input.importers.IfcImportTest.read;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.outbound.Scenarios;
import org.outbound.building.Building;
import org.outbound.layout.Passage;
import org.outbound.scenario.Lift;
import org.outbound.scenario.Scenario;

class IfcLiftsTest {
  @TempDir Path folder;

  /** The shaft is outside the east wall, with a door of 1 m on each floor. */
  private Path houseWithLift(boolean asSpace) throws IOException {
    IfcHouse house = new IfcHouse().withStraightStair();
    IfcWriter model = house.model;
    if (asSpace) {
      model.space("Aufzug", 12.4, 2.5, 14, 3.9);
    } else {
      model.element("IFCTRANSPORTELEMENT", model.box(12.5, 2.5, 0, 14, 3.9, 2.2));
    }
    model.door(house.outerWalls.get(1), 12.2, 2.7, 3.7);
    model.door(house.addUpperFloor().get(1), 12.2, 2.7, 3.7);
    return house.save(folder);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aLiftIsOutOfServiceAndReadyToBePutIn(boolean asSpace) throws IOException {
    Scenario house = read(houseWithLift(asSpace));

    assertEquals(1, house.exits().size());
    Lift lift = house.lifts().get(0);
    assertFalse(lift.runs());
    assertEquals(List.of(0, 1), lift.doors().stream().map(door -> door.floor()).toList());
    assertMentions(String.join(" ", house.notes()), "These lifts serve nobody", "\"serves\"");
    Passage boarding =
        new Building(house.withLifts(List.of(lift.serving(Lift.Serves.EVERYONE))))
            .passages().stream()
                .filter(one -> one.kind() == Passage.Kind.LIFT)
                .findFirst()
                .orElseThrow();
    assertEquals(1, boarding.width(), 0.02);
    assertEquals(12.2, lift.discharge().shape().getCentroid().getX(), 0.05);
  }

  @ParameterizedTest
  @CsvSource({"20, true", "12, true", "11, false", "6, false"})
  void onlyAGentleRampTakesWheelchairs(double run, boolean isRamp) throws IOException {
    IfcWriter model = new IfcWriter("IFC4", 1, IfcWriter.Style.MESH, 30);
    model.storey("Ground", 0);
    model.space("Lobby", 0, 0, 4, 4);
    model.door(model.wall(-0.2, 0, 0, 4), -0.2, 1, 2);
    double x = 4 + run;
    model.element(
        "IFCRAMP",
        model.hexahedron(
            new double[][] {
              {4, 1, -0.2}, {x, 1, 0.8}, {x, 2.5, 0.8}, {4, 2.5, -0.2},
              {4, 1, 0}, {x, 1, 1}, {x, 2.5, 1}, {4, 2.5, 0}
            }));
    model.storey("Podium", 1);
    model.space("Office", x, 0, x + 6, 4);

    Scenario scenario = read(Files.writeString(folder.resolve("ramp.ifc"), model.text()));

    assertEquals(isRamp, scenario.stairs().get(0).isRamp());
  }

  @Test
  void anEscalatorStandsStillAndIsAGuess() throws IOException {
    IfcHouse house = new IfcHouse();
    house.model.element("IFCTRANSPORTELEMENT", house.model.flight(7, 3.8, 5, 0, 15));
    house.addUpperFloor();
    String text =
        house.model.text().replaceAll("(IFCTRANSPORTELEMENT.*)\\$\\);", "$1.ESCALATOR.);");

    Scenario scenario = read(Files.writeString(folder.resolve("shop.ifc"), text));

    assertEquals(List.of(), scenario.escalators());
    assertFalse(scenario.stairs().get(0).isRamp());
    assertMentions(scenario.guesses().toString(), "escalators are taken to stand still");
    assertEquals(18, Scenarios.walk(scenario, 1).evacuated());
  }
}
