package org.outbound.simulation.anticipation;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;
import org.outbound.geometry.VisibilityGraph;
import org.outbound.layout.Side;

/** One body's way to the side that it heads for, which it straightens as it walks. */
final class WaypointPath {
  /** Metres by which the last aim lies beyond the side, for someone who comes straight at it. */
  private static final double THROUGH = 0.3;

  /** Metres within which a bend counts as reached. */
  private static final double REACHED = 0.05;

  /** Seconds after which the way is searched anew, since a crowd may have made another shorter. */
  private static final double STALE = 3;

  final Side side;

  /** The point to walk at, and the metres from it to the side. */
  double aimX;

  double aimY;
  double beyondAim;

  private final LevelPaths ways;
  private final VisibilityGraph.Tree tree;
  private List<Coordinate> points = List.of();
  private int next;
  private double searched;

  WaypointPath(Side side, LevelPaths ways) {
    this.side = side;
    this.ways = ways;
    tree = ways.towards(side);
  }

  double toAim(Agent agent) {
    return Math.max(1e-9, Vectors.length(aimX - agent.x, aimY - agent.y));
  }

  /** Metres to the side. */
  double left(Agent agent) {
    return toAim(agent) + beyondAim;
  }

  /** Moves the aim on once the next point is in sight, and finds it again if it is lost. */
  void update(Coordinate at, double time) {
    if (points.isEmpty() || time > searched + STALE || !ways.isClear(at, points.get(next))) {
      search(at);
      searched = time;
    }
    int last = points.size() - 1;
    while (next < last
        && (ways.isClear(at, points.get(next + 1)) || at.distance(points.get(next)) < REACHED)) {
      next++;
    }
    Coordinate nearest = next + 1 >= last ? tree.inSight(at) : null;
    if (nearest != null
        && (next == last
            || nearest.distance(at)
                <= points.get(last).distance(points.get(next)) + points.get(next).distance(at))) {
      next = last;
      points.set(last, nearest);
    }
    Coordinate aim = next == last ? through(at, points.get(last)) : points.get(next);
    aimX = aim.x;
    aimY = aim.y;
    beyondAim = at.distance(points.get(next)) - at.distance(aim);
    for (int k = next; k < last; k++) {
      beyondAim += points.get(k).distance(points.get(k + 1));
    }
  }

  private void search(Coordinate at) {
    VisibilityGraph.Way way = tree.from(at);
    // There is none only from within a hair of a shut door or a mouth.
    if (way != null || points.isEmpty()) {
      points = new ArrayList<>();
      (way == null ? List.<VisibilityGraph.Waypoint>of() : way.bends())
          .forEach(bend -> points.add(bend.at()));
      points.add(way == null ? side.nearest(at) : way.end());
      next = 0;
    }
  }

  /** A point over the line from where the body is; only just over it when coming from one side. */
  private Coordinate through(Coordinate at, Coordinate end) {
    Coordinate inwards = side.offset(end, 1);
    double before = (at.x - end.x) * (inwards.x - end.x) + (at.y - end.y) * (inwards.y - end.y);
    double aside = new LineSegment(end, inwards).distancePerpendicular(at);
    double over = Math.max(0.02, THROUGH - 2 * aside);
    return side.offset(end, before >= 0 || side.passage().isMouth() ? -over : over);
  }
}
