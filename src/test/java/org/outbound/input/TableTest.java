package org.outbound.input;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.outbound.Scenarios;
import org.outbound.scenario.InputException;

class TableTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "route,travelTime\n\"a, \"\"b\"\"\",12.5\n",
        "Counts of Monday;;\r\n;;\r\nRoute;Travel time (s);\r\na, \"b\";12,5;\r\n;;\r\n",
        "sep=;\nroute;travel_time\n\"a, \"\"b\"\"\";\"12,5\"",
        "TRAVELTIME\troute\r 1.25E1 \ta, \"b\"\r"
      })
  void readsWhatSpreadsheetsSave(String text) {
    List<Table.Row> rows = Table.find(text, "t.csv", "travelTime").orElseThrow().rows();
    assertEquals(1, rows.size());
    assertEquals("a, \"b\"", rows.get(0).text("route"));
    assertEquals(12.5, rows.get(0).number("travelTime", 0, 100));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '>',
      value = {
        "id,time/a,12,5 > more cells",
        "id;time/a;1.250 > decimals or thousands",
        "id,time/a,\"1,250\" > decimals or thousands",
        "id;time/a;1.250,5 > plain number",
        "id,time/a,0:30 > plain number"
      })
  void refusesWhatCouldBeMisread(String text, String complaint) {
    InputException fault =
        assertThrows(
            InputException.class,
            () ->
                Table.find(text.replace('/', '\n'), "t.csv", "time")
                    .orElseThrow()
                    .rows()
                    .get(0)
                    .number("time", 0, 1e6));
    Scenarios.assertMentions(String.valueOf(fault.getMessage()), "t.csv, line 2", complaint);
  }

  @Test
  void accentsAndBracketsMayBeEncodedEitherWay() {
    Table table = Table.find("route,x\uff08cm\uff09\no\u0308st,5", "t.csv", "x").orElseThrow();
    assertEquals("cm", table.unit("x"));
    assertEquals(1, table.rows().get(0).choice("route", List.of("west", "\u00f6st")));
  }

  @Test
  void aRowOfTotalsIsRefusedButARouteOfThatNameIsRead() {
    String rows = "route;people\na;1,5\nb;2\nTotal;";
    InputException fault =
        assertThrows(InputException.class, () -> Table.find(rows + "3,5", "t.csv", "people"));
    Scenarios.assertMentions(fault.getMessage(), "t.csv, line 4", "total of those above");
    assertEquals(3, Table.find(rows + "4", "t.csv", "people").orElseThrow().rows().size());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "# framerate: 4 fps\n# id frame x/cm y/cm z/cm\n7\t2\t150\t-50\t170\n7 0 0 0 170\n",
        "Walks\nid;time [s];x (mm);y (mm)\nAnn;0;0;0\nAnn;0,5;1500;-500\n"
      })
  void tracksComeInMetresAndSeconds(String text) {
    assertEquals(
        List.of(
            List.of(
                new TrackFile.Fix(0, new Coordinate(0, 0)),
                new TrackFile.Fix(0.5, new Coordinate(1.5, -0.5)))),
        TrackFile.read(text, "t.txt", TrackFile.Hints.NONE));
  }

  @Test
  void aFrameRateOrUnitIsNeverGuessed() {
    TrackFile.Hints rate = new TrackFile.Hints(OptionalDouble.of(16), "");
    assertComplaint("1 0 0 0", TrackFile.Hints.NONE, "--frame-rate");
    assertComplaint("1 0 0 0", rate, "--track-unit");
    assertComplaint("# framerate: 25\n1 0 0 0", rate, "the option says");
    assertComplaint("1 0 0 0\n1 1 0", rate, "line 2");
    assertComplaint("1\t0\t\t2\t1.7", rate, "line 1");
    assertComplaint("1 0 2 1.7\n1 1 1 2 1.7", rate, "line 2 has 5 values");
  }

  private static void assertComplaint(String text, TrackFile.Hints hints, String part) {
    InputException fault =
        assertThrows(InputException.class, () -> TrackFile.read(text, "t.txt", hints));
    Scenarios.assertMentions(String.valueOf(fault.getMessage()), part);
  }
}
