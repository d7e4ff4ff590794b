package org.outbound.bound;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.locationtech.jts.densify.Densifier;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.prep.PreparedGeometry;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;
import org.locationtech.jts.operation.buffer.BufferOp;
import org.locationtech.jts.operation.buffer.BufferParameters;
import org.outbound.scenario.Floor;
import org.outbound.scenario.Opening;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Setting;
import org.outbound.scenario.Stair;
import org.outbound.scenario.Zone;

/**
 * Weighted distances to one exit, from the scenario and JTS alone. It is Dijkstra's search over the
 * corners and over points along zone edges, stair ends and the exit. Every way that it finds can be
 * walked, so no true distance is longer. Exits must be lines, and zones slow.
 */
final class SampledWays {
  private static final GeometryFactory SHAPES = new GeometryFactory();

  /** Metres between the points on a zone's edge. */
  private static final double SPACING = 0.2;

  /** Stretches into which an exit or a stair's end is cut. */
  private static final int STRETCHES = 16;

  /** Metres by which shapes grow, so that rounding puts no point of an outline outside it. */
  private static final double ROUNDING = 1e-4;

  /** Metres: half the thickness of a wall that is drawn as a line. */
  private static final double HALF_WALL = 0.001;

  /** A way from a point to the exit, and the flights of stairs on it. */
  record Way(double distance, int flights) {}

  private record Step(Node from, double distance, int flights) {}

  private static final class Node {
    private final int floor;
    private final Coordinate at;
    private final List<Step> byStair = new ArrayList<>();
    private Way way = new Way(Double.POSITIVE_INFINITY, 0);

    Node(int floor, Coordinate at) {
      this.floor = floor;
      this.at = at;
    }
  }

  private record Patch(int floor, PreparedGeometry shape, Coordinate[] outline, double factor) {}

  private final List<PreparedGeometry> walkable = new ArrayList<>();
  private final List<Patch> zones = new ArrayList<>();
  private final List<Node> nodes = new ArrayList<>();

  SampledWays(Scenario scenario, Opening exit) {
    for (Floor floor : scenario.floors()) {
      Geometry area = floor.walkable();
      for (Geometry solid : floor.obstacles()) {
        area = area.difference(grown(solid, solid.getDimension() == 1 ? HALF_WALL : ROUNDING));
      }
      walkable.add(PreparedGeometryFactory.prepare(grown(area, ROUNDING)));
      addNodes(walkable.size() - 1, area);
    }
    for (Zone zone : scenario.zones()) {
      Geometry shape = grown(zone.shape(), 4 * ROUNDING);
      zones.add(
          new Patch(
              zone.floor(),
              PreparedGeometryFactory.prepare(shape),
              shape.getCoordinates(),
              zone.speedFactor()));
      addNodes(zone.floor(), Densifier.densify(grown(shape, ROUNDING).getBoundary(), SPACING));
    }
    scenario.stairs().forEach(stair -> addStair(scenario, stair));
    along(exit.floor(), exit.shape()).forEach(node -> node.way = new Way(0, 0));
    search();
  }

  Way from(int floor, Coordinate point) {
    Node start = new Node(floor, point);
    nodes.forEach(next -> tryWalking(start, next));
    return start.way;
  }

  private void search() {
    List<Node> open = new ArrayList<>(nodes);
    while (!open.isEmpty()) {
      Node next =
          open.stream().min(Comparator.comparingDouble(one -> one.way.distance())).orElseThrow();
      open.remove(next);
      open.forEach(node -> tryWalking(node, next));
      for (Step step : next.byStair) {
        double distance = step.distance() + next.way.distance();
        if (distance < step.from().way.distance()) {
          step.from().way = new Way(distance, step.flights() + next.way.flights());
        }
      }
    }
  }

  private void tryWalking(Node node, Node next) {
    if (node.floor != next.floor
        || node.at.distance(next.at) + next.way.distance() >= node.way.distance()) {
      return;
    }
    LineSegment line = new LineSegment(node.at, next.at);
    double distance = weighted(node.floor, line) + next.way.distance();
    if (distance < node.way.distance()
        && walkable.get(node.floor).covers(line.toGeometry(SHAPES))) {
      node.way = new Way(distance, next.way.flights());
    }
  }

  /** Cuts the line at the zones' edges. The slowest zone over a piece counts. */
  private double weighted(int floor, LineSegment line) {
    List<Patch> here = zones.stream().filter(zone -> zone.floor() == floor).toList();
    List<Double> cuts = new ArrayList<>(List.of(0.0, 1.0));
    for (Patch zone : here) {
      for (int k = 1; k < zone.outline().length; k++) {
        Coordinate cut =
            line.intersection(new LineSegment(zone.outline()[k - 1], zone.outline()[k]));
        if (cut != null) {
          cuts.add(line.segmentFraction(cut));
        }
      }
    }
    cuts.sort(null);
    double sum = 0;
    for (int k = 1; k < cuts.size(); k++) {
      Geometry middle = SHAPES.createPoint(line.pointAlong((cuts.get(k - 1) + cuts.get(k)) / 2));
      double factor = 1;
      for (Patch zone : here) {
        factor = zone.shape().covers(middle) ? Math.min(factor, zone.factor()) : factor;
      }
      sum += (cuts.get(k) - cuts.get(k - 1)) * line.getLength() / factor;
    }
    return sum;
  }

  /**
   * A stair is a rectangle as wide as its narrower end. The first points of its two lines lie on
   * the same side of it, and a wider end is shrunk evenly.
   */
  private void addStair(Scenario scenario, Stair stair) {
    boolean level = scenario.isDoorway(stair);
    int stairway = scenario.stairwayOf(stair);
    double pace = stairway < 0 ? 1 : scenario.stairways().get(stairway).steps().pace();
    double down = level ? 1 : pace * scenario.settings().number(Setting.STAIR_DOWN_FACTOR);
    double up = level ? 1 : pace * scenario.settings().number(Setting.STAIR_UP_FACTOR);
    List<Node> top = along(stair.top().floor(), stair.top().shape());
    List<Node> foot = along(stair.bottom().floor(), stair.bottom().shape());
    for (int i = 0; i <= STRETCHES; i++) {
      for (int j = 0; j <= STRETCHES; j++) {
        double metres = Math.hypot(stair.length(), stair.width() * (i - j) / STRETCHES);
        foot.get(j).byStair.add(new Step(top.get(i), metres / down, level ? 0 : 1));
        top.get(i).byStair.add(new Step(foot.get(j), metres / up, level ? 0 : 1));
      }
    }
  }

  private List<Node> along(int floor, Geometry shape) {
    LineSegment line = new LineSegment(shape.getCoordinates()[0], shape.getCoordinates()[1]);
    List<Node> added = new ArrayList<>();
    for (int k = 0; k <= STRETCHES; k++) {
      added.add(new Node(floor, line.pointAlong((double) k / STRETCHES)));
    }
    nodes.addAll(added);
    return added;
  }

  private void addNodes(int floor, Geometry shape) {
    for (Coordinate at : shape.getCoordinates()) {
      if (walkable.get(floor).covers(SHAPES.createPoint(at))) {
        nodes.add(new Node(floor, at));
      }
    }
  }

  private static Geometry grown(Geometry shape, double metres) {
    return BufferOp.bufferOp(
        shape,
        metres,
        new BufferParameters(1, BufferParameters.CAP_SQUARE, BufferParameters.JOIN_MITRE, 5));
  }
}
