package org.outbound.report;

import static org.outbound.report.Markup.tag;

import java.util.ArrayList;
import java.util.List;
import org.outbound.building.Building;
import org.outbound.evaluation.Sandwich;
import org.outbound.evaluation.Simulation;
import org.outbound.evaluation.Statistics;
import org.outbound.evaluation.Verdict;
import org.outbound.scenario.Setting;
import org.outbound.simulation.Outcome;

/** The head of a page: the result in a sentence, and its times. */
record Answers(Markup sentence, List<Markup> cards, List<Charts.Moment> moments) {
  static Answers of(Sandwich result) {
    List<Charts.Moment> moments =
        new ArrayList<>(
            List.of(
                new Charts.Moment("Lower bound", Palette.BOUND, result.lowerBound().mean()),
                new Charts.Moment("Flow estimate", Palette.ESTIMATE, result.flowEstimate()),
                new Charts.Moment("Upper bound", Palette.GUIDED, result.guided().mean()),
                new Charts.Moment("Unguided", Palette.UNGUIDED, result.unguided().mean())));
    String upper =
        result.plan().isPresent()
            ? "Simulated with everyone following the best plan found."
            : "No plan did better than the shortest ways.";
    List<Markup> cards =
        new ArrayList<>(
            List.of(
                Blocks.card(
                    moments.get(0), "/lowerBound", "No routing gets the last person out sooner."),
                Blocks.card(
                    moments.get(1),
                    "/flowEstimate",
                    "What the planner expects of ideal routing. An estimate, not a bound."),
                Blocks.card(moments.get(2), "/upperBound", upper + spread(result.guided())),
                Blocks.card(
                    moments.get(3),
                    "/unguided",
                    "Simulated with everyone on their shortest way." + spread(result.unguided()))));
    if (result.informed().isPresent()) {
      Statistics time = result.informed().get().lastOut();
      Charts.Moment informed = new Charts.Moment("Informed", LearntRoutes.COLOUR, time.mean());
      moments.add(informed);
      cards.add(
          Blocks.card(
              informed,
              "/informed",
              "Simulated once people have learnt where the queues are." + spread(time)));
    }
    Markup sentence =
        sentence(result)
            .add(Double.isFinite(result.lowerBound().mean()) ? means(result.runs().size()) : "");
    result
        .verdict()
        .ifPresent(
            verdict ->
                sentence.add(
                    " ",
                    verdict(result.building(), verdict.words(), verdict == Verdict.MET_UNGUIDED)));
    if (result.informedMissAvailableTime()) {
      sentence.add(" ", alarm("The informed crowd misses it."));
    }
    return new Answers(sentence, cards, moments);
  }

  static Answers of(Simulation result, RunSet walk) {
    Statistics time = result.evacuationTime();
    Charts.Moment last = new Charts.Moment("Last out", walk.colour(), time.mean());
    Charts.Moment travel =
        new Charts.Moment(
            "Mean travel time",
            Palette.MUTED,
            Statistics.of(result.runs(), Outcome::meanTravelTime).mean());
    String how = " (model " + result.model().name() + ", " + result.routing().key() + " routing).";
    Markup sentence =
        Double.isFinite(time.mean())
            ? Markup.group(
                "The last person is out after ", strong(time.mean(), "/evacuationTime"), how)
            : Markup.group(alarm("Somebody does not get out"), how);
    sentence.add(Double.isFinite(time.mean()) ? means(result.runs().size()) : "");
    if (result.building().settings().find(Setting.AVAILABLE_TIME).isPresent()) {
      sentence.add(
          " ",
          verdict(
              result.building(),
              result.missesAvailableTime() ? "missed" : "met",
              !result.missesAvailableTime()));
    }
    return new Answers(
        sentence,
        List.of(
            Blocks.card(
                last, "/evacuationTime", "From the start until everyone is out." + spread(time)),
            Blocks.card(
                travel,
                "/meanTravelTime",
                "From being ready to being out, averaged over the people.")),
        List.of(last));
  }

  private static Markup sentence(Sandwich result) {
    if (Double.isInfinite(result.lowerBound().mean())) {
      return Markup.group(
          alarm("Not everyone can get out"), ", however people are routed, in at least one run.");
    }
    Markup bound =
        Markup.group(
            "no routing can beat ", strong(result.lowerBound().mean(), "/lowerBound"), ".");
    if (Double.isInfinite(result.guided().mean())) {
      return Markup.group(
          alarm("Somebody does not get out"),
          " in at least one run, and no plan that was found prevents it; ",
          bound);
    }
    Markup unguided =
        Double.isFinite(result.unguided().mean())
            ? Markup.group(
                "Left to themselves, people are all out after ",
                strong(result.unguided().mean(), "/unguided"))
            : Markup.group(alarm("Without guidance somebody does not get out"));
    return result.plan().isPresent()
        ? unguided.add(
            "; following the plan, everyone is out after ",
            strong(result.guided().mean(), "/upperBound"),
            "; ",
            bound)
        : unguided.add("; no plan that was found does better, and ", bound);
  }

  private static Markup verdict(Building building, String words, boolean met) {
    String judged =
        building.settings().word(Setting.RUNS).equals("1")
            ? " (judged on one run)."
            : " (met means: in 95% of runs).";
    return Markup.group(
        tag("b", TextReport.availableTime(building) + " is " + words)
            .classed(met ? "met" : "alarm"),
        judged);
  }

  /** A mean must not be taken for a time by which everyone is sure to be out. */
  private static String means(int runs) {
    return runs == 1 ? " This is one run only." : " Times are means of " + runs + " runs.";
  }

  private static Markup strong(double seconds, String pointer) {
    return tag("b", Blocks.time(seconds, pointer));
  }

  private static Markup alarm(String words) {
    return tag("b", words).classed("alarm");
  }

  private static String spread(Statistics time) {
    return time.sd() > 0 && Double.isFinite(time.p95())
        ? " 95% of runs are done by " + Blocks.seconds(time.p95()) + "."
        : "";
  }
}
