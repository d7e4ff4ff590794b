package org.outbound.coupling;

import java.util.List;
import org.outbound.building.Building;
import org.outbound.layout.Passage;
import org.outbound.routing.RouteChoice;
import org.outbound.scenario.Distribution;
import org.outbound.scenario.Seeds;
import org.outbound.scenario.Setting;
import org.outbound.scenario.Settings;
import org.outbound.simulation.Observer;
import org.outbound.simulation.hex.HexModel;
import org.outbound.work.Workers;

/**
 * The paper's pre-processing: measures in the automaton what each passage really carries. Passages
 * of one kind and about one width share a measurement, made in a {@link DoorTestRoom} with the
 * scenario's own mix of speeds.
 */
final class FlowRates {
  /** Widths within this factor of each other share a measurement. */
  private static final double WIDTH_CLASS = 1.25;

  private static final double SECONDS_OF_QUEUE = 50;

  private record Trial(DoorTestRoom.Kind kind, double width, double specificFlow) {}

  private FlowRates() {}

  /** People per second through each passage, never above its nominal capacity. */
  static double[] measure(Building building, Workers workers) {
    List<Passage> limited =
        building.passages().stream()
            .filter(
                passage ->
                    Double.isFinite(passage.capacity())
                        && passage.ride() == null
                        && !building.sides(passage).isEmpty())
            .toList();
    List<Trial> trials =
        limited.stream().map(passage -> trial(passage, building.settings())).distinct().toList();
    Distribution speeds =
        DoorTestRoom.speedsOf(building.draw(Seeds.PLANNING.derive(building.settings().seed(), 0)));
    List<Double> shares =
        workers.map(
            trials.size(), index -> shareOfNominal(trials.get(index), speeds, building.settings()));
    double[] capacities = building.passages().stream().mapToDouble(Passage::capacity).toArray();
    limited.forEach(
        passage ->
            capacities[passage.index()] *=
                shares.get(trials.indexOf(trial(passage, building.settings()))));
    return capacities;
  }

  private static Trial trial(Passage passage, Settings settings) {
    DoorTestRoom.Kind kind =
        passage.kind() == Passage.Kind.STAIR
            ? DoorTestRoom.Kind.STAIR
            : passage.deep() && !passage.isExit()
                ? DoorTestRoom.Kind.CORRIDOR
                : DoorTestRoom.Kind.DOOR;
    double width =
        Math.pow(
            WIDTH_CLASS,
            Math.round(
                Math.log(Math.min(DoorTestRoom.WIDEST, passage.width())) / Math.log(WIDTH_CLASS)));
    double specificFlow =
        Math.max(0.05, Math.min(10, Math.round(20 * passage.capacity() / passage.width()) / 20.0));
    return new Trial(kind, Math.max(width, settings.narrowestGap()), specificFlow);
  }

  private static double shareOfNominal(Trial trial, Distribution speeds, Settings settings) {
    Settings own =
        settings
            .with(
                trial.kind() == DoorTestRoom.Kind.STAIR
                    ? Setting.STAIR_FLOW
                    : Setting.SPECIFIC_FLOW,
                trial.specificFlow())
            .with(
                trial.kind() == DoorTestRoom.Kind.STAIR
                    ? Setting.STAIR_BOUNDARY_LAYER
                    : Setting.BOUNDARY_LAYER,
                0);
    double nominal = trial.specificFlow() * trial.width();
    Building testRoom =
        new Building(
            DoorTestRoom.of(
                trial.kind(), trial.width(), 20 + (int) (SECONDS_OF_QUEUE * nominal), speeds, own));
    double measured =
        DoorTestRoom.flow(
            new HexModel(testRoom)
                .run(
                    testRoom.draw(Seeds.PLANNING.derive(settings.seed(), 0)),
                    RouteChoice.SHORTEST,
                    Observer.NONE)
                .timesOut());
    return measured > 0 ? Math.min(1, measured / nominal) : 1;
  }
}
