package org.outbound.simulation.hex;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.outbound.building.Building;
import org.outbound.fire.Places;
import org.outbound.grid.Lattice;
import org.outbound.layout.Side;
import org.outbound.routing.Rescue;
import org.outbound.work.Lazy;

/** One lattice of a building, with the tables and fields that the runs on it share. */
final class HexGrid {
  final Building building;
  final Lattice lattice;
  final CellTables tables;
  final FloorFields fields;
  final Rescue rescue;

  /** By cell: its place in the fire's field. Only a building with a fire has them. */
  final Lazy<int[]> placeOfCell;

  private record Key(int side, FloorField base) {}

  private final Map<Key, Corridors> corridors = new ConcurrentHashMap<>();

  HexGrid(Building building, Lattice lattice) {
    this.building = building;
    this.lattice = lattice;
    tables = new CellTables(building, lattice);
    fields = new FloorFields(building, tables);
    rescue = new Rescue(building);
    placeOfCell =
        new Lazy<>(
            () -> {
              Places places = building.fire().orElseThrow().places;
              return IntStream.range(0, lattice.size())
                  .map(cell -> places.at(tables.level[cell], lattice.x(cell), lattice.y(cell)))
                  .toArray();
            });
  }

  /** For those who follow a static field to a side. */
  Corridors corridors(Side side, FloorField base) {
    return corridors.computeIfAbsent(
        new Key(side.index(), base), any -> new Corridors(this, side, base));
  }
}
