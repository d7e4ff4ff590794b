package org.outbound.report.verify;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.outbound.report.JsonText;
import org.outbound.report.Version;
import org.outbound.verification.Finding;

/** The findings of {@code verify}, as a Markdown table and as JSON. */
public final class VerificationTable {
  private VerificationTable() {}

  public static String text(List<Finding> findings) {
    StringBuilder text =
        new StringBuilder(
            "| Case | Subject | Expected | Got | Tolerance | Verdict |\n|---|---|---|---|---|---|\n");
    findings.forEach(
        finding -> text.append("| ").append(String.join(" | ", cells(finding))).append(" |\n"));
    String totals =
        Arrays.stream(Finding.Status.values())
            .map(
                status ->
                    findings.stream().filter(finding -> finding.status() == status).count()
                        + " "
                        + status.words())
            .collect(Collectors.joining(", "));
    return text
        + "\n"
        + totals
        + ".\nThe cases are taken from second-hand accounts of the standards. This is no certification.\n";
  }

  public static ObjectNode json(List<Finding> findings) {
    List<String> keys = List.of("id", "subject", "expected", "got", "tolerance", "verdict");
    ObjectNode root =
        JsonText.object().put("format", Version.FORMAT).put("version", Version.number());
    ArrayNode cases = root.putArray("cases");
    for (Finding finding : findings) {
      ObjectNode row = cases.addObject();
      IntStream.range(0, keys.size()).forEach(i -> row.put(keys.get(i), cells(finding).get(i)));
    }
    return root;
  }

  private static List<String> cells(Finding finding) {
    return List.of(
        finding.id(),
        finding.subject(),
        finding.expected(),
        finding.got(),
        finding.tolerance(),
        finding.status().words());
  }
}
