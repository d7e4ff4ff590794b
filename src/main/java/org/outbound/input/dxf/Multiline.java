package org.outbound.input.dxf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.math.Vector2D;

/**
 * An MLINE as the wall between its outermost lines. Its ends are shut whether or not caps are
 * drawn, and it has an opening where all of its lines are cut.
 */
final class Multiline {
  /** Flags of the entity. */
  private static final int CLOSED = 2;

  private static final int NO_START_CAP = 4;
  private static final int NO_END_CAP = 8;

  /** Flags of the style. */
  private static final int ROUND_START = 64;

  private static final int ROUND_END = 1024;

  /** Distances along a segment from its first vertex. Infinite ones stand for its mitres. */
  private record Stretch(double from, double to) {}

  private final Entity entity;
  private final List<Entity> vertices;
  private final boolean closed;
  private final int segments;

  /** The offsets of the outermost lines, to the left of the vertices. */
  private final double low;

  private final double high;

  private Multiline(Entity entity, List<Entity> vertices, @Nullable Entity style) {
    this.entity = entity;
    this.vertices = vertices;
    closed = hasFlag(CLOSED) && vertices.size() > 2;
    segments = vertices.size() - (closed ? 0 : 1);
    double[] offsets = offsets(entity, vertices.get(0), style);
    low = Arrays.stream(offsets).min().orElse(0);
    high = Arrays.stream(offsets).max().orElse(0);
  }

  static Curve of(Entity entity, @Nullable Entity style, double tolerance) {
    List<Entity> vertices = new ArrayList<>();
    for (Entity vertex : entity.split(11)) {
      if (!vertices.isEmpty()
          && vertices.get(vertices.size() - 1).point(11).equals2D(vertex.point(11))) {
        vertices.remove(vertices.size() - 1);
      }
      vertices.add(vertex);
    }
    if (vertices.size() < 2) {
      return new Curve(List.of());
    }
    Multiline wall = new Multiline(entity, vertices, style);
    return new Curve(
        IntStream.rangeClosed(0, wall.segments).mapToObj(wall::at).toList(),
        () -> wall.body(style, tolerance));
  }

  /**
   * A vertex holds its offsets along its mitre, scaled and justified. Else the style gives them.
   */
  private static double[] offsets(Entity entity, Entity vertex, @Nullable Entity style) {
    double sine =
        left(new Vector2D(vertex.point(12))).dot(new Vector2D(vertex.point(13)).normalize());
    double[] stored =
        vertex.split(74).stream().mapToDouble(line -> line.number(41, 0) * sine).toArray();
    if (Arrays.stream(stored).anyMatch(offset -> offset != 0)) {
      return stored;
    }
    // AutoCAD's style STANDARD has two lines, one unit apart.
    double[] offsets = style == null ? new double[] {0.5, -0.5} : style.all(49);
    double onVertices =
        switch ((int) entity.number(70, 0)) {
          case 0 -> Arrays.stream(offsets).max().orElse(0);
          case 2 -> Arrays.stream(offsets).min().orElse(0);
          default -> 0;
        };
    return Arrays.stream(offsets)
        .map(offset -> (offset - onVertices) * entity.number(40, 1))
        .toArray();
  }

  private Geometry body(@Nullable Entity style, double tolerance) {
    List<Geometry> parts = new ArrayList<>();
    for (int i = 0; i < segments; i++) {
      for (Stretch stretch : drawn(i)) {
        List<Coordinate> corners = new ArrayList<>(section(i, stretch.from()));
        corners.addAll(section(i, stretch.to()));
        if (i == 0 && isRound(style, ROUND_START, NO_START_CAP)) {
          corners.addAll(
              stretch.from() < 0 ? cap(corners.get(1), corners.get(0), tolerance) : List.of());
        }
        if (i == segments - 1
            && isRound(style, ROUND_END, NO_END_CAP)
            && Double.isInfinite(stretch.to())) {
          corners.addAll(cap(corners.get(2), corners.get(3), tolerance));
        }
        parts.add(Shapes.hull(entity, corners));
      }
    }
    return Shapes.union(parts);
  }

  private boolean isRound(@Nullable Entity style, int round, int suppressed) {
    return !closed && style != null && style.hasFlag(round) && !hasFlag(suppressed);
  }

  /** A half circle, counter-clockwise. */
  private static List<Coordinate> cap(Coordinate from, Coordinate to, double tolerance) {
    Vector2D radius = new Vector2D(to, from).divide(2);
    return Shapes.arc(radius.translate(to), radius.toCoordinate(), 1, 0, Math.PI, tolerance);
  }

  /** Where any line is drawn. After its offset, a line lists where it starts and stops in turn. */
  private List<Stretch> drawn(int segment) {
    List<Stretch> all = new ArrayList<>();
    double length = at(segment).distance(at(segment + 1));
    double slant =
        new Vector2D(vertices.get(segment).point(13)).normalize().dot(direction(segment));
    for (Entity line : vertices.get(segment).split(74)) {
      double[] marks = line.all(41);
      for (int k = 1; k < Math.max(2, marks.length); k += 2) {
        double from =
            k < marks.length && marks[k] > 0
                ? marks[k] + marks[0] * slant
                : Double.NEGATIVE_INFINITY;
        double to = k + 1 < marks.length ? marks[k + 1] + marks[0] * slant : length;
        if (from < Math.min(to, length)) {
          all.add(new Stretch(from, to < length ? to : Double.POSITIVE_INFINITY));
        }
      }
    }
    if (vertices.get(segment).all(74).length == 0) {
      all.add(new Stretch(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY));
    }
    all.sort(Comparator.comparingDouble(Stretch::from));
    List<Stretch> merged = new ArrayList<>();
    for (Stretch next : all) {
      int last = merged.size() - 1;
      if (last >= 0 && next.from() <= merged.get(last).to()) {
        merged.set(
            last, new Stretch(merged.get(last).from(), Math.max(merged.get(last).to(), next.to())));
      } else {
        merged.add(next);
      }
    }
    return merged;
  }

  /** The right and the left face at a distance along a segment. */
  private List<Coordinate> section(int segment, double distance) {
    int vertex = distance > 0 ? segment + 1 : segment;
    boolean atMitre = Double.isInfinite(distance);
    Coordinate middle =
        atMitre ? at(vertex) : direction(segment).multiply(distance).translate(at(segment));
    Vector2D across = atMitre ? mitre(vertex) : left(direction(segment));
    return List.of(across.multiply(low).translate(middle), across.multiply(high).translate(middle));
  }

  /** The step from a vertex to the line at an offset of 1. Free ends may be cut at a slant. */
  private Vector2D mitre(int vertex) {
    if (!closed && (vertex == 0 || vertex == segments)) {
      Vector2D left = left(direction(Math.min(vertex, segments - 1)));
      Vector2D stored = new Vector2D(vertices.get(vertex).point(13)).normalize();
      return stored.dot(left) > 0.1 ? stored.divide(stored.dot(left)) : left;
    }
    Vector2D before = left(direction((vertex + segments - 1) % segments));
    Vector2D after = left(direction(vertex % segments));
    return before.dot(after) > -0.99 ? before.add(after).divide(1 + before.dot(after)) : before;
  }

  private Coordinate at(int vertex) {
    return vertices.get(vertex % vertices.size()).point(11);
  }

  private Vector2D direction(int segment) {
    return new Vector2D(at(segment), at(segment + 1)).normalize();
  }

  private static Vector2D left(Vector2D direction) {
    return direction.normalize().rotateByQuarterCircle(1);
  }

  private boolean hasFlag(int bits) {
    return ((int) entity.number(71, 0) & bits) != 0;
  }
}
