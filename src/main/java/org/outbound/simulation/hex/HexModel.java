package org.outbound.simulation.hex;

import org.outbound.building.Building;
import org.outbound.grid.Lattice;
import org.outbound.population.Crowd;
import org.outbound.routing.RouteChoice;
import org.outbound.simulation.Model;
import org.outbound.simulation.Observer;
import org.outbound.simulation.Outcome;

/** The hexagonal automaton of one building: everything that its runs share. */
public final class HexModel implements Model {
  public static final String NAME = "hex";

  final Building building;
  final Lattice lattice;
  final CellTables tables;
  final FloorFields fields;

  public HexModel(Building building) {
    this.building = building;
    lattice = building.lattice();
    tables = new CellTables(building);
    fields = new FloorFields(building, tables);
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public Outcome run(Crowd crowd, RouteChoice routeChoice, Observer observer) {
    return new HexRun(this, crowd, routeChoice, observer).run();
  }
}
