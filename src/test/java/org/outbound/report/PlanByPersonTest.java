package org.outbound.report;

import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.outbound.Scenarios;

class PlanByPersonTest {
  @Test
  void itsTimeIsNotOfferedAsOneThatSignsCanReach(@TempDir Path folder) throws IOException {
    // The slow must go first through the door, as they have 30 m left beyond it.
    String scenario =
        Scenarios.json(
            "'floors': [{'walkable': '%s', 'obstacles': ['LINESTRING (0 3, 9.5 3)', 'LINESTRING (10.5 3, 40 3)']}], 'exits': [{'shape': 'LINESTRING (40 0, 40 3)'}],"
                + " 'occupants': [{'shape': 'POINT (10 9)', 'speed': 0.5}, {'shape': '%s', 'count': 60, 'speed': 1.5}], 'settings': {'cycles': 1, 'runs': 2}",
            Scenarios.box(0, 0, 40, 10), Scenarios.box(6, 4, 14, 8));
    String page = Files.readString(Reports.make(folder, 0, "run", scenario).resolve("report.html"));

    Scenarios.assertMentions(
        page, "which no steward or sign can know", "Each person has a route of their own");
    assertFalse(page.contains("stewards or signs make everyone follow it"));
  }
}
