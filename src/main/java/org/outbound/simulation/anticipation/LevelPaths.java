package org.outbound.simulation.anticipation;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.operation.buffer.BufferOp;
import org.locationtech.jts.operation.buffer.BufferParameters;
import org.locationtech.jts.operation.linemerge.LineMerger;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.outbound.building.Building;
import org.outbound.geometry.Shapes;
import org.outbound.geometry.VisibilityGraph;
import org.outbound.geometry.Walls;
import org.outbound.layout.Level;
import org.outbound.layout.Passage;
import org.outbound.layout.Side;

/**
 * The shortest ways over one level for a body of some width: the network's visibility graph, on the
 * floor that the body's centre can reach. Safe to share.
 */
public final class LevelPaths {
  /** Metres that a body needs beyond its width to get through a gap. */
  private static final double PLAY = 0.02;

  /** Metres from a rounded corner to its orientation point. */
  private static final double OFFSET = 0.08;

  private final double width;
  private final Geometry outOfReach;
  private final Walls outline;
  private final VisibilityGraph sight;
  private final Map<Integer, VisibilityGraph.Tree> trees = new ConcurrentHashMap<>();

  /** The shut passages count as walls. */
  public LevelPaths(Building building, Level level, double width, BitSet shut) {
    this.width = width;
    LineMerger walls = new LineMerger();
    building.solidWalls(level).forEach(wall -> walls.add(wall.toGeometry(Shapes.FACTORY)));
    List<Geometry> lines = new ArrayList<>();
    for (Object line : walls.getMergedLineStrings()) {
      lines.add((Geometry) line);
    }
    // Corners become polygons inside their circles, so wherever a body can be is on this floor.
    BufferParameters rounding = new BufferParameters(2);
    rounding.setSimplifyFactor(0);
    outOfReach = BufferOp.bufferOp(Shapes.FACTORY.buildGeometry(lines), 0.98 * width / 2, rounding);
    List<Geometry> barred = new ArrayList<>(Shapes.polygons(outOfReach));
    building.passages().stream()
        .filter(gap -> gap.floor() == level.index() && !gap.isMouth() && !gap.isExit())
        .filter(gap -> shut.get(gap.index()) || !fits(width, gap))
        .forEach(gap -> barred.add(Shapes.thinWall(gap.line().toGeometry(Shapes.FACTORY))));
    Geometry floor = Shapes.subtract(level.area(), barred);
    outline = new Walls(Shapes.edges(floor));
    sight = new VisibilityGraph(floor, OFFSET);
  }

  private static boolean fits(double width, Passage passage) {
    return passage.width() >= width + PLAY;
  }

  /** Whether the body can walk straight from one point to the other. */
  public boolean isClear(Coordinate from, Coordinate to) {
    return outline.clear(from, to);
  }

  /** The shortest ways to wherever the body can cross a side. */
  public VisibilityGraph.Tree towards(Side side) {
    return trees.computeIfAbsent(
        side.index(),
        any -> {
          synchronized (sight) {
            return sight.towards(opening(side));
          }
        });
  }

  /** The stretches of a side at which the body's centre can be; none if it does not fit. */
  private List<LineSegment> opening(Side side) {
    List<LineSegment> stretches = new ArrayList<>();
    for (LineSegment segment :
        fits(width, side.passage()) || side.passage().floorBeyond()
            ? side.segments()
            : List.<LineSegment>of()) {
      Geometry left =
          OverlayNGRobust.overlay(
              segment.toGeometry(Shapes.FACTORY), outOfReach, OverlayNG.DIFFERENCE);
      for (int part = 0; part < left.getNumGeometries() && !left.isEmpty(); part++) {
        LineSegment line = Shapes.ends(left.getGeometryN(part));
        double share =
            Math.min(0.49, (PLAY + 0.05 * width) / Math.max(Shapes.TOUCH, line.getLength()));
        stretches.add(new LineSegment(line.pointAlong(share), line.pointAlong(1 - share)));
      }
    }
    return stretches;
  }
}
