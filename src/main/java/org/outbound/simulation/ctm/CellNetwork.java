package org.outbound.simulation.ctm;

import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.outbound.scenario.Schedule;

/** Cells and the directed links between them. It does not change, so threads can share it. */
public final class CellNetwork {
  /**
   * A piece of floor on which people are spread evenly.
   *
   * @param area in m²; infinite for a boundary cell
   * @param gamma per m², where the cell has a curve of its own, as on a stair
   */
  record Cell(double area, OptionalDouble gamma) {
    static final Cell BOUNDARY = new Cell(Double.POSITIVE_INFINITY, OptionalDouble.empty());
  }

  /**
   * A way from one cell into the next. In the paper all three numbers are 1.
   *
   * @param length in steps of a free walk, from centre to centre
   * @param leaving the share of the first cell that a free walker crosses in a step on this way
   * @param entering the same of the second cell
   */
  record Link(
      int from, int to, double length, double leaving, double entering, List<Integer> doors) {}

  /** A limit, in people a second, on the total flow of the links through a door. */
  record Door(double capacity, Schedule schedule) {}

  final List<Cell> cells;
  final List<Door> doors;

  /** In order of the cell that they leave. */
  final Link[] links;

  /** A cell's links end where those of the next begin. */
  final int[] firstLink;

  /** Copies for the inner loops: by link, and by cell. */
  final int[] target;

  final double[] area;

  CellNetwork(List<Cell> cells, List<Link> unsorted, List<Door> doors) {
    this.cells = List.copyOf(cells);
    this.doors = List.copyOf(doors);
    links = unsorted.stream().sorted(Comparator.comparingInt(Link::from)).toArray(Link[]::new);
    area = cells.stream().mapToDouble(Cell::area).toArray();
    firstLink = new int[cells.size() + 1];
    target = new int[links.length];
    for (int link = 0; link < links.length; link++) {
      firstLink[links[link].from() + 1]++;
      target[link] = links[link].to();
    }
    for (int cell = 0; cell < cells.size(); cell++) {
      firstLink[cell + 1] += firstLink[cell];
    }
  }

  public int size() {
    return area.length;
  }

  public boolean isBoundary(int cell) {
    return Double.isInfinite(area[cell]);
  }

  /** The same cells and links, in the same order, with other capacities by door. */
  CellNetwork withCapacities(IntToDoubleFunction capacity) {
    return new CellNetwork(
        cells,
        List.of(links),
        IntStream.range(0, doors.size())
            .mapToObj(door -> new Door(capacity.applyAsDouble(door), doors.get(door).schedule()))
            .toList());
  }

  /** The seconds at which a door opens or shuts, ascending. */
  double[] changes() {
    return doors.stream()
        .flatMap(door -> List.of(door.schedule().opens(), door.schedule().closes()).stream())
        .mapToDouble(time -> time)
        .filter(time -> time > 0 && Double.isFinite(time))
        .distinct()
        .sorted()
        .toArray();
  }
}
