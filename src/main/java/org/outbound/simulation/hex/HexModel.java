package org.outbound.simulation.hex;

import org.outbound.geometry.Building;
import org.outbound.geometry.Crowd;
import org.outbound.geometry.Lattice;
import org.outbound.simulation.Guidance;
import org.outbound.simulation.Model;
import org.outbound.simulation.Observer;
import org.outbound.simulation.Outcome;

/** The hexagonal automaton of one building: everything that its runs share. */
public final class HexModel implements Model {
  public static final String NAME = "hex";

  final Building building;
  final Lattice lattice;
  final Terrain terrain;
  final Fields fields;

  public HexModel(Building building) {
    this.building = building;
    lattice = building.lattice();
    terrain = new Terrain(building);
    fields = new Fields(building, terrain);
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public Outcome run(Crowd crowd, Guidance guidance, Observer observer) {
    return new HexRun(this, crowd, guidance, observer).run();
  }
}
