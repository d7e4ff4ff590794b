package org.outbound.simulation.square;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.index.strtree.STRtree;
import org.outbound.building.Building;
import org.outbound.grid.Crossing;
import org.outbound.layout.Level;
import org.outbound.layout.Passage;
import org.outbound.layout.Region;
import org.outbound.layout.Side;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Text;

/** Lays the {@link Grid} over a building and decides each link by the geometry. */
final class GridBuilder {
  /** Metres within which a lane of an exit or a stair looks for its cell. */
  private static final double REACH = 2 * Grid.SIDE;

  /** A slot of the cell that serves one lane of a mouth, and the way from there to the mouth. */
  private record Lane(int link, List<Crossing.Gate> gates, double metres) {}

  private final Building building;
  private final List<Sites> sites;
  private final List<STRtree> innerPassages = new ArrayList<>();
  private final BitSet crossed = new BitSet();
  private final Grid grid;

  private GridBuilder(Building building) {
    this.building = building;
    sites = building.levels().stream().map(Sites::new).toList();
    sites.forEach(any -> innerPassages.add(new STRtree()));
    int[] firstCell = new int[building.regions().size() + 1];
    for (int region = 0; region + 1 < firstCell.length; region++) {
      firstCell[region + 1] = claim(building.regions().get(region), firstCell[region]);
    }
    grid = new Grid(building, sites, firstCell);
    for (int region = 0; region + 1 < firstCell.length; region++) {
      Arrays.fill(grid.region, firstCell[region], firstCell[region + 1], region);
    }
  }

  /**
   * The grid of a building.
   *
   * @throws InputException if the cells miss a passage that the other models use
   */
  static Grid build(Building building) {
    GridBuilder builder = new GridBuilder(building);
    building.levels().forEach(builder::placeCells);
    List<Passage> inner = building.passages().stream().filter(one -> !one.isMouth()).toList();
    for (Passage passage : inner) {
      builder
          .innerPassages
          .get(passage.floor())
          .insert(new Envelope(passage.line().p0, passage.line().p1), passage);
    }
    inner.forEach(builder::markCrossings);
    building.passages().stream().filter(Passage::isMouth).forEach(builder::joinMouth);
    building.passages().forEach(builder::requireCrossed);
    return builder.grid;
  }

  /** Numbers the sites inside a region from {@code first} on, and returns the next number. */
  private int claim(Region region, int first) {
    Sites own = sites.get(region.level().index());
    IndexedPointInAreaLocator shape = new IndexedPointInAreaLocator(region.shape());
    int next = first;
    for (int site : own.within(region.shape().getEnvelopeInternal(), 0).toArray()) {
      if (own.cell[site] < 0
          && !own.isWalledIn(site)
          && shape.locate(own.at(site)) != Location.EXTERIOR) {
        own.cell[site] = next++;
      }
    }
    return next;
  }

  private void placeCells(Level level) {
    Sites own = sites.get(level.index());

    for (int site = 0; site < own.cell.length; site++) {
      int cell = own.cell[site];
      if (cell < 0) {
        continue;
      }
      Coordinate at = own.at(site);
      grid.x[cell] = at.x;
      grid.y[cell] = at.y;
      grid.level[cell] = level.index();
      grid.inverseSpeedFactor[cell] = (float) (1 / level.cost().speedFactor(at, false));
      grid.inverseSpeedFactorUp[cell] = (float) (1 / level.cost().speedFactor(at, true));
      for (int direction = 0; direction < Grid.DIRECTIONS; direction++) {
        int next = own.step(site, direction);
        grid.target[Grid.DIRECTIONS * cell + direction] = next < 0 ? Grid.WALL : own.cell[next];
      }
    }
  }

  private void markCrossings(Passage passage) {
    Sites own = sites.get(passage.floor());
    for (int cell : own.beside(passage.line()).map(site -> own.cell[site]).toArray()) {
      for (int direction = 0; cell >= 0 && direction < Grid.DIRECTIONS; direction++) {
        int link = Grid.DIRECTIONS * cell + direction;
        if (grid.target[link] >= 0 && grid.crossing(link) == null) {
          markCrossing(link);
        }
      }
    }
  }

  private void markCrossing(int link) {
    int cell = link / Grid.DIRECTIONS;
    int next = grid.target[link];
    int back = grid.reverse(link);
    List<Crossing.Gate> gates = new ArrayList<>();
    if (gatesTo(cell, grid.at(next), gates) != grid.region[next]) {
      // It grazes the end of a passage, so nobody can say which region it leads through.
      grid.target[link] = Grid.WALL;
      grid.target[back] = Grid.WALL;
    } else if (!gates.isEmpty()) {
      double half = grid.metres(link) / 2;
      connect(link, next, new Crossing(gates, half, half));
      connect(back, cell, new Crossing(reversed(gates), half, half));
    }
  }

  /** Adds the passages from a cell to a point. Returns the region reached, or -1 if unclear. */
  private int gatesTo(int cell, Coordinate end, List<Crossing.Gate> gates) {
    LineSegment step = new LineSegment(grid.at(cell), end);
    List<?> near = innerPassages.get(grid.level[cell]).query(new Envelope(step.p0, step.p1));
    List<Passage> inOrder =
        near.stream()
            .map(Passage.class::cast)
            .filter(passage -> step.intersection(passage.line()) != null)
            .sorted(
                Comparator.comparingDouble(
                    passage -> step.p0.distance(step.intersection(passage.line()))))
            .toList();
    int region = grid.region[cell];
    for (Passage passage : inOrder) {
      Side from = null;
      Side to = null;
      if (building.sides(passage).size() == 2) {
        int own = building.sides(passage).get(0).region() == region ? 0 : 1;
        from = building.sides(passage).get(own);
        to = building.sides(passage).get(1 - own);
        region = from.region() == region ? to.region() : -1;
      }
      gates.add(new Crossing.Gate(passage, from, to));
    }
    return region;
  }

  /** An exit or a stair gets the whole lanes that its width holds, however it lies on the grid. */
  private void joinMouth(Passage mouth) {
    List<Side> sides = building.sides(mouth);
    Side stair =
        sides.stream().filter(side -> building.level(side).isConnector()).findAny().orElse(null);
    for (Side side : sides.stream().filter(one -> !building.level(one).isConnector()).toList()) {
      double length = side.segments().stream().mapToDouble(LineSegment::getLength).sum();
      int lanes = Grid.lanes(Math.min(length, mouth.isExit() ? length : mouth.width()));
      BitSet serving = new BitSet();
      for (int index = 0; index < lanes; index++) {
        Coordinate point = pointAlong(side, length * (index + 0.5) / lanes);
        Lane lane = lane(side, point, serving);
        if (lane == null) {
          continue;
        }
        List<Crossing.Gate> gates = new ArrayList<>(lane.gates());
        gates.add(new Crossing.Gate(mouth, side, stair));
        if (stair == null) {
          connect(lane.link(), Grid.OUTSIDE, new Crossing(gates, lane.metres(), 0));
          continue;
        }
        Coordinate opposite =
            stair.segments().get(0).pointAlong(mouth.line().segmentFraction(point));
        Lane far = lane(stair, opposite, serving);
        if (far != null) {
          connect(
              lane.link(),
              far.link() / Grid.DIRECTIONS,
              new Crossing(gates, lane.metres(), far.metres()));
          connect(
              far.link(),
              lane.link() / Grid.DIRECTIONS,
              new Crossing(reversed(gates), far.metres(), lane.metres()));
        }
      }
    }
  }

  /** The nearest cell in sight of a point of a mouth that serves no other lane of it. */
  private @Nullable Lane lane(Side side, Coordinate point, BitSet serving) {
    Sites own = sites.get(building.level(side).index());
    List<Integer> nearestFirst =
        own.within(new Envelope(point), REACH)
            .mapToObj(site -> own.cell[site])
            .filter(cell -> cell >= 0 && !serving.get(cell))
            .sorted(Comparator.comparingDouble(cell -> grid.at(cell).distance(point)))
            .toList();
    for (int cell : nearestFirst) {
      List<Crossing.Gate> gates = new ArrayList<>();
      int slot =
          IntStream.range(Grid.DIRECTIONS * cell, Grid.DIRECTIONS * (cell + 1))
              .filter(link -> grid.target[link] == Grid.WALL)
              .findFirst()
              .orElse(-1);
      if (slot >= 0
          && own.sees(grid.at(cell), point)
          && gatesTo(cell, point, gates) == side.region()) {
        serving.set(cell);
        return new Lane(slot, gates, side.nearest(grid.at(cell)).distance(grid.at(cell)));
      }
    }
    return null;
  }

  /** Wider gaps always hold a chain of cells, unless they lead into a nook too small for one. */
  private void requireCrossed(Passage passage) {
    boolean atRisk = passage.isMouth() || !passage.isExit() && passage.width() < Grid.SIDE + 0.01;
    if (atRisk && passage.kind() != Passage.Kind.ZONE_EDGE && !crossed.get(passage.index())) {
      throw new InputException(
          "The square model's cells of 0.4 m find no way through the %s at %s, which is %s m wide. Widen it and the floor before it, or use the model hex.",
          passage.kind().words(),
          building.describe(building.levels().get(passage.floor()), passage.line().midPoint()),
          Text.number(passage.width()));
    }
  }

  private void connect(int link, int target, Crossing crossing) {
    grid.target[link] = target;
    grid.setCrossing(link, crossing);
    crossing.gates().forEach(gate -> crossed.set(gate.passage().index()));
  }

  private static List<Crossing.Gate> reversed(List<Crossing.Gate> gates) {
    List<Crossing.Gate> back = new ArrayList<>();
    gates.forEach(gate -> back.add(0, new Crossing.Gate(gate.passage(), gate.to(), gate.from())));
    return back;
  }

  private static Coordinate pointAlong(Side side, double metres) {
    double left = metres;
    int index = 0;
    while (index + 1 < side.segments().size() && left > side.segments().get(index).getLength()) {
      left -= side.segments().get(index++).getLength();
    }
    LineSegment segment = side.segments().get(index);
    return segment.pointAlong(left / segment.getLength());
  }
}
