package org.outbound.report.run;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.outbound.building.Building;
import org.outbound.evaluation.JudgedTime;
import org.outbound.evaluation.Sandwich;
import org.outbound.evaluation.Simulation;
import org.outbound.evaluation.Statistics;
import org.outbound.guidance.RoutingPlan;
import org.outbound.report.Lines;
import org.outbound.report.fire.Casualties;
import org.outbound.report.fire.FireText;
import org.outbound.report.safety.LeastMargin;
import org.outbound.report.safety.Riders;
import org.outbound.report.safety.Sheltered;
import org.outbound.routing.ExitChoice;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Setting;
import org.outbound.scenario.Text;
import org.outbound.simulation.Outcome;
import org.outbound.whatif.Alternative;

/** The result of {@code run} or {@code simulate} in plain words, for the terminal. */
public final class TextReport {

  private TextReport() {}

  public static String of(Sandwich result) {
    Building building = result.building();
    ExitChoice choice = ExitChoice.of(building.scenario());
    List<String> lines = new ArrayList<>(List.of(heading(building, result.runs().size()), ""));
    addWhoStays(lines, result.simulations());
    lines.add(
        row(
            "Lower bound",
            result.lowerBound(),
            result.judgedBound(),
            "no routing gets the last person " + Sheltered.safe(result.simulations()) + " sooner"));
    lines.add(
        row(
            "Flow estimate",
            result.flowEstimate(),
            "the quickest flow after feedback; an estimate, not a bound"));
    lines.add(
        row(
            result.guidedRuns().mostIncapacitated() > 0 ? "With the plan" : "Upper bound",
            result.guidedRuns(),
            result
                .plan()
                .map(TextReport::describe)
                .orElse("no plan did better than " + choice.ways())));
    lines.add(
        row("Unguided", result.unguidedRuns(), "simulated with everyone on " + choice.words()));
    result
        .informedRuns()
        .ifPresent(
            runs ->
                lines.add(
                    row(
                        "Informed",
                        runs,
                        "simulated once people have learnt where the queues are")));
    lines.add("");
    if (Double.isFinite(result.gap())) {
      lines.add(
          Text.format(
              "The best possible time lies between %s and %s, a gap of %.1f%% or %s.",
              Text.seconds(result.lowerBound().mean()),
              Text.seconds(result.guided().mean()),
              100 * result.gap(),
              Text.seconds(result.guided().mean() - result.lowerBound().mean())));
    }
    lines.addAll(BoundCause.lines(result));
    lines.addAll(QueueText.of(result.unguidedRuns()));
    lines.addAll(Riders.words(result.simulations()));
    VerdictText.sentence(result)
        .ifPresent(
            sentence -> {
              lines.add(sentence);
              lines.add("  " + VerdictText.grounds(result));
              FireText.grounds(result).forEach(words -> lines.add("  " + words));
            });
    if (result.informedMissAvailableTime()) {
      VerdictText.sentence(result.informedRuns().orElseThrow(), " by the informed crowd")
          .ifPresent(lines::add);
      lines.add("  " + VerdictText.grounds(result.informedRuns().orElseThrow()));
    }
    return Lines.join(lines);
  }

  /** The other cases, and the least margin of all. The base case comes first. */
  public static String of(List<Alternative> cases, Scenario scenario, JsonNode summary) {
    List<String> lines = new ArrayList<>();
    for (Alternative one : cases.subList(1, cases.size())) {
      lines.add(
          Text.format(
                      "%s: lower bound %s, upper bound %s, unguided %s. %s",
                      Text.capitalised(one.words()),
                      Text.seconds(one.lowerBound()),
                      Text.seconds(one.upperBound()),
                      Text.seconds(one.unguided()),
                      !one.fault().isEmpty()
                          ? one.fault()
                          : LeastMargin.of(List.of(one))
                              .map(
                                  least ->
                                      Text.format(
                                          "Least margin %s, for %s: %s.",
                                          Text.seconds(least.margin()),
                                          least.place(),
                                          one.verdict().orElseThrow().words()))
                              .or(
                                  () ->
                                      one.verdict()
                                          .map(verdict -> Text.capitalised(verdict.words()) + "."))
                              .orElse(""))
                  .strip()
              + Sheltered.ofCase(one)
              + FireText.ofCase(one));
    }
    LeastMargin.of(cases)
        .ifPresent(
            least -> {
              lines.add(least.sentence(cases.size() > 1, scenario));
              Stream.of(least.reason(scenario))
                  .filter(words -> !words.isEmpty())
                  .forEach(words -> lines.add("  " + words));
            });
    return lines.isEmpty() ? "" : Lines.join(lines);
  }

  public static String of(Simulation result) {
    Building building = result.building();
    List<String> lines = new ArrayList<>(List.of(heading(building, result.runs().size()), ""));
    addWhoStays(lines, List.of(result));
    lines.add(
        row(
            Sheltered.lastOut(List.of(result)),
            result,
            "model " + result.model().name() + ", " + result.routingWords()));
    lines.add(
        row(
            "Mean travel",
            result.meanTravelTime(),
            "from being ready to being " + Sheltered.out(List.of(result))));
    lines.add("");
    result.learnt().map(LearntRoutes::words).ifPresent(lines::addAll);
    for (int exit = 0; exit < building.scenario().exits().size(); exit++) {

      lines.add(
          Text.format(
              "  exit %s: %.1f people",
              Text.quoted(building.scenario().exits().get(exit).id()), result.meanUse(exit)));
    }
    lines.addAll(QueueText.of(result));
    lines.addAll(Riders.words(List.of(result)));
    VerdictText.sentence(result, "")
        .ifPresent(
            sentence -> {
              lines.add(sentence);
              lines.add("  " + VerdictText.grounds(result));
              FireText.grounds(result).forEach(words -> lines.add("  " + words));
            });
    return Lines.join(lines);
  }

  /** Who was left where, in the first of the runs that left anybody; empty if none did. */
  public static List<String> stuck(String what, List<Outcome> runs) {
    List<Outcome> failed = runs.stream().filter(run -> !run.stuck().isEmpty()).toList();
    if (failed.isEmpty()) {
      return List.of();
    }
    List<String> lines = new ArrayList<>();
    lines.add(
        Text.format(
            "Somebody did not get out in %d of %d %s. With seed %d:",
            failed.size(), runs.size(), what, failed.get(0).crowd().seed()));
    lines.addAll(
        Lines.shortened(
            failed.get(0).stuck().stream().map(stuck -> "  " + stuck.describe()).toList()));
    return lines;
  }

  private static void addWhoStays(List<String> lines, List<Simulation> all) {
    List<String> sentences = new ArrayList<>(Casualties.sentences(all));
    sentences.addAll(Sheltered.sentences(all));
    lines.addAll(sentences);
    if (Sheltered.most(all) > 0) {
      lines.add("The times below run until the last person is out or in a refuge.");
    }
    if (!sentences.isEmpty()) {
      lines.add("");
    }
  }

  private static String heading(Building building, int runs) {
    return Text.format(
        "%s: %s, %s crowd, %s",
        Text.quoted(building.scenario().name()),
        Text.count(building.people(), "person", "people"),
        building.settings().word(Setting.CROWD),
        runs == 1 ? "one run" : "mean of " + runs + " runs");
  }

  private static String row(String name, Simulation runs, String meaning) {
    if (runs.mostIncapacitated() > 0) {
      double others = runs.evacuationTime().mean();
      return line(
          name,
          others,
          Casualties.count(runs)
              + (Double.isFinite(others) ? "; this is the last of the others" : ""));
    }
    return row(name, runs.evacuationTime(), runs.judged(), meaning);
  }

  private static String row(String name, Statistics all, JudgedTime judged, String meaning) {
    if (judged.trapped() > 0) {
      return line(
          name,
          all.mean(),
          "somebody does not get out in "
              + VerdictText.share(judged)
              + (Double.isFinite(all.p50()) ? " (median " + Text.seconds(all.p50()) + ")" : ""));
    }
    return line(
        name,
        all.mean(),
        meaning + VerdictText.slowEnd(judged, all).map(words -> " (" + words + ")").orElse(""));
  }

  private static String row(String name, double seconds, String meaning) {
    return line(name, seconds, Double.isFinite(seconds) ? meaning : "somebody does not get out");
  }

  private static String line(String name, double seconds, String words) {
    return Text.format("  %-14s%9s   %s", name, Text.seconds(seconds), words);
  }

  private static String describe(RoutingPlan plan) {
    return "the time with the plan: simulated under the best plan found"
        + (plan.isByPerson() ? ", with a route for each person" : "");
  }
}
