package org.outbound.simulation.anticipation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.outbound.building.Building;
import org.outbound.building.Signals;
import org.outbound.layout.Level;
import org.outbound.layout.Side;
import org.outbound.scenario.Signal;

/** One level: its edges in squares of one metre. Safe to share. */
final class LevelEdges {
  /** Metres around a square within which it knows the edges: more than a radius and a step. */
  static final double REACH = 1.6;

  private static final Edge[] NO_EDGES = new Edge[0];

  final Level level;
  final int columns;
  final int rows;
  final List<Edge> stopLines = new ArrayList<>();
  private final double left;
  private final double bottom;
  private final Edge[][] edges;

  LevelEdges(Building building, Level level) {
    this.level = level;
    Envelope extent = level.area().getEnvelopeInternal();
    left = extent.getMinX();
    bottom = extent.getMinY();
    columns = 1 + (int) extent.getWidth();
    rows = 1 + (int) extent.getHeight();
    edges = new Edge[columns * rows][];
    Arrays.fill(edges, NO_EDGES);

    building.solidWalls(level).forEach(wall -> add(new Edge(Edge.Kind.WALL, wall, null, null)));
    for (Side mouth : building.mouths(level)) {
      mouth.segments().forEach(line -> add(new Edge(Edge.Kind.MOUTH, line, mouth.passage(), null)));
    }
    building.passages().stream()
        .filter(passage -> passage.floor() == level.index() && !passage.isMouth())
        .forEach(passage -> add(new Edge(Edge.Kind.PASSAGE, passage.line(), passage, null)));
    for (Signal signal : building.signals().all()) {
      if (signal.floor() == level.index()) {
        Signals.stopLines(signal)
            .forEach(line -> stopLines.add(new Edge(Edge.Kind.STOP_LINE, line, null, signal)));
      }
    }
    stopLines.forEach(this::add);
  }

  int column(double x) {
    return Math.max(0, Math.min(columns - 1, (int) (x - left)));
  }

  int row(double y) {
    return Math.max(0, Math.min(rows - 1, (int) (y - bottom)));
  }

  int square(double x, double y) {
    return row(y) * columns + column(x);
  }

  /** Every edge within {@link #REACH} of the point, and perhaps some more. */
  Edge[] near(double x, double y) {
    return edges[square(x, y)];
  }

  /** Whether a body at the point keeps off every wall. */
  boolean hasRoom(double x, double y, double radius) {
    for (Edge edge : near(x, y)) {
      if (edge.kind == Edge.Kind.WALL && edge.distance(x, y) < radius - 1e-9) {
        return false;
      }
    }
    return true;
  }

  /** Whether a wall or a mouth near the point lies on the way from it. */
  boolean isWalled(double x, double y, double dx, double dy) {
    for (Edge edge : near(x, y)) {
      if ((edge.kind == Edge.Kind.WALL || edge.kind == Edge.Kind.MOUTH)
          && edge.crossing(x, y, dx, dy) <= 1) {
        return true;
      }
    }
    return false;
  }

  /**
   * Whether a wall, a mouth, a stop line or a door that is ever shut lies between two near points.
   */
  boolean parts(Coordinate from, Coordinate to) {
    return Stream.of(from, to)
        .flatMap(end -> Arrays.stream(near(end.x, end.y)))
        .filter(
            edge ->
                edge.passage == null || edge.passage.isMouth() || edge.passage.schedule().isTimed())
        .anyMatch(edge -> edge.crossing(from.x, from.y, to.x - from.x, to.y - from.y) <= 1);
  }

  private void add(Edge edge) {
    Envelope box =
        new Envelope(
            edge.x, edge.x + edge.length * edge.alongX, edge.y, edge.y + edge.length * edge.alongY);
    box.expandBy(REACH);
    for (int row = row(box.getMinY()); row <= row(box.getMaxY()); row++) {
      for (int column = column(box.getMinX()); column <= column(box.getMaxX()); column++) {
        if (edge.distance(left + column + 0.5, bottom + row + 0.5) <= REACH + Math.sqrt(0.5)) {
          Edge[] before = edges[row * columns + column];
          edges[row * columns + column] = Arrays.copyOf(before, before.length + 1);
          edges[row * columns + column][before.length] = edge;
        }
      }
    }
  }
}
