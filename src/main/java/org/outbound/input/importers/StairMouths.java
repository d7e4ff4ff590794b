package org.outbound.input.importers;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.operation.buffer.BufferOp;
import org.locationtech.jts.operation.buffer.BufferParameters;
import org.locationtech.jts.simplify.DouglasPeuckerSimplifier;
import org.outbound.input.Wkt;

/** Finds where the stairs of a drawing are entered. They are the ways out of an upper floor. */
final class StairMouths {
  /** Metres. Lines up to twice this far apart, as treads are, belong to one stair. */
  private static final double HALF_GOING = 0.25;

  /** Metres of floor that must be clear in front of a mouth. */
  private static final double CLEAR = 0.5;

  /** Metres between the places at which a stair's edge is tried. */
  private static final double STEP = 0.05;

  private static final double NARROWEST = 0.6;

  /** A stair with less of its edge open stands in a stairwell, and each gap is a door. */
  private static final double ENCLOSED = 0.2;

  private static final int FEWEST_TREADS = 5;

  private StairMouths() {}

  /** Of a stair that stands free, the narrowest side is taken, so that times err long. */
  static List<LineSegment> in(Linework lines, SegmentIndex walls, FoundFloor floor) {
    Map<String, Boolean> isStair = new HashMap<>();
    List<Geometry> drawn =
        Linework.lines(
            lines.others().stream()
                .filter(
                    stroke ->
                        isStair.computeIfAbsent(
                            stroke.layer(),
                            name -> LayerNames.ofLayer(name) == LayerNames.Kind.STAIR))
                .toList());
    SegmentIndex treads = new SegmentIndex(drawn, NARROWEST);
    List<LineSegment> mouths = new ArrayList<>();
    for (Geometry stair : outlines(drawn)) {
      List<LineSegment> open =
          PlanShapes.segments(List.of(stair)).stream()
              .flatMap(side -> openStretches(side, walls, floor).stream())
              .sorted(Comparator.comparingDouble(LineSegment::getLength))
              .toList();
      double share = open.stream().mapToDouble(LineSegment::getLength).sum() / stair.getLength();
      open.stream()
          .limit(share < ENCLOSED ? open.size() : 1)
          .forEach(mouth -> mouths.add(narrowed(mouth, treads, stair.getEnvelopeInternal())));
    }
    return mouths;
  }

  /** Each runs clockwise, so that the floor is on its left. */
  private static List<Geometry> outlines(List<Geometry> drawn) {
    BufferParameters square =
        new BufferParameters(1, BufferParameters.CAP_SQUARE, BufferParameters.JOIN_MITRE, 5);
    Geometry grown =
        PlanShapes.union(
            drawn.stream().map(line -> BufferOp.bufferOp(line, HALF_GOING, square)).toList());
    return PlanShapes.shells(grown).stream()
        .flatMap(part -> Wkt.polygons(BufferOp.bufferOp(part, -HALF_GOING, square)).stream())
        .filter(part -> ClosedRooms.holdsCircle(part, NARROWEST))
        .map(part -> DouglasPeuckerSimplifier.simplify(part, 0.005).norm())
        .<Geometry>map(part -> ((Polygon) part).getExteriorRing())
        .toList();
  }

  private static List<LineSegment> openStretches(
      LineSegment side, SegmentIndex walls, FoundFloor floor) {
    List<LineSegment> open = new ArrayList<>();
    int steps = (int) Math.ceil(side.getLength() / STEP);
    int from = 0;
    for (int i = 0; i <= steps; i++) {
      double at = (i + 0.5) / steps;
      LineSegment probe =
          new LineSegment(side.pointAlongOffset(at, -STEP), side.pointAlongOffset(at, CLEAR));
      if (i == steps || walls.crosses(probe) || !floor.holds(probe.p1)) {
        open.add(
            new LineSegment(
                side.pointAlong((double) from / steps), side.pointAlong((double) i / steps)));
        from = i + 1;
      }
    }
    return open.stream().filter(stretch -> stretch.getLength() >= NARROWEST).toList();
  }

  /**
   * Two flights side by side share a mouth, but people leave by one of them. A flight that is
   * entered from its side is no wider for that.
   */
  private static LineSegment narrowed(LineSegment mouth, SegmentIndex lines, Envelope stair) {
    List<LineSegment> drawn =
        lines.near(stair.centre(), stair.centre(), stair.maxExtent() / 2).stream()
            .filter(line -> stair.contains(line.midPoint()))
            .toList();
    double[] facing = lengthsAlong(drawn, mouth.angle());
    double[] treads =
        facing.length >= FEWEST_TREADS ? facing : lengthsAlong(drawn, mouth.angle() + Math.PI / 2);
    return treads.length < FEWEST_TREADS || treads[treads.length / 2] >= mouth.getLength()
        ? mouth
        : new LineSegment(
            mouth.p0, mouth.pointAlong(treads[treads.length / 2] / mouth.getLength()));
  }

  /** Ascending. */
  private static double[] lengthsAlong(List<LineSegment> lines, double angle) {
    return lines.stream()
        .filter(line -> Math.abs(Math.cos(line.angle() - angle)) > 0.99)
        .mapToDouble(LineSegment::getLength)
        .sorted()
        .toArray();
  }
}
