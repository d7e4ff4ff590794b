package org.outbound.network;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.index.strtree.STRtree;
import org.outbound.building.Building;
import org.outbound.geometry.VisibilityGraph;
import org.outbound.layout.Level;
import org.outbound.layout.Passage;
import org.outbound.layout.Region;
import org.outbound.layout.Side;
import org.outbound.scenario.DemandClass;
import org.outbound.scenario.Group;
import org.outbound.scenario.Setting;

/**
 * The visibility graph of a building, reduced to the sight lines that shortest ways use. Nodes are
 * the passages, at their own indexes, and then the sources; {@link Leg}s join them.
 */
public final class RouteGraph {
  /** Metres from a corner to its orientation point: half a body. */
  public static final double CORNER_CLEARANCE = 0.22;

  private final Building building;
  private final Sources sources;
  private final List<Leg> legs = new ArrayList<>();
  private final List<List<Leg>> legsFrom = new ArrayList<>();
  private final List<DemandClass> demandClasses;
  private final STRtree minorPassages = new STRtree();

  public RouteGraph(Building building) {
    this.building = building;
    sources = new Sources(building, building.passages().size());
    demandClasses =
        building.scenario().groups().stream()
            .map(Group::demandClass)
            .distinct()
            .sorted(
                Comparator.<DemandClass>comparingInt(demand -> demand.exits().size())
                    .thenComparing(this::exitNames)
                    .thenComparing(demand -> demand.mobility().stairs())
                    .thenComparingDouble(demand -> -demand.mobility().width()))
            .toList();
    IntStream.range(0, nodeCount()).forEach(node -> legsFrom.add(new ArrayList<>()));
    for (Passage passage : building.passages()) {
      if (building.sides(passage).isEmpty()) {
        minorPassages.insert(new Envelope(passage.line().p0, passage.line().p1), passage);
      }
    }
    Map<Integer, List<Source>> sourcesByRegion =
        sources.all().stream().collect(Collectors.groupingBy(Source::region));
    for (int region = 0; region < building.regions().size(); region++) {
      addLegs(building.regions().get(region), sourcesByRegion.getOrDefault(region, List.of()));
    }
  }

  public Building building() {
    return building;
  }

  public Sources sources() {
    return sources;
  }

  public int nodeCount() {
    return building.passages().size() + sources.all().size();
  }

  public List<Leg> legs() {
    return Collections.unmodifiableList(legs);
  }

  public List<Leg> legsFrom(int node) {
    return Collections.unmodifiableList(legsFrom.get(node));
  }

  /** The leg from a node to a side, if there is one. */
  public @Nullable Leg leg(int node, Side to) {
    List<Leg> candidates = legsFrom.get(node);
    for (int i = 0; i < candidates.size(); i++) {
      if (candidates.get(i).to().index() == to.index()) {
        return candidates.get(i);
      }
    }
    return null;
  }

  /** The groups' classes of demand, the most restricted first. */
  public List<DemandClass> demandClasses() {
    return demandClasses;
  }

  public int demandClassOf(int group) {
    return demandClasses.indexOf(building.scenario().groups().get(group).demandClass());
  }

  /** Orders classes by something that does not depend on the order of the scenario's lists. */
  private String exitNames(DemandClass demand) {
    return demand.exits().stream()
        .map(exit -> building.scenario().exits().get(exit).id())
        .sorted()
        .collect(Collectors.joining("\n"));
  }

  private void addLegs(Region region, List<Source> own) {
    VisibilityGraph sight = new VisibilityGraph(region.shape(), CORNER_CLEARANCE);
    for (Side to : region.sides().stream().filter(side -> !side.isArrival()).toList()) {
      // People leave at the nearest point of an exit, but cross a door in its middle on average.
      VisibilityGraph.Tree ways =
          sight.towards(
              to.passage().isExit()
                  ? to.segments()
                  : middles(to).map(middle -> new LineSegment(middle, middle)).toList());
      for (Source source : own) {
        addLeg(source.node(), null, to, ways, Stream.of(source.at()));
      }
      for (Side from : region.sides()) {
        if (from.slot() != to.slot()
            && from.isEntry()
            && Double.isFinite(region.weightedDistance(from, to))) {
          addLeg(from.passage().index(), from.passage(), to, ways, middles(from));
        }
      }
    }
  }

  private static Stream<Coordinate> middles(Side side) {
    return side.segments().stream().map(segment -> segment.midPoint());
  }

  private void addLeg(
      int node,
      @Nullable Passage from,
      Side to,
      VisibilityGraph.Tree ways,
      Stream<Coordinate> starts) {
    List<Coordinate> candidates = starts.toList();
    Coordinate start = candidates.get(0);
    VisibilityGraph.Way best = null;
    for (Coordinate candidate : candidates) {
      VisibilityGraph.Way way = ways.from(candidate);
      if (way != null && (best == null || way.length() < best.length())) {
        best = way;
        start = candidate;
      }
    }
    if (best == null) {
      return;
    }
    Region region = building.regions().get(to.region());
    List<VisibilityGraph.Waypoint> stops = new ArrayList<>();
    stops.add(
        new VisibilityGraph.Waypoint(
            start, from == null ? Double.POSITIVE_INFINITY : from.width()));
    stops.addAll(best.bends());
    stops.add(new VisibilityGraph.Waypoint(best.end(), to.passage().width()));
    List<Leg.SightLine> lines = new ArrayList<>();
    for (int i = 1; i < stops.size(); i++) {
      lines.add(
          sightLine(
              region.level(),
              stops.get(i - 1),
              stops.get(i),
              Math.max(specificFlow(from), specificFlow(to.passage()))));
    }
    // A zone over a part of the region slows the leg as it slows the quickest way from its start.
    double slowing = best.length() > 0 ? region.distance(start, to) / best.length() : 0;
    double inverseSpeedFactor =
        Math.max(region.inverseSpeedFactor(to), Double.isFinite(slowing) ? slowing : 0);
    Leg leg =
        new Leg(
            legs.size(),
            node,
            to,
            lines,
            inverseSpeedFactor,
            from == null ? 0 : building.rideDistance(from));
    legs.add(leg);
    legsFrom.get(node).add(leg);
  }

  /** An open stretch must not hold back what the passage at its end lets through. */
  private double specificFlow(@Nullable Passage end) {
    double usual = building.settings().number(Setting.SPECIFIC_FLOW);
    return end == null || Double.isInfinite(end.capacity())
        ? usual
        : Math.max(usual, end.capacity() / end.width());
  }

  private Leg.SightLine sightLine(
      Level level,
      VisibilityGraph.Waypoint from,
      VisibilityGraph.Waypoint to,
      double specificFlow) {
    LineSegment line = new LineSegment(from.at(), to.at());
    // A bisector can end in a slit beside a safe area, which says nothing of the way past it.
    double width = Math.max(building.settings().narrowestGap(), Math.min(from.width(), to.width()));
    double capacity = specificFlow * width;
    for (Object near : minorPassages.query(new Envelope(line.p0, line.p1))) {
      Passage passage = (Passage) near;
      if (passage.floor() == level.index() && passage.line().intersection(line) != null) {
        width = Math.min(width, passage.width());
        capacity = Math.min(capacity, passage.capacity());
      }
    }
    return new Leg.SightLine(from.at(), to.at(), width, capacity);
  }
}
