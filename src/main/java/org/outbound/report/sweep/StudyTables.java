package org.outbound.report.sweep;

import static org.outbound.report.JsonText.number;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.outbound.evaluation.JudgedTime;
import org.outbound.evaluation.Judgement;
import org.outbound.evaluation.Verdict;
import org.outbound.input.Json;
import org.outbound.report.JsonText;
import org.outbound.report.Provisional;
import org.outbound.report.export.Csv;
import org.outbound.study.batch.FireFigures;
import org.outbound.study.batch.Variant;
import org.outbound.study.batch.VariantResult;
import org.outbound.study.sweep.Limit;
import org.outbound.study.sweep.Row;
import org.outbound.study.sweep.Sweep;

/** A study's JSON summary and study.csv. */
public final class StudyTables {
  private static final List<String> COLUMNS =
      List.of(
          "lowerBound",
          "flowEstimate",
          "upperBound",
          "unguided",
          "gap",
          "guidedP95",
          "unguidedP95",
          "guidedPlusMinus",
          "unguidedPlusMinus",
          "headCount",
          "verdict",
          "status",
          "reason",
          "lowerBoundP95",
          "p95Basis",
          "leastMargin",
          "leastMarginIn");

  /** They come last, and only with a fire. */
  public static final List<String> FIRE_COLUMNS =
      Stream.concat(
              Stream.of("guided", "unguided")
                  .flatMap(
                      routing ->
                          Stream.of("Fire", "FireMargin", "Dose", "HeatDose", "Incapacitated")
                              .map(routing::concat)),
              Stream.of("tooLate"))
          .toList();

  private StudyTables() {}

  public static ObjectNode summary(Sweep sweep) {
    ObjectNode root = JsonText.versioned().put("name", sweep.study().name());
    root.put(
        "design",
        sweep.study().search().isPresent()
            ? "search"
            : sweep.study().samples() > 0 ? "hypercube" : "grid");
    JsonText.putSettings(root, sweep.settings().all());
    Provisional.addTo(root, sweep.study().scenario().guesses());
    root.put("unfinished", sweep.count(VariantResult.Status.UNFINISHED));
    if (sweep.study().search().isPresent()) {
      root.put("routing", sweep.study().search().get().guided() ? "guided" : "unguided");
      root.put("percentile", StudyText.percentile(sweep));
      ArrayNode limits = root.putArray("limits");
      sweep.limits().forEach(limit -> addLimit(limits.addObject(), sweep, limit));
    }
    if (sweep.study().samples() > 0) {
      addRankings(root.putObject("ranking"), sweep);
    }
    StudyText.notes(sweep).forEach(root.putArray("notes")::add);
    ArrayNode variants = root.putArray("variants");
    sweep.rows().forEach(row -> variants.add(of(row)));
    return root;
  }

  static String csv(Sweep sweep) {
    List<String> columns = new ArrayList<>(COLUMNS);
    if (StudyTime.hasCompliance(sweep)) {
      columns.addAll(List.of("partialCompliance", "partialComplianceP95"));
    }
    if (sweep.hasFire()) {
      columns.addAll(FIRE_COLUMNS);
    }
    Csv csv =
        new Csv(Stream.concat(sweep.keys().stream(), columns.stream()).toArray(String[]::new));
    for (Row row : sweep.rows()) {
      List<Object> cells = new ArrayList<>();
      sweep.keys().forEach(key -> cells.add(cell(typed(row.variant().value(key)))));
      ObjectNode outcome = of(row);
      columns.forEach(column -> cells.add(cell(outcome.path(column))));
      csv.row(cells.toArray());
    }
    return csv.toString();
  }

  /** The four times and the gap, as the summary of {@code run} has them. */
  public static ObjectNode putTimes(ObjectNode node, VariantResult outcome) {
    return node.put("lowerBound", number(outcome.lowerBound().mean()))
        .put("flowEstimate", number(outcome.flowEstimate()))
        .put("upperBound", number(outcome.guided().mean()))
        .put("unguided", number(outcome.unguided().mean()))
        .put("gap", number(outcome.gap(), 5));
  }

  /** The {@link #FIRE_COLUMNS}, if it has them. */
  public static ObjectNode putFire(ObjectNode node, VariantResult outcome) {
    FireFigures fire = outcome.fire();
    if (fire != null) {
      putFire(node, "guided", fire.guided());
      putFire(node, "unguided", fire.unguided());
      node.put("tooLate", number(fire.tooLate()));
    }
    return node;
  }

  private static void putFire(ObjectNode node, String routing, FireFigures.Runs runs) {
    node.put(routing + "Fire", runs.key())
        .put(routing + "FireMargin", number(runs.margin()))
        .put(routing + "Dose", number(runs.dose(), 5))
        .put(routing + "HeatDose", number(runs.heatDose(), 5))
        .put(routing + "Incapacitated", number(runs.incapacitated(), 5));
  }

  public static Object cell(JsonNode value) {
    return value.isNumber() ? value.decimalValue() : value.isNull() ? "" : value.asText();
  }

  private static ObjectNode of(Row row) {
    VariantResult outcome = row.figures();
    ObjectNode node = JsonText.object();
    putValues(node, row.variant());
    if (outcome.partialCompliance() != null) {
      node.put("partialCompliance", number(outcome.atCompliance().mean()))
          .put("partialComplianceP95", number(outcome.atCompliance().p95()));
    }
    putTimes(node, outcome)
        .put("guidedP95", number(outcome.p95(true)))
        .put("unguidedP95", number(outcome.p95(false)))
        .put("guidedPlusMinus", number(outcome.guided().halfInterval()))
        .put("unguidedPlusMinus", number(outcome.unguided().halfInterval()))
        .put("headCount", outcome.done() ? (Integer) outcome.people() : null)
        .put("verdict", outcome.verdict().map(Verdict::key).orElse(null))
        .put("status", outcome.status().name().toLowerCase(Locale.ROOT))
        .put("reason", outcome.reason().isEmpty() ? null : outcome.reason())
        .put("lowerBoundP95", number(outcome.lowerBound().p95()))
        .put("p95Basis", outcome.done() ? JudgedTime.basis(outcome.runs()) : null)
        .put(
            "leastMargin",
            number(outcome.tightest(false).map(Judgement::margin).orElse(Double.NaN)))
        .put(
            "leastMarginIn",
            outcome.tightest(false).map(one -> one.requirement().place()).orElse(null));
    outcome
        .inFire(false)
        .filter(
            runs ->
                runs.margin()
                    < outcome
                        .tightest(false)
                        .map(Judgement::margin)
                        .orElse(Double.POSITIVE_INFINITY))
        .ifPresent(
            runs ->
                node.put("leastMargin", number(runs.margin())).put("leastMarginIn", "the fire"));
    return putFire(node, outcome);
  }

  private static void putValues(ObjectNode parent, Variant variant) {
    ObjectNode values = parent.putObject("values");
    variant.changes().forEach((key, value) -> values.set(key, typed(value)));
  }

  private static void addLimit(ObjectNode node, Sweep sweep, Limit limit) {
    String key = sweep.study().search().orElseThrow().parameter().key();
    putValues(node.put("key", key), limit.fixed());
    node.set("answer", limit.answer().map(row -> typed(row.variant().value(key))).orElse(null));
    node.set("beyond", limit.beyond().map(StudyTables::of).orElse(null));
    ArrayNode confirmations = node.putArray("confirmations");
    limit.confirmations().forEach(row -> confirmations.add(of(row)));
  }

  private static void addRankings(ObjectNode node, Sweep sweep) {
    for (StudyTime time : StudyTime.of(sweep)) {
      node.putNull(time.key);
      time.ranking(sweep)
          .ifPresent(
              ranking -> {
                ArrayNode effects =
                    node.putObject(time.key)
                        .put("explained", number(ranking.explained()))
                        .putArray("effects");
                ranking
                    .effects()
                    .forEach(
                        effect ->
                            effects
                                .addObject()
                                .put("key", effect.key())
                                .put("coefficient", number(effect.coefficient()))
                                .put("plusMinus", number(effect.halfInterval())));
              });
    }
  }

  private static JsonNode typed(String value) {
    JsonNodeFactory nodes = JsonNodeFactory.instance;
    return Optional.of(value)
        .filter(text -> Double.isFinite(Json.decimal(text)))
        .<JsonNode>map(text -> nodes.numberNode(new BigDecimal(text)))
        .orElseGet(
            () ->
                value.matches("true|false")
                    ? nodes.booleanNode(Boolean.parseBoolean(value))
                    : nodes.textNode(value));
  }
}
