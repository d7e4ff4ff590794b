package org.outbound.fire;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.outbound.Scenarios.assertMentions;
import static org.outbound.fire.FdsRun.SMOKE;
import static org.outbound.fire.FdsRun.TWO_ROOMS;
import static org.outbound.fire.FdsRun.even;
import static org.outbound.fire.FdsRun.knownUntil;
import static org.outbound.fire.FdsRun.notes;
import static org.outbound.fire.FdsRun.smoke;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.outbound.scenario.Hazard;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Text;

class FireTablesTest {
  private static final String COMPARTMENTS =
      """
      Time,ULT_1,LLT_1,HGT_1,ULOD_1,LLOD_1,ULCO_1,LLCO_1,ULT_2,ULOD_2
      Simulation Time,a,b,c,d,e,f,g,h,i
      Time,west,west,west,west,west,west,west,shaft,shaft
      s,C,C,m,1/m,1/m,mol %,mol %,C,mg/m^3
      0.0,20,20,3.0,1,0,0.1,0,20,0.00
      10.0,40,20,2.2,1,0,0.1,0.01,20,100
      20.0,50,20,1.2,1,0,0.1,0.01,20,200
      """;

  private final Path folder;

  FireTablesTest(@TempDir Path folder) {
    this.folder = folder;
  }

  private Aset cfast(String table, String keys) throws IOException {
    Path file = Files.writeString(folder.resolve("run_compartments.csv"), table);
    return FdsRun.fire(TWO_ROOMS, "cfast", file, keys);
  }

  private String refusal(String table, String keys) {
    return String.valueOf(
        assertThrows(InputException.class, () -> cfast(table, keys)).getMessage());
  }

  @Test
  void aHeadIsInTheUpperLayerFromWhenItComesDown() throws IOException {
    Aset fire = cfast(COMPARTMENTS, "");
    int west = fire.places.at(0, 1, 1);
    assertEquals(12, fire.of(west), 1e-4);
    assertEquals(0, smoke(fire, 1, 1, 11.9));
    assertEquals(2.302585, smoke(fire, 1, 1, 12.1), 1e-6);
    assertEquals(100, fire.field.value(west, Hazard.CO, 10), 1e-3);
    assertEquals(45, fire.field.value(west, Hazard.TEMPERATURE, 15), 1e-4);
    assertEquals(Double.NEGATIVE_INFINITY, knownUntil(fire, 6, 1));
    assertMentions(notes(fire), "match no room and are left out: \"shaft\"");
  }

  @Test
  void aShaftHasOneLayerAndCanBeNamed() throws IOException {
    assertEquals(0.87, smoke(cfast(COMPARTMENTS, ", 'rooms': {'shaft': 'east'}"), 6, 1, 10), 1e-6);
    assertMentions(
        refusal(COMPARTMENTS, ", 'rooms': {'shafts': 'east'}"), "Did you mean \"shaft\"");
    assertMentions(refusal(COMPARTMENTS.replace("west", "w"), ""), "None of", "\"w\", \"shaft\"");
    assertMentions(refusal(COMPARTMENTS.replace("1/m", "1/ft"), ""), "\"1/ft\"", "ULOD_1");
  }

  @Test
  void theInputPlacesACompartmentAndChecksTheSizes() throws IOException {
    Files.writeString(
        folder.resolve("run.in"),
        """
        &COMP ID = 'west' WIDTH = 2, DEPTH = 4, HEIGHT = 3, ORIGIN = 0, 0, 0 /
        &COMP ID = 'shaft' WIDTH = 4, DEPTH = 4,
              HEIGHT = 9, ORIGIN = 4, 0, 0, SHAFT = .TRUE. /
        """);
    Aset fire = cfast(COMPARTMENTS, "");
    assertEquals(0.87, smoke(fire, 6, 1, 10), 1e-6);
    assertEquals(0, smoke(fire, 3.7, 1, 10));
    assertMentions(notes(fire), "\"west\" has 8 m²", "by its position");
  }

  @Test
  void aSpreadsheetsCopyReadsTheSame() throws IOException {
    String saved = "\uFEFFRun 3\n\n" + COMPARTMENTS.replace(',', ';').replace('.', ',') + ";;\n";
    Aset fire = cfast(saved.replace("\n", "\r\n"), "");
    assertEquals(12, fire.of(fire.places.at(0, 1, 1)), 1e-4);
  }

  @Test
  void theDataEndWhereATableIsCutOffOrHoldsNoNumber() throws IOException {
    Aset cut = cfast(COMPARTMENTS.substring(0, COMPARTMENTS.length() - 2), "");
    assertEquals(10, knownUntil(cut, 1, 1));
    assertMentions(notes(cut), "is cut off");
    Aset unstable = cfast(COMPARTMENTS.replace("2.2", "NaN"), "");
    assertEquals(0, knownUntil(unstable, 1, 1));
    assertMentions(notes(unstable), "is not a number");
    assertMentions(refusal(COMPARTMENTS.replace("10.0,40,", "10.0,"), ""), "line 6", "9 cells");
  }

  private FdsRun devices(boolean areInIndex) throws IOException {
    FdsRun run = new FdsRun(folder).hall(1, "5 6 0 1 0 6");
    StringBuilder input = new StringBuilder();
    for (String device : List.of("a 1 1 2", "b 3 3 1.9", "high 1 1 2.9", "wall 5.5 0.5 2")) {
      String[] parts = device.split(" ", 2);
      run.entry(
          Text.format(
              "DEVICE\n %s\n %s 0 0 -1",
              areInIndex ? parts[0] + " % OPTICAL DENSITY" : "sensor", parts[1]));
      input.append(
          Text.format("&DEVC ID='%s' QUANTITY='optical density' XYZ=%s /\n", parts[0], parts[1]));
    }
    if (!areInIndex) {
      Files.writeString(folder.resolve("run.fds"), input);
    }
    Files.writeString(
        folder.resolve("run_devc.csv"),
        """
        s,1/m,1/m,1/m,1/m
        FDS Time,"a","b","high","wall"
         0.0E+000, 0.0E+000, 1.0-100, 0.0E+000, 0.0E+000
         1.0E+001, 1.0E+000, 2.0E+000, 9.0E+000, 0.0E+000
        """);
    return run;
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void theWorstDeviceNearHeadHeightStandsForItsRoom(boolean areInIndex) throws IOException {
    FdsRun run = devices(areInIndex);
    Aset fire = run.on(TWO_ROOMS, "");
    assertEquals(4.60517, smoke(fire, 0.2, 0.2, 10), 1e-5);
    assertEquals(Double.NEGATIVE_INFINITY, knownUntil(fire, 7, 1));
    assertMentions(notes(fire), "devices \"a\", \"b\"", "\"high\", \"wall\"");
    Aset named = run.on(TWO_ROOMS, ", 'rooms': {'high': 'east'}");
    assertEquals(9 * 2.302585, smoke(named, 7, 1, 10), 1e-4);
    assertMentions(notes(named), "0.9 m above head height");
  }

  @Test
  void aSliceComesBeforeADevice() throws IOException {
    FdsRun run = devices(true);
    run.mesh(even(0, 2, 4), even(0, 4, 8), even(0, 3, 6))
        .slice("SLCC", SMOKE, 4, (x, y, z, t) -> 0.5);
    Aset fire = run.on(TWO_ROOMS, "");
    assertEquals(0.5, smoke(fire, 1, 1, 10));
    assertEquals(4.60517, smoke(fire, 3, 1, 10), 1e-5);
    Files.delete(folder.resolve("run_devc.csv"));
    assertMentions(notes(run.on(TWO_ROOMS, "")), "\"run_devc.csv\" is missing");
  }

  @Test
  void aThermometerInOneRoomLeavesTheOthersKnown() throws IOException {
    FdsRun run = new FdsRun(folder).hall(1).entry("DEVICE\n T % TEMPERATURE\n 1 1 2");
    run.slice("SLCF", SMOKE, 4, (x, y, z, t) -> 0);
    Files.writeString(folder.resolve("run_devc.csv"), "s,C\nTime,T\n0,20\n20,100\n");
    Aset fire = run.on(TWO_ROOMS, "");
    assertEquals(10, fire.of(fire.places.at(0, 1, 1)), 1e-5);
    assertEquals(20, knownUntil(fire, 6, 1));
  }
}
