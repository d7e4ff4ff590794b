package org.outbound.simulation.ctm;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.outbound.Scenarios;

class CellFileTest {
  private static final String CORRIDOR =
      """
      'cells': [{'area': 'w', 'column': 0, 'row': 0, 'boundary': true%s},
                {'area': 'hall', 'column': [1, 2], 'row': 0},
                {'area': 'e', 'column': 3, 'row': 0, 'boundary': true}],
      'routes': [{'id': 'east', 'areas': ['w', 'hall', 'e']}]""";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          'classes': [{'id': 'a', 'speed': 1}], 'settings': {'ctmFreeSpeed': 0.5} | ctmFreeSpeed
          'classes': [{'id': 'a', 'speed': 1}], 'settings': {'freeSpeedSd': 0.3} | freeSpeedSd
          'settings': {'freeSpeedSd': 0.3} | raise ctmClasses
          'links': [{'between': [[2, 0], [3, 0]], 'capacity': 1}, {'between': [[3, 0], [2, 0]]}] | last link
          """)
  void aKeyWithoutEffectIsNamed(String members, String words) throws IOException {
    List<String> notes = notes("", ", " + members);

    assertEquals(1, notes.size(), notes.toString());
    Scenarios.assertMentions(notes.get(0), "Not used", words);
  }

  @Test
  void aBoundaryHasNoFloorArea() throws IOException {
    Scenarios.assertMentions(String.join("", notes(", 'floorArea': 2", "")), "floorArea", "\"w\"");
  }

  @Test
  void speedsThatCountAreNotNamed() throws IOException {
    assertEquals(
        List.of(),
        notes("", ", 'settings': {'ctmFreeSpeed': 1, 'freeSpeedSd': 0.3, 'ctmClasses': 2}"));
  }

  private List<String> notes(String inBoundary, String members) throws IOException {
    List<String> notes = new ArrayList<>();
    CellCases.typed(CORRIDOR.replace("%s", inBoundary) + members)
        .demand(Files.writeString(folder.resolve("a.csv"), "time,people\n0,5\n"), notes::add);
    return notes;
  }
}
