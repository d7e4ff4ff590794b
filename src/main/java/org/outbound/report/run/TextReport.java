package org.outbound.report.run;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.outbound.building.Building;
import org.outbound.evaluation.JudgedTime;
import org.outbound.evaluation.Sandwich;
import org.outbound.evaluation.Simulation;
import org.outbound.evaluation.Statistics;
import org.outbound.report.Lines;
import org.outbound.report.building.Passages;
import org.outbound.scenario.Setting;
import org.outbound.scenario.Text;
import org.outbound.simulation.Outcome;
import org.outbound.whatif.LostExit;

/** The result of {@code run} or {@code simulate} in plain words, for the terminal. */
public final class TextReport {

  private TextReport() {}

  public static String of(Sandwich result) {
    Building building = result.building();
    List<String> lines = new ArrayList<>(List.of(heading(building, result.runs().size()), ""));
    lines.add(
        row(
            "Lower bound",
            result.lowerBound(),
            result.judgedBound(),
            "no routing gets the last person out sooner"));
    lines.add(
        row(
            "Flow estimate",
            result.flowEstimate(),
            "the quickest flow after feedback; an estimate, not a bound"));
    lines.add(
        row(
            "Upper bound",
            result.guidedRuns(),
            result.plan().isPresent()
                ? "simulated under the best plan found"
                : "no plan did better than the shortest ways"));
    lines.add(
        row("Unguided", result.unguidedRuns(), "simulated with everyone on their shortest way"));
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
              "The best possible time lies between %s and %s, a gap of %.1f%%.",
              Text.seconds(result.lowerBound().mean()),
              Text.seconds(result.guided().mean()),
              100 * result.gap()));
    }
    if (!result.bottlenecks().isEmpty()) {
      lines.add(
          result.bottlenecks().size() == 1
              ? "This passage decides the lower bound:"
              : "These passages decide the lower bound:");
      lines.addAll(
          Lines.shortened(
              result.bottlenecks().stream()
                  .map(passage -> Passages.words(building, passage))
                  .toList()));
    } else if (Double.isFinite(result.lowerBound().mean())) {
      lines.add("No passage decides the lower bound: the last person's start and walk do.");
    }
    lines.addAll(QueueText.of(result.unguidedRuns()));
    result
        .verdict()
        .ifPresent(
            verdict -> {
              lines.add(VerdictText.availableTime(building) + " is " + verdict.words() + ".");
              lines.add("  " + VerdictText.grounds(result));
            });
    if (result.informedMissAvailableTime()) {
      lines.add(VerdictText.availableTime(building) + " is missed by the informed crowd.");
      lines.add("  " + VerdictText.grounds(result.informedRuns().orElseThrow()));
    }
    return Lines.join(lines);
  }

  /** Empty if no loss was computed. */
  public static String of(List<LostExit> losses) {
    return losses.stream()
        .map(
            loss ->
                Text.format(
                            "Without exit %s: lower bound %s, upper bound %s, unguided %s. %s",
                            Text.quoted(loss.id()),
                            Text.seconds(loss.lowerBound()),
                            Text.seconds(loss.upperBound()),
                            Text.seconds(loss.unguided()),
                            loss.fault())
                        .strip()
                    + "\n")
        .collect(Collectors.joining());
  }

  public static String of(Simulation result) {
    Building building = result.building();
    List<String> lines = new ArrayList<>(List.of(heading(building, result.runs().size()), ""));
    lines.add(
        row(
            "Last out",
            result,
            "model " + result.model().name() + ", " + result.routing().key() + " routing"));
    lines.add(row("Mean travel", result.meanTravelTime(), "from being ready to being out"));
    lines.add("");
    result.learnt().map(LearntRoutes::words).ifPresent(lines::addAll);
    for (int exit = 0; exit < building.scenario().exits().size(); exit++) {

      lines.add(
          Text.format(
              "  exit %s: %.1f people",
              Text.quoted(building.scenario().exits().get(exit).id()), result.meanUse(exit)));
    }
    lines.addAll(QueueText.of(result));
    if (building.settings().find(Setting.AVAILABLE_TIME).isPresent()) {
      lines.add(
          VerdictText.availableTime(building)
              + " is "
              + (result.missesAvailableTime() ? "missed" : "met")
              + ".");
      lines.add("  " + VerdictText.grounds(result));
    }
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

  private static String heading(Building building, int runs) {
    return Text.format(
        "%s: %s, %s crowd, %s",
        Text.quoted(building.scenario().name()),
        Text.count(building.people(), "person", "people"),
        building.settings().word(Setting.CROWD),
        runs == 1 ? "one run" : "mean of " + runs + " runs");
  }

  private static String row(String name, Simulation runs, String meaning) {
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
}
