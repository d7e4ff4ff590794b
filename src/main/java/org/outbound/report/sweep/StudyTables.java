package org.outbound.report.sweep;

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
import org.outbound.evaluation.Verdict;
import org.outbound.input.Json;
import org.outbound.report.JsonText;
import org.outbound.report.export.Csv;
import org.outbound.scenario.Settings;
import org.outbound.study.batch.Variant;
import org.outbound.study.batch.VariantResult;
import org.outbound.study.sweep.Limit;
import org.outbound.study.sweep.Row;
import org.outbound.study.sweep.Sweep;

/** A study for programs: study.csv and the summary. */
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
          "reason");

  private StudyTables() {}

  public static ObjectNode summary(Sweep sweep) {
    ObjectNode root = JsonText.versioned().put("name", sweep.study().name());
    root.put(
        "design",
        sweep.study().search().isPresent()
            ? "search"
            : sweep.study().samples() > 0 ? "hypercube" : "grid");
    putSettings(root, sweep.settings());
    root.put("unfinished", sweep.count(VariantResult.Status.UNFINISHED));
    if (sweep.study().search().isPresent()) {
      root.put("routing", sweep.study().search().get().guided() ? "guided" : "unguided");
      root.put("percentile", 95);
      ArrayNode limits = root.putArray("limits");
      sweep.limits().forEach(limit -> addLimit(limits.addObject(), sweep, limit));
    }
    if (sweep.study().samples() > 0) {
      addRankings(root.putObject("ranking"), sweep);
    }
    ArrayNode variants = root.putArray("variants");
    sweep.rows().forEach(row -> variants.add(of(row)));
    return root;
  }

  static String csv(Sweep sweep) {
    Csv csv =
        new Csv(Stream.concat(sweep.keys().stream(), COLUMNS.stream()).toArray(String[]::new));
    for (Row row : sweep.rows()) {
      List<Object> cells = new ArrayList<>();
      sweep.keys().forEach(key -> cells.add(cell(typed(row.variant().value(key)))));
      ObjectNode figures = of(row);
      COLUMNS.forEach(column -> cells.add(cell(figures.path(column))));
      csv.row(cells.toArray());
    }
    return csv.toString();
  }

  public static void putSettings(ObjectNode parent, Settings settings) {
    ObjectNode node = parent.putObject("settings");
    settings.all().forEach((key, value) -> node.set(key, typed(value.toString())));
  }

  /** The four times and the gap, as the summary of {@code run} has them. */
  public static ObjectNode putTimes(ObjectNode node, VariantResult figures) {
    return node.put("lowerBound", JsonText.number(figures.lowerBound().mean(), 3))
        .put("flowEstimate", JsonText.number(figures.flowEstimate(), 3))
        .put("upperBound", JsonText.number(figures.guided().mean(), 3))
        .put("unguided", JsonText.number(figures.unguided().mean(), 3))
        .put("gap", JsonText.number(figures.gap(), 5));
  }

  public static Object cell(JsonNode value) {
    return value.isNumber() ? value.decimalValue() : value.isNull() ? "" : value.asText();
  }

  private static ObjectNode of(Row row) {
    VariantResult figures = row.figures();
    ObjectNode node = JsonText.object();
    putValues(node, row.variant());
    return putTimes(node, figures)
        .put("guidedP95", JsonText.number(figures.p95(true), 3))
        .put("unguidedP95", JsonText.number(figures.p95(false), 3))
        .put("guidedPlusMinus", JsonText.number(figures.guided().halfInterval(), 3))
        .put("unguidedPlusMinus", JsonText.number(figures.unguided().halfInterval(), 3))
        .put("headCount", figures.done() ? (Integer) figures.people() : null)
        .put("verdict", figures.verdict().map(Verdict::key).orElse(null))
        .put("status", figures.status().name().toLowerCase(Locale.ROOT))
        .put("reason", figures.done() ? null : figures.reason());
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
    for (StudyTime time : StudyTime.values()) {
      node.putNull(time.key);
      time.ranking(sweep)
          .ifPresent(
              ranking -> {
                ArrayNode effects =
                    node.putObject(time.key)
                        .put("explained", JsonText.number(ranking.explained(), 3))
                        .putArray("effects");
                ranking
                    .effects()
                    .forEach(
                        effect ->
                            effects
                                .addObject()
                                .put("key", effect.key())
                                .put("coefficient", JsonText.number(effect.coefficient(), 3))
                                .put("plusMinus", JsonText.number(effect.halfInterval(), 3)));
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
