package org.outbound.report.drawing;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.LinearComponentExtracter;
import org.locationtech.jts.operation.overlayng.RingClipper;
import org.outbound.geometry.Shapes;
import org.outbound.report.markup.Markup;
import org.outbound.report.markup.Svg;

/**
 * Turns very many shapes into few SVG paths, without what is out of view, repeated or too small to
 * see.
 *
 * @param scale pixels a metre
 * @param left the pixel at which the view starts
 */
record Pen(Envelope view, double scale, double left, double top) {
  /** Pixels. A point this near to the one before is left out. */
  private static final double FINEST = 0.3;

  /** Characters. XML readers refuse very long attributes. */
  private static final int LONGEST_PATH = 100_000;

  double x(double metres) {
    return left + scale * (metres - view.getMinX());
  }

  double y(double metres) {
    return top + scale * (view.getMaxY() - metres);
  }

  Markup areas(List<Geometry> shapes, String colour) {
    Markup all = Markup.group();
    RingClipper clipper = new RingClipper(view);
    for (Geometry shape : shapes) {
      for (Polygon polygon : Shapes.polygons(shape)) {
        StringBuilder path = new StringBuilder();
        for (Object ring : LinearComponentExtracter.getLines(polygon)) {
          path.append(path(clipper.clip(((LineString) ring).getCoordinates()), false));
        }
        all.add(Svg.area(path.toString(), colour));
      }
    }
    return all;
  }

  Markup lines(List<Geometry> shapes, String colour, double width) {
    Markup all = Markup.group();
    Set<String> seen = new HashSet<>();
    StringBuilder path = new StringBuilder();
    for (Geometry shape : shapes) {
      for (Object line : LinearComponentExtracter.getLines(shape)) {
        String piece = path(((LineString) line).getCoordinates(), true);
        path.append(seen.add(piece) ? piece : "");
        if (path.length() > LONGEST_PATH) {
          all.add(Svg.line(path.toString(), colour, width));
          path.setLength(0);
        }
      }
    }
    return path.isEmpty() ? all : all.add(Svg.line(path.toString(), colour, width));
  }

  private String path(Coordinate[] points, boolean clipped) {
    StringBuilder path = new StringBuilder();
    boolean down = false;
    for (int from = 0, to = 1; to < points.length; to++) {
      Coordinate a = points[from];
      Coordinate b = points[to];
      if (scale * a.distance(b) < FINEST) {
        continue;
      }
      from = to;
      double[] shares = clipped ? inView(a, b) : new double[] {0, 1};
      boolean visible = shares[0] < shares[1];
      if (visible) {
        path.append(down ? "" : "M" + point(a, b, shares[0]))
            .append('L')
            .append(point(a, b, shares[1]));
      }
      down = visible && shares[1] == 1;
    }
    return path.toString();
  }

  /** The shares of the way from a to b between which it is in view (Liang and Barsky). */
  private double[] inView(Coordinate a, Coordinate b) {
    double[] shares = {0, 1};
    narrow(shares, view.getMinX() - a.x, view.getMaxX() - a.x, b.x - a.x);
    narrow(shares, view.getMinY() - a.y, view.getMaxY() - a.y, b.y - a.y);
    return shares;
  }

  private static void narrow(double[] shares, double low, double high, double step) {
    if (step != 0) {
      shares[0] = Math.max(shares[0], Math.min(low / step, high / step));
      shares[1] = Math.min(shares[1], Math.max(low / step, high / step));
    } else if (low > 0 || high < 0) {
      shares[1] = -1;
    }
  }

  private String point(Coordinate a, Coordinate b, double share) {
    return Svg.point(
        Math.rint(10 * x(a.x + share * (b.x - a.x))) / 10,
        Math.rint(10 * y(a.y + share * (b.y - a.y))) / 10);
  }
}
