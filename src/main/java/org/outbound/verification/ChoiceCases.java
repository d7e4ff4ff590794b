package org.outbound.verification;

import java.util.List;
import java.util.Map;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Setting;
import org.outbound.scenario.Text;
import org.outbound.simulation.hex.HexModel;

/** One person's choice between two exits that are equally far, after NIST TN 1822. */
final class ChoiceCases {
  /** An even split then has a standard error of 2.5 points. */
  private static final int RUNS = 400;

  /** Percentage points by which a split may miss a half and count as even. */
  private static final double EVEN = 5;

  private ChoiceCases() {}

  static List<Finding> all() {
    Scenario pair = Cases.load("equal-exits");
    Scenario alone = pair.withGroups(pair.groups().subList(0, 1));
    double free = percentAtSecond(alone);
    Scenario stranger =
        Cases.withGroups(
            Cases.with(alone, Setting.EXIT_CHOICE, "shortest"),
            group -> group.withKnows(Map.of("1", 0.0)));
    return List.of(
        finding(
            "ISO 15",
            "Social influence: another person makes for exit 2",
            free,
            percentAtSecond(pair)),
        finding(
                "ISO 16",
                "Familiarity: the person knows exit 2 alone",
                free,
                percentAtSecond(stranger))
            .byConstruction());
  }

  private static Finding finding(String id, String subject, double free, double influenced) {
    return Finding.judged(
        id,
        subject,
        "an even split without it, and exit 2 more often with it",
        Text.format("exit 2 in %.0f%% and %.0f%% of %d runs", free, influenced, RUNS),
        Text.format("50 ± %.0f%%, and above that", EVEN),
        Math.abs(free - 50) <= EVEN && influenced > 50 + EVEN);
  }

  private static double percentAtSecond(Scenario scenario) {
    return 100.0
        * Trial.runs(scenario, HexModel::new, RUNS, Double.POSITIVE_INFINITY)
            .filter(trial -> trial.outcome().exit(0) == 1)
            .count()
        / RUNS;
  }
}
