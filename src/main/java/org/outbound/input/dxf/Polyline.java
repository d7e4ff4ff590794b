package org.outbound.input.dxf;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.math.Vector2D;
import org.locationtech.jts.operation.buffer.BufferOp;
import org.locationtech.jts.operation.buffer.BufferParameters;
import org.outbound.input.Limits;

/** A polyline with its bulges, and the widths that hold for a vertex that has none of its own. */
record Polyline(Entity entity, List<Entity> vertices, double startWidth, double endWidth) {
  /** A width under so many tolerances (5 cm) is that of a pen, not of a wall. */
  private static final double PEN = 4.99;

  /** In half widths. A sharper corner is cut off. */
  private static final double LONGEST_MITRE = 4;

  /** A straight piece and its widths at both ends. */
  private record Piece(Coordinate from, Coordinate to, double first, double last) {
    Vector2D left() {
      return new Vector2D(from, to).normalize().rotateByQuarterCircle(1);
    }
  }

  /** A bulge is the tangent of a quarter of the arc's angle, positive counter-clockwise. */
  Curve cut(boolean closed, double tolerance) {
    List<Piece> pieces = new ArrayList<>();

    for (int i = 0; i < vertices.size() - (closed ? 0 : 1); i++) {
      Entity vertex = vertices.get(i);
      Coordinate from = vertex.point(10);
      Coordinate to = vertices.get((i + 1) % vertices.size()).point(10);
      if (from.equals2D(to)) {
        continue;
      }
      double bulge = vertex.number(42, 0);
      List<Coordinate> points = List.of(from, to);
      if (Math.abs(bulge) > 1e-6) {
        Coordinate centre =
            new LineSegment(from, to)
                .pointAlongOffset(0.5, (1 / bulge - bulge) / 4 * from.distance(to));
        Coordinate axis = new Vector2D(centre, from).toCoordinate();
        points = Shapes.arc(centre, axis, 1, 0, 4 * Math.atan(bulge), tolerance);
        points.set(0, from);
        points.set(points.size() - 1, to);
      }
      // Some programs write widths of 0 at each vertex beside the constant width.
      boolean constant =
          entity.number(43, 0) > 0 && vertex.number(40, 0) + vertex.number(41, 0) == 0;
      double first = Math.abs(constant ? startWidth : vertex.number(40, startWidth));
      double last = Math.abs(constant ? endWidth : vertex.number(41, vertex.number(40, endWidth)));
      double growth = (last - first) / (points.size() - 1);
      for (int k = 0; k + 1 < points.size(); k++) {
        pieces.add(
            new Piece(
                points.get(k), points.get(k + 1), first + k * growth, first + (k + 1) * growth));
      }
      Limits.DXF_POINTS.require(pieces.size());
    }
    boolean wide =
        pieces.stream().anyMatch(piece -> Math.max(piece.first(), piece.last()) >= PEN * tolerance);
    return new Curve(points(pieces), wide ? () -> body(pieces) : null);
  }

  private static List<Coordinate> points(List<Piece> pieces) {
    List<Coordinate> points = new ArrayList<>();
    pieces.stream().limit(1).forEach(piece -> points.add(piece.from()));
    pieces.forEach(piece -> points.add(piece.to()));
    return points;
  }

  /** Runs of one width, tapering pieces, and the corners between them. */
  private Geometry body(List<Piece> pieces) {
    List<Geometry> parts = new ArrayList<>();
    int start = 0;
    for (int i = 0; i < pieces.size(); i++) {
      Piece piece = pieces.get(i);
      Piece next = pieces.get((i + 1) % pieces.size());
      double width = piece.first();
      if (i + 1 < pieces.size()
          && piece.last() == width
          && next.first() == width
          && next.last() == width) {
        continue;
      }
      List<Coordinate> ends = new ArrayList<>(across(piece.from(), piece.left(), width));
      ends.addAll(across(piece.to(), piece.left(), piece.last()));
      Geometry hull = Shapes.hull(entity, ends);
      Geometry run = Shapes.line(points(pieces.subList(start, i + 1)));
      Limits.requireUntangled(List.of(run));
      BufferParameters square =
          new BufferParameters(
              1, BufferParameters.CAP_FLAT, BufferParameters.JOIN_MITRE, LONGEST_MITRE);
      parts.add(start == i ? hull : width == 0 ? run : BufferOp.bufferOp(run, width / 2, square));
      if (piece.to().equals2D(next.from()) && piece.last() > 0 && next.first() > 0) {
        parts.add(corner(piece, next));
      }
      start = i + 1;
    }
    return Shapes.union(parts);
  }

  /** It reaches a little into both pieces, so that rounding leaves no crack between them. */
  private Geometry corner(Piece before, Piece after) {
    Coordinate at = before.to();
    double width = Math.min(before.last(), after.first());
    List<Coordinate> corners = new ArrayList<>(across(at, before.left(), width));
    corners.addAll(across(at, after.left(), width));
    corners.add(new LineSegment(at, before.from()).pointAlong(1e-3));
    corners.add(new LineSegment(at, after.to()).pointAlong(1e-3));
    Vector2D mitre = before.left().add(after.left()).divide(1 + before.left().dot(after.left()));
    if (mitre.length() <= LONGEST_MITRE) {
      corners.addAll(across(at, mitre, width));
    }
    return Shapes.hull(entity, corners);
  }

  private static List<Coordinate> across(Coordinate at, Vector2D left, double width) {
    return List.of(left.multiply(width / 2).translate(at), left.multiply(-width / 2).translate(at));
  }
}
