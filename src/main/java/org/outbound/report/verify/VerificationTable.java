package org.outbound.report.verify;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.outbound.report.JsonText;
import org.outbound.scenario.Text;
import org.outbound.verification.Assessment;
import org.outbound.verification.Finding;
import org.outbound.verification.Miss;
import org.outbound.verification.Verification;

/** The findings of {@code verify}, as Markdown tables and as JSON. */
public final class VerificationTable {
  /** A finding under its own id, or under that of the same case in another suite. */
  private record Row(String id, Finding finding) {
    boolean repeats() {
      return !id.equals(finding.id());
    }

    List<String> cells() {
      if (repeats()) {
        return List.of(id, finding.subject(), "", "", "", "counted as " + finding.name());
      }
      Miss miss = finding.miss();
      return List.of(
          finding.name(),
          finding.subject(),
          finding.expected(),
          finding.got(),
          finding.tolerance(),
          finding.status().words() + (miss == null ? "" : ": " + miss.words()));
    }
  }

  private VerificationTable() {}

  public static String text(Assessment assessment) {
    return table(assessment, id -> true)
        + "\n"
        + totals(assessment)
        + "\nThe cases are taken from second-hand accounts of the standards. This is no certification.\n";
  }

  /** A result that serves several suites has a row for each; all but one have {@code countedAs}. */
  public static ObjectNode json(Assessment assessment) {
    ObjectNode root = JsonText.versioned();
    ObjectNode totals = root.putObject("totals");
    for (Finding.Status status : Finding.Status.values()) {
      totals.put(status.words(), assessment.all(status).size());
    }
    // No case has this verdict, but scripts may read the key.
    totals.put("not supported", 0);
    ArrayNode cases = root.putArray("cases");
    for (Row row : rows(assessment)) {
      Finding finding = row.finding();
      ObjectNode node =
          cases
              .addObject()
              .put("id", row.id())
              .put("variant", finding.variant())
              .put("subject", finding.subject())
              .put("expected", finding.expected())
              .put("got", finding.got())
              .put("tolerance", finding.tolerance())
              .put("verdict", finding.status().words())
              .put("countedAs", row.repeats() ? finding.name() : null);
      Miss miss = finding.miss();
      if (miss == null) {
        node.putNull("deviation");
      } else {
        node.putObject("deviation")
            .put("size", JsonText.number(miss.size()))
            .put("unit", miss.unit().symbol())
            .put("effect", miss.effect().key());
      }
    }
    return root;
  }

  static String table(Assessment assessment, Predicate<String> ids) {
    return "| Case | Subject | Expected | Got | Tolerance | Verdict |\n|---|---|---|---|---|---|\n"
        + rows(assessment).stream()
            .filter(row -> ids.test(row.id()))
            .map(row -> line(row.cells()))
            .collect(Collectors.joining());
  }

  static String totals(Assessment assessment) {
    return Arrays.stream(Finding.Status.values())
        .map(
            status ->
                status == Finding.Status.KNOWN_DEVIATION
                    ? Text.count(
                        assessment.all(status).size(), "known deviation", "known deviations")
                    : assessment.all(status).size() + " " + status.words())
        .collect(
            Collectors.joining(
                ", ", Text.count(assessment.findings().size(), "result", "results") + ": ", "."));
  }

  /** One line for each id, with the recorded sizes, so that it changes only with the record. */
  static String deviations(Assessment assessment) {
    Map<String, List<Finding>> byId =
        assessment.all(Finding.Status.KNOWN_DEVIATION).stream()
            .collect(Collectors.groupingBy(Finding::id, LinkedHashMap::new, Collectors.toList()));
    StringBuilder text =
        new StringBuilder(
            "| Known deviation | Times too short | Times too long | Either way | No effect on times |\n|---|---|---|---|---|\n");
    byId.forEach(
        (id, findings) ->
            text.append(
                line(
                    Stream.concat(
                            Stream.of(id),
                            Stream.of(
                                    Miss.Effect.SHORTER,
                                    Miss.Effect.LONGER,
                                    Miss.Effect.EITHER,
                                    Miss.Effect.NONE)
                                .map(effect -> sizes(assessment, findings, effect)))
                        .toList())));
    return text.toString();
  }

  private static String sizes(Assessment assessment, List<Finding> findings, Miss.Effect effect) {
    return findings.stream()
        .flatMap(
            finding ->
                assessment.known().admitted(finding).stream()
                    .filter(miss -> miss.effect() == effect)
                    .map(miss -> (finding.variant() + " " + miss.unit().of(miss.size())).strip()))
        .collect(Collectors.joining("; "));
  }

  private static List<Row> rows(Assessment assessment) {
    return assessment.findings().stream()
        .flatMap(
            finding ->
                Stream.concat(Stream.of(finding.id()), finding.otherIds().stream())
                    .map(id -> new Row(id, finding)))
        .sorted(Comparator.comparing(Row::id, Verification::order))
        .toList();
  }

  private static String line(List<String> cells) {
    return "| " + String.join(" | ", cells) + " |\n";
  }
}
