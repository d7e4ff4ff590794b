package org.outbound.report.run;

import static org.outbound.report.markup.Markup.tag;

import java.util.ArrayList;
import java.util.List;
import org.outbound.building.Building;
import org.outbound.evaluation.JudgedTime;
import org.outbound.evaluation.Sandwich;
import org.outbound.evaluation.Simulation;
import org.outbound.evaluation.Statistics;
import org.outbound.evaluation.Verdict;
import org.outbound.report.Provisional;
import org.outbound.report.fire.Casualties;
import org.outbound.report.html.Blocks;
import org.outbound.report.markup.Markup;
import org.outbound.report.markup.Palette;
import org.outbound.report.run.RunCharts.Moment;
import org.outbound.report.safety.Sheltered;
import org.outbound.routing.ExitChoice;
import org.outbound.scenario.Text;

/** The head of a page: the result in a sentence, and its times. */
public record Headline(Markup sentence, List<Markup> cards, List<Moment> moments) {
  public static Headline of(Sandwich result) {
    List<Moment> moments =
        new ArrayList<>(
            List.of(
                new Moment("Lower bound", Palette.BOUND, result.lowerBound().mean()),
                new Moment("Flow estimate", Palette.ESTIMATE, result.flowEstimate()),
                new Moment("With the plan", Palette.GUIDED, result.guided().mean()),
                new Moment("Unguided", Palette.UNGUIDED, result.unguided().mean())));
    ExitChoice choice = ExitChoice.of(result.building().scenario());
    boolean bounds = result.guidedRuns().mostIncapacitated() == 0;
    String upper =
        !bounds
            ? "No upper bound, as not everyone gets out."
            : result.plan().isPresent()
                ? "The upper bound on the best time: everyone follows the best plan found."
                : "No plan did better than " + choice.ways() + ".";
    List<Markup> cards =
        new ArrayList<>(
            List.of(
                card(
                    moments.get(0),
                    "/lowerBound",
                    "No routing gets the last person "
                        + Sheltered.safe(result.simulations())
                        + " sooner."
                        + spread(result.lowerBound(), result.judgedBound())),
                card(
                    moments.get(1),
                    "/flowEstimate",
                    "What the planner expects of ideal routing. An estimate, not a bound."),
                card(
                    moments.get(2),
                    bounds ? "/upperBound" : "/statistics/guided/mean",
                    upper + spread(result.guidedRuns())),
                card(
                    moments.get(3),
                    "/unguided",
                    "Simulated with everyone on "
                        + choice.words()
                        + "."
                        + spread(result.unguidedRuns()))));
    if (result.informed().isPresent()) {
      Statistics time = result.informed().get().lastOut();
      Moment informed = new Moment("Informed", LearntRoutes.COLOUR, time.mean());
      moments.add(informed);
      cards.add(
          card(
              informed,
              "/informed",
              "Simulated once people have learnt where the queues are."
                  + spread(result.informedRuns().orElseThrow())));
    }
    Markup sentence =
        sentence(result)
            .add(Double.isFinite(result.lowerBound().mean()) ? means(result.runs().size()) : "");

    return new Headline(sentence, cards, moments);
  }

  /** Empty without an available time. */
  public static Markup verdict(Sandwich result) {
    Markup words = Markup.group();
    VerdictText.sentence(result)
        .ifPresent(
            sentence ->
                words.add(
                    " ",
                    verdict(
                        result.building(),
                        sentence,
                        result.verdict().orElseThrow() == Verdict.MET_UNGUIDED,
                        VerdictText.grounds(result))));
    if (result.informedMissAvailableTime()) {
      words.add(
          " ",
          alarm("The informed crowd misses it."),
          " ",
          VerdictText.grounds(result.informedRuns().orElseThrow()));
    }
    return words;
  }

  public static Headline of(Simulation result, RunSet walk) {
    Statistics time = result.evacuationTime();
    String out = Sheltered.out(List.of(result));
    Moment last = new Moment(Sheltered.lastOut(List.of(result)), walk.colour(), time.mean());
    Moment travel = new Moment("Mean travel time", Palette.MUTED, result.meanTravelTime());
    String how = " (model " + result.model().name() + ", " + result.routingWords() + ").";
    Markup sentence =
        Double.isFinite(time.mean())
            ? Markup.group(
                result.mostIncapacitated() > 0
                    ? Markup.group(alarm("Not everyone gets out."), " ")
                    : "",
                "The last person is " + out + " after ",
                strong(time.mean(), "/evacuationTime"),
                how)
            : Markup.group(
                alarm("Somebody does not get out"),
                " in " + VerdictText.share(result.judged()),
                how);
    sentence.add(Double.isFinite(time.mean()) ? means(result.runs().size()) : "");
    VerdictText.sentence(result, "")
        .ifPresent(
            words ->
                sentence.add(
                    " ",
                    verdict(
                        result.building(),
                        words,
                        !result.missesAvailableTime(),
                        VerdictText.grounds(result))));
    return new Headline(
        sentence,
        List.of(
            card(
                last,
                "/evacuationTime",
                "From the start until the last person is " + out + "." + spread(result)),
            card(
                travel,
                "/meanTravelTime",
                "From being ready to being " + out + ", averaged over the people.")),
        List.of(last));
  }

  private static Markup sentence(Sandwich result) {
    if (Double.isInfinite(result.lowerBound().mean())) {
      return Markup.group(
          alarm("Not everyone can get out"),
          ", however people are routed, in " + VerdictText.share(result.judgedBound()) + ".");
    }
    Markup bound =
        Markup.group(
            "no routing can beat ", strong(result.lowerBound().mean(), "/lowerBound"), ".");
    if (Double.isInfinite(result.upperBound())) {
      return Markup.group(
          alarm("Somebody does not get out"),
          " in "
              + VerdictText.share(result.guidedRuns().judged())
              + ", and no plan that was found prevents it; ",
          bound);
    }
    boolean allOut = Sheltered.most(result.simulations()) == 0;
    Markup unguided =
        result.unguidedRuns().evacuatesAll()
            ? Markup.group(
                allOut
                    ? "Left to themselves, people are all out after "
                    : "Left to themselves, people are out or in a refuge after ",
                strong(result.unguided().mean(), "/unguided"))
            : Markup.group(alarm("Without guidance somebody does not get out"));
    return result.plan().isPresent()
        ? unguided.add(
            allOut
                ? "; following the plan, everyone is out after "
                : "; following the plan, after ",
            strong(result.guided().mean(), "/upperBound"),
            "; ",
            bound)
        : unguided.add("; no plan that was found does better, and ", bound);
  }

  private static Markup verdict(Building building, String words, boolean met, String grounds) {
    return Markup.group(
        tag("b", words)
            .classed(met ? Provisional.metStyle(building.scenario().guesses()) : "alarm"),
        " ",
        grounds);
  }

  /** Says that the times are means, so that nobody reads them as guaranteed. */
  private static String means(int runs) {
    return runs == 1 ? " This is one run only." : " Times are means of " + runs + " runs.";
  }

  private static Markup strong(double seconds, String pointer) {
    return tag("b", Blocks.time(seconds, pointer));
  }

  private static Markup alarm(String words) {
    return tag("b", words).classed("alarm");
  }

  private static String spread(Simulation runs) {
    return runs.mostIncapacitated() > 0
        ? " " + Text.capitalised(Casualties.count(runs)) + ". The time is that of the others."
        : spread(runs.evacuationTime(), runs.judged());
  }

  private static String spread(Statistics all, JudgedTime judged) {
    if (judged.trapped() > 0) {
      return " Somebody is trapped in "
          + VerdictText.share(judged)
          + "."
          + (Double.isFinite(all.p50()) ? " The median is " + Blocks.seconds(all.p50()) + "." : "");
    }
    return all.sd() > 0
        ? " The "
            + JudgedTime.basis(judged.runs())
            + " is "
            + Blocks.seconds(judged.seconds())
            + "."
        : "";
  }

  private static Markup card(Moment moment, String pointer, String meaning) {
    return Blocks.card(
        moment.name(), moment.colour(), Blocks.time(moment.seconds(), pointer), meaning);
  }
}
