package org.outbound.report.run;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import org.outbound.building.Building;
import org.outbound.evaluation.JudgedTime;
import org.outbound.evaluation.Judgement;
import org.outbound.evaluation.Requirement;
import org.outbound.evaluation.Sandwich;
import org.outbound.evaluation.Simulation;
import org.outbound.evaluation.Statistics;
import org.outbound.evaluation.Verdict;
import org.outbound.report.JsonText;
import org.outbound.report.fire.Casualties;
import org.outbound.report.safety.Sheltered;
import org.outbound.scenario.Text;

/** A verdict with the numbers that decide it, in words and as JSON. */
public final class VerdictText {
  private static final int MOST_DECIMALS = 6;

  private VerdictText() {}

  /** Such as "The available time of 60 s is met without guidance."; empty if none is set. */
  static Optional<String> sentence(Sandwich result) {
    return result
        .verdict()
        .map(
            verdict ->
                sentence(
                    result.building(),
                    subject(
                        result.building(),
                        Judgement.deciding(result.judgements()).map(Judgement::requirement),
                        result.judgements().stream()
                            .anyMatch(
                                one ->
                                    !one.met(false)
                                        || verdict != Verdict.MET_UNGUIDED && !one.met(true)),
                        result
                            .fire()
                            .filter(
                                fire ->
                                    !fire.met(false)
                                        || verdict != Verdict.MET_UNGUIDED && !fire.met(true))
                            .isPresent()),
                    words(result, verdict) + counting(result.simulations())));
  }

  /** What is only unknown is not called missed. */
  private static String words(Sandwich result, Verdict verdict) {
    return verdict == Verdict.UNDECIDED && isOnlyUnknown(result.unguidedRuns())
        ? "not shown to be met, with or without guidance: the fire's data do not cover everyone's way"
        : verdict.words();
  }

  private static boolean isOnlyUnknown(Simulation runs) {
    return !missesSetTime(runs)
        && runs.fire().filter(fire -> fire.isUnknown() && !fire.isMissed()).isPresent();
  }

  /** Whether the runs miss an available time that the user set. */
  public static boolean missesSetTime(Simulation runs) {
    return Requirement.of(runs.building()).stream().anyMatch(one -> !one.admits(runs.judged(one)));
  }

  /** {@code by} names the runs after a miss, as in " by the informed crowd". */
  static Optional<String> sentence(Simulation result, String by) {
    return outcome(result)
        .map(
            words ->
                sentence(
                    result.building(),
                    subject(
                        result.building(),
                        result.tightest(),
                        missesSetTime(result),
                        result.fire().filter(fire -> !fire.isMet()).isPresent()),
                    words + (result.missesAvailableTime() ? by : "") + counting(List.of(result))));
  }

  /** Such as "met"; empty without an available time or a fire. */
  static Optional<String> outcome(Simulation runs) {
    return runs.tightest().isEmpty() && runs.fire().isEmpty()
        ? Optional.empty()
        : Optional.of(
            !runs.missesAvailableTime()
                ? "met"
                : isOnlyUnknown(runs) ? "not shown to be met" : "missed");
  }

  private static String counting(List<Simulation> all) {
    return Sheltered.most(all) > 0 ? ", counting those who stay inside in a refuge as safe" : "";
  }

  private static String subject(
      Building building, Optional<Requirement> deciding, boolean missesSet, boolean missesFire) {
    String ofFire = "the available time that the fire leaves";
    if (deciding.isEmpty() || missesFire && !missesSet) {
      return ofFire;
    }
    if (!missesSet
        && (Requirement.of(building).size() > 1 || building.scenario().fire().isPresent())) {
      return "every available time";
    }
    Requirement set = deciding.get();
    return "the available time of "
        + Text.number(set.available())
        + " s"
        + (set.concernsBuilding() ? "" : " for " + set.place())
        + (missesFire ? " together with that which the fire leaves" : "");
  }

  private static String sentence(Building building, String subject, String words) {
    double margin = building.settings().requiredMargin();
    return Text.capitalised(
            (building.scenario().guesses().isEmpty() ? "" : "if the guesses are right, ") + subject)
        + (margin > 0 ? ", less the required margin of " + Text.number(margin) + " s," : "")
        + " is "
        + words
        + ".";
  }

  private static String placeByPlace(int runs) {
    return "Judged place by place, on the " + JudgedTime.basis(runs) + "." + tooFew(runs);
  }

  private static Judgement deciding(Sandwich result) {
    return Judgement.deciding(result.judgements()).orElseThrow();
  }

  private static String basis(Building building, Requirement requirement, int runs) {
    return JudgedTime.basis(runs)
        + (building.scenario().hasLocalDeadlines() ? ", for " + requirement.place() : "");
  }

  static String grounds(Sandwich result) {
    if (result.judgements().isEmpty()) {
      return placeByPlace(result.runs().size());
    }
    Judgement deciding = deciding(result);
    double available = deciding.requirement().limit();
    JudgedTime bound = deciding.lowerBound();
    JudgedTime guided = deciding.guided();
    JudgedTime unguided = deciding.unguided();
    String words =
        Text.format(
            "Judged on the %s: lower bound %s, %s, unguided %s.",
            basis(result.building(), deciding.requirement(), bound.runs()),
            beside(bound, available),
            Text.format(
                result.guidedRuns().mostIncapacitated() > 0
                    ? "with the plan %s for the others"
                    : "upper bound %s (with the plan)",
                beside(guided, available)),
            beside(unguided, available));
    if (unguided.trapped() > 0) {
      words +=
          Text.format(
              " Somebody is %s in %s unguided, in %d under the best plan, and in %d under any routing. Runs that trap somebody never meet the time.",
              Casualties.fate(result.simulations()),
              share(unguided),
              guided.trapped(),
              bound.trapped());
    }
    if (bound.leavesOutARun()) {
      words += " One such crowd may be a rare one, so the lower bound is that of the others.";
    }
    return words + tooFew(bound.runs());
  }

  static String grounds(Simulation result) {
    if (result.tightest().isEmpty()) {
      return placeByPlace(result.runs().size());
    }
    Requirement least = result.tightest().orElseThrow();
    JudgedTime time = result.judged(least);
    return Text.format(
            "Judged on the %s: %s.",
            basis(result.building(), least, time.runs()), beside(time, least.limit()))
        + (time.trapped() > 0
            ? " Somebody is " + Casualties.fate(List.of(result)) + " in " + share(time) + "."
            : "")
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
    Judgement.deciding(result.judgements())
        .ifPresent(
            deciding -> {
              ObjectNode node = judgement(root, deciding.requirement(), result.runs().size());
              put(node, "lowerBound", deciding.lowerBound());
              put(node, "guided", deciding.guided());
              put(node, "unguided", deciding.unguided());
              result
                  .informedRuns()
                  .ifPresent(
                      informed -> put(node, "informed", informed.judged(deciding.requirement())));
            });
  }

  static void addTo(ObjectNode root, Simulation result) {
    result
        .tightest()
        .ifPresent(
            least ->
                put(
                    judgement(root, least, result.measured().size())
                        .put("met", !result.missesAvailableTime()),
                    "evacuationTime",
                    result.judged(least)));
  }

  private static ObjectNode judgement(ObjectNode root, Requirement requirement, int runs) {
    return root.putObject("judgement")
        .put("place", requirement.place())
        .put("availableTime", JsonText.number(requirement.available()))
        .put("requiredMargin", JsonText.number(requirement.margin()))
        .put("basis", JudgedTime.basis(runs))
        .put("percentile", JudgedTime.percentile(runs));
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
}
