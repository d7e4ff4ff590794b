package org.outbound.study.calibration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.locationtech.jts.geom.Coordinate;
import org.outbound.Calibration;
import org.outbound.OutboundException;
import org.outbound.Result;
import org.outbound.Scenarios;
import org.outbound.input.Json;
import org.outbound.input.TrackFile;
import org.outbound.input.TrackFile.Fix;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Setting;
import org.outbound.scenario.Settings;
import org.outbound.scenario.Text;
import org.outbound.simulation.ctm.CellFile;
import org.outbound.simulation.ctm.CellRun;

class CalibrationTest {
  private static final Path CORRIDOR = Path.of("topographies/calibration/corridor-exit-180.json");
  private static final Path NARROWED = Path.of("topographies/calibration/corridor-exit-120.json");

  @TempDir Path folder;

  @Test
  void recoversTheFiveParametersThatMadeTheData() throws IOException {
    Map<String, Double> truth =
        Map.of(
            "ctmFreeSpeed", 1.45,
            "ctmGamma", 1.5,
            "ctmJamDensity", 4.6,
            "ctmAlpha", 3.0,
            "ctmBeta", 1.2);
    Settings settings = Settings.DEFAULTS;
    for (Map.Entry<String, Double> entry : truth.entrySet()) {
      settings = settings.with(Setting.named(entry.getKey()), entry.getValue());
    }
    Path network =
        Files.writeString(
            folder.resolve("hall.json"),
            Scenarios.json(
                "'cells': [{'area': 'w', 'column': 0, 'row': 0, 'boundary': true},"
                    + "{'area': 'hall', 'column': [1, 3], 'row': [0, 1]},"
                    + "{'area': 'e', 'column': 4, 'row': 0, 'boundary': true}],"
                    + "'routes': [{'id': 'east', 'areas': ['w', 'hall', 'e']},"
                    + "{'id': 'west', 'areas': ['e', 'hall', 'w']}]"));
    CellFile cells = new CellFile(Json.read(network), network, settings);
    List<CellFile.Trip> trips =
        List.of(
            new CellFile.Trip(0, 0, 0, true, 2),
            new CellFile.Trip(0, 0, 10, true, 20),
            new CellFile.Trip(1, 0, 11, true, 10),
            new CellFile.Trip(0, 0, 22, true, 50),
            new CellFile.Trip(1, 0, 22, true, 30),
            new CellFile.Trip(1, 0, 27, true, 20),
            new CellFile.Trip(0, 0, 32, true, 5));
    double[] times =
        new CellRun(cells, cells.settings(), trips).finish(OptionalInt.empty()).meanTravelTimes();
    StringBuilder table = new StringBuilder("Monday\nroute;step;people;travel time (s)\n");
    for (int row = 0; row < times.length; row++) {
      CellFile.Trip trip = trips.get(row);
      String route = cells.grid().routes().get(trip.route());
      table.append(
          Text.format("%s;%.0f;%.0f;%.4f\n", route, trip.start(), trip.people(), times[row]));
    }
    Path data = Files.writeString(folder.resolve("a.csv"), table.toString().replace('.', ','));
    Result fit = Calibration.of("ctm").withData(network, data).with("trials", 100).run(1);
    truth.forEach(
        (key, value) ->
            assertEquals(
                value, fit.number("/settings/" + key).orElseThrow(), 0.01 * value, fit.text()));
    Scenarios.assertMentions(String.join("", fit.warnings()), "nothing is held out");
  }

  /** By hand: lone walkers take 7.5 m at 1 m/s; a queue leaves at 0.9 per metre and second. */
  @Test
  void recoversTheAutomatonsSpeedAndDoorFlow() throws IOException {
    StringBuilder table = new StringBuilder("x,y,time,people,travelTime\n");
    for (int walker = 0; walker < 10; walker++) {
      table.append(Text.format("0.9,3.5,%d,1,7.5\n", 100 + 10 * walker));
    }
    table.append(Text.format("0.9,-2.5,1,30,%.2f\n", 1.5 + 14.5 / (0.9 * 1.2)));
    Result fit =
        Calibration.of("hex")
            .withData(NARROWED, Files.writeString(folder.resolve("a.csv"), table))
            .with("freeSpeedSd", 0)
            .with("trials", 10)
            .run(1);
    assertEquals(1, fit.number("/settings/freeSpeed").orElseThrow(), 0.05);
    assertEquals(0.9, fit.number("/settings/specificFlow").orElseThrow(), 0.05);
  }

  @Test
  void predictsARealCrowdThatItWasNotFittedTo() {
    Result fit =
        Calibration.of("ctm")
            .withData(CORRIDOR, Scenarios.shared("trajectories/uo-050-180-180.txt"))
            .withData(CORRIDOR, Scenarios.shared("trajectories/uo-100-180-180.txt"))
            .with("frame-rate", 16)
            .with("track-unit", "cm")
            .with("trials", 20)
            .run(1);
    assertEquals(61, fit.number("/dataSets/0/people").orElseThrow());
    // 8 m at the published 1.348 m/s.
    assertEquals(8 / 1.348, fit.number("/dataSets/0/meanTravelTime").orElseThrow(), 0.3);
    assertTrue(fit.number("/dataSets/0/heldOutError").orElseThrow() < 1.5, fit.text());
    // In the sparse run people differ by their own speeds, so no fit gets much below the spread.
    double spread = fit.number("/dataSets/0/spread").orElseThrow();
    assertEquals(spread, fit.number("/dataSets/0/fittedError").orElseThrow(), 0.05 * spread);
    // It says nothing of a dense crowd, which shows if that is really held out.
    assertTrue(
        fit.number("/dataSets/1/heldOutError").orElseThrow()
            > fit.number("/dataSets/1/fittedError").orElseThrow(),
        fit.text());
  }

  @Test
  void aTrackCountsFromTheFloorToTheExit() {
    Scenario room =
        Scenarios.scenario(
            "'floors': [{'walkable': '%s'}], 'exits': [{'shape': '%s'}],"
                + "'occupants': [{'shape': 'POINT (1 1)'}]",
            Scenarios.box(0.5, -1, 9, 2), Scenarios.line(9, -1, 9, 2));
    List<String> notes = new ArrayList<>();
    List<Walks.Walk> walks = Walks.of(List.of(track(2), track(0.5)), room, notes::add);
    assertEquals(1, walks.size());
    assertEquals((9 - 2) / 2.0, walks.get(0).seconds(), 1e-9);
    Scenarios.assertMentions(notes.get(0), "1 of 2 tracks");
  }

  @Test
  void findsTheSpeedClassesThatMadeTheTracks() {
    SplittableRandom random = new SplittableRandom(1);
    List<List<Fix>> tracks = new ArrayList<>();
    for (int person = 0; person < 400; person++) {
      tracks.add(track((person < 100 ? 0.8 : 1.4) + 0.1 * random.nextGaussian()));
    }
    List<SpeedMixture.Component> found = SpeedMixture.of(tracks, OptionalInt.empty()).components();
    assertEquals(2, found.size());
    assertEquals(0.25, found.get(0).share(), 0.01);
    assertEquals(0.8, found.get(0).mean(), 0.03);
    assertEquals(1.4, found.get(1).mean(), 0.02);
    assertEquals(0.1, found.get(1).sd(), 0.015);
    assertEquals(
        1, SpeedMixture.of(tracks.subList(100, 400), OptionalInt.empty()).components().size());
  }

  @Test
  void theSameDataTwiceIsNoCrossValidation() throws IOException {
    Path data = Files.writeString(folder.resolve("a.csv"), "time,travelTime\n0,7\n");
    Calibration twice = Calibration.of("ctm").withData(CORRIDOR, data).withData(CORRIDOR, data);
    OutboundException fault = assertThrows(OutboundException.class, () -> twice.run(1));
    Scenarios.assertMentions(String.valueOf(fault.getMessage()), "same measurements");
  }

  /** Somebody who sets off at 0 s, 2 m from an exit that opens at 40 s, takes about 40 s. */
  @Test
  void detectionAndAlarmDoNotDelayMeasuredStarts() throws IOException {
    Scenario room =
        Scenarios.scenario(
            "'floors': [{'walkable': '%s', 'alarm': 10}], 'exits': [{'shape': '%s', 'opens': 40}],"
                + "'occupants': [{'shape': 'POINT (2 1)'}], 'settings': {'detection': 20}",
            Scenarios.box(0, 0, 4, 2), Scenarios.line(4, 0, 4, 2));
    List<String> notes = new ArrayList<>();
    DataFile file = oneWalk(notes);

    for (DataSet data : List.of(file.forHex(room), file.forCtm(room))) {
      assertEquals(40, data.predict().apply(data.start())[0], 4);
    }
    Scenarios.assertMentions(String.join("", notes), "Not used", "detection", "alarm");
  }

  @Test
  void theCellModelIsNotFittedToABuildingWithAnEscalator() throws IOException {
    Scenario shop =
        Scenarios.scenario(
            """
            'floors': [{'id': 'up', 'elevation': 3, 'walkable': '%1$s'}, {'id': 'down', 'walkable': '%1$s'}],
            'stairs': [{'length': 6, 'from': {'floor': 'up', 'shape': '%2$s'}, 'to': {'floor': 'down', 'shape': '%2$s'}},
                       {'length': 6, 'escalator': {'speed': 0.5},
                        'from': {'floor': 'up', 'shape': '%3$s'}, 'to': {'floor': 'down', 'shape': '%3$s'}}],
            'exits': [{'floor': 'down', 'shape': '%4$s'}],
            'occupants': [{'floor': 'up', 'shape': 'POINT (2 1)'}]
            """,
            Scenarios.box(0, 0, 8, 6),
            Scenarios.line(8, 4, 8, 5.2),
            Scenarios.line(8, 1, 8, 2),
            Scenarios.line(0, 1, 0, 2));
    DataFile file = oneWalk(new ArrayList<>());

    InputException fault = assertThrows(InputException.class, () -> file.forCtm(shop));

    Scenarios.assertMentions(String.valueOf(fault.getMessage()), "escalators", "model hex");
  }

  private DataFile oneWalk(List<String> notes) throws IOException {
    return new DataFile(
        Files.writeString(folder.resolve("a.csv"), "time,travelTime\n0,40\n"),
        new TrackFile.Hints(OptionalDouble.empty(), ""),
        notes::add);
  }

  private static List<Fix> track(double speed) {
    List<Fix> track = new ArrayList<>();
    for (int second = 0; second <= 6; second++) {
      track.add(new Fix(second, new Coordinate(speed * second, 0)));
    }
    return track;
  }
}
