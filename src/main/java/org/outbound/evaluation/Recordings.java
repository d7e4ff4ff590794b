package org.outbound.evaluation;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.outbound.analysis.Crowding;
import org.outbound.analysis.Tracks;
import org.outbound.building.Building;
import org.outbound.grid.MeasurementGrid;
import org.outbound.population.Crowd;
import org.outbound.scenario.Setting;
import org.outbound.simulation.Observer;
import org.outbound.simulation.Outcome;
import org.outbound.simulation.ctm.CtmModel;
import org.outbound.simulation.ctm.Densities;
import org.outbound.work.Workers;

/**
 * The positions and densities in the first run of each routing. That run is repeated once with
 * recorders, because the frame rate depends on its length and the routing is chosen after it.
 *
 * @param tooLong whether the runs were left unrecorded for their size
 */
public record Recordings(List<Recording> all, boolean tooLong) {
  /** Positions in a replay. At one to three bytes each, two replays fit a page of 15 MB. */
  public static final int REPLAY_POSITIONS = 2_500_000;

  /** Least seconds between the frames of a replay. The page interpolates between them. */
  private static final double REPLAY_INTERVAL = 0.5;

  /** Least seconds between exported frames: 10 frames a second. */
  private static final double EXPORT_INTERVAL = 0.1;

  /** Exported positions; they take 60 MB of memory. */
  private static final int EXPORT_POSITIONS = 5_000_000;

  /** Person-seconds. Repeating a longer run takes most of a minute, so it needs a request. */
  private static final double LONGEST_UNASKED = 10e6;

  /**
   * The first of some runs.
   *
   * @param crowding empty if the model reports no positions
   * @param trajectories finer tracks, for the first routing if the settings ask for them
   * @param cellDensities for the cell transmission model only
   */
  public record Recording(
      Tracks replay,
      Optional<Crowding> crowding,
      Optional<Tracks> trajectories,
      Optional<Densities> cellDensities) {}

  /** The simulations are of one building. */
  public static Recordings of(List<Simulation> simulations, Workers workers) {
    Building building = simulations.get(0).building();
    boolean export = building.settings().flag(Setting.TRAJECTORIES);
    boolean tooLong =
        !export
            && simulations.stream()
                .anyMatch(
                    runs ->
                        Arrays.stream(runs.runs().get(0).timesOut()).filter(Double::isFinite).sum()
                            > LONGEST_UNASKED);
    Supplier<List<MeasurementGrid>> grids =
        workers.start(
            tooLong ? 0 : building.levels().size(),
            simulations.get(0).measured().get(0).instruments()::grid);
    return new Recordings(
        workers.map(
            simulations.size(),
            index -> {
              Simulation runs = simulations.get(index);
              return tooLong || runs.model() instanceof CtmModel
                  ? withoutPositions(runs)
                  : record(runs, export && index == 0, grids);
            }),
        tooLong);
  }

  private static Recording withoutPositions(Simulation runs) {
    Crowd crowd = runs.runs().get(0).crowd();
    return new Recording(
        Tracks.none(crowd.size()),
        Optional.empty(),
        Optional.empty(),
        runs.model() instanceof CtmModel fluid
            ? Optional.of(fluid.densities(crowd))
            : Optional.empty());
  }

  private static Recording record(
      Simulation runs, boolean export, Supplier<List<MeasurementGrid>> grids) {
    Outcome first = runs.runs().get(0);
    Tracks replay = Tracks.sizedFor(first, REPLAY_INTERVAL, REPLAY_POSITIONS);
    Optional<Tracks> fine =
        export
            ? Optional.of(Tracks.sizedFor(first, EXPORT_INTERVAL, EXPORT_POSITIONS))
            : Optional.empty();
    runs.model()
        .run(
            first.crowd(), runs.firstRouteChoice(), fine.<Observer>map(replay::and).orElse(replay));
    replay.finish(first);
    fine.ifPresent(tracks -> tracks.finish(first));
    Optional<Crowding> crowding =
        replay.frames() == 0
            ? Optional.empty()
            : Optional.of(new Crowding(grids.get(), replay, first));
    return new Recording(replay, crowding, fine, Optional.empty());
  }
}
