package org.outbound.simulation.anticipation;

import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.LineSegment;
import org.outbound.layout.Passage;
import org.outbound.scenario.Signal;

/** A line on the ground. Except for an inner passage, the side for walking is on its left. */
final class Edge {
  /** What a line means to someone who comes to it. */
  enum Kind {
    WALL,
    /** Within a level. It is a wall while it is shut. */
    PASSAGE,
    /** An exit, or the end of a stair. */
    MOUTH,
    /** The border of a signalled area, which is on its right. */
    STOP_LINE
  }

  static final double NEVER = Double.POSITIVE_INFINITY;

  /** Metres that a point stops short of a line; more than the rounding of a plan. */
  private static final double HAIR = 1e-3;

  final Kind kind;
  final @Nullable Passage passage;
  final @Nullable Signal signal;
  final double x;
  final double y;
  final double length;

  /** The unit vector along it. */
  final double alongX;

  final double alongY;

  Edge(Kind kind, LineSegment line, @Nullable Passage passage, @Nullable Signal signal) {
    this.kind = kind;
    this.passage = passage;
    this.signal = signal;
    x = line.p0.x;
    y = line.p0.y;
    length = line.getLength();
    alongX = (line.p1.x - x) / length;
    alongY = (line.p1.y - y) / length;
  }

  /** Whether bodies keep off it during the step that starts at this time. */
  boolean isSolid(double time) {
    return kind == Kind.WALL
        || passage != null
            && !(passage.schedule().isOpen(time)
                && passage.schedule().isOpen(time + AnticipationModel.STEP));
  }

  boolean isRed(double time) {
    return signal != null
        && !(signal.isGreen(time) && signal.isGreen(time + AnticipationModel.STEP));
  }

  /** Metres to the left of the line, if it went on for ever. */
  double left(double px, double py) {
    return alongX * (py - y) - alongY * (px - x);
  }

  /** Metres along the line to the point of it that is nearest. */
  double nearest(double px, double py) {
    return Math.max(0, Math.min(length, along(px, py)));
  }

  double distance(double px, double py) {
    double at = nearest(px, py);
    return Vectors.length(px - x - at * alongX, py - y - at * alongY);
  }

  /** The multiple of a move at which a point crosses the line; at most 1, or else never. */
  double crossing(double px, double py, double dx, double dy) {
    double before = left(px, py);
    double after = left(px + dx, py + dy);
    if (before > 0 == after > 0) {
      return NEVER;
    }
    double share = before / (before - after);
    double at = along(px + share * dx, py + share * dy);
    return at >= 0 && at <= length ? share : NEVER;
  }

  /** The multiple of a move at which a point is a hair short of the line, from either side. */
  double shareBefore(double px, double py, double dx, double dy) {
    double left = left(px, py);
    double closing = (left > 0 ? 1 : -1) * (alongY * dx - alongX * dy);
    double share = closing > Vectors.NOTHING ? Math.max(0, Math.abs(left) - HAIR) / closing : NEVER;
    double at = share > 1 ? -1 : along(px + share * dx, py + share * dy);
    return at >= 0 && at <= length || crossing(px, py, dx, dy) <= 1 ? share : NEVER;
  }

  /** The multiple of a move at which a body touches the line. One that touches may still leave. */
  double contact(double px, double py, double dx, double dy, double radius) {
    double left = left(px, py);
    double closing = Math.signum(left) * (alongY * dx - alongX * dy);
    double share =
        closing > Vectors.NOTHING ? Math.max(0, Math.abs(left) - radius) / closing : NEVER;
    double at = share == NEVER ? -1 : along(px + share * dx, py + share * dy);
    if (at >= 0 && at <= length) {
      return share;
    }
    return Math.min(
        Vectors.contact(x - px, y - py, dx, dy, radius),
        Vectors.contact(x + length * alongX - px, y + length * alongY - py, dx, dy, radius));
  }

  private double along(double px, double py) {
    return alongX * (px - x) + alongY * (py - y);
  }
}
