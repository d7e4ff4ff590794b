package org.outbound.input.importers;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.locationtech.jts.geom.Geometry;
import org.outbound.input.Limits;
import org.outbound.input.Wkt;
import org.outbound.input.dxf.Stroke;

/** Turns hatches, multilines and wide polylines on wall layers into the faces of their walls. */
final class WallBodies {
  /** Metres. A hatch that is wider fills a room. */
  private static final double THICKEST = 1.1;

  /** The share of a wall's hatch that may lie deeper inside it, as it does where walls meet. */
  private static final double AT_JOINTS = 0.05;

  /** Metres within which a hatch follows a line that is drawn. */
  private static final double ON_LINE = 0.02;

  private WallBodies() {}

  /** Takes strokes in metres. All hatches on the layers that {@code allSolid} takes are walls. */
  static List<Stroke> outlines(List<Stroke> strokes, Predicate<String> allSolid, Storey storey) {
    List<Stroke> walls = new ArrayList<>();
    List<Stroke> hatches = new ArrayList<>();
    Limits.VERTICES.require(
        strokes.stream().mapToDouble(stroke -> stroke.line().getNumPoints()).sum());
    for (Stroke stroke : strokes) {
      Wkt.requireOnEarth(stroke.line());
      if (isHatch(stroke)) {
        hatches.add(stroke);
      } else {
        walls.addAll(stroke.outline());
      }
    }
    if (hatches.isEmpty()) {
      return walls;
    }
    SegmentIndex drawn = new SegmentIndex(walls.stream().map(Stroke::line).toList());
    List<Geometry> wide = new ArrayList<>();
    for (Stroke hatch : hatches) {
      for (Geometry area : areas(hatch)) {
        List<Stroke> edges = hatch.along(area);
        if (PlanShapes.segments(edges.stream().map(Stroke::line).toList()).stream()
            .allMatch(edge -> drawn.touches(edge.midPoint(), ON_LINE))) {
          continue;
        }
        if (allSolid.test(hatch.layer()) || isThin(area)) {
          walls.addAll(edges);
        } else {
          wide.add(area);
        }
      }
    }
    if (!wide.isEmpty()) {
      storey.doubt(
          "These hatches on wall layers are too wide for walls, and block nobody: %s. If one is solid, draw its outline, or put it on a layer of hatches alone and name that in --walls.",
          PlanShapes.listedAreas(wide));
    }
    return walls;
  }

  static List<Geometry> areas(Stroke hatch) {
    Supplier<Geometry> body = hatch.body();
    return body == null ? List.of() : Wkt.polygons(body.get());
  }

  static boolean isThin(Geometry area) {
    return area.buffer(-THICKEST / 2, 2).getArea() <= AT_JOINTS * area.getArea();
  }

  static boolean isHatch(Stroke stroke) {
    return stroke.type().equals("HATCH");
  }
}
