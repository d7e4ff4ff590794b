package org.outbound.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.prep.PreparedGeometry;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;
import org.outbound.RandomBuilding;
import org.outbound.Scenarios;
import org.outbound.bound.LowerBound;
import org.outbound.building.Building;
import org.outbound.building.Enclosure;
import org.outbound.evaluation.ModelKind;
import org.outbound.geometry.Shapes;
import org.outbound.layout.Passage;
import org.outbound.layout.Space;
import org.outbound.population.Crowd;
import org.outbound.routing.RouteChoice;
import org.outbound.scenario.Opening;
import org.outbound.simulation.Model;
import org.outbound.simulation.Observer;
import org.outbound.simulation.Outcome;

class MeasurementTest {
  /**
   * Seconds. A zigzag of cells is walked in the time of the straight line, so a cell may be reached
   * a little early.
   */
  private static final double AHEAD = 0.2;

  /**
   * An office west of x = 6 and a hall east of it, with a door of 1 m between them and an exit at x
   * = 16.
   */
  private static Building office(String occupants) {
    return new Building(
        Scenarios.scenario(
            "'floors': [{'walkable': '%s', 'obstacles': ['LINESTRING (6 0, 6 2.5)', 'LINESTRING (6 3.5, 6 6)']}], 'exits': [{'id': 'out', 'shape': 'LINESTRING (16 1, 16 5)'}],"
                + " 'rooms': [{'id': 'office', 'shape': '%s'}], 'occupants': [%s]",
            Scenarios.box(0, 0, 16, 6), Scenarios.box(0, 0, 6, 6), occupants));
  }

  private static Measurement measure(Building building, ModelKind kind) {
    return new Instruments(building, Instruments.Scope.TIMES_AND_CONGESTION)
        .measure(kind.setUp(building), building.draw(1), RouteChoice.SHORTEST, false);
  }

  private static Measurement.Count count(Measurement run, Gauge.Kind kind) {
    return run.counts()
        .get(
            run.instruments().gauges().stream()
                .filter(gauge -> gauge.kind() == kind)
                .findFirst()
                .orElseThrow()
                .index());
  }

  @ParameterizedTest
  @EnumSource(
      value = ModelKind.class,
      names = {"HEX", "SQUARE", "ANTICIPATION"})
  void aLoneWalkerClearsTheRoomAtItsDoorAndTheFloorAtTheExit(ModelKind kind) {
    Measurement run =
        measure(office("{'shape': 'POINT (1 3)', 'speed': 1, 'premovement': 20}"), kind);
    // The floor, the listed office, and the hall that is found.
    assertEquals(20 + 15, run.of(0).seconds(), 1);
    assertEquals(20 + 5, run.of(1).seconds(), 1);
    assertEquals(20 + 15, run.of(2).seconds(), 1);
    assertEquals(
        List.of(1, 1, 0), IntStream.range(0, 3).mapToObj(space -> run.of(space).people()).toList());
    // The square model wanders a little.
    assertEquals(15, run.of(1).longestToExit(), kind == ModelKind.SQUARE ? 1 : 0.5);
    assertEquals(0, count(run, Gauge.Kind.DOOR).longestWait(), 1);
    assertEquals(List.of(), run.congested());
  }

  @Test
  void aQueueAtADoorGivesItsFlowAndItsWait() {
    Measurement run =
        measure(
            office("{'shape': '" + Scenarios.box(0, 0, 6, 6) + "', 'count': 66, 'speed': 1.34}"),
            ModelKind.HEX);
    Measurement.Count door = count(run, Gauge.Kind.DOOR);
    // 65 headways at 1.3 people a second are 50 s. The last has walked up to 6.7 m, which is 5 s.
    assertEquals(66, door.people());
    assertEquals(1.3, door.flow(), 0.04);
    assertEquals(50.5, door.last(), 1.5);
    assertEquals(25.5, door.curve().get(10), 1.5);
    assertEquals(47.5, door.longestWait(), 3.5);
    assertEquals(door.last(), run.of(1).seconds(), 0.01);
    assertEquals(0, count(run, Gauge.Kind.EXIT).longestWait(), 3);
  }

  @Test
  void aStairwayIsNoPartOfAFloorAndCountsEveryoneOnce() {
    Building building =
        new Building(
            Scenarios.scenario(
                "'floors': [{'id': 'a', 'walkable': '%s'}, {'id': 'b', 'elevation': 3.4, 'like': 'a'}, {'id': 'c', 'elevation': 6.8, 'like': 'a'}],"
                    + " 'stairways': [{'id': 's', 'floors': ['a', 'b', 'c'], 'shape': 'LINESTRING (0 2, 0 3)', 'width': 1.2, 'exitWidth': 1.2}], 'occupants': [{'floor': 'c', 'shape': 'POINT (8 2.5)', 'speed': 1}]",
                Scenarios.box(0, 0, 10, 5)));
    Measurement run = measure(building, ModelKind.HEX);
    assertEquals(8, run.of(2).seconds(), 0.5);
    assertEquals(0, run.of(1).seconds() + run.of(0).seconds());
    assertEquals(8, run.of(2).longestOnFloor(), 0.4);
    // Four flights of 3.28 m, and up to 2 m on each of five landings.
    assertEquals(8 + 13.1 + 5, run.of(2).longestToExit(), 5);
    Measurement.Count stairway = count(run, Gauge.Kind.STAIRWAY);
    assertEquals(1, stairway.people());
    assertEquals(run.outcome().lastOut(), stairway.last(), 1e-9);
    assertEquals(0, stairway.longestWait(), 3);
  }

  @Test
  void aFluidClearsNoPlaceBeforeTheBuilding() {
    Measurement run =
        measure(
            office("{'shape': '" + Scenarios.box(0, 0, 6, 6) + "', 'count': 20}"), ModelKind.CTM);
    assertFalse(run.hasIndividuals());
    assertEquals(run.outcome().lastOut(), run.of(1).seconds());
  }

  /**
   * So many stand on 4 m² for a while, and one more takes 100 s. The patch has 5.25 m², so 22 are
   * over 4 a m².
   */
  @ParameterizedTest
  @CsvSource({"25, 15, true", "25, 8, false", "20, 50, false"})
  void congestionIsOverFourASquareMetreForOverATenthOfTheTime(
      int people, double seconds, boolean congested) {
    Building building =
        office("{'shape': '" + Scenarios.box(0, 0, 6, 6) + "', 'count': " + (people + 1) + "}");
    Crowd crowd = building.draw(1);
    CongestionWatch watch =
        new CongestionWatch(
            new Instruments(building, Instruments.Scope.TIMES_AND_CONGESTION), crowd);
    double[] out = new double[people + 1];
    for (int person = 0; person <= people; person++) {
      Coordinate at =
          building
              .frame()
              .toLocal(
                  Shapes.FACTORY.createPoint(
                      person == people
                          ? new Coordinate(12, 3)
                          : new Coordinate(2.6 + person % 5 * 0.3, 2.6 + person / 5 * 0.3)))
              .getCoordinate();
      watch.moved(person, 0, 0, at.x, at.y);
      out[person] = person == people ? 100 : seconds;
    }
    List<Congestion.Square> found =
        watch.finish(
            new Outcome(crowd, new double[out.length], out, new int[out.length], List.of()));
    assertEquals(congested, !found.isEmpty());
    found.forEach(square -> assertEquals(seconds / 100, square.share(), 0.02));
  }

  private record Step(double time, int level, Coordinate at) {}

  /** The oracle keeps every position, and asks JTS where it lies and which doors a step crosses. */
  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5, 6})
  void clearancesAndCountsAgreeWithTheTracksAndTheBoundHolds(long seed) {
    Building building = new Building(RandomBuilding.of(seed));
    Crowd crowd = building.draw(1);
    Model model = ModelKind.HEX.setUp(building);
    List<List<Step>> tracks =
        Stream.<List<Step>>generate(ArrayList::new).limit(crowd.size()).toList();
    Outcome outcome =
        model.run(
            crowd,
            RouteChoice.SHORTEST,
            new Observer() {
              @Override
              public void moved(int person, double time, int level, double x, double y) {
                tracks.get(person).add(new Step(time, level, new Coordinate(x, y)));
              }
            });
    Measurement run =
        new Instruments(building, Instruments.Scope.TIMES)
            .measure(model, crowd, RouteChoice.SHORTEST, false);
    LowerBound bound = new LowerBound(building);
    for (Space space : building.rooms().all()) {
      PreparedGeometry shape = PreparedGeometryFactory.prepare(space.shape());
      double lastInside = 0;
      double firstOutside = 0;
      for (int person = 0; person < crowd.size(); person++) {
        List<Step> track = tracks.get(person);
        for (int step = track.size() - 1; step >= 0; step--) {
          Step one = track.get(step);
          if (one.level == space.floor()
              && (space.isFloor() || shape.intersects(Shapes.FACTORY.createPoint(one.at)))) {
            lastInside = Math.max(lastInside, one.time);
            firstOutside =
                Math.max(
                    firstOutside,
                    step + 1 < track.size() ? track.get(step + 1).time : outcome.out(person));
            break;
          }
        }
      }
      double clear = run.of(space.index()).seconds();
      assertTrue(
          lastInside - 1e-6 <= clear && clear <= firstOutside + AHEAD,
          space.words() + ": " + lastInside + ", " + clear + ", " + firstOutside);
      assertTrue(
          bound.ofClearance(crowd, space, Enclosure.of(building, space)).seconds() <= clear,
          space.words());
    }
    assertCounts(building, run, tracks);
  }

  private static void assertCounts(Building building, Measurement run, List<List<Step>> tracks) {
    Outcome outcome = run.outcome();
    for (Gauge gauge : run.instruments().gauges()) {
      Measurement.Count count = run.counts().get(gauge.index());
      if (gauge.kind() == Gauge.Kind.EXIT) {
        assertEquals(
            outcome.evacuatedBy(
                building.scenario().exits().stream().map(Opening::id).toList().indexOf(gauge.id())),
            count.people(),
            gauge.words());
      } else if (gauge.kind() == Gauge.Kind.STAIR) {
        int level =
            building.levels().stream()
                .filter(one -> one.isConnector() && one.id().equals(gauge.id()))
                .findFirst()
                .orElseThrow()
                .index();
        assertEquals(
            tracks.stream()
                .filter(track -> track.stream().anyMatch(step -> step.level == level))
                .count(),
            count.people(),
            gauge.words());
      } else {
        assertDoor(
            building.passages().stream()
                .filter(one -> one.id().equals(gauge.id()))
                .findFirst()
                .orElseThrow(),
            tracks,
            count);
      }
    }
  }

  private static void assertDoor(Passage door, List<List<Step>> tracks, Measurement.Count count) {
    DoubleSummaryStatistics before = new DoubleSummaryStatistics();
    DoubleSummaryStatistics after = new DoubleSummaryStatistics();
    LineSegment line = door.line();
    for (List<Step> track : door.isMouth() ? List.<List<Step>>of() : tracks) {
      for (int step = track.size() - 1; step > 0; step--) {
        Step from = track.get(step - 1);
        Step to = track.get(step);
        if (from.level == door.floor()
            && to.level == door.floor()
            && line.intersection(new LineSegment(from.at, to.at)) != null) {
          before.accept(from.time);
          after.accept(to.time);
          break;
        }
      }
    }
    if (!door.isMouth()) {
      assertEquals(before.getCount(), count.people(), door.id());
    }
    if (before.getCount() > 0) {
      assertTrue(
          before.getMin() <= count.first() && count.first() <= after.getMin() + AHEAD, door.id());
      assertTrue(
          before.getMax() <= count.last() && count.last() <= after.getMax() + AHEAD, door.id());
    }
  }
}
