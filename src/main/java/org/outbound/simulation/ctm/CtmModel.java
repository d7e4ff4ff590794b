package org.outbound.simulation.ctm;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.outbound.building.Building;
import org.outbound.population.Crowd;
import org.outbound.routing.RouteChoice;
import org.outbound.scenario.DemandClass;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Setting;
import org.outbound.scenario.Settings;
import org.outbound.scenario.Text;
import org.outbound.simulation.Model;
import org.outbound.simulation.Observer;
import org.outbound.simulation.Outcome;

/** The cell transmission model of one building. It takes no guidance and reports no positions. */
public final class CtmModel implements Model {
  public static final String NAME = "ctm";

  /** The people of one group in each cell, at some second. */
  public record Spread(double time, double[] people) {}

  final Building building;
  final BuildingCells cells;
  final CellNetwork network;
  final Parameters parameters;
  final BuildingClasses classes;

  /** By group. Groups with the same exits share one. */
  final List<Route> routes;

  public CtmModel(Building building) {
    if (!building.scenario().signals().isEmpty()) {
      throw new InputException(
          "The model ctm cannot stop its fluid at signal %s. Remove \"signals\", or use another model.",
          Text.quoted(building.scenario().signals().get(0).id()));
    }
    this.building = building;
    Settings filled = Parameters.forPlan(building.settings());
    parameters = Parameters.of(filled);
    classes = new BuildingClasses(building.scenario().groups(), filled);
    BuildingCells derived = new BuildingCells(building, filled.number(Setting.CTM_CELL_SIZE));
    cells = derived;
    network = derived.network;
    Map<DemandClass, Route> byClass = new HashMap<>();
    routes =
        building.scenario().groups().stream()
            .map(group -> byClass.computeIfAbsent(group.demandClass(), derived::routeTo))
            .toList();
  }

  private CtmModel(CtmModel model, Settings filled, CellNetwork network) {
    this.network = network;
    building = model.building;
    cells = model.cells;
    routes = model.routes;
    parameters = Parameters.of(filled);
    classes = new BuildingClasses(building.scenario().groups(), filled);
  }

  /** The same cells with other settings, but not cell size, and other capacities by passage. */
  public CtmModel with(Settings settings, IntToDoubleFunction capacity) {
    return new CtmModel(this, Parameters.forPlan(settings), network.withCapacities(capacity));
  }

  @Override
  public String name() {
    return NAME;
  }

  public BuildingCells cells() {
    return cells;
  }

  public List<SpeedClass> classes() {
    return List.copyOf(classes.all);
  }

  @Override
  public Outcome run(Crowd crowd, RouteChoice routeChoice, Observer observer) {
    if (routeChoice.namesSides()) {
      throw new IllegalArgumentException("The cell transmission model cannot follow guidance");
    }
    return new BuildingRun(this, crowd).outcome(observer.until(), run -> {});
  }

  public Densities densities(Crowd crowd) {
    Densities densities = new Densities(cells.count());
    new BuildingRun(this, crowd).outcome(Double.POSITIVE_INFINITY, densities::add);
    return densities;
  }

  /** Where a group is after the first step that ends later than a time. */
  public Spread spread(Crowd crowd, int group, double time) {
    return new BuildingRun(this, crowd).spread(group, time);
  }

  /** Each group's mean in seconds, as a fluid: it varies smoothly with the parameters. */
  public double[] meanTravelTimes(Crowd crowd) {
    return new BuildingRun(this, crowd).meanTravelTimes();
  }
}
