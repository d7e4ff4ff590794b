package org.outbound.simulation.hex;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.outbound.grid.HexPacking;
import org.outbound.grid.Lattice;
import org.outbound.population.Crowd;
import org.outbound.population.Place;
import org.outbound.routing.Goal;
import org.outbound.simulation.Arrivals;

/** The cells of one lattice on which a drawn crowd stands, and by which it arrives. */
final class StartCells {
  /** Cells that are searched for a free one: those within about 1.5 m. */
  private static final int SEARCHED = 40;

  final HexGrid grid;
  private final Crowd crowd;
  private final int[] standing;
  private final Map<Place, int[]> entrances = new HashMap<>();
  private final BitSet taken = new BitSet();

  private StartCells(HexGrid grid, Crowd crowd) {
    this.grid = grid;
    this.crowd = crowd;
    standing = new int[crowd.size()];
  }

  /** Empty if somebody finds no cell near their place from which they can get out. */
  static Optional<StartCells> on(HexGrid grid, Crowd crowd) {
    StartCells start = new StartCells(grid, crowd);
    return start.assign() ? Optional.of(start) : Optional.empty();
  }

  /** For somebody who is there from the start. */
  int cell(int person) {
    return standing[person];
  }

  /** For somebody who arrives. The caller must not change the array. */
  int[] entrance(int person) {
    return Objects.requireNonNull(entrances.get(crowd.place(person)));
  }

  private boolean assign() {
    List<FloorField> ways =
        grid.building.scenario().groups().stream().map(Goal::of).map(grid.fields::out).toList();
    List<Integer> displaced = new ArrayList<>();
    for (int person = 0; person < crowd.size(); person++) {
      FloorField out = ways.get(crowd.people().group(person));
      Place place = crowd.place(person);
      if (!Arrivals.stands(grid.building, crowd, person)) {
        if (entrances.computeIfAbsent(place, any -> cellsOf(place, out)).length == 0) {
          return false;
        }
        continue;
      }
      standing[person] = counterpart(place.cell(0), place.at(), out);
      if (standing[person] < 0) {
        return false;
      }
      if (taken.get(standing[person])) {
        displaced.add(person);
      }
      taken.set(standing[person]);
    }
    // Only now, so that nobody loses their cell to someone who lost theirs.
    for (int person : displaced) {
      standing[person] = freeCellNear(standing[person], crowd.place(person).at());
      if (standing[person] < 0) {
        return false;
      }
      taken.set(standing[person]);
    }
    return true;
  }

  private int[] cellsOf(Place entrance, FloorField out) {
    return IntStream.range(0, entrance.cellCount())
        .map(entrance::cell)
        .map(cell -> counterpart(cell, grid.building.lattice().at(cell), out))
        .filter(cell -> cell >= 0)
        .distinct()
        .toArray();
  }

  /** The nearest cell in sight of a point, in the region of the cell that was drawn for it. */
  private int counterpart(int drawn, Coordinate point, FloorField out) {
    Lattice lattice = grid.lattice;
    if (lattice == grid.building.lattice()) {
      return drawn;
    }
    int region = grid.building.lattice().region(drawn);
    HexPacking packing = lattice.packing(grid.building.regions().get(region).level().index());
    int best = Lattice.WALL;
    double least = 2 * lattice.spacing();
    for (int cell : packing.cellsNear(point, lattice.spacing()).toArray()) {
      double metres = lattice.at(cell).distance(point);
      if (metres < least
          && lattice.region(cell) == region
          && out.leadsFrom(cell)
          && packing.walls.clear(point, lattice.at(cell))) {
        best = cell;
        least = metres;
      }
    }
    return best;
  }

  private int freeCellNear(int home, Coordinate point) {
    Lattice lattice = grid.lattice;
    List<Integer> ring = List.of(home);
    Set<Integer> seen = new HashSet<>(ring);
    while (!ring.isEmpty() && seen.size() < SEARCHED) {
      ring =
          ring.stream()
              .flatMap(
                  cell ->
                      IntStream.range(0, Lattice.DIRECTIONS)
                          .mapToObj(k -> lattice.target(Lattice.DIRECTIONS * cell + k)))
              .filter(
                  cell ->
                      cell >= 0 && lattice.region(cell) == lattice.region(home) && seen.add(cell))
              .toList();
      Optional<Integer> free =
          ring.stream()
              .filter(cell -> !taken.get(cell))
              .min(Comparator.comparingDouble(cell -> lattice.at(cell).distance(point)));
      if (free.isPresent()) {
        return free.get();
      }
    }
    return Lattice.WALL;
  }
}
