package org.outbound.verification;

import java.util.ArrayList;
import java.util.List;
import org.outbound.scenario.Text;

/**
 * Findings, judged against the known deviations.
 *
 * @param complete whether every case was run
 */
public record Assessment(List<Finding> findings, KnownDeviations known, boolean complete) {
  public Assessment {
    findings = findings.stream().map(known::judge).toList();
  }

  public List<Finding> all(Finding.Status status) {
    return findings.stream().filter(finding -> finding.status() == status).toList();
  }

  public boolean failed() {
    return !all(Finding.Status.FAIL).isEmpty();
  }

  /** Why each failure is one, and which recorded deviations have gone. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    for (Finding finding : all(Finding.Status.FAIL)) {
      Miss miss = finding.miss();
      warnings.add(
          miss == null
              ? Text.format(
                  "%s fails. Expected: %s. Got: %s.",
                  finding.name(), finding.expected(), finding.got())
              : Text.format(
                  "%s misses by %s. %s.",
                  finding.name(),
                  miss.words(),
                  known
                      .admitted(finding)
                      .map(limit -> "The known deviation is " + limit.words())
                      .orElse("That is no known deviation")));
    }
    for (String name : known.names()) {
      List<Finding> named = findings.stream().filter(one -> one.name().equals(name)).toList();
      if ((complete || !named.isEmpty()) && named.stream().allMatch(one -> one.miss() == null)) {
        warnings.add(
            Text.format(
                "%s no longer deviates. Delete its line from %s.", name, KnownDeviations.FILE));
      }
    }
    return warnings;
  }
}
