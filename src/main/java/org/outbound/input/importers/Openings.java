package org.outbound.input.importers;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;
import org.outbound.input.dxf.Stroke;

/**
 * Tells the doors in an outer wall from its windows. A window taken for an exit would understate
 * the evacuation time, so a doubtful opening stays shut.
 */
final class Openings {
  /** Metres from an opening's line within which its door or window is drawn, in a thin wall. */
  private static final double REVEAL = 0.5;

  /** Metres. Side walls that run on further are a corridor's, and no jambs. */
  private static final double THICKEST_WALL = 1.6;

  /** Metres of frame that an opening may have beside its leaves and still count in full. */
  private static final double FRAME = 0.15;

  /** Metres. A shorter line is no window pane and no door leaf. */
  private static final double DETAIL = 0.2;

  /** Metres. A narrower swing in an outer wall is a casement. */
  private static final double NARROWEST_DOOR = 0.55;

  private static final Pattern WAY_OUT =
      Pattern.compile(
          "(?iu)(?<!\\p{L})(entrance|exit|(not)?ausgang|eingang|entr[ée]e|sortie|entrada|salida|ingress[oi]|uscit[ae]|uitgang)s?(?!\\p{L})");

  /** What an opening is drawn as. */
  enum Kind {
    DOOR("a door"),
    DOOR_OVER_WALL("a door drawn over the wall"),
    MARKED("a gap marked as a way out"),
    MOUTH("the open end of a corridor"),
    BARE("a bare gap"),
    WINDOW("a window");

    final String words;

    Kind(String words) {
      this.words = words;
    }

    boolean isDoor() {
      return this == DOOR || this == DOOR_OVER_WALL;
    }
  }

  record Opening(LineSegment line, Kind kind) {}

  final SegmentIndex walls;
  private final SegmentIndex doorways;
  private final SegmentIndex otherLines;
  private final SegmentIndex marked;
  private final List<LineSegment> cuts;

  Openings(Linework lines, DoorSwings swings) {
    walls = new SegmentIndex(swings.walls());
    doorways = new SegmentIndex(PlanShapes.lines(swings.doorways()));
    cuts = swings.cuts();
    Map<String, Boolean> saysWayOut = new HashMap<>();
    Map<Boolean, List<Stroke>> rest =
        Stream.concat(lines.doors().stream(), lines.others().stream())
            .collect(
                Collectors.partitioningBy(
                    stroke ->
                        saysWayOut.computeIfAbsent(
                            stroke.layer(), name -> WAY_OUT.matcher(name).find())));
    otherLines = new SegmentIndex(Linework.lines(rest.getOrDefault(false, List.of())), DETAIL);
    marked = new SegmentIndex(Linework.lines(rest.getOrDefault(true, List.of())), DETAIL);
  }

  /** One for each run of doors in the gap, or else one for the whole gap. */
  List<Opening> in(LineSegment gap) {
    double left = depth(gap, 1);
    double right = depth(gap, -1);
    List<LineSegment> doors = along(doorways, gap, Math.max(REVEAL, Math.max(left, right) + FRAME));
    if (!doors.isEmpty()) {
      Kind kind = doors.stream().anyMatch(this::wasCut) ? Kind.DOOR_OVER_WALL : Kind.DOOR;
      return runs(doors, gap).stream()
          .map(run -> new Opening(run, run.getLength() < NARROWEST_DOOR ? Kind.WINDOW : kind))
          .toList();
    }
    if (!along(marked, gap, REVEAL).isEmpty()) {
      return List.of(new Opening(gap, Kind.MARKED));
    }
    double reveal =
        DoubleStream.of(left, right).filter(depth -> depth < THICKEST_WALL).max().orElse(0);
    double crossed = share(along(otherLines, gap, Math.max(REVEAL, reveal + FRAME)), gap);
    Kind open = Math.max(left, right) < THICKEST_WALL ? Kind.BARE : Kind.MOUTH;
    return List.of(new Opening(gap, crossed > 0.5 ? Kind.WINDOW : open));
  }

  /**
   * The line between the far ends of the gap's jambs, on its left (1) or right (-1), if it has any.
   */
  Optional<LineSegment> sill(LineSegment gap, int side) {
    double depth = Math.min(jamb(gap, gap.p0, side), jamb(gap, gap.p1, side));
    return depth < 0.05 || depth > THICKEST_WALL
        ? Optional.empty()
        : Optional.of(
            new LineSegment(
                gap.pointAlongOffset(0, side * depth), gap.pointAlongOffset(1, side * depth)));
  }

  private double jamb(LineSegment gap, Coordinate end, int side) {
    return walls.near(end, end, 0.01).stream()
        .filter(
            wall ->
                wall.distance(end) < 0.01 && Math.abs(Math.cos(wall.angle() - gap.angle())) < 0.02)
        .flatMap(wall -> Stream.of(wall.p0, wall.p1))
        .mapToDouble(at -> side * gap.orientationIndex(at) * gap.distancePerpendicular(at))
        .max()
        .orElse(0);
  }

  private boolean wasCut(LineSegment door) {
    return cuts.stream().anyMatch(cut -> cut.distance(door.midPoint()) < FRAME);
  }

  /** How far walls flank both ends of the gap, to its left (1) or right (-1). */
  private double depth(LineSegment gap, int side) {
    double depth = 0;
    while (depth < THICKEST_WALL
        && walls.touches(gap.pointAlongOffset(0, side * (depth + 0.1)), FRAME)
        && walls.touches(gap.pointAlongOffset(1, side * (depth + 0.1)), FRAME)) {
      depth += 0.1;
    }
    return depth < THICKEST_WALL ? depth - FRAME : depth;
  }

  /** The stretches of the gap that doors fill, with their frames. */
  private static List<LineSegment> runs(List<LineSegment> doors, LineSegment gap) {
    double frame = FRAME / gap.getLength();
    List<double[]> runs = new ArrayList<>();
    PlanShapes.spans(doors, gap)
        .forEach(
            span -> {
              if (runs.isEmpty() || span[0] > runs.get(runs.size() - 1)[1] + frame) {
                runs.add(span);
              }
              runs.get(runs.size() - 1)[1] = Math.max(runs.get(runs.size() - 1)[1], span[1]);
            });
    return runs.stream()
        .map(
            run ->
                run[1] - run[0] < 1 - frame
                    ? new LineSegment(gap.pointAlong(run[0]), gap.pointAlong(run[1]))
                    : gap)
        .toList();
  }

  /** How many times over the lines run across the gap. */
  private static double share(List<LineSegment> lines, LineSegment gap) {
    return lines.stream()
        .mapToDouble(line -> Math.abs(gap.segmentFraction(line.p0) - gap.segmentFraction(line.p1)))
        .sum();
  }

  /** The share of a line that doors fill, if it is square with them. */
  static double filled(SegmentIndex doorways, LineSegment line) {
    return Math.min(
        1,
        share(
            along(doorways, line, REVEAL).stream()
                .filter(door -> Math.abs(Math.cos(door.angle() - line.angle())) > 0.99)
                .toList(),
            line));
  }

  private static List<LineSegment> along(SegmentIndex lines, LineSegment gap, double reach) {
    return lines.near(gap.p0, gap.p1, reach).stream()
        .filter(
            line -> {
              double from = gap.segmentFraction(line.p0);
              double to = gap.segmentFraction(line.p1);
              return Math.abs(Math.cos(line.angle() - gap.angle())) > 0.9
                  && Math.abs(to - from) * gap.getLength() > DETAIL
                  && line.distance(gap.pointAlong((from + to) / 2)) <= reach;
            })
        .toList();
  }
}
