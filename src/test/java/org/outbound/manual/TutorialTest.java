package org.outbound.manual;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.outbound.manual.Tutorial.Step;

class TutorialTest {
  private static final Pattern TIME = Pattern.compile("(-?\\d+(?:\\.\\d)?) s\\b");

  /** How far a time may drift from the page's, in seconds, before the page must be renewed. */
  private static final double DRIFT = 2;

  @Test
  void itsImportsAndEditsGiveTheFinishedFile(@TempDir Path folder)
      throws IOException, InterruptedException {
    List<Step> steps = Tutorial.follow(folder, line -> !line.startsWith("outbound run"));
    assertEquals(3, steps.size());
    steps.forEach(TutorialTest::assertAsThePageSays);
    assertEquals(withoutNotes(Tutorial.FINISHED), withoutNotes(folder.resolve("centre.json")));
  }

  @Test
  @EnabledIfSystemProperty(named = "outbound.slow", matches = "true")
  void everyCommandGivesWhatThePageSays(@TempDir Path folder)
      throws IOException, InterruptedException {
    List<Step> steps = Tutorial.follow(folder, line -> true);
    steps.forEach(TutorialTest::assertAsThePageSays);
    assertTrue(Files.exists(folder.resolve("results/centre/report.html")));

    // By hand: the first 1% start after 30 + 30 s, and a door of 0.8 m passes 1.3 * 0.8 a second.
    double byHand = 30 + 30 + 120 / (1.3 * 0.8);
    Step lost = steps.stream().filter(step -> step.exitCode() == 4).findFirst().orElseThrow();
    Matcher rset = Pattern.compile(TIME + " \\(RSET\\)").matcher(lost.output());
    assertTrue(rset.find(), lost.output());
    double seconds = Double.parseDouble(rset.group(1));
    assertTrue(seconds > byHand && seconds < byHand + 20, rset.group());
  }

  private static void assertAsThePageSays(Step step) {
    assertEquals(step.statedExitCode(), step.exitCode(), step.command() + "\n" + step.output());
    String output = step.output().replaceAll("\\s+", " ");
    for (String line : step.quoted()) {
      String words =
          Stream.of(TIME.split(line.strip().replaceAll("\\s+", " "), -1))
              .map(Pattern::quote)
              .collect(Collectors.joining(TIME.pattern()));
      String fault = "The page has\n" + line + "\nbut the output is\n" + step.output();
      Matcher printed = Pattern.compile(words).matcher(output);
      assertTrue(printed.find(), fault);
      List<MatchResult> stated = TIME.matcher(line).results().toList();
      for (int i = 0; i < stated.size(); i++) {
        double seconds = Double.parseDouble(stated.get(i).group(1));
        assertEquals(seconds, Double.parseDouble(printed.group(i + 1)), DRIFT, fault);
      }
    }
  }

  private static ObjectNode withoutNotes(Path scenario) throws IOException {
    return ((ObjectNode) new ObjectMapper().readTree(scenario.toFile())).without("notes");
  }
}
