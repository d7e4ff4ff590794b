package org.outbound.study.calibration;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.outbound.building.Building;
import org.outbound.evaluation.ModelKind;
import org.outbound.evaluation.Routing;
import org.outbound.evaluation.UnusedKeys;
import org.outbound.evaluation.Usage;
import org.outbound.input.Table;
import org.outbound.input.TextFile;
import org.outbound.input.TrackFile;
import org.outbound.layout.Passage;
import org.outbound.population.Crowd;
import org.outbound.routing.RouteChoice;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Seeds;
import org.outbound.scenario.Setting;
import org.outbound.scenario.Settings;
import org.outbound.scenario.Text;
import org.outbound.simulation.Observer;
import org.outbound.simulation.Outcome;
import org.outbound.simulation.ctm.CellFile;
import org.outbound.simulation.ctm.CellRun;
import org.outbound.simulation.ctm.CtmModel;
import org.outbound.simulation.ctm.Parameters;
import org.outbound.simulation.hex.HexModel;
import org.outbound.study.calibration.DataSet.Observed;
import org.outbound.study.calibration.Walks.Walk;

/** Reads a file of measurements, and pairs it with a model of the site to make a data set. */
public final class DataFile {

  /** Runs of the automaton for one prediction, always on the same seeds. A chosen value. */
  private static final int HEX_RUNS = 3;

  /**
   * Somebody who does not get out counts as this many times the longest measured time. A chosen
   * penalty.
   */
  private static final double STUCK = 10;

  private final String name;
  private final Consumer<String> notes;
  private final Optional<Table> table;
  private final List<List<TrackFile.Fix>> tracks;

  public DataFile(Path file, TrackFile.Hints hints, Consumer<String> allNotes) {
    String text = TextFile.read(file, allNotes);
    String shortName = String.valueOf(file.getFileName());
    name = shortName;
    notes = note -> allNotes.accept(Text.quoted(shortName) + ": " + note);
    table = Table.find(text, file.toString(), "travelTime");
    table.ifPresent(times -> times.requireSeconds("time", "travelTime"));
    tracks = table.isPresent() ? List.of() : TrackFile.read(text, file.toString(), hints);
  }

  /** Empty for a table of travel times. */
  public List<List<TrackFile.Fix>> tracks() {
    return tracks;
  }

  public DataSet onCells(CellFile cells) {
    Table times =
        table.orElseThrow(
            () ->
                new InputException(
                    "%s holds trajectories, which need a floor plan. For a cell network, give a table of route, time and travelTime.",
                    name));
    times.noteOthersThan(notes, "route", "class", "time", "step", "people", "travelTime");
    List<Table.Row> rows = times.rows();
    List<CellFile.Trip> trips = rows.stream().map(cells::trip).toList();
    List<Observed> observed =
        rows.stream()
            .map(
                row ->
                    new Observed(
                        row.has("people") ? row.number("people", 0.001, 1e6) : 1,
                        row.number("travelTime", 0.001, 1e5)))
            .toList();
    return new DataSet(
        name,
        observed,
        cells.settings(),
        Range.CELLS,
        settings ->
            new CellRun(cells, settings, trips).finish(OptionalInt.empty()).meanTravelTimes());
  }

  public DataSet forCtm(Scenario given) {
    Scenario scenario = withoutWarningTimes(given);
    List<Walk> walks = walks(scenario);
    Building building = survey(scenario, walks, ModelKind.CTM);
    CtmModel model = (CtmModel) ModelKind.CTM.setUp(building);
    Crowd crowd = building.draw(scenario.settings().seed());
    // A second survey finds the passages that depend on specificFlow, so trials need none.
    double flow = scenario.settings().number(Setting.SPECIFIC_FLOW);
    Settings other = scenario.settings().with(Setting.SPECIFIC_FLOW, flow == 1 ? 2 : 1);
    List<Passage> probe = new Building(building.scenario().with(other)).passages();
    return new DataSet(
        name,
        observed(walks),
        Parameters.forPlan(scenario.settings()),
        Range.PLAN,
        settings -> {
          double factor = settings.number(Setting.SPECIFIC_FLOW) / flow;
          return model
              .with(
                  settings,
                  door -> {
                    double capacity = building.passages().get(door).capacity();
                    return probe.get(door).capacity() == capacity ? capacity : factor * capacity;
                  })
              .meanTravelTimes(crowd);
        });
  }

  public DataSet forHex(Scenario given) {
    Scenario scenario = withoutWarningTimes(given);
    List<Walk> walks = walks(scenario);
    Scenario replay = survey(scenario, walks, ModelKind.HEX).scenario();
    double stuck = STUCK * walks.stream().mapToDouble(Walk::seconds).max().orElseThrow();
    return new DataSet(
        name,
        observed(walks),
        scenario.settings(),
        Range.HEX,
        settings -> walk(replay, settings, stuck));
  }

  private static double[] walk(Scenario replay, Settings settings, double stuck) {
    Building building = new Building(replay.with(settings));
    HexModel model = new HexModel(building);
    double[] means = new double[replay.groups().size()];
    for (int run = 0; run < HEX_RUNS; run++) {
      Crowd crowd = building.draw(Seeds.ofRun(settings.seed(), run));
      Outcome outcome = model.run(crowd, RouteChoice.UNGUIDED, Observer.NONE);
      IntStream.range(0, crowd.size())
          .forEach(
              person -> {
                int group = crowd.people().group(person);
                double seconds = outcome.out(person) - crowd.people().start(person);
                means[group] +=
                    (Double.isFinite(seconds) ? seconds : stuck)
                        / (HEX_RUNS * replay.groups().get(group).count());
              });
    }
    return means;
  }

  /** The data say when each person set off, so nothing may be added to those times. */
  private Scenario withoutWarningTimes(Scenario scenario) {
    boolean hasDetection = scenario.settings().optional(Setting.DETECTION).orElse(0) > 0;
    if (hasDetection || scenario.floors().stream().anyMatch(floor -> floor.alarm() > 0)) {
      notes.accept(
          "Not used: the setting detection and the floors' \"alarm\". The measurements say when each person set off.");
    }
    return scenario
        .with(hasDetection ? scenario.settings().with(Setting.DETECTION, 0) : scenario.settings())
        .withFloors(
            scenario.floors().stream()
                .map(floor -> floor.withTimes(0, floor.availableTime()))
                .toList());
  }

  private List<Walk> walks(Scenario scenario) {
    if (table.isPresent()) {
      return Walks.of(table.get(), scenario, notes);
    }
    try {
      return Walks.of(tracks, scenario, notes);
    } catch (InputException fault) {
      throw named(fault);
    }
  }

  private Building survey(Scenario scenario, List<Walk> walks, ModelKind model) {
    try {
      Building building = new Building(Walks.replay(scenario, walks));
      building.notes().forEach(notes);
      UnusedKeys.warnings(
              building,
              scenario.settings(),
              Usage.of(Usage.Command.CALIBRATE, model, Routing.SHORTEST))
          .forEach(notes);
      return building;
    } catch (InputException fault) {
      throw named(fault);
    }
  }

  private InputException named(InputException fault) {
    return new InputException("%s: %s", name, String.valueOf(fault.getMessage()));
  }

  private static List<Observed> observed(List<Walk> walks) {
    return walks.stream().map(walk -> new Observed(walk.people(), walk.seconds())).toList();
  }
}
