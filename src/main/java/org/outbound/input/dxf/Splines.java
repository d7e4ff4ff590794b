package org.outbound.input.dxf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.math.Vector2D;
import org.outbound.input.Limits;

/** Cuts a spline into chords, from its control points or else from its fit points. */
final class Splines {
  private static final int HIGHEST_DEGREE = 11;

  /** The sagitta of the widest step of an arc, as a share of its chord. */
  private static final double FLAT = Math.tan(Shapes.WIDEST_STEP / 4) / 2;

  /** The shortest share of a span that is halved again: for the tolerance, and for flatness. */
  private static final double FINEST = 1.0 / 128;

  private static final double FINEST_FOR_SHAPE = 1.0 / 8;

  /** Each sweep at least halves the error of the slopes. */
  private static final int SWEEPS = 30;

  private final double tolerance;
  private final List<Coordinate> points = new ArrayList<>();

  private Splines(double tolerance) {
    this.tolerance = tolerance;
  }

  /** Null if the knots do not suit the control points, and there are no fit points. */
  static @Nullable Curve of(
      Entity entity, int degree, double[] weights, boolean closed, double tolerance) {
    Splines spline = new Splines(tolerance);
    List<Coordinate> controls = entity.points(10);
    double[] knots = entity.all(40);
    if (degree >= 1
        && degree <= HIGHEST_DEGREE
        && controls.size() > degree
        && knots.length == controls.size() + degree + 1) {
      for (int index = degree; index < controls.size(); index++) {
        int span = index;
        if (knots[span + 1] > knots[span]) {
          spline.add(share -> deBoor(controls, weights, knots, span, share));
        }
      }
    } else {
      spline.fit(entity, closed);
    }
    return spline.points.isEmpty() ? null : new Curve(spline.points);
  }

  private static Coordinate deBoor(
      List<Coordinate> controls, double[] weights, double[] knots, int span, double along) {
    int degree = knots.length - controls.size() - 1;
    double t = knots[span] + (knots[span + 1] - knots[span]) * along;
    double[][] blend = new double[degree + 1][];
    for (int j = 0; j <= degree; j++) {
      Coordinate control = controls.get(span - degree + j);
      double weight = weights.length == controls.size() ? weights[span - degree + j] : 1;
      blend[j] = new double[] {control.x * weight, control.y * weight, weight};
    }
    for (int round = 1; round <= degree; round++) {
      for (int j = degree; j >= round; j--) {
        double low = knots[span - degree + j];
        double share = (t - low) / (knots[span + 1 + j - round] - low);
        for (int k = 0; k < 3; k++) {
          blend[j][k] = (1 - share) * blend[j - 1][k] + share * blend[j][k];
        }
      }
    }
    return new Coordinate(blend[degree][0] / blend[degree][2], blend[degree][1] / blend[degree][2]);
  }

  /** The cubic spline through the fit points, by chord length. An end with no tangent is unbent. */
  private void fit(Entity entity, boolean closed) {
    CoordinateList through = new CoordinateList();
    through.addAll(entity.points(11), false);
    if (closed) {
      through.closeRing();
    }
    int spans = through.size() - 1;
    if (spans < 1) {
      return;
    }
    Vector2D[] chords = new Vector2D[spans];
    Arrays.setAll(chords, i -> new Vector2D(through.get(i), through.get(i + 1)));
    Vector2D[] slopes = new Vector2D[spans + 1];
    Arrays.fill(slopes, new Vector2D());
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      for (int i = 0; i <= spans; i++) {
        Vector2D before = chords[(i + spans - 1) % spans];
        Vector2D after = chords[i % spans];
        Vector2D fromBefore = pull(before, slopes[(i + spans - 1) % spans]);
        Vector2D fromAfter = pull(after, slopes[i % spans + 1]);
        if (closed || i > 0 && i < spans) {
          slopes[i] =
              fromBefore.weightedSum(
                  fromAfter, after.length() / (before.length() + after.length()));
        } else {
          Vector2D tangent = new Vector2D(entity.point(i == 0 ? 12 : 13));
          slopes[i] = tangent.length() > 0 ? tangent.normalize() : i == 0 ? fromAfter : fromBefore;
        }
      }
    }
    for (int i = 0; i < spans; i++) {
      Coordinate from = through.get(i);
      Vector2D chord = chords[i];
      Vector2D leaving = slopes[i].multiply(chord.length());
      Vector2D arriving = slopes[i + 1].multiply(chord.length());
      add(
          t ->
              chord
                  .multiply(t * t * (3 - 2 * t))
                  .add(leaving.multiply(t * (1 - t) * (1 - t)))
                  .add(arriving.multiply(t * t * (t - 1)))
                  .translate(from));
    }
    points.set(points.size() - 1, through.get(spans));
  }

  /** The slope that leaves one end of a span unbent, given the slope at its other end. */
  private static Vector2D pull(Vector2D chord, Vector2D other) {
    return chord.normalize().multiply(3).subtract(other).divide(2);
  }

  /** Adds a span, which runs from 0 to 1. */
  private void add(DoubleFunction<Coordinate> span) {
    if (points.isEmpty()) {
      points.add(span.apply(0));
    }
    halve(span, 0, 1);
    Limits.DXF_POINTS.require(points.size());
  }

  private void halve(DoubleFunction<Coordinate> span, double from, double length) {
    LineSegment chord = new LineSegment(points.get(points.size() - 1), span.apply(from + length));
    double miss = 0;
    for (int quarter = 1; quarter < 4; quarter++) {
      miss = Math.max(miss, chord.distance(span.apply(from + length * quarter / 4)));
    }
    if (miss > tolerance && length >= FINEST
        || miss > FLAT * chord.getLength() && length >= FINEST_FOR_SHAPE) {
      halve(span, from, length / 2);
      halve(span, from + length / 2, length / 2);
    } else {
      points.add(chord.p1);
    }
  }
}
