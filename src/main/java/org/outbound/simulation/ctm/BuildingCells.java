package org.outbound.simulation.ctm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.math.Vector2D;
import org.outbound.building.Building;
import org.outbound.grid.Crossing;
import org.outbound.grid.Lattice;
import org.outbound.layout.Level;
import org.outbound.layout.Passage;
import org.outbound.scenario.DemandClass;
import org.outbound.scenario.Setting;
import org.outbound.simulation.ctm.CellNetwork.Cell;
import org.outbound.simulation.ctm.CellNetwork.Door;
import org.outbound.simulation.ctm.CellNetwork.Link;

/**
 * The cell network of a floor plan. Its areas are the building's regions, its doors the passages,
 * and after the floor's cells comes a boundary cell for each exit.
 */
public final class BuildingCells {
  /**
   * The least depth of a cell, as a share of the cell size; a chosen value. A shallower cell, such
   * as a thick wall's doorway, is given this depth, because it holds people for a whole step and
   * needs room for one step's flow.
   */
  private static final double SHALLOWEST = 0.6;

  private record Pair(int from, int to, List<Integer> doors) {}

  /** The lattice's links from one cell to another through the same doors. */
  private static final class Contact {
    /** Sums of where they cross the border, on the level of each of the two cells. */
    Vector2D leaves = new Vector2D();

    Vector2D enters = new Vector2D();
    int links;
    boolean sharesEdge;
  }

  final CellNetwork network;

  private final Building building;
  private final Lattice lattice;
  private final CellPartition patches;
  private final double size;
  private final double[] area;
  private final double[] inverseSpeedFactor;
  private final Vector2D[] centre;
  private final int[] region;
  private final Map<Link, Vector2D> direction = new HashMap<>();

  BuildingCells(Building building, double size) {
    this.building = building;
    this.size = size;
    lattice = building.lattice();
    patches = new CellPartition(building, size);
    area = new double[patches.count];
    inverseSpeedFactor = new double[patches.count];
    region = new int[patches.count];
    centre = new Vector2D[patches.count];
    measureCells();
    List<Map<Pair, Contact>> contacts = findContacts();
    List<Cell> cells = new ArrayList<>();
    List<Link> links = new ArrayList<>();
    for (int cell = 0; cell < patches.count; cell++) {
      cells.add(cell(cell, contacts.get(cell)));
      contacts
          .get(cell)
          .forEach(
              (pair, contact) -> {
                if (contact.sharesEdge || !hasWayRound(pair, contacts)) {
                  links.add(link(pair, contact));
                }
              });
    }
    building.scenario().exits().forEach(exit -> cells.add(Cell.BOUNDARY));
    network =
        new CellNetwork(
            cells,
            links,
            building.passages().stream()
                .map(passage -> new Door(passage.capacity(), passage.schedule()))
                .toList());
  }

  /** Without the boundary cells. */
  public int count() {
    return patches.count;
  }

  /** The cell of one of the lattice's sites. */
  public int cellOf(int site) {
    return patches.cellOf[site];
  }

  public Level level(int cell) {
    return building.regions().get(region[cell]).level();
  }

  /** The index of its region. */
  public int region(int cell) {
    return region[cell];
  }

  public Coordinate centre(int cell) {
    return centre[cell].toCoordinate();
  }

  public double area(int cell) {
    return network.area[cell];
  }

  int exitOf(int boundaryCell) {
    return boundaryCell - patches.count;
  }

  Route routeTo(DemandClass demand) {
    BitSet ends = new BitSet();
    demand.exits().forEach(exit -> ends.set(patches.count + exit));
    return new Route(network, link -> link.to() < patches.count || ends.get(link.to()), ends, true);
  }

  /** Metres by which a site lies behind its cell's centre, on the shortest way. */
  double behindCentre(int site, Route route) {
    int cell = cellOf(site);
    for (int link = network.firstLink[cell]; link < network.firstLink[cell + 1]; link++) {
      if (route.field(0).detour()[link] < 1e-9) {
        Vector2D ahead = direction.getOrDefault(network.links[link], new Vector2D());
        return centre[cell].subtract(new Vector2D(lattice.at(site))).dot(ahead)
            * inverseSpeedFactor[cell];
      }
    }
    return 0;
  }

  private void measureCells() {
    Arrays.fill(centre, new Vector2D());
    for (int site = 0; site < lattice.size(); site++) {
      int cell = cellOf(site);
      area[cell] += lattice.area(site);
      inverseSpeedFactor[cell] += lattice.area(site) / lattice.speedFactor(site);
      centre[cell] = centre[cell].add(new Vector2D(lattice.at(site)).multiply(lattice.area(site)));
      region[cell] = lattice.region(site);
    }
    Arrays.setAll(centre, cell -> centre[cell].divide(area[cell]));
    Arrays.setAll(inverseSpeedFactor, cell -> inverseSpeedFactor[cell] / area[cell]);
  }

  private List<Map<Pair, Contact>> findContacts() {
    List<Map<Pair, Contact>> contacts = new ArrayList<>();
    Arrays.stream(area).forEach(cell -> contacts.add(new LinkedHashMap<>()));
    for (int link = 0; link < Lattice.DIRECTIONS * lattice.size(); link++) {
      int site = link / Lattice.DIRECTIONS;
      int next = lattice.target(link);
      if (next == Lattice.WALL || next >= 0 && cellOf(next) == cellOf(site)) {
        continue;
      }
      Crossing crossing = lattice.crossing(link);
      List<Crossing.Gate> gates = crossing == null ? List.of() : crossing.gates();
      List<Integer> doors = gates.stream().map(gate -> gate.passage().index()).toList();
      // The edge of a safe area that is floor for some leads both out and on.
      IntStream outside =
          gates.stream()
              .map(Crossing.Gate::passage)
              .filter(Passage::isExit)
              .mapToInt(exit -> patches.count + exit.exit());
      for (int to :
          IntStream.concat(IntStream.of(next).filter(any -> next >= 0).map(this::cellOf), outside)
              .toArray()) {
        Contact contact =
            contacts
                .get(cellOf(site))
                .computeIfAbsent(new Pair(cellOf(site), to, doors), key -> new Contact());
        contact.links++;
        contact.sharesEdge |= !patches.isDiagonal(link);
        contact.leaves = contact.leaves.add(border(link));
        contact.enters =
            to >= patches.count
                ? contact.enters
                : contact.enters.add(border(lattice.reverse(link)));
      }
    }
    return contacts;
  }

  /** Where a link of the lattice leaves its cell. */
  private Vector2D border(int link) {
    Coordinate from = lattice.at(link / Lattice.DIRECTIONS);
    Crossing crossing = lattice.crossing(link);
    if (crossing == null) {
      return new Vector2D(from).average(new Vector2D(lattice.at(lattice.target(link))));
    }
    Crossing.Gate first = crossing.gates().get(0);
    return new Vector2D(
        first.from() == null
            ? first.passage().line().closestPoint(from)
            : first.from().nearest(from));
  }

  private static boolean hasWayRound(Pair diagonal, List<Map<Pair, Contact>> contacts) {
    return alongEdges(contacts.get(diagonal.from())).stream()
        .anyMatch(between -> alongEdges(contacts.get(between)).contains(diagonal.to()));
  }

  private static List<Integer> alongEdges(Map<Pair, Contact> contacts) {
    return contacts.entrySet().stream()
        .filter(entry -> entry.getValue().sharesEdge && entry.getKey().doors().isEmpty())
        .map(entry -> entry.getKey().to())
        .toList();
  }

  private Cell cell(int cell, Map<Pair, Contact> contacts) {
    // The second widest border, since a flow needs a way in and a way out.
    double throughWidth =
        contacts.values().stream()
            .map(contact -> patches.width(contact.links))
            .sorted(Comparator.reverseOrder())
            .skip(1)
            .findFirst()
            .orElse(0.0);
    return new Cell(
        Math.max(area[cell], throughWidth * SHALLOWEST * size),
        level(cell).hasSteps()
            ? OptionalDouble.of(building.settings().number(Setting.STAIR_GAMMA))
            : OptionalDouble.empty());
  }

  private Link link(Pair pair, Contact contact) {
    Vector2D out = contact.leaves.divide(contact.links).subtract(centre[pair.from()]);
    double first = steps(pair.from(), out);
    double second =
        pair.to() < patches.count
            ? steps(pair.to(), centre[pair.to()].subtract(contact.enters.divide(contact.links)))
            : 1;
    Link link =
        new Link(pair.from(), pair.to(), (first + second) / 2, 1 / first, 1 / second, pair.doors());
    direction.put(link, out.normalize());
    return link;
  }

  /** The steps in which a free walker crosses a cell, half of which is this stretch. */
  private double steps(int cell, Vector2D half) {
    double steps = Math.max(SHALLOWEST, 2 * half.length() / size);
    return level(cell).isConnector()
        ? steps / level(cell).cost().slopeFactor(half.getX() < 0)
        : steps * inverseSpeedFactor[cell];
  }
}
