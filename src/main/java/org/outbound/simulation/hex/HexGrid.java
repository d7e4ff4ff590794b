package org.outbound.simulation.hex;

import org.outbound.building.Building;
import org.outbound.grid.Lattice;

/** One lattice of a building, with the tables and fields that the runs on it share. */
final class HexGrid {
  final Building building;
  final Lattice lattice;
  final CellTables tables;
  final FloorFields fields;

  HexGrid(Building building, Lattice lattice) {
    this.building = building;
    this.lattice = lattice;
    tables = new CellTables(building, lattice);
    fields = new FloorFields(building, tables);
  }
}
