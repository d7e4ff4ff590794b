package org.outbound.input.importers;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.outbound.input.importers.IfcImportTest.counts;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.outbound.Scenarios;
import org.outbound.scenario.Scenario;

/** Models that would give a time too short in silence, if they were read naively. */
class IfcSafeSideTest {
  @TempDir Path folder;

  private final IfcHouse house = new IfcHouse();
  private final IfcWriter model = house.model;

  private Scenario read(String... options) throws IOException {
    return IfcImportTest.read(house.save(folder), options);
  }

  private static String guesses(Scenario scenario) {
    return scenario.guesses().stream().map(guess -> guess.text()).collect(Collectors.joining("\n"));
  }

  @Test
  void aStoreyWithWallsAloneIsAGuessButARoofIsNot() throws IOException {
    model.storey("Loft", 3);
    model.wallsRound(0, 0, 12.2, 5);
    model.element("IFCSLAB", model.box(0, 0, -0.2, 12.2, 5, 0));
    model.storey("Top", 6);
    model.element("IFCSLAB", model.box(0, 0, -0.2, 12.2, 5, 0));

    Scenario scenario = read();

    Scenarios.assertMentions(guesses(scenario), "IFCBUILDINGSTOREY", "Loft");
    assertFalse(guesses(scenario).contains("Top"));
    Scenarios.assertMentions(String.join(" ", scenario.notes()), "Top");
  }

  @Test
  void anEnclosedAreaWithNeitherSpaceNorDoorIsAGuess() throws IOException {
    model.wallsRound(0, 5.2, 10, 10.2);

    Scenarios.assertMentions(guesses(read()), "have no door", "50.0 m²");
  }

  @Test
  void aRoomWithoutItsSlabIsAGuessUntilItsUseIsStated() throws IOException {
    model.element(
        "IFCSLAB",
        model.box(-1, -1, -0.2, 13, 0, 0),
        model.box(-1, 5, -0.2, 13, 6, 0),
        model.box(-1, 0, -0.2, 0, 5, 0),
        model.box(5, 0, -0.2, 13, 5, 0));

    Scenarios.assertMentions(guesses(read()), "hole in the slab", "Büro");
    assertEquals(List.of(5), counts(read("use", "Büro=office")));
  }

  @Test
  void aLargeBalconyIsAGuessUnlessItsHeadCountIsStated() throws IOException {
    String balcony = model.space("Balcony", -8.2, 0, -0.2, 5);
    model.door(house.outerWalls.get(0), -0.2, 1, 2);
    Scenarios.assertMentions(guesses(read()), "IFCSPACE", "Balcony");
    assertFalse(guesses(read("use", "Balcony=void")).contains("Balcony"));

    model.property(balcony, "OccupancyNumber", "IFCCOUNTMEASURE(60.)");

    assertEquals(List.of(5, 60), counts(read()));
  }

  @Test
  void aRailingAcrossARoomIsAGuessButAHandrailIsNot() throws IOException {
    model.element("IFCRAILING", model.box(6.5, 0.05, 0.9, 12, 0.1, 1));
    assertFalse(guesses(read()).contains("IFCRAILING"));

    model.element("IFCRAILING", model.box(9, 0, 0.9, 9.05, 4, 1));

    Scenarios.assertMentions(guesses(read()), "IFCRAILING");
  }

  @Test
  void aDoorNarrowsAnOpeningThatItIsNotSaidToFill() throws IOException {
    model.space("Office", -4.2, 0, -0.2, 5);
    model.opening(house.outerWalls.get(0), -0.2, 1, 0, 4);
    model.element("IFCDOOR", model.box(-0.12, 2, 0, -0.08, 2.9, 2.1));

    assertEquals(0.9, read().doors().get(1).shape().getLength(), 0.005);
  }

  @Test
  void aDoorThatIsTurnedAgainstItsOwnAxesIsMeasuredSquarely() throws IOException {
    // 1 m wide and 0.4 m deep, turned by atan(0.28 / 0.96) = 16 degrees.
    model.space("Office", 20, 0, 26, 5);
    model.element(
        "IFCDOOR",
        model.prism(model.ring(22, 4.9, 22.96, 5.18, 22.848, 5.564, 21.888, 5.284), 0, 2.1));

    assertEquals(1, read().exits().get(1).shape().getLength(), 0.005);
  }

  @Test
  void aTallWindowClosesItsWallWhereverItsOriginIs() throws IOException {
    model.space("Office", 20, 0, 24, 5);
    model.space("Office", 24, 0, 28, 5);
    model.door(model.wall(19.8, 0, 20, 5), 19.8, 1, 2);
    model.storey("Datum", -5);
    model.element("IFCWINDOW", model.box(23.95, 0, 5, 24.05, 5, 7.7));

    Scenarios.assertMentions(guesses(read()), "no way out");
  }

  @Test
  void aShallowLandingNarrowsADogLeg() throws IOException {
    model.aggregate(
        model.element("IFCSTAIR"),
        model.element("IFCSTAIRFLIGHT", model.flight(9, 3.8, 5, 0, 7)),
        model.element("IFCSLAB", model.box(10.96, 2.5, 1.3, 11.76, 5, 1.5)),
        model.element("IFCSTAIRFLIGHT", model.flight(10.96, 2.5, 3.7, 1.5, -7)));
    house.addUpperFloor();

    assertEquals(0.8, read().stairs().get(0).top().shape().getLength(), 0.02);
  }

  @Test
  void aRaisedRoomWithItsOwnDoorIsAHalfLevel() throws IOException {
    model.element("IFCSTAIR", model.flight(7, 3.8, 5, 0, 4));
    model.storey("Raised", 0.9375);
    model.space("Hallway", 8.12, 3.5, 12.2, 5);
    model.space("Office", 12.4, 3, 16.4, 6);
    model.door(house.outerWalls.get(1), 12.2, 3.9, 4.8);
    // The model counts the raised rooms to the ground storey.
    Path file =
        Files.writeString(
            folder.resolve("half.ifc"),
            model
                .text()
                .replaceAll(
                    "(IFCRELAGGREGATES\\('\\d+',\\$,\\$,\\$,)" + number("Raised") + ",",
                    "$1" + number("Ground") + ","));

    Scenario scenario = IfcImportTest.read(file);

    assertEquals(1, scenario.stairs().size());
    assertEquals(List.of(5, 2), counts(scenario));
  }

  @Test
  void aWallWithoutABodyIsAGuess() throws IOException {
    assertFalse(guesses(read()).contains("no body"));
    model.element("IFCWALL");
    Scenarios.assertMentions(guesses(read()), "no body", "IFCWALL");
  }

  @Test
  void manyElementsThatAreLeftOutAreEachNamedBriefly() throws IOException {
    int before = String.join(" ", read().notes()).length();
    List<String> ids = IntStream.range(1000, 1100).mapToObj(k -> "x".repeat(18) + k).toList();
    ids.forEach(
        id -> model.add("IFCFURNITURE('%s',$,'A chair of a long type name',$,$,$,$,$,$)", id));
    String notes = String.join(" ", read().notes());
    Scenarios.assertMentions(notes, ids.toArray(String[]::new));
    assertTrue(notes.length() - before < 30 * ids.size());
  }

  private String number(String storey) {
    return model
        .text()
        .lines()
        .filter(line -> line.contains("'" + storey + "'"))
        .findFirst()
        .orElseThrow()
        .split("=", 2)[0];
  }
}
