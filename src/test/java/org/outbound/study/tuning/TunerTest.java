package org.outbound.study.tuning;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.outbound.scenario.Setting;
import org.outbound.scenario.Settings;
import org.outbound.study.batch.Evaluator;
import org.outbound.study.batch.FireFigures;
import org.outbound.study.batch.MadeUp;
import org.outbound.study.batch.Variant;

class TunerTest {
  private static final Settings POOR =
      Settings.DEFAULTS.with(Setting.ALPHA, 0).with(Setting.STEP, 500);

  private final List<Variant> asked = new ArrayList<>();

  @Test
  void measuresACycleAsByHand() {
    // The last five flows have the mean 110 and the range 4; from cycle 3 on all are within 2.2.
    Candidate one =
        new Candidate(
            new Coupling(0.3, 10, true),
            MadeUp.figures(
                0, 80, 100, 120, 70., 90., 107., 109., 111., 108., 112., 110., 109., 111.));
    assertEquals(0.2, one.figures().gap(), 1e-12);
    assertEquals(0.1, one.overshoot(), 1e-12);
    assertEquals(2 / 110.0, one.oscillation(), 1e-12);
    assertEquals(-0.1, one.corridor(), 1e-12);
    assertEquals(OptionalInt.of(3), one.cyclesToConverge());
    assertEquals(0.3, one.score(), 1e-12);
    Candidate rising =
        new Candidate(one.coupling(), MadeUp.figures(0, 1, 99, 99, 50., 60., 70., 80., 90.));
    assertEquals(OptionalInt.empty(), rising.cyclesToConverge());
    assertEquals(0, rising.overshoot());
  }

  /** The bowl's bottom is at an alpha of 0.7. Here all that beat the present settings do harm. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 2})
  void aQuickerPlanIsNotChosenIfItMissesTheFireOrPeopleCollapse(double incapacitated) {
    double present = bowl(Coupling.of(POOR).variant());
    Evaluator evaluator =
        (stage, variants) ->
            variants.stream()
                .map(
                    one -> {
                      boolean harms = bowl(one) < present;
                      return MadeUp.inFire(
                          MadeUp.figures(0, 100, bowl(one), 999, 100.),
                          new FireFigures.Runs(
                              harms, false, harms ? -5 : 5, 0, 0, harms ? incapacitated : 0));
                    })
                .toList();
    Tuned tuned = new Tuner(POOR, evaluator, evaluator).search(30);

    assertTrue(tuned.candidates().stream().anyMatch(Candidate::missesFire));
    assertFalse(tuned.improved());
  }

  @Test
  void findsTheBottomOfABowl() {
    Tuned tuned = tune(60, TunerTest::bowl);
    Coupling best = tuned.best().get(0).coupling();
    assertTrue(tuned.improved());
    assertEquals(0.7, best.alpha(), 0.1);
    assertEquals(20, best.step(), 4);
    assertFalse(best.sourceFeedback());
  }

  @ParameterizedTest
  @ValueSource(ints = {6, 7, 12, 16, 30})
  void keepsToItsBudgetAndSearchesOnOneSeed(int budget) {
    Tuned tuned = tune(budget, TunerTest::bowl);
    assertTrue(asked.size() <= budget, asked.size() + " evaluations");
    assertEquals(tuned.candidates().size(), asked.stream().filter(one -> !fresh(one)).count());
    assertEquals(
        tuned.present().size(),
        asked.stream()
            .filter(TunerTest::fresh)
            .map(one -> one.value("settings.seed"))
            .distinct()
            .count());
  }

  @Test
  void endsWhenTheSimplexHasShrunkBeforeTheBudgetIsSpent() {
    assertTrue(tune(400, TunerTest::bowl).improved());
    assertTrue(asked.size() < 400, asked.size() + " evaluations");
  }

  @Test
  void aWinnerByLuckIsNotRecommended() {
    Tuned tuned = tune(20, one -> fresh(one) ? 110 : bowl(one));
    assertFalse(tuned.challenger().isEmpty());
    assertFalse(tuned.improved());
    assertEquals(new Coupling(0, 500, true), tuned.best().get(0).coupling());
  }

  @Test
  void aGainMustBeSureAndWorthHaving() {
    List<Candidate> present = trials(110, 120, 110, 120, 110, 120);
    assertTrue(
        new Tuned(List.of(), present, present, trials(105, 110, 106, 110, 105, 110)).improved());
    assertTrue(
        new Tuned(List.of(), present, present, trials(110, 112, 110, 112, 110, 112)).improved());
    // An overshoot of 8.2% for 9.1%; a gap that grows; a gain on one seed of three.
    assertFalse(
        new Tuned(List.of(), present, present, trials(110, 119, 110, 119, 110, 119)).improved());
    assertFalse(
        new Tuned(List.of(), present, present, trials(111, 100, 111, 100, 111, 100)).improved());
    assertFalse(
        new Tuned(List.of(), present, present, trials(101, 100, 110, 120, 110, 120)).improved());
  }

  /** From pairs of upper bound and flow. */
  private static List<Candidate> trials(double... times) {
    return IntStream.range(0, times.length / 2)
        .mapToObj(at -> MadeUp.figures(0, 100, times[2 * at], 999, times[2 * at + 1]))
        .map(figures -> new Candidate(new Coupling(0.3, 10, true), figures))
        .toList();
  }

  @Test
  void aTieKeepsThePresentSettings() {
    Tuned tuned = tune(20, one -> 110);
    assertEquals(List.of(), tuned.challenger());
    assertEquals(new Coupling(0, 500, true), tuned.best().get(0).coupling());
  }

  @Test
  void stopsAfterTheProbesIfNoSettingPromisesAGain() {
    // The gap is 9.1% at alpha 0 and 9.7% at 0.8.
    Tuned tuned = tune(30, one -> 110 + alpha(one));
    assertTrue(tuned.stoppedEarly());
    assertEquals(7, asked.size());
    assertEquals(100 / 110.1 - 100 / 110.8, tuned.effects().get(0).spread(), 1e-12);
  }

  @Test
  void aSettingThatCanOnlyDoHarmIsNotSearched() {
    assertTrue(tune(30, one -> 110 + 20 * Math.pow(alpha(one) - 0.3, 2)).stoppedEarly());
  }

  @Test
  void searchesOnlyWhatMatters() {
    Tuned tuned = tune(30, one -> 100 + 50 * Math.pow(alpha(one) - 0.55, 2));
    assertEquals(
        List.of(Parameter.ALPHA),
        tuned.effects().stream().filter(Effect::matters).map(Effect::parameter).toList());
    assertEquals(0.55, tuned.best().get(0).coupling().alpha(), 0.02);
    assertEquals(
        List.of(10.0),
        tuned.candidates().stream().skip(7).map(one -> one.coupling().step()).distinct().toList());
  }

  @Test
  void poorSettingsAreRepairedEvenIfTheSearchStopsEarly() {
    Tuned tuned = tune(30, one -> alpha(one) == 0 ? 130 : 110);
    assertTrue(tuned.stoppedEarly() && tuned.improved());
    assertEquals(Coupling.of(Settings.DEFAULTS), tuned.best().get(0).coupling());
  }

  @Test
  void aBudgetTooSmallForTheProbesDoesNotShowThatNothingMatters() {
    assertFalse(tune(8, one -> 110).stoppedEarly());
  }

  private static double alpha(Variant one) {
    return Double.parseDouble(one.value("settings.alpha"));
  }

  private Tuned tune(int budget, ToDoubleFunction<Variant> upperBound) {
    Evaluator evaluator =
        (stage, variants) -> {
          asked.addAll(variants);
          return variants.stream()
              .map(one -> MadeUp.figures(0, 100, upperBound.applyAsDouble(one), 999, 100.))
              .toList();
        };
    return new Tuner(POOR, evaluator, evaluator).search(budget);
  }

  private static double bowl(Variant one) {
    return 100
        + 50 * Math.pow(alpha(one) - 0.7, 2)
        + 10 * Math.pow(Math.log(Double.parseDouble(one.value("settings.step")) / 20), 2)
        + (one.value("settings.sourceFeedback").equals("true") ? 15 : 0);
  }

  private static boolean fresh(Variant variant) {
    return variant.changes().containsKey("settings.seed");
  }
}
