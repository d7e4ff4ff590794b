package org.outbound.grid;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.Polygon;
import org.outbound.geometry.Shapes;
import org.outbound.layout.Level;
import org.outbound.layout.Passage;
import org.outbound.layout.Region;
import org.outbound.layout.Side;
import org.outbound.layout.Survey;
import org.outbound.scenario.Group;
import org.outbound.scenario.Setting;

/** Lays the {@link Lattice} over a building and decides each link by the geometry. */
public final class LatticeBuilder {
  /** A link that ends at a stair's mouth and still needs a partner on the other side. */
  private record LooseEnd(int link, Crossing half, double across) {}

  /** In spacings: how far a link looks for the wall, since the next site may have been dropped. */
  private static final double REACH = 1.5;

  private final Survey survey;
  private final Map<Integer, List<Passage>> innerByLevel;
  private final List<Region> regions;
  private final List<HexPacking> packings = new ArrayList<>();
  private final List<int[]> sites = new ArrayList<>();
  private final Map<LineSegment, Passage> passageOnLine = new HashMap<>();
  private final Map<Integer, List<Side>> sidesByPassage = new HashMap<>();
  private final Map<Integer, List<LooseEnd>> looseEnds = new TreeMap<>();
  private final Lattice lattice;
  private final double spacing;
  private int mouthLinks;

  /** The floors' rows are turned by so many radians from their longest edge. */
  public LatticeBuilder(Survey survey, List<Region> regions, double turn) {
    this.survey = survey;
    this.regions = regions;
    spacing = survey.scenario.settings().number(Setting.CELL_SIZE);
    innerByLevel =
        survey.passages.stream()
            .filter(passage -> !passage.isMouth())
            .collect(Collectors.groupingBy(Passage::floor));
    for (Level level : survey.levels) {
      List<Passage> inner = innerByLevel.getOrDefault(level.index(), List.of());
      if (level.isConnector()) {
        packings.add(new HexPacking(level, level.area(), Axes.PLAIN, inner, spacing));
      } else {
        Polygon outline = outline(survey, level);
        packings.add(
            new HexPacking(
                level,
                outline,
                Axes.along(outline, landmarks(survey, level.index())).turned(turn),
                inner,
                spacing));
      }
    }
    int[] firstCell = new int[regions.size() + 1];
    for (int index = 0; index < regions.size(); index++) {
      Region region = regions.get(index);
      sites.add(packings.get(region.level().index()).claim(region.shape(), firstCell[index]));
      firstCell[index + 1] = firstCell[index] + sites.get(index).length;
      for (Side side : region.sides()) {
        sidesByPassage.computeIfAbsent(side.passage().index(), key -> new ArrayList<>()).add(side);
      }
    }
    lattice = new Lattice(spacing, firstCell, packings);
  }

  /** The largest part of a floor as the user drew it, since overlays reorder the vertices. */
  private static Polygon outline(Survey survey, Level floor) {
    Geometry drawn = survey.frame.toLocal(survey.scenario.floors().get(floor.index()).walkable());
    return Collections.max(Shapes.polygons(drawn), Comparator.comparingDouble(Polygon::getArea));
  }

  /** The middles of the floor's first group by id and of its obstacles, which no exit moves. */
  private static List<Coordinate> landmarks(Survey survey, int floor) {
    Optional<Geometry> group =
        survey.scenario.groups().stream()
            .filter(one -> one.floor() == floor)
            .min(Comparator.comparing(Group::id))
            .map(Group::shape);
    Geometry obstacles =
        Shapes.FACTORY.buildGeometry(survey.scenario.floors().get(floor).obstacles());
    return Stream.concat(group.stream(), Stream.of(obstacles))
        .filter(shape -> !shape.isEmpty())
        .map(shape -> survey.frame.toLocal(shape.getCentroid()).getCoordinate())
        .toList();
  }

  public Lattice build() {
    for (int region = 0; region < regions.size(); region++) {
      placeCells(region);
    }
    // The regions, and so the cells, come level by level.
    int level = -1;
    for (int cell = 0; cell < lattice.size(); cell++) {
      int own = regions.get(lattice.region[cell]).level().index();
      if (own != level) {
        level = own;
        passageOnLine.clear();
        innerByLevel
            .getOrDefault(level, List.of())
            .forEach(passage -> passageOnLine.put(passage.line(), passage));
      }
      linkCell(cell, packings.get(level));
    }
    dropOneWayLinks();
    looseEnds.values().forEach(this::joinStair);
    return lattice;
  }

  private void placeCells(int region) {
    Level level = regions.get(region).level();

    int cell = lattice.firstCell[region];
    for (int site : sites.get(region)) {
      Coordinate at = packings.get(level.index()).at(site);
      lattice.xy[2 * cell] = at.x;
      lattice.xy[2 * cell + 1] = at.y;
      lattice.region[cell] = region;
      lattice.speedFactor[cell++] = (float) level.cost().zoneFactor(at);
    }
  }

  private void linkCell(int cell, HexPacking packing) {
    Coordinate at = lattice.at(cell);
    int site = sites.get(lattice.region[cell])[cell - lattice.firstCell[lattice.region[cell]]];
    double reach = REACH * spacing;
    double clearance = packing.walls.clearance(at, reach);
    boolean inTheOpen = clearance >= reach && packing.passageLines.clearance(at, reach) >= reach;
    double area = spacing * spacing * Math.sqrt(3) / 2;
    for (int direction = 0; direction < Lattice.DIRECTIONS; direction++) {
      int link = Lattice.DIRECTIONS * cell + direction;
      int next = packing.neighbour(site, direction);
      lattice.target[link] = inTheOpen ? next : Lattice.WALL;
      if (inTheOpen) {
        continue;
      }
      if (next >= 0 && packing.walls.firstHit(at, lattice.at(next)) > 1) {
        linkAcross(link, next, packing);
        continue;
      }
      LineSegment ray = new LineSegment(at, packing.step(at, direction * Math.PI / 3, reach));
      double hit = Math.min(1, packing.walls.firstHit(at, ray.p1));
      if (hit < 1) {
        linkToMouth(link, ray.pointAlong(hit), packing);
      }
      // The strip between the hexagon and the wall, weighted so that a straight wall is exact.
      area += (Math.min(spacing, hit * reach) - spacing / 2) * spacing * Math.sqrt(3) / 4;
    }
    lattice.clearance[cell] = (float) Math.min(spacing, clearance);
    lattice.area[cell] = (float) Math.max(area, spacing * spacing / 4);
  }

  private void linkAcross(int link, int next, HexPacking packing) {
    int cell = link / Lattice.DIRECTIONS;
    List<Crossing.Gate> gates = new ArrayList<>();
    if (cross(cell, lattice.at(next), packing, gates) != lattice.region[next]) {
      return;
    }
    lattice.target[link] = next;
    if (!gates.isEmpty()) {
      lattice.crossing[link] =
          new Crossing(
              gates,
              gates.get(0).passage().line().distance(lattice.at(cell)),
              gates.get(gates.size() - 1).passage().line().distance(lattice.at(next)));
    }
  }

  private void linkToMouth(int link, Coordinate onWall, HexPacking packing) {
    int cell = link / Lattice.DIRECTIONS;
    List<Crossing.Gate> gates = new ArrayList<>();
    int region = cross(cell, onWall, packing, gates);
    List<Side> touched =
        (region < 0 ? List.<Side>of() : regions.get(region).sides())
            .stream()
                .filter(
                    side ->
                        side.passage().isMouth()
                            && side.nearest(onWall).distance(onWall) < Shapes.TOUCH)
                .toList();
    touched.stream()
        .filter(side -> side.isArrival() && gates.isEmpty())
        .forEach(side -> noteArrival(side, cell));
    List<Side> mouths = touched.stream().filter(side -> !side.isArrival()).toList();
    if (mouths.isEmpty()) {
      return;
    }
    // Stacked flights may meet a landing on one line, and then take its links in turn.
    Side side = mouths.get(mouthLinks++ % mouths.size());
    Passage passage = side.passage();
    gates.add(new Crossing.Gate(passage, side, null));
    Crossing half =
        new Crossing(gates, side.nearest(lattice.at(cell)).distance(lattice.at(cell)), 0);
    if (passage.endsWalk()) {
      lattice.target[link] = Lattice.OUTSIDE;
      lattice.crossing[link] = half;
    } else {
      LineSegment line =
          regions.get(region).level().isConnector() ? side.segments().get(0) : passage.line();
      looseEnds
          .computeIfAbsent(passage.index(), key -> new ArrayList<>())
          .add(new LooseEnd(link, half, line.projectionFactor(onWall)));
    }
  }

  /** A ride that ends on a wall between two regions lets people off into one of them. */
  private void noteArrival(Side side, int cell) {
    Lattice.Arrival arrival =
        lattice.arrivals.computeIfAbsent(
            side.passage().index(), any -> new Lattice.Arrival(side, new ArrayList<>()));
    if (arrival.side().index() == side.index() && !arrival.cells().contains(cell)) {
      arrival.cells().add(cell);
    }
  }

  /** Collects the passages from a cell to a point. Returns the region reached, or -1 if unclear. */
  private int cross(int cell, Coordinate end, HexPacking packing, List<Crossing.Gate> gates) {
    Coordinate start = lattice.at(cell);
    LineSegment step = new LineSegment(start, end);
    List<LineSegment> crossed =
        packing.passageLines.near(start, REACH * spacing).stream()
            .filter(line -> line.intersection(step) != null)
            .sorted(Comparator.comparingDouble(line -> line.intersection(step).distance(start)))
            .toList();
    int region = lattice.region[cell];
    for (LineSegment line : crossed) {
      Passage passage = Objects.requireNonNull(passageOnLine.get(line));
      List<Side> sides = sidesByPassage.getOrDefault(passage.index(), List.of());
      if (sides.size() != 2) {
        gates.add(new Crossing.Gate(passage, null, null));
        continue;
      }
      int from = sides.get(0).region() == region ? 0 : 1;
      if (sides.get(from).region() != region) {
        return -1;
      }
      gates.add(new Crossing.Gate(passage, sides.get(from), sides.get(1 - from)));
      region = sides.get(1 - from).region();
    }
    return region;
  }

  /** Rounding can judge a link that grazes a corner differently from its two ends. */
  private void dropOneWayLinks() {
    for (int link = 0; link < lattice.target.length; link++) {
      if (lattice.target[link] >= 0 && lattice.reverse(link) < 0) {
        lattice.target[link] = Lattice.WALL;
        lattice.crossing[link] = null;
      }
    }
  }

  /**
   * Pairs links from the stair and from the floor that lie opposite each other, the nearest first.
   */
  private void joinStair(List<LooseEnd> ends) {
    record Pair(LooseEnd onStair, LooseEnd onFloor) {
      double metres() {
        return Math.abs(onStair.across() - onFloor.across())
            * onStair.half().last().passage().width();
      }
    }
    Predicate<LooseEnd> onStair =
        end -> regions.get(lattice.region[end.link() / Lattice.DIRECTIONS]).level().isConnector();
    List<Pair> pairs =
        ends.stream()
            .filter(onStair)
            .flatMap(
                one -> ends.stream().filter(onStair.negate()).map(other -> new Pair(one, other)))
            .sorted(Comparator.comparingLong(pair -> Math.round(pair.metres() / HexPacking.MARGIN)))
            .toList();
    for (Pair pair : pairs) {
      boolean free =
          lattice.target[pair.onStair().link()] == Lattice.WALL
              && lattice.target[pair.onFloor().link()] == Lattice.WALL;
      if (free && pair.metres() <= pairs.get(0).metres() + spacing) {
        join(pair.onStair(), pair.onFloor());
        join(pair.onFloor(), pair.onStair());
      }
    }
  }

  private void join(LooseEnd from, LooseEnd to) {
    List<Crossing.Gate> gates = new ArrayList<>(from.half().gates());
    Crossing.Gate mouth = gates.remove(gates.size() - 1);
    gates.add(new Crossing.Gate(mouth.passage(), mouth.from(), to.half().last().from()));
    for (int i = to.half().gates().size() - 2; i >= 0; i--) {
      Crossing.Gate gate = to.half().gates().get(i);
      gates.add(new Crossing.Gate(gate.passage(), gate.to(), gate.from()));
    }
    lattice.target[from.link()] = to.link() / Lattice.DIRECTIONS;
    lattice.crossing[from.link()] = new Crossing(gates, from.half().before(), to.half().before());
  }
}
