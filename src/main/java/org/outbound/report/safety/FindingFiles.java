package org.outbound.report.safety;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Optional;
import org.outbound.evaluation.Verdict;
import org.outbound.report.export.Csv;
import org.outbound.report.export.ResultFiles;
import org.outbound.whatif.Alternative;

/** The {@link Findings} and the cases as CSV files. */
public final class FindingFiles {
  private static final List<String> SPACE = List.of("people", "availableTime");
  private static final List<String> CLEARANCE =
      List.of("mean", "p95", "longestWalkOnFloor", "meanWalk", "longestWalk");

  private FindingFiles() {}

  /** {@code routings} are the keys under which the summary has figures. */
  public static void addTo(ResultFiles files, JsonNode summary, List<String> routings) {
    files
        .add("floors.csv", spaces(summary.path("floors"), List.of("id"), routings))
        .add(
            "rooms.csv",
            spaces(summary.path("rooms"), List.of("id", "label", "floor", "use"), routings))
        .add("doors.csv", doors(summary.path("doors"), routings))
        .add("door-curves.csv", curves(summary.path("doors"), routings))
        .add(
            "congestion.csv",
            plain(
                summary.path("congestion"),
                List.of(
                    "routing", "place", "floor", "x", "y", "runs", "area", "seconds", "share")));
  }

  /** The base case first. */
  public static String cases(List<Alternative> all, JsonNode summary) {
    Csv csv =
        new Csv(
            "case",
            "kind",
            "lowerBound",
            "upperBound",
            "unguided",
            "place",
            "rset",
            "aset",
            "margin",
            "verdict",
            "fault",
            "inRefuges");
    for (Alternative one : all) {
      Optional<LeastMargin> least = LeastMargin.of(List.of(one));
      csv.row(
          one.id(),
          one.kind().key(),
          one.lowerBound(),
          one.upperBound(),
          one.unguided(),
          least.map(LeastMargin::place).orElse(""),
          least.map(it -> it.rset()).orElse(Double.NaN),
          least.map(it -> it.aset()).orElse(Double.NaN),
          least.map(LeastMargin::margin).orElse(Double.NaN),
          one.verdict().map(Verdict::key).orElse(""),
          one.fault(),
          one.inRefuges());
    }
    return csv.toString();
  }

  private static String spaces(JsonNode all, List<String> names, List<String> routings) {
    Csv csv =
        csv(List.of(names, SPACE, List.of("routing"), CLEARANCE, List.of("margin", "lowerBound")));
    for (JsonNode space : all) {
      for (String routing : routings) {
        JsonNode figures = space.path(routing);

        row(
            csv,
            List.of(
                cells(space, names),
                cells(space, SPACE),
                List.of(routing),
                cells(figures, CLEARANCE),
                cells(figures, List.of("margin")),
                cells(space.path("lowerBound"), List.of("p95"))));
      }
    }
    return csv.toString();
  }

  private static String doors(JsonNode all, List<String> routings) {
    List<String> names = List.of("id", "label", "kind", "floor", "width");
    List<String> figures = List.of("people", "first", "last", "flow", "longestWait");
    Csv csv = csv(List.of(names, List.of("routing"), figures));
    all.forEach(
        door ->
            routings.forEach(
                routing ->
                    row(
                        csv,
                        List.of(
                            cells(door, names),
                            List.of(routing),
                            cells(door.path(routing), figures)))));
    return csv.toString();
  }

  private static String curves(JsonNode all, List<String> routings) {
    List<String> names = List.of("id", "label", "kind");
    Csv csv = csv(List.of(names, List.of("routing", "share", "time")));
    for (JsonNode door : all) {
      for (String routing : routings) {
        JsonNode curve = door.path(routing).path("curve");
        for (int step = 0; step < curve.size(); step++) {
          row(
              csv,
              List.of(
                  cells(door, names),
                  List.of(routing, step / (curve.size() - 1.0), curve.get(step).asDouble())));
        }
      }
    }
    return csv.toString();
  }

  private static String plain(JsonNode all, List<String> keys) {
    Csv csv = csv(List.of(keys));
    all.forEach(node -> row(csv, List.of(cells(node, keys))));
    return csv.toString();
  }

  private static Csv csv(List<List<String>> columns) {
    return new Csv(columns.stream().flatMap(List::stream).toArray(String[]::new));
  }

  private static void row(Csv csv, List<List<?>> parts) {
    csv.row(parts.stream().flatMap(List::stream).toArray());
  }

  private static List<Object> cells(JsonNode node, List<String> keys) {
    return keys.stream()
        .map(node::path)
        .<Object>map(
            value ->
                value.isNumber()
                    ? (Object) value.asDouble()
                    : value.isTextual() ? value.asText() : "")
        .toList();
  }
}
