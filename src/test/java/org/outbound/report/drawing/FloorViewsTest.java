package org.outbound.report.drawing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.outbound.Scenarios;
import org.outbound.building.Building;
import org.outbound.layout.Level;
import org.outbound.layout.Passage;
import org.outbound.report.markup.Markup;

class FloorViewsTest {
  /** Storeys at 0, 3.4 and 6.8 m, with a stairway behind a door at (0, 2.5) to (0, 3.5). */
  private static Building building(int flights) {
    return new Building(
        Scenarios.scenario(
            "'floors': [{'id': 'G', 'walkable': '%1$s'}, {'id': 'M', 'elevation': 3.4, 'like': 'G'}, {'id': 'T', 'elevation': 6.8, 'like': 'G'}],"
                + " 'stairways': [{'id': 'west', 'floors': ['G', 'M', 'T'], 'shape': '%2$s', 'width': 1, 'flights': %3$d, 'exitWidth': 1}],"
                + " 'occupants': [{'floor': 'M', 'shape': '%1$s', 'count': 9}, {'floor': 'T', 'shape': '%1$s', 'count': 4}]",
            Scenarios.box(0, 0, 8, 6), Scenarios.line(0, 2.5, 0, 3.5), flights));
  }

  @Test
  void theViewsOpenOnTheGivenStoreyOrTheBottleneckOrTheCrowd() {
    Building building = building(2);
    List<Passage> onHalfLanding =
        building.passages().stream()
            .filter(passage -> passage.id().equals("west below T, flight 1 (foot)"))
            .toList();
    assertEquals(0, shownFirst(FloorViews.of(building, onHalfLanding, OptionalInt.of(0))));
    assertEquals(2, shownFirst(FloorViews.of(building, onHalfLanding, OptionalInt.empty())));
    assertEquals(1, shownFirst(FloorViews.of(building, List.of(), OptionalInt.empty())));
  }

  @Test
  void aFlightRunsFromItsLandingForTheLengthOfItsTreads() {
    Building building = building(2);
    FloorSheet sheet = new FloorSheet(building.scenario(), 2, List.of());
    Level flight =
        building.levels().stream()
            .filter(level -> level.id().equals("west below T, flight 1"))
            .findFirst()
            .orElseThrow();
    Envelope drawn = shown(sheet, building, flight).getEnvelopeInternal();
    // The doorway and the landing take 1.5 m, and ten steps of 0.17 m take 2.8 m more.
    assertEquals(sheet.user.of(new Coordinate(-1.5, 0)).x, drawn.getMaxX(), 0.1);
    assertEquals(sheet.user.of(new Coordinate(-4.3, 0)).x, drawn.getMinX(), 0.1);
  }

  @Test
  void everyLevelIsOnOneSheetAndCoversNoOther() {
    for (int flights = 1; flights <= 4; flights++) {
      Building building = building(flights);
      List<Integer> levels = new ArrayList<>();
      for (FloorSheet sheet : FloorViews.of(building, List.of(), OptionalInt.empty()).sheets) {
        List<Geometry> drawn = new ArrayList<>();
        for (int level : sheet.levels(building).keySet()) {
          Geometry shape = shown(sheet, building, building.levels().get(level)).buffer(-0.5);
          assertTrue(
              drawn.stream().noneMatch(shape::intersects), building.levels().get(level).id());
          assertTrue(
              new Envelope(0, FloorSheet.WIDTH, 0, sheet.height)
                  .contains(shape.getEnvelopeInternal()));
          drawn.add(shape);
          levels.add(level);
        }
      }
      assertEquals(
          building.levels().stream().map(Level::index).toList(), levels.stream().sorted().toList());
    }
  }

  private static Geometry shown(FloorSheet sheet, Building building, Level level) {
    return Objects.requireNonNull(sheet.levels(building).get(level.index())).of(level.area());
  }

  private static int shownFirst(FloorViews views) {
    String page = views.each(sheet -> Markup.group()).toString();
    return Integer.parseInt(page.replaceFirst(".*\"floor shown\" data-floor=\"(\\d+).*", "$1"));
  }
}
