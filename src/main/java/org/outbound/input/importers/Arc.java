package org.outbound.input.importers;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.locationtech.jts.algorithm.Angle;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.PrecisionModel;
import org.locationtech.jts.geom.Triangle;
import org.locationtech.jts.operation.linemerge.LineMerger;
import org.locationtech.jts.precision.GeometryPrecisionReducer;
import org.outbound.input.dxf.Stroke;

/**
 * Part of a circle, found by its shape: the entity may be an arc, a bulge, an ellipse, a spline or
 * a run of short lines. No length is assumed, so the drawing's unit may still be wrong.
 *
 * @param points its vertices; two where one straight chord at a leaf's tip stands for it
 */
record Arc(Coordinate centre, double degrees, List<Coordinate> points) {
  /** Degrees between two chords of one curve. */
  private static final double LEAST_TURN = 0.2;

  private static final double MOST_TURN = 35;

  /** The most by which one chord of a curve is longer than the next. */
  private static final double UNEVEN = 3;

  /** Shares of the radius: by which a vertex may miss the circle, and a leaf its hinge or tip. */
  private static final double ROUND = 0.04;

  static final double LEAF_FIT = 0.12;

  static List<Arc> in(List<Stroke> strokes) {
    List<Arc> arcs = new ArrayList<>();
    List<Geometry> chains = new ArrayList<>();
    Map<String, LineMerger> pieces = new TreeMap<>();
    for (Stroke stroke : strokes) {
      if (stroke.line().getNumPoints() > 2) {
        chains.add(stroke.line());
      } else {
        pieces
            .computeIfAbsent(stroke.layer(), any -> new LineMerger())
            .add(GeometryPrecisionReducer.reducePointwise(stroke.line(), new PrecisionModel(1e7)));
      }
    }
    for (LineMerger merger : pieces.values()) {
      for (Object line : merger.getMergedLineStrings()) {
        chains.add(((Geometry) line).norm());
      }
    }
    for (Geometry chain : chains) {
      List<Coordinate> points = List.of(chain.getCoordinates());
      addCurves(points, arcs);
      // A symbol drawn in straight lines has a leaf, a chord and at most a threshold.
      for (int i = 2; i < points.size() && points.size() <= 6; i++) {
        addChord(points.get(i - 2), points.get(i - 1), points.get(i), arcs);
        addChord(points.get(i), points.get(i - 1), points.get(i - 2), arcs);
      }
    }
    arcs.sort(Comparator.comparing(Arc::centre).thenComparing(Arc::start));
    return arcs;
  }

  private static void addCurves(List<Coordinate> points, List<Arc> arcs) {
    int from = 0;
    for (int at = 1; at < points.size(); at++) {
      boolean goesOn =
          at + 1 < points.size()
              && isSmooth(points, at)
              && turn(points, at) * turn(points, from + 1) > 0;
      if (!goesOn) {
        if (at - from >= 3) {
          addIfRound(points.subList(from, at + 1), arcs);
        }
        from = at;
      }
    }
  }

  private static boolean isSmooth(List<Coordinate> points, int at) {
    double turn = Math.abs(turn(points, at));
    double ratio =
        points.get(at).distance(points.get(at - 1)) / points.get(at).distance(points.get(at + 1));
    return turn >= LEAST_TURN && turn <= MOST_TURN && ratio <= UNEVEN && ratio >= 1 / UNEVEN;
  }

  /** Degrees to the left. */
  private static double turn(List<Coordinate> points, int at) {
    return Math.toDegrees(
        Angle.normalize(
            Angle.angle(points.get(at), points.get(at + 1))
                - Angle.angle(points.get(at - 1), points.get(at))));
  }

  private static void addIfRound(List<Coordinate> run, List<Arc> arcs) {
    Coordinate first = run.get(0);
    Coordinate centre =
        Triangle.circumcentre(first, run.get(run.size() / 2), run.get(run.size() - 1));
    double radius = centre.distance(first);
    double degrees = 0;
    for (int i = 1; i < run.size(); i++) {
      if (!(Math.abs(centre.distance(run.get(i)) - radius) <= ROUND * radius)) {
        return;
      }
      degrees += Math.toDegrees(Angle.angleBetween(run.get(i - 1), centre, run.get(i)));
    }
    if (degrees >= 20 && degrees <= 195) {
      arcs.add(new Arc(centre, degrees, run));
    }
  }

  private static void addChord(Coordinate hinge, Coordinate open, Coordinate shut, List<Arc> arcs) {
    double radius = hinge.distance(open);
    double degrees = Math.toDegrees(Angle.angleBetween(open, hinge, shut));
    if (Math.abs(hinge.distance(shut) - radius) <= ROUND * radius
        && degrees >= 29
        && degrees <= 95) {
      arcs.add(new Arc(hinge, degrees, List.of(open, shut)));
    }
  }

  Coordinate start() {
    return points.get(0);
  }

  Coordinate end() {
    return points.get(points.size() - 1);
  }

  double radius() {
    return centre.distance(start());
  }

  boolean isHalf() {
    return degrees > 150;
  }

  Coordinate middle() {
    double sense = Math.signum(Angle.angleBetweenOriented(start(), centre, points.get(1)));
    return Angle.project(
        centre, Angle.angle(centre, start()) + sense * Math.toRadians(degrees / 2), radius());
  }

  /** Where a leaf may end. */
  List<Coordinate> tips() {
    return isHalf() ? List.of(start(), end(), middle()) : List.of(start(), end());
  }

  boolean isChord() {
    return points.size() == 2;
  }

  /** The lines that run from the centre to one of its ends, as a door's leaf does. */
  List<LineSegment> leaves(SegmentIndex lines, Coordinate tip) {
    double fit = LEAF_FIT * radius();
    return lines.near(tip, tip, fit).stream()
        .filter(
            line ->
                Math.min(
                        Math.max(line.p0.distance(centre), line.p1.distance(tip)),
                        Math.max(line.p1.distance(centre), line.p0.distance(tip)))
                    <= fit)
        .toList();
  }

  /** An arc with no leaf may be a rounded corner, and one with two a solid quadrant. */
  boolean hasOneLeaf(SegmentIndex lines) {
    return leaves(lines, start()).isEmpty() != leaves(lines, end()).isEmpty();
  }
}
