package org.outbound.verification;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.outbound.work.Workers;

class VerificationTest {
  private static List<Finding> findings;

  @BeforeAll
  static void runTheQuickCases() {
    try (Workers workers = new Workers(2)) {
      findings = Verification.runQuickCases(workers);
    }
  }

  @Test
  void noCaseFails() {
    assertEquals(
        List.of(),
        findings.stream().filter(finding -> finding.status() == Finding.Status.FAIL).toList());
  }

  @ParameterizedTest
  @CsvSource({"IMO, 12", "RiMEA, 16", "ISO, 21"})
  void everyCaseOfTheSuiteIsListed(String suite, int cases) {
    for (int number = 1; number <= cases; number++) {
      String id = suite + " " + number + "[a-d]?";
      assertTrue(findings.stream().anyMatch(finding -> finding.id().matches(id)), id);
    }
  }

  @Test
  void theManualGivesEachCaseItsPresentVerdict() throws IOException {
    List<String> rows = Files.readAllLines(Path.of("docs/verification.md"));
    for (Finding finding : findings) {
      String start = "| " + finding.id() + " | " + finding.subject() + " |";
      assertTrue(
          rows.stream()
              .anyMatch(
                  row ->
                      row.startsWith(start)
                          && row.endsWith("| " + finding.status().words() + " |")),
          start);
    }
  }
}
