package org.outbound.input.importers;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.locationtech.jts.geom.LineSegment;
import org.outbound.input.dxf.Stroke;
import org.outbound.scenario.Text;

/** Tells apart storeys that are drawn above each other. */
final class DxfLevels {
  /** Metres from floor to floor. Sills and lintels lie closer together. */
  private static final double LOWEST_STOREY = 2.2;

  /** Metres by which a line may lie below its floor. */
  private static final double STEP = 0.5;

  /** A height with a smaller share of the walls than this holds stray lines. */
  private static final double STRAY = 0.1;

  /** The share of a storey's walls that stand on those below, within so many metres. */
  private static final double STACKED = 0.25;

  private static final double ON_WALL = 0.1;

  private DxfLevels() {}

  /** The storeys from the ground up. A wire frame has upright lines, and its tops are no storey. */
  static List<Linework> split(Linework all, boolean wireFrame, Storey storey) {
    NavigableMap<Double, List<Stroke>> levels = levels(all.walls());
    if (levels.size() < 2) {
      return List.of(all);
    }
    String heights =
        PlanShapes.listed(levels.keySet().stream().map(z -> Text.number(z) + " m").toList());
    if (wireFrame || !areStacked(List.copyOf(levels.values()))) {
      storey.doubt(
          "Walls are drawn at heights of %s, and were all taken as one floor. If they are several storeys, export each one's plan alone and give them with --floor.",
          heights);
      return List.of(all);
    }
    storey.guess(
        "The walls at heights of %s were taken as storeys. Join them with --stair, and give --storey-height. If they are one floor, flatten the drawing.",
        heights);
    double ground =
        levels.keySet().stream()
            .filter(z -> Math.abs(z) <= STEP)
            .findFirst()
            .orElse(levels.firstKey());
    if (ground > levels.firstKey()) {
      storey.doubt("Storeys below a height of 0 were left out, and nobody comes up from them.");
    }
    return levels.tailMap(ground).keySet().stream()
        .map(
            z ->
                new Linework(
                    on(z, levels, all.walls()),
                    on(z, levels, all.doors()),
                    on(z, levels, all.others())))
        .toList();
  }

  private static NavigableMap<Double, List<Stroke>> levels(List<Stroke> walls) {
    Map<Double, List<Stroke>> byHeight =
        walls.stream()
            .collect(Collectors.groupingBy(wall -> Math.rint(wall.elevation() * 10) / 10 + 0.0));
    double most = byHeight.values().stream().mapToDouble(DxfLevels::length).max().orElse(0);
    NavigableMap<Double, List<Stroke>> levels = new TreeMap<>();
    for (double z : byHeight.keySet().stream().sorted(Comparator.naturalOrder()).toList()) {
      List<Stroke> level = byHeight.getOrDefault(z, List.of());
      if (length(level) >= STRAY * most
          && (levels.isEmpty() || z - levels.lastKey() >= LOWEST_STOREY)) {
        levels.put(z, new ArrayList<>(level));
      }
    }
    return levels;
  }

  /** A plan that was never flattened has different walls at each height; storeys share theirs. */
  private static boolean areStacked(List<List<Stroke>> levels) {
    for (int i = 1; i < levels.size(); i++) {
      SegmentIndex below = new SegmentIndex(levels.get(i - 1).stream().map(Stroke::line).toList());
      double shared =
          PlanShapes.segments(levels.get(i).stream().map(Stroke::line).toList()).stream()
              .filter(
                  piece ->
                      below.touches(piece.pointAlong(0.3), ON_WALL)
                          && below.touches(piece.pointAlong(0.7), ON_WALL))
              .mapToDouble(LineSegment::getLength)
              .sum();
      if (shared < STACKED * Math.max(length(levels.get(i)), length(levels.get(i - 1)) / 2)) {
        return false;
      }
    }
    return true;
  }

  private static List<Stroke> on(
      double floor, NavigableMap<Double, ?> levels, List<Stroke> strokes) {
    return strokes.stream()
        .filter(
            stroke -> {
              Double below = levels.floorKey(stroke.elevation() + STEP);
              return floor == (below == null ? levels.firstKey() : below);
            })
        .toList();
  }

  private static double length(List<Stroke> strokes) {
    return strokes.stream().mapToDouble(stroke -> stroke.line().getLength()).sum();
  }
}
