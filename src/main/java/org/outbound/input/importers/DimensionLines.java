package org.outbound.input.importers;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.outbound.input.dxf.Stroke;

/** Finds exploded dimensions among the walls. They would enclose a strip in front of the doors. */
final class DimensionLines {
  /** Metres: the longest tick or arrowhead, and the most that an extension line runs past one. */
  private static final double MARK = 0.6;

  /** Metres within which a mark is on a line. */
  private static final double ON_LINE = 0.005;

  /** A mark on a dimension line, and the extension line that ends there. */
  private record End(Coordinate at, Stroke mark, LineSegment extension) {}

  private DimensionLines() {}

  /** Moves them to the lines that block nobody. {@code isSure} tells layers of walls alone. */
  static Linework removedFrom(Linework lines, Predicate<String> isSure, Storey storey) {
    List<Stroke> unsure =
        lines.walls().stream().filter(stroke -> !isSure.test(stroke.layer())).toList();
    SegmentIndex straight =
        new SegmentIndex(
            Linework.lines(unsure).stream().filter(line -> line.getNumPoints() == 2).toList());
    Map<LineSegment, List<End>> ends = new LinkedHashMap<>();
    for (Stroke mark : unsure) {
      if (mark.line().getNumPoints() <= 5
          && mark.line().getEnvelopeInternal().getDiameter() <= MARK) {
        for (LineSegment piece : PlanShapes.segments(List.of(mark.line()))) {
          // A tick crosses its line at about 45 degrees, and an arrowhead's side meets it at under
          // 25.
          addEnds(mark, piece, piece.midPoint(), 30, 60, straight, ends);
          addEnds(mark, piece, piece.p0, 5, 25, straight, ends);
          addEnds(mark, piece, piece.p1, 5, 25, straight, ends);
        }
      }
    }
    ends.values()
        .removeIf(own -> own.stream().allMatch(end -> end.at().distance(own.get(0).at()) < MARK));
    if (ends.isEmpty()) {
      return lines;
    }
    Set<Geometry> found = new HashSet<>(PlanShapes.lines(ends.keySet()));
    ends.values().stream()
        .flatMap(List::stream)
        .forEach(
            end ->
                found.addAll(
                    List.of(end.mark().line(), end.extension().toGeometry(PlanShapes.FACTORY))));
    storey.guess(
        "Lines with ticks or arrowheads were taken for dimensions and block nobody, at %s. If they are walls, name their layer in --walls.",
        PlanShapes.listed(
            ends.keySet().stream().map(line -> PlanShapes.place(line.midPoint())).toList()));
    List<Stroke> walls = new ArrayList<>();
    List<Stroke> others = new ArrayList<>(lines.others());
    lines
        .walls()
        .forEach(
            stroke ->
                (found.contains(stroke.line()) && !isSure.test(stroke.layer()) ? others : walls)
                    .add(stroke));
    return new Linework(walls, lines.doors(), others);
  }

  private static void addEnds(
      Stroke mark,
      LineSegment piece,
      Coordinate at,
      double least,
      double most,
      SegmentIndex straight,
      Map<LineSegment, List<End>> ends) {
    List<LineSegment> through =
        straight.near(at, at, ON_LINE).stream()
            .filter(line -> line.distance(at) <= ON_LINE && line.getLength() > piece.getLength())
            .toList();
    for (LineSegment line : through) {
      if (degrees(line, piece) >= least && degrees(line, piece) <= most) {
        through.stream()
            .filter(other -> degrees(line, other) > 89 && endsJustPast(other, at))
            .forEach(
                other ->
                    ends.computeIfAbsent(line, any -> new ArrayList<>())
                        .add(new End(at, mark, other)));
      }
    }
  }

  /** Walls meet at their ends, and an extension line runs on a little. */
  private static boolean endsJustPast(LineSegment line, Coordinate at) {
    double past = Math.min(line.p0.distance(at), line.p1.distance(at));
    return past > ON_LINE && past <= MARK;
  }

  /** From 0 to 90. */
  private static double degrees(LineSegment one, LineSegment other) {
    return Math.toDegrees(Math.acos(Math.abs(Math.cos(one.angle() - other.angle()))));
  }
}
