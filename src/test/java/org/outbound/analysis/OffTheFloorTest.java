package org.outbound.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.outbound.Scenarios.box;
import static org.outbound.Scenarios.line;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.outbound.Scenarios;
import org.outbound.building.Building;
import org.outbound.grid.MeasurementGrid;
import org.outbound.routing.RouteChoice;
import org.outbound.scenario.Text;
import org.outbound.simulation.Outcome;
import org.outbound.simulation.hex.HexModel;

/** Time in a car or in a refuge is not spent on the floor. */
class OffTheFloorTest {
  /** The upper floor is 30 m up, and a car at 0.5 m/s and 1 m/s² takes 60.5 s for that. */
  private static Building building(String parts) {
    return new Building(
        Scenarios.scenario(
            "'floors': [{'id': 'G', 'walkable': '%1$s'}, {'id': 'U', 'elevation': 30, 'walkable': '%1$s'}], 'exits': [{'floor': 'G', 'shape': '%2$s'}], %3$s",
            box(0, 0, 6, 6), line(0, 2, 0, 4), parts));
  }

  private static Building withLift(int people) {
    return building(
        Text.format(
            "'lifts': [{'floors': ['G', 'U'], 'shape': '%s', 'speed': 0.5, 'acceleration': 1, 'doorTime': 4, 'capacity': 40}], 'occupants': [{'floor': 'U', 'shape': '%s', 'count': %d}]",
            line(6, 2, 6, 3.2), box(0, 0, 6, 6), people));
  }

  private static Measurement measure(Building building) {
    return new Instruments(building, Instruments.Scope.TIMES_AND_CONGESTION)
        .measure(new HexModel(building), building.draw(1), RouteChoice.SHORTEST, true);
  }

  private static Tracks tracks(Building building, Outcome run) {
    Tracks tracks = Tracks.sizedFor(run, 0.5, 1_000_000);
    new HexModel(building).run(run.crowd(), RouteChoice.SHORTEST, tracks);
    tracks.finish(run);
    return tracks;
  }

  private static Crowding crowding(Building building, Outcome run) {
    return new Crowding(
        building.levels().stream().map(MeasurementGrid::new).toList(), tracks(building, run), run);
  }

  @Test
  void aRiderWaitsForTheCarToComeAndNotWhileItGoesDown() {
    Building building = withLift(1);
    Measurement run = measure(building);
    Tracks.Track track = tracks(building, run.outcome()).all().get(0);
    // The dwell of 4 s, the doors, the flight and stepping out.
    assertEquals(
        4 + 4 + 60.5 + 0.6,
        0.5
            * IntStream.range(0, track.end())
                .filter(frame -> track.state(frame) == Tracks.State.RIDING)
                .count(),
        1.5);
    // The flight up and opening the doors.
    assertEquals(62.5, crowding(building, run.outcome()).queued(0), 3);
    assertEquals(62.5, run.waits().get(0).lost(), 3);
    assertEquals(62.5, run.of(-1).last().orElseThrow().queued(), 3);
    assertEquals(
        DecidingQueue.Kind.LIFT, DecidingQueue.of(building, run.waits()).get(0).place().kind());
  }

  @Test
  void aLobbyIsNotCongestedOnceEverybodyIsInTheCar() {
    Measurement run = measure(withLift(40));
    double boarded = run.of(1).seconds();
    assertTrue(boarded + 60 < run.outcome().lastOut());
    run.congested().stream()
        .filter(square -> square.level() == 1)
        .forEach(square -> assertTrue(square.seconds() < boarded + 2, square::toString));
    // Forty people in one spot would be over 7 per m²; the cells hold no more than 6.
    assertTrue(
        Arrays.stream(crowding(withLift(40), run.outcome()).level(1).peak).max().orElseThrow() < 7);
  }

  @Test
  void somebodyInARefugeStaysInTheTracksAndDoesNotQueue() {
    Building building =
        building(
            Text.format(
                "'stairs': [{'length': 55, 'from': {'floor': 'U', 'shape': 'LINESTRING (1 0, 2 0)'}, 'to': {'floor': 'G', 'shape': 'LINESTRING (1 0, 2 0)'}}], 'refuges': [{'floor': 'U', 'shape': '%s', 'capacity': 1}], 'occupants': [{'floor': 'U', 'shape': 'POINT (5 2)', 'profile': 'wheelchair'}, {'floor': 'G', 'shape': 'POINT (3 3)', 'premovement': 60}]",
                box(4, 4, 6, 6)));
    Outcome run = measure(building).outcome();
    assertEquals(Tracks.State.IN_REFUGE, tracks(building, run).all().get(0).state(120));
    assertTrue(tracks(building, run).all().get(0).end() > 120);
    assertEquals(0, crowding(building, run).queued(0), 1);
    assertEquals(1, Sheltering.timesOut(run).length);
  }
}
