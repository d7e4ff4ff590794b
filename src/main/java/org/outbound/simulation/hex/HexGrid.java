package org.outbound.simulation.hex;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.outbound.building.Building;
import org.outbound.grid.Lattice;
import org.outbound.layout.Side;
import org.outbound.routing.Rescue;

/** One lattice of a building, with the tables and fields that the runs on it share. */
final class HexGrid {
  final Building building;
  final Lattice lattice;
  final CellTables tables;
  final FloorFields fields;
  final Rescue rescue;

  private record Key(int side, FloorField base) {}

  private final Map<Key, Corridors> corridors = new ConcurrentHashMap<>();

  HexGrid(Building building, Lattice lattice) {
    this.building = building;
    this.lattice = lattice;
    tables = new CellTables(building, lattice);
    fields = new FloorFields(building, tables);
    rescue = new Rescue(building);
  }

  /** For those who follow a static field to a side. */
  Corridors corridors(Side side, FloorField base) {
    return corridors.computeIfAbsent(
        new Key(side.index(), base), any -> new Corridors(this, side, base));
  }
}
