package org.outbound.verification;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The committed page and the README's list. .ci/verification-page renews both. */
class VerificationManualTest {
  /** Names the folder that a whole run of {@code verify} has written. */
  private static final String FRESH = "outbound.verification";

  private static final Path PAGE = Path.of("docs/verification/verification.md");

  @ParameterizedTest
  @CsvSource({"IMO, 12", "RiMEA, 16", "ISO, 21"})
  void everyCaseOfTheSuiteIsListed(String suite, int cases) throws IOException {
    List<String> verdicts = verdicts(Files.readString(PAGE));
    for (int number = 1; number <= cases; number++) {
      String id = suite + " " + number + "[a-d]?[: ].*";
      assertTrue(verdicts.stream().anyMatch(row -> row.matches(id)), id);
    }
  }

  @Test
  void theReadmeRepeatsTheKnownDeviations() throws IOException {
    assertEquals(summary(PAGE), summary(Path.of("README.md")));
  }

  @Test
  void thePageShowsEveryPlot() throws IOException {
    assertEquals(plotsIn(PAGE.getParent()), plotsOn(PAGE));
  }

  @Test
  @EnabledIfSystemProperty(named = FRESH, matches = ".+")
  void verifyAgreesWithTheManual() throws IOException {
    Path folder = Path.of(System.getProperty(FRESH));
    Path fresh = folder.resolve("verification.md");
    List<String> verdicts = verdicts(Files.readString(fresh));
    JsonNode json = new ObjectMapper().readTree(folder.resolve("verification.json").toFile());
    List<String> names =
        verdicts.stream()
            .filter(row -> !row.contains("counted as"))
            .map(row -> row.split(" = ")[0])
            .toList();

    assertEquals(json.get("cases").size(), verdicts.size(), "Each case is in one table");
    assertEquals(names.stream().distinct().toList(), names, "No two cases share a name");
    assertEquals(verdicts, verdicts(Files.readString(PAGE)));
    assertEquals(summary(fresh), summary(PAGE));
    assertEquals(prose(fresh), prose(PAGE));
    assertEquals(plotsIn(folder), plotsOn(PAGE));
  }

  /** The case and verdict of each row, as "IMO 1 = pass". */
  static List<String> verdicts(String page) {
    return page.lines()
        .filter(VerificationManualTest::isResult)
        .map(row -> row.split("\\|"))
        .map(cells -> cells[1].strip() + " = " + cells[6].split(":")[0].strip())
        .toList();
  }

  private static boolean isResult(String line) {
    return line.startsWith("| ") && line.split("\\|").length == 7 && !line.startsWith("| Case |");
  }

  private static List<String> prose(Path page) throws IOException {
    return Files.readAllLines(page).stream().filter(line -> !isResult(line)).toList();
  }

  private static String summary(Path page) throws IOException {
    return Files.readString(page).split("<!-- /?deviations -->")[1];
  }

  private static Set<String> plotsOn(Path page) throws IOException {
    return Pattern.compile("verification-[\\w-]+\\.svg")
        .matcher(Files.readString(page))
        .results()
        .map(match -> match.group())
        .collect(Collectors.toSet());
  }

  private static Set<String> plotsIn(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .map(file -> String.valueOf(file.getFileName()))
          .filter(name -> name.matches("verification-.+\\.svg"))
          .collect(Collectors.toSet());
    }
  }
}
