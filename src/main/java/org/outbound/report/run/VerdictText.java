package org.outbound.report.run;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Optional;
import org.outbound.building.Building;
import org.outbound.evaluation.JudgedTime;
import org.outbound.evaluation.Sandwich;
import org.outbound.evaluation.Simulation;
import org.outbound.evaluation.Statistics;
import org.outbound.report.JsonText;
import org.outbound.scenario.Setting;
import org.outbound.scenario.Text;

/** A verdict with the numbers that decide it, in words and as JSON. */
public final class VerdictText {
  private static final int MOST_DECIMALS = 6;

  private VerdictText() {}

  /** The start of the verdict's sentence. */
  static String availableTime(Building building) {
    return (building.scenario().guesses().isEmpty() ? "The" : "If the guesses are right, the")
        + " available time of "
        + Text.number(available(building))
        + " s";
  }

  static String grounds(Sandwich result) {
    double available = available(result.building());
    JudgedTime bound = result.judgedBound();
    JudgedTime guided = result.guidedRuns().judged();
    JudgedTime unguided = result.unguidedRuns().judged();
    String words =
        Text.format(
            "Judged on the %s: lower bound %s, upper bound %s, unguided %s.",
            JudgedTime.basis(bound.runs()),
            beside(bound, available),
            beside(guided, available),
            beside(unguided, available));
    if (unguided.trapped() > 0) {
      words +=
          Text.format(
              " Somebody is trapped in %s unguided, in %d under the best plan, and in %d under any routing. Runs that trap somebody never meet the time.",
              share(unguided), guided.trapped(), bound.trapped());
    }
    if (bound.leavesOutARun()) {
      words += " One such crowd may be a rare one, so the lower bound is that of the others.";
    }
    return words + tooFew(bound.runs());
  }

  static String grounds(Simulation result) {
    JudgedTime time = result.judged();
    return Text.format(
            "Judged on the %s: %s.",
            JudgedTime.basis(time.runs()), beside(time, available(result.building())))
        + (time.trapped() > 0 ? " Somebody is trapped in " + share(time) + "." : "")
        + tooFew(time.runs());
  }

  /** Such as "1 of 20 runs". */
  public static String share(JudgedTime time) {
    return time.trapped() + " of " + Text.count(time.runs(), "run", "runs");
  }

  /** The slow end of the runs, such as "worst of 4 runs 61.0 s"; empty if they do not vary. */
  static Optional<String> slowEnd(JudgedTime time, Statistics all) {
    return all.sd() > 0 && Double.isFinite(time.seconds())
        ? Optional.of(
            (time.runs() < JudgedTime.RUNS_FOR_PERCENTILE
                    ? JudgedTime.basis(time.runs()) + ": "
                    : "95th percentile ")
                + Text.seconds(time.seconds()))
        : Optional.empty();
  }

  public static void addTo(ObjectNode root, Sandwich result) {
    judgement(root, result.building(), result.runs().size())
        .ifPresent(
            node -> {
              put(node, "lowerBound", result.judgedBound());
              put(node, "guided", result.guidedRuns().judged());
              put(node, "unguided", result.unguidedRuns().judged());
              result.informedRuns().ifPresent(informed -> put(node, "informed", informed.judged()));
            });
  }

  static void addTo(ObjectNode root, Simulation result) {
    judgement(root, result.building(), result.runs().size())
        .ifPresent(
            node ->
                put(
                    node.put("met", !result.missesAvailableTime()),
                    "evacuationTime",
                    result.judged()));
  }

  private static Optional<ObjectNode> judgement(ObjectNode root, Building building, int runs) {
    return building
        .settings()
        .find(Setting.AVAILABLE_TIME)
        .map(
            any ->
                root.putObject("judgement")
                    .put("availableTime", JsonText.number(available(building)))
                    .put("basis", JudgedTime.basis(runs))
                    .put("percentile", JudgedTime.percentile(runs)));
  }

  private static void put(ObjectNode node, String key, JudgedTime time) {
    node.put(key, JsonText.number(time.seconds()));
  }

  private static String tooFew(int runs) {
    return runs < JudgedTime.RUNS_FOR_PERCENTILE
        ? " A 95th percentile needs " + JudgedTime.RUNS_FOR_PERCENTILE + " runs."
        : "";
  }

  /** With as many decimals as it takes to show on which side of the available time it lies. */
  public static String beside(JudgedTime time, double available) {
    double seconds = time.seconds();
    if (!Double.isFinite(seconds)) {
      return "never";
    }
    int decimals = 1;
    while (decimals < MOST_DECIMALS
        && Text.rounded(seconds, decimals).doubleValue() > available != seconds > available) {
      decimals++;
    }
    return Text.format("%." + decimals + "f s", seconds);
  }

  private static double available(Building building) {
    return building.settings().number(Setting.AVAILABLE_TIME);
  }
}
