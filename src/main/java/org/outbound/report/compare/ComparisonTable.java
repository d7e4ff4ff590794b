package org.outbound.report.compare;

import static org.outbound.report.JsonText.number;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.outbound.evaluation.Comparison;
import org.outbound.evaluation.JudgedTime;
import org.outbound.evaluation.ModelKind;
import org.outbound.evaluation.Requirement;
import org.outbound.evaluation.Routing;
import org.outbound.evaluation.Simulation;
import org.outbound.evaluation.Statistics;
import org.outbound.report.export.Csv;
import org.outbound.report.fire.Casualties;
import org.outbound.report.fire.FireText;
import org.outbound.report.run.RunSummary;
import org.outbound.report.run.TextReport;
import org.outbound.report.run.VerdictText;
import org.outbound.report.safety.Sheltered;
import org.outbound.scenario.Opening;
import org.outbound.scenario.Text;

/** A comparison as words, JSON and CSV. */
public final class ComparisonTable {
  private ComparisonTable() {}

  public static String text(Comparison result) {
    StringBuilder text = new StringBuilder(TextReport.of(result.sandwich())).append('\n');
    String layout = "  %-14s%-10s%5s%11s%13s   %s";
    text.append(
            Text.format(
                    layout,
                    "Model",
                    "Routing",
                    "Runs",
                    Sheltered.lastOut(simulations(result)),
                    "Mean travel",
                    "")
                .stripTrailing())
        .append('\n');
    for (Comparison.Row row : result.rows()) {
      Simulation runs = row.simulation();
      text.append(
              Text.format(
                      layout,
                      runs.model().name(),
                      runs.routing().key(),
                      runs.runs().size(),
                      Text.seconds(runs.evacuationTime().mean()),
                      Text.seconds(runs.meanTravelTime()),
                      remark(row))
                  .stripTrailing())
          .append('\n');
    }
    text.append('\n').append(onCrowds(result).map(words -> words + "\n\n").orElse(""));
    text.append(exitUse(result))
        .append('\n')
        .append(arrivals(result))
        .append('\n')
        .append(door(result))
        .append('\n');
    for (Comparison.ModelResult model : result.models()) {
      text.append(
          Text.format(
              "  %-14s%8s%8s   %s\n",
              model.kind().key(),
              flow(model.doorFlow()),
              flow(model.decidingFlow()),
              model.fault().isEmpty() ? model.kind().relationToBound() : "Not run; see below."));
    }
    return text.toString();
  }

  /** Faults of the models, and where their times may mislead beyond what the table says. */
  public static List<String> warnings(Comparison result) {
    return result.models().stream()
        .flatMap(
            model ->
                model.fault().isEmpty()
                    ? model.kind().caveatOnParties(result.sandwich().building()).stream()
                    : Stream.of(
                        "The model " + model.kind().key() + " was not run. " + model.fault()))
        .distinct()
        .toList();
  }

  /** Adds the other models to the summary of {@code run}. */
  public static ObjectNode addTo(ObjectNode root, Comparison result) {
    root.putObject("door")
        .put("width", number(result.door().width()))
        .put("capacity", number(result.door().capacity()));
    ArrayNode models = root.putArray("models");
    for (Comparison.ModelResult model : result.models()) {
      models
          .addObject()
          .put("model", model.kind().key())
          .put("doorFlow", number(model.doorFlow()))
          .put("decidingFlow", number(model.decidingFlow()))
          .put("bounded", model.kind() == ModelKind.HEX)
          .put("fault", model.fault().isEmpty() ? null : model.fault());
    }
    ArrayNode rows = root.putArray("comparison");
    for (Comparison.Row row : result.rows()) {
      ObjectNode node = rows.addObject().put("runs", row.simulation().runs().size());
      RunSummary.addRuns(node, row.simulation());
      node.put("lowerBound", number(row.lowerBound()))
          .put("runsBelowBound", row.beating())
          .put("relaxed", row.relaxed());
    }

    return root;
  }

  static List<Simulation> simulations(Comparison result) {
    return result.rows().stream().map(Comparison.Row::simulation).toList();
  }

  static String csv(Comparison result) {
    List<Opening> exits = result.sandwich().building().scenario().exits();
    Csv csv =
        new Csv(
            Stream.concat(
                    Stream.of(
                        "model",
                        "routing",
                        "runs",
                        "evacuationTime",
                        "p95",
                        "meanTravelTime",
                        "lowerBound",
                        "runsBelowBound",
                        "doorFlow"),
                    exits.stream().map(exit -> "exit " + exit.id()))
                .toArray(String[]::new));
    for (Comparison.ModelResult model : result.models()) {
      for (Comparison.Row row : model.rows()) {
        Simulation runs = row.simulation();
        Stream<Object> times =
            Stream.of(
                model.kind().key(),
                runs.routing().key(),
                runs.runs().size(),
                runs.evacuationTime().mean(),
                runs.evacuationTime().p95(),
                runs.meanTravelTime(),
                row.lowerBound(),
                row.beating(),
                model.doorFlow());
        csv.row(
            Stream.concat(times, IntStream.range(0, exits.size()).mapToObj(runs::meanUse))
                .toArray());
      }
    }
    return csv.toString();
  }

  static String remark(Comparison.Row row) {
    Simulation runs = row.simulation();
    List<String> remarks = new ArrayList<>();
    if (row.beating() > 0) {
      remarks.add(
          "beats the lower bound"
              + (row.beating() == runs.runs().size()
                  ? ""
                  : " in " + Text.count(row.beating(), "run", "runs")));
    }
    if (runs.routing() == Routing.PLANNED && runs.plan().isEmpty()) {
      remarks.add("no plan helps, so as shortest");
    }
    if (!row.relaxed()) {
      remarks.add("still learning when stopped");
    }
    int inside = Sheltered.most(List.of(runs));
    if (inside > 0) {
      remarks.add(Text.count(inside, "stays", "stay") + " inside, in a refuge");
    }
    JudgedTime judged = runs.judged();
    if (runs.mostIncapacitated() > 0) {
      remarks.add(Casualties.count(runs));
    } else if (judged.trapped() > 0) {
      remarks.add("traps somebody in " + VerdictText.share(judged));
    }
    runs.fire()
        .ifPresent(
            fire ->
                remarks.add(
                    fire.isMet()
                        ? "ahead of the fire"
                        : "not safe from the fire (" + FireText.miss(runs) + ")"));
    if (VerdictText.missesSetTime(runs)) {
      Requirement least = runs.tightest().orElseThrow();
      remarks.add(
          "misses the available time"
              + (judged.trapped() > 0
                  ? ""
                  : " ("
                      + JudgedTime.basis(judged.runs())
                      + (least.concernsBuilding() ? "" : ", " + least.place())
                      + ": "
                      + VerdictText.beside(runs.judged(least), least.limit())
                      + ")"));
    }
    return String.join("; ", remarks);
  }

  /** Empty if every row has every crowd. */
  static Optional<String> onCrowds(Comparison result) {
    return result.rows().stream()
        .filter(row -> row.simulation().runs().size() < result.sandwich().runs().size())
        .findFirst()
        .map(
            row ->
                Text.format(
                    "Only the first crowd learns its routes, so nash and optimum are single runs. Its own lower bound is %s.",
                    Text.seconds(row.lowerBound())));
  }

  static String door(Comparison result) {
    return Text.format(
        "Measured flow of a queue at a plain exit of %.2f m, where the bound allows %.2f people/s%s:",
        result.door().width(),
        result.door().capacity(),
        Comparison.deciding(result.sandwich())
            .map(
                passage ->
                    Text.format(
                        "; and in the first unguided run at %s, where it allows %.2f",
                        Text.quoted(passage.id()), passage.capacity()))
            .orElse(""));
  }

  public static String flow(double perSecond) {
    return Double.isNaN(perSecond) ? "-" : Text.format("%.2f/s", perSecond);
  }

  private static String exitUse(Comparison result) {
    List<Opening> exits = result.sandwich().building().scenario().exits();
    String names =
        IntStream.range(0, exits.size())
            .mapToObj(exit -> (exit + 1) + " " + Text.quoted(exits.get(exit).id()))
            .collect(Collectors.joining(", "));
    return "People by exit ("
        + names
        + "):\n"
        + columns(result, exits.size(), (runs, exit) -> Text.format("%7.0f", runs.meanUse(exit)));
  }

  private static String arrivals(Comparison result) {
    double[] shares = {0.25, 0.5, 0.75, 0.9, 0.99};
    return "When 25, 50, 75, 90 and 99% are "
        + Sheltered.out(simulations(result))
        + ":\n"
        + columns(
            result,
            shares.length,
            (runs, k) ->
                Text.format(
                    "%10s",
                    Text.seconds(
                        Statistics.of(runs.runs(), run -> run.timeForShare(shares[k])).mean())));
  }

  private static String columns(
      Comparison result, int count, BiFunction<Simulation, Integer, String> cell) {
    return result.rows().stream()
        .map(Comparison.Row::simulation)
        .map(
            runs ->
                Text.format(
                    "  %-14s%-10s%s\n",
                    runs.model().name(),
                    runs.routing().key(),
                    IntStream.range(0, count)
                        .mapToObj(k -> cell.apply(runs, k))
                        .collect(Collectors.joining())))
        .collect(Collectors.joining());
  }
}
