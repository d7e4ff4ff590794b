package org.outbound.simulation.ctm;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.locationtech.jts.algorithm.MinimumAreaRectangle;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;
import org.outbound.building.Building;
import org.outbound.grid.Lattice;

/**
 * Partitions the lattice's sites into cells. Each region gets a square grid that fits it, and a
 * cell is a connected set of sites within one square, so no cell reaches through a wall or a door.
 */
final class CellPartition {

  /** A cell below this share of a full cell's area and depth joins a neighbour. A chosen value. */
  private static final double LEAST_CELL_SHARE = 0.35;

  /**
   * The share by which a cell may be shorter than the cell size; a chosen value. Crossing it still
   * takes a whole step.
   */
  private static final double LENGTH_TOLERANCE = 0.1;

  /** By site. */
  final int[] cellOf;

  final int count;

  private final Lattice lattice;
  private final int[] column;
  private final int[] row;
  private final int[] parent;

  CellPartition(Building building, double size) {
    lattice = building.lattice();
    column = new int[lattice.size()];
    row = new int[lattice.size()];
    parent = IntStream.range(0, lattice.size()).toArray();
    for (int region = 0; region < building.regions().size(); region++) {
      Coordinate[] corners =
          MinimumAreaRectangle.getMinimumRectangle(building.regions().get(region).shape())
              .getCoordinates();
      divide(region, new LineSegment(corners[0], corners[1]), size, column);
      divide(region, new LineSegment(corners[1], corners[2]), size, row);
    }
    for (int link = 0; link < Lattice.DIRECTIONS * lattice.size(); link++) {
      int site = link / Lattice.DIRECTIONS;
      int next = lattice.target(link);
      if (isPlain(link) && column[site] == column[next] && row[site] == row[next]) {
        parent[root(next)] = root(site);
      }
    }
    joinOffcuts(size);
    int[] number = new int[parent.length];
    int cells = 0;
    for (int site = 0; site < parent.length; site++) {
      number[site] = root(site) == site ? cells++ : -1;
    }
    count = cells;
    cellOf = IntStream.range(0, parent.length).map(site -> number[root(site)]).toArray();
  }

  /** Whether a link of the lattice only cuts the corner between two squares. */
  boolean isDiagonal(int link) {
    int site = link / Lattice.DIRECTIONS;
    int next = lattice.target(link);
    return isPlain(link) && column[site] != column[next] && row[site] != row[next];
  }

  /** Metres of border that so many of the lattice's links cross: two for each spacing. */
  double width(int links) {
    return (links + 1) * lattice.spacing() / 2;
  }

  private boolean isPlain(int link) {
    return lattice.target(link) >= 0 && lattice.crossing(link) == null;
  }

  private void divide(int region, LineSegment edge, double size, int[] index) {
    int parts = Math.max(1, (int) (edge.getLength() / (size * (1 - LENGTH_TOLERANCE))));
    parts = Math.min(parts, Math.max(1, (int) Math.round(edge.getLength() / size)));
    for (int site = lattice.firstCell(region); site < lattice.firstCell(region + 1); site++) {
      index[site] = Math.min(parts - 1, (int) (parts * edge.segmentFraction(lattice.at(site))));
    }
  }

  private void joinOffcuts(double size) {
    double least = LEAST_CELL_SHARE * size * size;
    double[] area = new double[parent.length];
    Arrays.setAll(parent, this::root);
    IntStream.range(0, parent.length).forEach(site -> area[parent[site]] += lattice.area(site));
    Map<Integer, Map<Integer, Integer>> contacts = new TreeMap<>();
    for (int link = 0; link < Lattice.DIRECTIONS * parent.length; link++) {
      int own = parent[link / Lattice.DIRECTIONS];
      if (area[own] < least && isPlain(link) && parent[lattice.target(link)] != own) {
        contacts
            .computeIfAbsent(own, key -> new TreeMap<>())
            .merge(parent[lattice.target(link)], 1, Integer::sum);
      }
    }
    contacts.forEach(
        (offcut, neighbours) -> {
          int own = root(offcut);
          neighbours.entrySet().stream()
              .filter(other -> area[own] < least && root(other.getKey()) != own)
              .max(Comparator.comparingInt(Map.Entry::getValue))
              .filter(other -> area[own] / width(other.getValue()) < LEAST_CELL_SHARE * size)
              .ifPresent(
                  other -> {
                    parent[own] = root(other.getKey());
                    area[parent[own]] += area[own];
                  });
        });
  }

  private int root(int site) {
    int at = site;
    while (parent[at] != at) {
      parent[at] = parent[parent[at]];
      at = parent[at];
    }
    return at;
  }
}
