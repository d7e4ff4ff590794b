package org.outbound.fire;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.outbound.Scenarios.assertMentions;
import static org.outbound.fire.FdsRun.HALL;
import static org.outbound.fire.FdsRun.HEAT;
import static org.outbound.fire.FdsRun.SMOKE;
import static org.outbound.fire.FdsRun.TWO_ROOMS;
import static org.outbound.fire.FdsRun.even;
import static org.outbound.fire.FdsRun.knownUntil;
import static org.outbound.fire.FdsRun.notes;
import static org.outbound.fire.FdsRun.smoke;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.outbound.layout.Survey;
import org.outbound.scenario.Hazard;
import org.outbound.scenario.InputException;

class FdsSlicesTest {
  private static final double NEVER = Double.NEGATIVE_INFINITY;

  private final Path folder;
  private final FdsRun run;

  FdsSlicesTest(@TempDir Path folder) {
    this.folder = folder;
    run = new FdsRun(folder);
  }

  @ParameterizedTest
  @CsvSource({"SLCF, 2.5, 1.5", "SLCC, 2.375, 1.375"})
  void aSquareTakesTheWorstOfItsOwnValues(String kind, double east, double north)
      throws IOException {
    run.hall(0.25).slice(kind, SMOKE, 4, (x, y, z, t) -> (x + 10 * y) * t / 10);
    Aset fire = run.on(HALL, "");
    assertEquals(east + 10 * north, smoke(fire, 2.2, 1.2, 10), 1e-5);
    assertEquals((east + 10 * north) * 1.5, smoke(fire, 2.2, 1.2, 15), 1e-5);
    assertEquals(20, knownUntil(fire, 0.1, 0.1));
    assertTrue(smoke(fire, 0.1, 0.1, 10) < 6);
  }

  @ParameterizedTest
  @CsvSource({"true, 4", "true, 8", "false, 4", "false, 8"})
  void olderRunsHaveNoBoundsInTheIndexAndOtherRecords(boolean isBig, int marker)
      throws IOException {
    run.order = isBig ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    run.marker = marker;
    run.listsBounds = false;
    run.hall(0.5).slice("SLCF", "extinction coefficient|1/m", 4, (x, y, z, t) -> t / 10);
    Aset fire = run.on(HALL, "");
    assertEquals(3, fire.of(fire.places.at(0, 3, 3)), 1e-5);
  }

  @ParameterizedTest
  @CsvSource({
    "SOOT OPTICAL DENSITY|1/m, 2, EXTINCTION, 4.60517",
    "visibility|m, 6, EXTINCTION, 0.5",
    "SOOT VISIBILITY|m, 0, EXTINCTION, 1000",
    "SOOT VISIBILITY|m, 30, EXTINCTION, 0",
    "soot density|mg/m3, 100, EXTINCTION, 0.87",
    "SOOT DENSITY|kg/m3, 0.001, EXTINCTION, 8.7",
    "SOOT MASS FRACTION|kg/kg, 0.001, EXTINCTION, 10.44",
    "CARBON MONOXIDE VOLUME FRACTION|mol/mol, 0.001, CO, 1000",
    "carbon monoxide|ppm, 800, CO, 800",
    "CARBON DIOXIDE MASS FRACTION|kg/kg, 0.04401, CO2, 2.896",
    "HYDROGEN CYANIDE VOLUME FRACTION|mol/mol, 0.0001, HCN, 100",
    "oxygen|mol/mol, 0.15, O2, 15",
    "INTEGRATED INTENSITY|kW/m2, 10, RADIATION, 2.5"
  })
  void quantitiesAreConverted(String quantity, double stored, Hazard hazard, double expected)
      throws IOException {
    run.hall(1).slice("SLCF", quantity, 4, (x, y, z, t) -> stored);
    Aset fire = run.on(HALL, "");
    assertEquals(expected, fire.field.value(fire.places.at(0, 3, 3), hazard, 5), expected * 1e-5);
  }

  @Test
  void theWorstOxygenIsTheLeast() throws IOException {
    run.hall(0.25).slice("SLCF", "OXYGEN VOLUME FRACTION|mol/mol", 4, (x, y, z, t) -> x / 40);
    Aset fire = run.on(HALL, "");
    assertEquals(5, fire.field.value(fire.places.at(0, 2.2, 1), Hazard.O2, 0), 1e-5);
  }

  @Test
  void onlyTheSootsOwnCoefficientTurnsItIntoSmoke() throws IOException {
    run.hall(1).slice("SLCF", "SOOT DENSITY|kg/m3", 4, (x, y, z, t) -> 1e-4);
    Path input = folder.resolve("run.fds");
    Files.writeString(input, "&SPEC ID='MIST', MASS_EXTINCTION_COEFFICIENT=300 /");
    assertEquals(0.87, smoke(run.on(HALL, ""), 3, 3, 0), 1e-6);
    Files.writeString(
        input, "&SPEC\u00a0ID='SOOT',\u00a0MASS_EXTINCTION_COEFFICIENT\u00a0= 9500 /");
    assertEquals(0.95, smoke(run.on(HALL, ""), 3, 3, 0), 1e-6);
  }

  @Test
  void anEmptyInputDoesNotVouchForTheVisibility() throws IOException {
    run.hall(1).slice("SLCF", "SOOT VISIBILITY|m", 4, (x, y, z, t) -> 4);
    Files.writeString(folder.resolve("run.fds"), "");
    assertMentions(notes(run.on(HALL, "")), "is taken to be 3 / K");
  }

  @Test
  void visibilityFollowsTheFactorInTheInput() throws IOException {
    run.hall(1).slice("SLCF", "SOOT VISIBILITY|m", 4, (x, y, z, t) -> t < 15 ? 30 : 4);
    Aset assumed = run.on(HALL, "");
    assertMentions(notes(assumed), "VISIBILITY_FACTOR");
    assertEquals(0, smoke(assumed, 3, 3, 0));
    // From 0.1 at the cap to 0.75.
    assertEquals(10 + 10 * 0.2 / 0.65, assumed.of(assumed.places.at(0, 3, 3)), 1e-4);
    Files.writeString(
        folder.resolve("run.fds"),
        "Not &MISC VISIBILITY_FACTOR=9 /\n&MISC FYI='a/b',\n visibility_factor = 8. / or 10");
    assertEquals(2, smoke(run.on(HALL, ""), 3, 3, 20), 1e-6);
    Aset hidden = run.on(HALL, ", 'limits': 'schroeder'");
    assertEquals(0, hidden.of(hidden.places.at(0, 3, 3)));
    assertMentions(notes(hidden), "hides smoke under 0.267/m");
  }

  @ParameterizedTest
  @CsvSource({"SLCF, true", "SLCC, true", "SLCF, false", "SLCC, false"})
  void noValueComesFromInOrBehindAWall(String kind, boolean isInPlan) throws IOException {
    // The wall is from x = 3.9 to 4.1 in the plan, or from 3.7 to 3.9 in FDS alone.
    double from = isInPlan ? 3.9 : 3.7;
    String[] solids = isInPlan ? new String[0] : new String[] {"37 39 0 40 0 6"};
    run.mesh(even(0, 8, 80), even(0, 4, 40), even(0, 3, 6), solids)
        .slice(kind, SMOKE, 4, (x, y, z, t) -> x < from - 0.01 ? 1 : x < from + 0.21 ? 500 : 7);
    Aset fire = run.on(isInPlan ? TWO_ROOMS : HALL, "");
    assertEquals(1, smoke(fire, 3.3, 1, 0));
    assertEquals(isInPlan ? 1 : 7, smoke(fire, 3.6, 1, 0));
    assertEquals(7, smoke(fire, 4.2, 1, 0));
  }

  @Test
  void aCoarseMeshGivesTheNearestValueInSight() throws IOException {
    // The centres are at x = 1, 4.25 and 7.25, and a thin wall of FDS's stands at x = 6.5.
    run.mesh(new double[] {0, 2, 6.5, 8}, even(0, 4, 2), even(0, 3, 6), "2 2 0 2 0 6")
        .slice("SLCC", SMOKE, 4, (x, y, z, t) -> x);
    Aset fire = run.on(TWO_ROOMS, "");
    assertEquals(1, smoke(fire, 3.7, 0.7, 0));
    assertEquals(4.25, smoke(fire, 6.2, 0.7, 0));
    assertEquals(7.25, smoke(fire, 6.7, 0.2, 0));
  }

  @Test
  void eachStoreyHasItsOwnHeightOfStackedMeshes() throws IOException {
    String plan =
        """
        'floors': [{'id': 'L0', 'walkable': 'POLYGON ((0 0, 8 0, 8 4, 0 4, 0 0))'},
                   {'id': 'L1', 'elevation': 3, 'walkable': 'POLYGON ((0 0, 8 0, 8 4, 0 4, 0 0))'}],
        'exits': [{'floor': 'L0', 'shape': 'LINESTRING (0 1, 0 2)'}],
        'occupants': [{'floor': 'L0', 'shape': 'POINT (1 1)'}]""";
    run.hall(1).mesh(even(0, 8, 8), even(0, 4, 4), new double[] {3, 3.2, 4, 4.9, 6});
    run.slice("SLCF", SMOKE, 0, 4, (x, y, z, t) -> z);
    Aset fire = run.on(plan, "");
    assertEquals(4.9, fire.field.value(fire.places.at(1, 3, 3), Hazard.EXTINCTION, 0), 1e-6);
    assertEquals(NEVER, knownUntil(fire, 3, 3));
    assertMentions(notes(fire), "at 1.9 m above", "No slice of smoke reaches floor \"L0\"");
  }

  @Test
  void aSliceAboveASlabBelongsToAStoreyThatThePlanLacks() throws IOException {
    run.mesh(even(0, 8, 8), even(0, 4, 4), even(0, 6, 12), "0 4 0 4 5 6")
        .slice("SLCF", SMOKE, 7, (x, y, z, t) -> 1);
    Aset fire = run.on(HALL, "");
    assertEquals(NEVER, knownUntil(fire, 1, 1));
    assertEquals(20, knownUntil(fire, 7, 1));
    assertMentions(notes(fire), "1.5 m above head height");
  }

  @Test
  void ofTwoHeightsAsNearTheHigherCountsAndALowOneIsWarnedOf() throws IOException {
    run.hall(1).slice("SLCF", SMOKE, 3, (x, y, z, t) -> z);
    assertMentions(notes(run.on(HALL, "")), "0.5 m below head height", "may be too long");
    run.slice("SLCF", SMOKE, 5, (x, y, z, t) -> z);
    assertEquals(2.5, smoke(run.on(HALL, ""), 3, 3, 0));
    assertEquals(1.5, smoke(run.on(HALL, ", 'height': 1.6"), 3, 3, 0));
  }

  @Test
  void ofOverlappingMeshesTheWorseCounts() throws IOException {
    run.hall(0.5).slice("SLCF", SMOKE, 4, (x, y, z, t) -> 2);
    run.times = new double[] {0, 5, 20};
    run.mesh(even(2, 4, 8), even(0, 4, 16), even(0, 3, 6))
        .slice("SLCF", SMOKE, 4, (x, y, z, t) -> t);
    Aset fire = run.on(HALL, "");
    assertEquals(2, smoke(fire, 3, 3, 0));
    assertEquals(10, smoke(fire, 3, 3, 10));
    assertEquals(2, smoke(fire, 6, 3, 10));
  }

  @Test
  void meshesBesideThePlanNeedAnOffset() throws IOException {
    run.mesh(even(100, 108, 16), even(-4, 0, 8), even(10, 13, 6))
        .slice("SLCC", SMOKE, 4, (x, y, z, t) -> x + y);
    assertMentions(
        assertThrows(InputException.class, () -> run.on(HALL, "")).getMessage(),
        "\"offset\"",
        "[100, -4, 10]");
    assertEquals(102.25 - 2.75, smoke(run.on(HALL, ", 'offset': [100, -4, 10]"), 2.2, 1.2, 0));
  }

  @Test
  void aMissingFileIsNamedAndIsNotClear() throws IOException {
    run.mesh(even(0, 4, 8), even(0, 4, 8), even(0, 3, 6))
        .slice("SLCF", SMOKE, 4, (x, y, z, t) -> 0);
    run.mesh(even(4, 8, 8), even(0, 4, 8), even(0, 3, 6));
    Files.delete(run.slice("SLCF", SMOKE, 4, (x, y, z, t) -> 0));
    Aset fire = run.on(HALL, ", 'elsewhere': 'clear'");
    assertEquals(20, knownUntil(fire, 3.8, 1));
    assertEquals(NEVER, knownUntil(fire, 4.2, 1));
    assertMentions(notes(fire), "missing or empty: \"run_2.sf\"", "give no temperature");
  }

  @Test
  void heatAloneLeavesThePlacesUnknown() throws IOException {
    run.hall(1).slice("SLCF", HEAT, 4, (x, y, z, t) -> 20);
    Aset fire = run.on(HALL, "");
    assertEquals(NEVER, knownUntil(fire, 1, 1));
    assertMentions(notes(fire), "give no smoke");
  }

  @Test
  void theDataEndWhereAFileIsCutOffOrHoldsNoNumber() throws IOException {
    run.times = new double[] {-5, 10, 20, 30};
    Path file =
        run.hall(0.5).slice("SLCC", SMOKE, 4, (x, y, z, t) -> x > 4 && t == 20 ? Double.NaN : 1);
    Files.write(file, Arrays.copyOf(Files.readAllBytes(file), (int) Files.size(file) - 9));
    Aset fire = run.on(HALL, "");
    assertEquals(20, knownUntil(fire, 1, 1));
    assertEquals(10, knownUntil(fire, 6, 1));
    assertEquals(1, smoke(fire, 6, 1, 25));
    assertMentions(notes(fire), "cut off", "end at 20 s", "not numbers");
  }

  @Test
  void aRestartReplacesTheFramesThatItRepeats() throws IOException {
    run.times = new double[] {0, 10, 20, 8, 30};
    run.hall(1).slice("SLCF", SMOKE, 4, (x, y, z, t) -> t == 20 ? 500 : t);
    assertEquals(20, smoke(run.on(HALL, ""), 3, 3, 20), 1e-5);
  }

  @Test
  void aThinnedCurveIsNeverBetterThanTheFullOne() throws IOException {
    Random random = new Random(1);
    run.times = even(0, 100, 100);
    run.hall(0.5).slice("SLCC", SMOKE, 4, (x, y, z, t) -> Math.pow(random.nextDouble(), 9));
    Aset full = run.on(HALL, "");
    Survey survey = new Survey(FdsRun.building(HALL, "fds", run.index, "").scenario());
    Reading thin = Readings.read(survey, full.fire, full.places, 2000);
    assertMentions(String.join(" ", thin.notes), "one time in 7");
    for (int place : full.places.on(0).toArray()) {
      Curve curve = Objects.requireNonNull(thin.curves.of(place, Hazard.EXTINCTION));
      assertEquals(16, curve.size());
      assertEquals(100, curve.end());
      for (double time = 0; time <= 100; time += 0.5) {
        assertTrue(curve.at(time) >= full.field.value(place, Hazard.EXTINCTION, time) - 1e-7);
      }
    }
  }

  @Test
  void aReadingIsKeptUntilAFileChanges() throws IOException {
    Path file = run.hall(1).slice("SLCF", SMOKE, 4, (x, y, z, t) -> t);
    Curve first = run.on(HALL, "").field.curve(0, Hazard.EXTINCTION);
    assertSame(first, FdsRun.fire(HALL, "fds", run.index, "").field.curve(0, Hazard.EXTINCTION));
    assertNotSame(
        first, FdsRun.fire(TWO_ROOMS, "fds", run.index, "").field.curve(0, Hazard.EXTINCTION));
    Files.write(file, Arrays.copyOf(Files.readAllBytes(file), (int) Files.size(file) - 1));
    assertEquals(10, knownUntil(FdsRun.fire(HALL, "fds", run.index, ""), 1, 1));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aDamagedFileGivesAnErrorOrFiniteValues(boolean isIndex) throws IOException {
    run.listsBounds = isIndex;
    Path slice = run.hall(1, "3 4 0 2 0 6").slice("SLCC", SMOKE, 3, 4, (x, y, z, t) -> t);
    Aset sound = run.on(HALL, "");
    Survey survey = new Survey(FdsRun.building(HALL, "fds", run.index, "").scenario());
    Path file = isIndex ? run.index : slice;
    byte[] bytes = Files.readAllBytes(file);
    Random random = new Random(2);
    int refused = 0;
    for (int round = 0; round < 500; round++) {
      byte[] damaged =
          Arrays.copyOf(bytes, round % 5 == 0 ? 1 + random.nextInt(bytes.length) : bytes.length);
      for (int n = random.nextInt(4); n >= 0; n--) {
        damaged[random.nextInt(Math.min(damaged.length, round % 2 == 0 ? 170 : 9999))] =
            (byte) (isIndex ? "0189-.e \n/&".charAt(random.nextInt(11)) : random.nextInt());
      }
      Files.write(file, damaged);
      try {
        Reading reading = Readings.read(survey, sound.fire, sound.places, FdsSlices.BUDGET);
        for (int place = 0; place < sound.places.size(); place++) {
          Curve curve = reading.curves.of(place, Hazard.EXTINCTION);
          assertTrue(curve == null || curve.at(15) >= 0 && curve.at(15) <= 1000);
        }
      } catch (InputException fault) {
        refused++;
      }
    }
    assertTrue(refused > 50 && refused < 450, "refused " + refused);
  }
}
