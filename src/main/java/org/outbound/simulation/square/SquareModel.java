package org.outbound.simulation.square;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.outbound.building.Building;
import org.outbound.layout.Side;
import org.outbound.population.Crowd;
import org.outbound.routing.Goal;
import org.outbound.routing.RouteChoice;
import org.outbound.simulation.CellSignals;
import org.outbound.simulation.Model;
import org.outbound.simulation.Observer;
import org.outbound.simulation.Outcome;

/**
 * The cellular automaton of Crociani and Lämmel, "Multi-destination pedestrian flows in
 * equilibrium". Its door flow follows from its own rules, not from the passages' capacities, so a
 * run may beat the lower bound. A step takes time in proportion to the number of people inside.
 */
public final class SquareModel implements Model {
  public static final String NAME = "square";

  final Grid grid;
  final Stencils stencils;
  final CellSignals lights;
  private final Map<Integer, FloorField> towardsSide = new ConcurrentHashMap<>();
  private final Map<Goal, FloorField> waysOut = new ConcurrentHashMap<>();

  /**
   * Lays the cells.
   *
   * @throws InputException if they miss an exit, a stair or a narrow passage
   */
  public SquareModel(Building building) {
    grid = GridBuilder.build(building);
    stencils = new Stencils(grid);
    lights = new CellSignals(building.signals(), grid.level, grid::at);
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public Outcome run(Crowd crowd, RouteChoice routeChoice, Observer observer) {
    return new SquareRun(this, crowd, routeChoice, observer).run();
  }

  FloorField towards(Side side) {
    return towardsSide.computeIfAbsent(side.index(), any -> FloorField.towards(stencils, side));
  }

  /** The field of the whole way to a goal. */
  FloorField out(Goal goal) {
    return waysOut.computeIfAbsent(goal, any -> FloorField.out(stencils, goal));
  }
}
