package org.outbound.geometry;

import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/**
 * Where the far end of a narrowing from one corner c can still lie. The circle over c and q holds
 * the point p if (p - c) . (q - p) > 0, so each point of a wall rules out a half plane.
 */
final class Outlook {
  /** Only so many wall points are kept, each the nearest in its direction. */
  private static final int SECTORS = 8;

  /** Metres by which a wall may reach into the circle of a narrowing. */
  static final double SLACK = 1e-3;

  private final Corner corner;
  private final double limit;

  /** By sector: from the corner to the wall point, and the square of that length, or 0. */
  private final double[] x = new double[SECTORS];

  private final double[] y = new double[SECTORS];
  private final double[] squared = new double[SECTORS];

  Outlook(Corner corner, double limit) {
    this.corner = corner;
    this.limit = limit;
  }

  void addWall(Coordinate point) {
    double dx = point.x - corner.at().x;
    double dy = point.y - corner.at().y;
    double square = dx * dx + dy * dy;
    int sector = (dx > 0 ? 4 : 0) + (dy > 0 ? 2 : 0) + (Math.abs(dx) > Math.abs(dy) ? 1 : 0);
    // A point within the slack rules out nothing.
    if (square > 100 * SLACK * SLACK && (squared[sector] == 0 || square < squared[sector])) {
      x[sector] = dx;
      y[sector] = dy;
      squared[sector] = square;
    }
  }

  /** False only if no point of the box can be the far end. */
  boolean reaches(Envelope box) {
    double left = box.getMinX() - corner.at().x;
    double right = box.getMaxX() - corner.at().x;
    double bottom = box.getMinY() - corner.at().y;
    double top = box.getMaxY() - corner.at().y;
    if (EdgeTree.squaredDistance(box, corner.at()) >= limit * limit) {
      return false;
    }
    double furthest =
        Math.min(
            limit,
            Math.sqrt(Math.max(left * left, right * right) + Math.max(bottom * bottom, top * top)));
    for (int i = -2; i < SECTORS; i++) {
      Coordinate wall = i == -2 ? corner.back() : corner.ahead();
      double dx = i < 0 ? wall.x : x[i];
      double dy = i < 0 ? wall.y : y[i];
      double least = dx * (dx > 0 ? left : right) + dy * (dy > 0 ? bottom : top);
      // The first two tests are those of Corner.faces.
      if (least > (i < 0 ? Corner.ASIDE * furthest : squared[i] + SLACK * furthest)) {
        return false;
      }
    }
    return true;
  }
}
