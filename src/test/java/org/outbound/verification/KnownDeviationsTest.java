package org.outbound.verification;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.outbound.report.verify.VerificationTable;
import org.outbound.verification.Finding.Status;

class KnownDeviationsTest {
  private static final KnownDeviations KNOWN = new KnownDeviations("IMO 9: hex | 0.28 | longer");

  @ParameterizedTest
  @CsvSource({
    "hex, 0.28, KNOWN_DEVIATION",
    "hex, 0.2, KNOWN_DEVIATION",
    "hex, 0.281, FAIL",
    "hex, -0.2, FAIL",
    "hex, NaN, FAIL",
    "hex, 0.15, PASS",
    "square, 0.2, FAIL"
  })
  void onlyARecordedMissThatHasNotGrownIsKnown(String variant, double error, Status status) {
    Assessment assessment = assess(finding(variant, error));

    assertEquals(status, assessment.findings().get(0).status());
    assertEquals(status == Status.FAIL, assessment.failed());
  }

  @Test
  void aWarningSaysWhatHasGrownOrGone() {
    assertEquals(
        List.of(
            "IMO 9: hex misses by 0.3 m/s, times too long. The known deviation is 0.28 m/s, times too long."),
        assess(finding("hex", 0.3)).warnings());
    assertEquals(
        List.of("IMO 9: hex no longer deviates. Delete its line from known-deviations.txt."),
        assess(finding("hex", 0)).warnings());
    assertEquals(List.of(), assess(finding("square", 0)).warnings());
  }

  @Test
  void theWrittenFileAdmitsWhatWasMeasured() {
    List<Finding> findings = List.of(finding("hex", 0.567), finding("square", -0.29));

    assertFalse(
        new Assessment(findings, new KnownDeviations(KnownDeviations.text(findings)), true)
            .failed());
    assertThrows(
        IllegalArgumentException.class, () -> new KnownDeviations("IMO 9 | much | longer"));
  }

  @Test
  void aMissHasTheWorstSizeAndTheDirectionsOfAllThatMiss() {
    Miss.Unit unit = Miss.Unit.PERCENT;

    assertNull(Miss.beyond(15, unit, 15, -15));
    assertEquals(new Miss(21, unit, Miss.Effect.SHORTER), Miss.beyond(15, unit, 10, -20.2));
    assertEquals(new Miss(30, unit, Miss.Effect.EITHER), Miss.beyond(15, unit, 30, -20));
    assertEquals(0.1, Miss.belowBand(0.3, 0.4, 1), 1e-9);
    assertEquals(-0.2, Miss.belowBand(1.2, 0.4, 1), 1e-9);
  }

  @Test
  void aCaseByConstructionCanStillFail() {
    assertEquals(Status.BY_CONSTRUCTION, finding("hex", 0).byConstruction().status());
    assertEquals(Status.FAIL, finding("hex", 1).byConstruction().status());
  }

  @Test
  void aResultThatServesTwoSuitesIsListedTwiceAndCountedOnce() {
    Assessment assessment = assess(finding("hex", 0.2).alsoAs("RiMEA 9"));
    JsonNode json = VerificationTable.json(assessment);

    assertEquals(1, json.at("/totals/known deviation").intValue());
    assertEquals("longer", json.at("/cases/0/deviation/effect").textValue());
    assertEquals("RiMEA 9", json.at("/cases/1/id").textValue());
    assertEquals("IMO 9: hex", json.at("/cases/1/countedAs").textValue());
    assertTrue(VerificationTable.text(assessment).contains(" 1 known deviation, 0 fail"));
  }

  private static Finding finding(String variant, double error) {
    return Finding.measured("IMO 9", "", "", "", "", Miss.beyond(0.15, Miss.Unit.SPEED, error))
        .as(variant);
  }

  private static Assessment assess(Finding finding) {
    return new Assessment(List.of(finding), KNOWN, false);
  }
}
