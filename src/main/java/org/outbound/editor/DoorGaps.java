package org.outbound.editor;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.prep.PreparedGeometry;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;
import org.locationtech.jts.io.WKTWriter;
import org.locationtech.jts.operation.linemerge.LineMerger;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.locationtech.jts.simplify.DouglasPeuckerSimplifier;
import org.locationtech.jts.simplify.TopologyPreservingSimplifier;
import org.outbound.geometry.Shapes;
import org.outbound.input.Wkt;
import org.outbound.report.JsonText;

/**
 * Makes the walls follow a door or an exit that is drawn, moved or deleted. In a scenario a door
 * only names a gap, so the gap has to be cut, and the old one filled.
 */
final class DoorGaps {
  /** Metres to either side of a door within which its wall is looked for. */
  private static final double THICKEST = 0.6;

  private static final double STEP = 0.01;

  /** Metres at each end of a door in which a wall that crosses it is left alone. */
  private static final double JAMB = 0.002;

  private final List<String> written;
  private final List<Geometry> obstacles = new ArrayList<>();
  private final Set<Integer> changed = new HashSet<>();

  private final Geometry walkable;
  private final PreparedGeometry floor;

  private DoorGaps(String walkable, List<String> obstacles) {
    written = obstacles;
    this.walkable = OverlayNGRobust.union(Wkt.parts(Wkt.parse(walkable, note -> {})));
    floor = PreparedGeometryFactory.prepare(this.walkable);
    obstacles.forEach(wkt -> this.obstacles.add(Wkt.parse(wkt, note -> {})));
  }

  /**
   * The request has the floor's {@code walkable} and {@code obstacles}, the lines {@code from} and
   * {@code to}, either of which may be missing, and {@code isDoor}. The answer has only what
   * changed: {@code walkable}, the {@code obstacles} by index, and the {@code added} ones. It is
   * only {@code blocked} if a door would go where no gap can be cut.
   */
  static ObjectNode apply(JsonNode request) {
    DoorGaps cuts =
        new DoorGaps(
            request.path("walkable").asText(),
            request.path("obstacles").valueStream().map(JsonNode::asText).toList());
    Optional<LineSegment> to = line(request.path("to"));
    boolean isDoor = request.path("isDoor").asBoolean();
    Optional<LineSegment> from = line(request.path("from")).filter(any -> isDoor);
    ObjectNode answer = JsonText.object();
    if (from.flatMap(cuts::through).isPresent()
        && to.isPresent()
        && cuts.through(to.get()).isEmpty()) {
      return answer.put("blocked", true);
    }
    from.ifPresent(cuts::fill);
    to.flatMap(line -> isDoor ? cuts.through(line) : cuts.recess(line))
        .ifPresent(
            gap -> {
              cuts.cut(gap);
              if (!cuts.floor.covers(gap.buffer(-1e-4))) {
                answer.put("walkable", wkt(Shapes.overlay(cuts.walkable, gap, OverlayNG.UNION)));
              }
            });
    ObjectNode rest = answer.putObject("obstacles");
    ArrayNode more = answer.putArray("added");
    for (int index : new TreeSet<>(cuts.changed)) {
      ArrayNode target = index < cuts.written.size() ? rest.putArray(String.valueOf(index)) : more;
      Wkt.parts(cuts.obstacles.get(index)).forEach(part -> target.add(wkt(part)));
    }
    return answer;
  }

  /** Shuts a door's gap with a wall, joined to the thin walls at its ends. */
  private void fill(LineSegment door) {
    Geometry piece = door.toGeometry(Shapes.FACTORY);
    LineMerger merger = new LineMerger();
    merger.add(piece);
    for (int index = 0; index < obstacles.size(); index++) {
      if (obstacles.get(index) instanceof LineString wall
          && wall.getBoundary().intersects(piece.getBoundary())) {
        merger.add(wall);
        obstacles.set(index, Shapes.FACTORY.createLineString());
        changed.add(index);
      }
    }
    for (Object wall : merger.getMergedLineStrings()) {
      changed.add(obstacles.size());
      obstacles.add(DouglasPeuckerSimplifier.simplify((Geometry) wall, 1e-4));
    }
  }

  private void cut(Geometry gap) {
    for (int index = 0; index < obstacles.size(); index++) {
      Geometry wall = obstacles.get(index);
      if (wall.intersects(gap) && !wall.touches(gap)) {
        List<Geometry> left = new ArrayList<>();
        Wkt.parts(wall)
            .forEach(
                part -> left.addAll(Wkt.parts(Shapes.overlay(part, gap, OverlayNG.DIFFERENCE))));
        obstacles.set(index, Shapes.FACTORY.buildGeometry(left));
        changed.add(index);
      }
    }
  }

  /** The gap through the wall in which a door lies; empty unless there is floor on both sides. */
  private Optional<Geometry> through(LineSegment door) {
    OptionalDouble left = toFloor(door, 1);
    OptionalDouble right = toFloor(door, -1);
    return left.isPresent() && right.isPresent()
        ? Optional.of(strip(door, -right.getAsDouble(), left.getAsDouble()))
        : Optional.empty();
  }

  /** The gap from an exit in a thick wall to the floor; empty if it lies on the floor's edge. */
  private Optional<Geometry> recess(LineSegment exit) {
    for (int side : new int[] {1, -1}) {
      OptionalDouble depth = toFloor(exit, side);
      if (depth.isPresent() && toFloor(exit, -side).isEmpty()) {
        return depth.getAsDouble() > STEP
            ? Optional.of(strip(exit, 0, side * depth.getAsDouble()))
            : Optional.empty();
      }
    }
    return Optional.empty();
  }

  /** How far to one side the whole line must move to lie on free floor. */
  private OptionalDouble toFloor(LineSegment line, int side) {
    double margin = Math.min(0.4, JAMB / line.getLength());
    for (double metres = STEP; metres < THICKEST; metres += STEP) {
      Geometry moved =
          new LineSegment(
                  line.pointAlongOffset(margin, side * metres),
                  line.pointAlongOffset(1 - margin, side * metres))
              .toGeometry(Shapes.FACTORY);
      if (floor.covers(moved)
          && obstacles.stream()
              .flatMap(wall -> Wkt.parts(wall).stream())
              .noneMatch(moved::intersects)) {
        return OptionalDouble.of(metres);
      }
    }
    return OptionalDouble.empty();
  }

  private static Geometry strip(LineSegment line, double from, double to) {
    Coordinate first = line.pointAlongOffset(0, from);
    return Shapes.FACTORY.createPolygon(
        new Coordinate[] {
          first,
          line.pointAlongOffset(1, from),
          line.pointAlongOffset(1, to),
          line.pointAlongOffset(0, to),
          first
        });
  }

  private static Optional<LineSegment> line(JsonNode wkt) {
    return Optional.of(wkt)
        .filter(JsonNode::isTextual)
        .map(text -> Wkt.parse(text.asText(), note -> {}))
        .filter(shape -> shape instanceof LineString && shape.getLength() > 0)
        .map(Shapes::ends);
  }

  private static String wkt(Geometry shape) {
    return new WKTWriter().write(TopologyPreservingSimplifier.simplify(shape, 1e-5));
  }
}
