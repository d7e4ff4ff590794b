package org.outbound.report.run;

import static org.outbound.report.markup.Markup.tag;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.outbound.equilibrium.Learning;
import org.outbound.evaluation.Equilibrium;
import org.outbound.evaluation.Routing;
import org.outbound.evaluation.Statistics;
import org.outbound.report.JsonText;
import org.outbound.report.chart.Chart;
import org.outbound.report.export.Csv;
import org.outbound.report.export.ResultFiles;
import org.outbound.report.html.Blocks;
import org.outbound.report.html.Page;
import org.outbound.report.markup.Palette;
import org.outbound.scenario.Text;

/** What a result says of crowds that learnt their routes: in words, in JSON and on the page. */
public final class LearntRoutes {
  /** Distinct from the colours of {@link Palette} that share a chart with it. */
  static final String COLOUR = "#b0357f";

  /** A warning is given if the last iterations vary by more than this share of the travel time. */
  private static final double WIDE_SWING = 0.1;

  private LearntRoutes() {}

  /** Reasons to trust the times less. */
  public static List<String> cautions(Equilibrium learnt) {
    List<String> lines = new ArrayList<>();
    bothRoutings(learnt)
        .forEach(
            (routing, crowds) -> {
              long unrelaxed = crowds.stream().filter(crowd -> !crowd.relaxed()).count();
              double swing =
                  Statistics.of(crowds, crowd -> crowd.swing() / crowd.outcome().meanTravelTime())
                      .mean();
              if (unrelaxed > 0) {
                lines.add(
                    Text.format(
                        "The %s routes of %d of %s were still changing when the iterations ran out, so their times are not those of an equilibrium. Raise --iterations.",
                        routing.key(), unrelaxed, Text.count(crowds.size(), "crowd", "crowds")));
              } else if (Double.isFinite(swing) && swing > WIDE_SWING) {
                lines.add(
                    Text.format(
                        "Under %s routing the mean travel time of a crowd still varies by %s between its last iterations; the last one is reported.",
                        routing.key(), Blocks.percent(swing)));
              }
            });
    return lines;
  }

  public static List<String> words(Equilibrium learnt) {
    List<String> lines = new ArrayList<>();
    List<Learning.Iteration> curve = Equilibrium.curve(learnt.runs());
    lines.add(
        Text.format(
            "Learning took %s%s; the mean travel time went from %s on shortest ways to %s.",
            learnt.runs().size() > 1 ? "up to " : "",
            Text.count(curve.size(), "iteration", "iterations"),
            Text.seconds(curve.get(0).meanTravelTime()),
            Text.seconds(curve.get(curve.size() - 1).meanTravelTime())));
    if (Double.isFinite(learnt.priceOfAnarchy())) {
      lines.add(
          Text.format(
              "The price of anarchy is %.2f: a mean travel time of %s under nash routing over %s under optimum routing, for %s.",
              learnt.priceOfAnarchy(),
              Text.seconds(learnt.comparedTravelTime(Routing.NASH)),
              Text.seconds(learnt.comparedTravelTime(Routing.OPTIMUM)),
              Text.count(learnt.rivals().size(), "crowd", "crowds")));
    }
    if (learnt.priceOfAnarchy() < 0.995) {
      lines.add("A price below 1 means that the search for the optimum fell short of it.");
    }
    return lines;
  }

  static void addTo(ObjectNode summary, Equilibrium learnt) {
    if (!learnt.rivals().isEmpty()) {
      summary.put("priceOfAnarchy", JsonText.number(learnt.priceOfAnarchy()));
    }
    ObjectNode learning = summary.putObject("learning");
    bothRoutings(learnt)
        .forEach(
            (routing, crowds) -> {
              ArrayNode iterations =
                  learning
                      .putObject(routing.key())
                      .put("crowds", crowds.size())
                      .put("relaxed", crowds.stream().filter(Learning::relaxed).count())
                      .putArray("iterations");
              for (Learning.Iteration mean : Equilibrium.curve(crowds)) {
                int number = iterations.size() + 1;
                iterations
                    .addObject()
                    .put("iteration", number)
                    .put("meanTravelTime", JsonText.number(mean.meanTravelTime()))
                    .put("evacuationTime", JsonText.number(mean.lastOut()));
              }
            });
  }

  static void addTo(Page page, ResultFiles files, Equilibrium learnt) {
    page.section(
        "learning",
        "Learning",
        tag("p", String.join(" ", words(learnt))),
        Blocks.note(
            "Each crowd walks again and again, and each time one in ten looks for a better route. Under nash routing people minimise their own time; under optimum routing also the delay that they cause. Both aim at the mean travel time, not at the last person."),
        page.charts(
            chart(learnt, "learning", "Mean travel time", Learning.Iteration::meanTravelTime),
            chart(
                learnt,
                "learning-last",
                learnt.outcomes().stream().anyMatch(run -> run.inRefuges() > 0)
                    ? "Last person out or in a refuge"
                    : "Last person out",
                Learning.Iteration::lastOut)));
    Csv table = new Csv("routing", "seed", "iteration", "meanTravelTime", "evacuationTime");
    bothRoutings(learnt)
        .forEach(
            (routing, crowds) -> {
              for (Learning crowd : crowds) {
                int number = 0;
                for (Learning.Iteration one : crowd.iterations()) {
                  long seed = crowd.outcome().crowd().seed();
                  table.row(routing.key(), seed, ++number, one.meanTravelTime(), one.lastOut());
                }
              }
            });
    files.add("iterations.csv", table.toString());
  }

  public static String name(Routing routing) {
    return routing == Routing.NASH ? "Nash" : "Optimum";
  }

  static String colour(Routing routing) {
    return routing == Routing.NASH ? COLOUR : Palette.GUIDED;
  }

  private static Chart chart(
      Equilibrium learnt, String id, String title, ToDoubleFunction<Learning.Iteration> time) {
    List<Chart.Series> series = new ArrayList<>();
    bothRoutings(learnt)
        .forEach(
            (routing, crowds) -> {
              List<Chart.Point> points = new ArrayList<>();
              Equilibrium.curve(crowds)
                  .forEach(
                      mean ->
                          points.add(new Chart.Point(points.size() + 1, time.applyAsDouble(mean))));
              String name = name(routing) + ", " + Text.count(crowds.size(), "crowd", "crowds");
              series.add(new Chart.Series(name, Chart.Kind.DOTS, colour(routing), points));
            });
    return new Chart(
        id,
        title + ", by iteration",
        "In the first iteration everyone takes their shortest way.",
        "Iteration",
        "Seconds",
        series);
  }

  private static Map<Routing, List<Learning>> bothRoutings(Equilibrium learnt) {
    Map<Routing, List<Learning>> crowds = new TreeMap<>(Map.of(learnt.routing(), learnt.runs()));
    if (!learnt.rivals().isEmpty()) {
      crowds.put(learnt.rivalRouting(), learnt.rivals());
    }
    return crowds;
  }
}
