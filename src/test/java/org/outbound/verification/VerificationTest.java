package org.outbound.verification;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.outbound.evaluation.ModelKind;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Setting;
import org.outbound.verification.StairCases.State;
import org.outbound.work.Workers;

/** The quick cases, and the instruments of the others. .ci/run runs them all. */
class VerificationTest {
  private static final List<String> QUICK =
      List.of(
          "walking",
          "stairs",
          "hall",
          "slow-people",
          "short-corridors",
          "square",
          "room",
          "links",
          "congestion",
          "counterflow",
          "parties",
          "anticipation");

  @Test
  void noQuickCaseFailsAndTheManualHasItsVerdict() throws IOException {
    Assessment assessment;
    try (Workers workers = new Workers(2)) {
      assessment = Verification.run(QUICK, workers);
    }

    assertFalse(assessment.failed(), assessment.warnings().toString());
    List<String> verdicts =
        VerificationManualTest.verdicts(
            Files.readString(Path.of("docs/verification/verification.md")));
    for (Finding finding : assessment.findings()) {
      assertTrue(
          verdicts.contains(finding.name() + " = " + finding.status().words()), finding.name());
    }
  }

  @Test
  void theFluidsSpeedInACorridorIsThatOfItsCurve() {
    Scenario corridor = Cases.with(Cases.load("measured-corridor"), Setting.CROWD, "design");
    // Without steps back or aside, an even fluid follows Weidmann's curve: 1.06 m/s at 1/m².
    Scenario oneWay =
        Cases.with(corridor.withGroups(corridor.groups().subList(0, 1)), Setting.CTM_ALPHA, 50.0);

    assertEquals(1.06, MeasuredCorridors.speed(ModelKind.CTM, oneWay, 1, 1), 0.06);
  }

  @Test
  void aStairsSpeedIsInterpolatedAndNeverExtrapolated() {
    List<State> states = List.of(new State(0.4, 0.7), new State(1.2, 0.5), new State(1.1, 0.45));

    assertEquals(0.55, StairCases.at(states, 1).speed(), 1e-9);
    assertEquals(states.get(0), StairCases.at(states, 0.2));
    assertEquals(states.get(1), StairCases.at(states, 1.5));
  }

  @Test
  void theReferenceOfSeveralProgramsIsTheirMean() {
    Drill station = Drill.ALL.stream().filter(one -> one.id().equals("Station")).findAny().get();

    assertEquals((188 + 202 + 272) / 3.0, station.reference(Drill.LAST), 1e-9);
  }
}
