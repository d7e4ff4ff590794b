package org.outbound.input.importers;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;
import org.outbound.input.importers.IndoorFabric.Opening;
import org.outbound.scenario.Text;

/**
 * Fits a level's doors, drawn as points, lines or polygons, into its walls, and finds its exits.
 */
final class IndoorDoors {
  /** Metres. A door finds its wall within this, and the floor beyond a wall this thick. */
  static final double REACH = 0.7;

  /** Metres. A wider gap in the outer wall is not proposed as an exit. */
  static final double WIDEST_GAP = 5;

  /** Metres, unless {@code --door-width} is given: one leaf. An assumption, listed as a guess. */
  private static final double USUAL_WIDTH = 0.9;

  private static final double STEP = 0.05;

  /** {@code depth}: the metres that it is drawn thick to either side of its line. */
  private record Door(IndoorPart part, LineSegment span, double depth) {}

  private final IndoorFabric fabric;
  private final Optional<Double> givenWidth;
  private final Storey storey;
  private final List<Door> inner = new ArrayList<>();

  /** Each has the floor on its left. */
  private final Map<Door, Opening> outer = new LinkedHashMap<>();

  private final List<String> assumed = new ArrayList<>();
  private final List<String> unused = new ArrayList<>();

  IndoorDoors(IndoorFabric fabric, Optional<Double> givenWidth, Storey storey) {
    this.fabric = fabric;
    this.givenWidth = givenWidth;
    this.storey = storey;
  }

  /** Metres, for a door that has no width of its own. */
  double width() {
    return givenWidth.orElse(USUAL_WIDTH);
  }

  /** OpenStreetMap gives emergency exits {@code access=no}, for everyday use. */
  private static boolean isLocked(GeoJsonFeature door) {
    boolean emergency =
        door.word("entrance").equals("emergency") || door.word("exit").equals("emergency");
    return door.word("locked").equals("yes")
        || door.word("exit").equals("no")
        || door.word("entrance").equals("entrance")
        || door.word("access").equals("no") && !emergency;
  }

  void add(IndoorPart part) {
    Geometry shape = part.shape();
    if (part.role() == GeoJsonRole.EXIT && !(shape instanceof Point)) {
      addExit(part, shape);
      return;
    }
    if (part.role() != GeoJsonRole.EXIT && isLocked(part.feature())) {
      storey.guess(
          "The door at %s is tagged as locked or as no way out, and stays shut. If it opens in a fire, delete that tag.",
          PlanShapes.place(shape));
      return;
    }
    Optional<Door> door =
        shape instanceof Point
            ? ofPoint(part)
            : Optional.of(shape instanceof Polygon ? ofPolygon(part) : ofLine(part));
    if (door.filter(one -> one.span().getLength() >= PlanShapes.NARROWEST - 0.01)
        .filter(this::fit)
        .isEmpty()) {
      if (part.role() == GeoJsonRole.EXIT) {
        throw part.feature()
            .source()
            .fault(
                "The exit at %s is a point that lies on no outer wall. Draw it as a line from jamb to jamb.",
                PlanShapes.place(shape));
      }
      unused.add(part.label());
    } else if (shape instanceof Point && part.feature().width().isEmpty()) {
      assumed.add(PlanShapes.place(shape));
    }
  }

  private ObjectNode addExit(IndoorPart part, Geometry shape) {
    return storey.add(
        storey.exits, part.feature().name().orElse("exit " + (storey.exits.size() + 1)), shape);
  }

  private static Door ofLine(IndoorPart part) {
    Coordinate[] points = part.shape().getCoordinates();
    return new Door(part, new LineSegment(points[0], points[points.length - 1]), 0);
  }

  /** The long axis, unless the wall is so thick that the short one runs from jamb to jamb. */
  private Door ofPolygon(IndoorPart part) {
    List<LineSegment> axes = PlanShapes.axes(part.shape());
    if (axes.size() < 2) {
      return ofLine(part);
    }
    LineSegment along = axes.get(0);
    LineSegment across = axes.get(1);
    return across.getLength() >= PlanShapes.NARROWEST && endsInWalls(across) && !endsInWalls(along)
        ? new Door(part, across, along.getLength() / 2)
        : new Door(part, along, across.getLength() / 2);
  }

  private boolean endsInWalls(LineSegment axis) {
    double beyond = STEP / axis.getLength();
    return !fabric.isFree(axis.pointAlong(-beyond)) && !fabric.isFree(axis.pointAlong(1 + beyond));
  }

  private Optional<Door> ofPoint(IndoorPart part) {
    Coordinate point = part.shape().getCoordinate();
    double width = part.feature().width().orElse(width());
    List<LineSegment> near = fabric.runs.near(point, point, WIDEST_GAP);
    // Of the walls that meet at the point, the door is in one that runs on to both sides.
    Optional<LineSegment> wall =
        near.stream()
            .filter(run -> run.distance(point) <= REACH)
            .min(
                Comparator.comparingDouble(
                    run ->
                        run.distance(point)
                            + 0.1
                                * Math.min(width, 1)
                                * Math.max(
                                    0,
                                    1
                                        - 2
                                            * Math.min(
                                                run.p0.distance(point), run.p1.distance(point))
                                            / width)));
    if (wall.isEmpty()) {
      return Optional.empty();
    }
    Coordinate foot = wall.get().closestPoint(point);
    Coordinate opposite = new Coordinate(2 * point.x - foot.x, 2 * point.y - foot.y);
    // A point midway between two wall ends names a gap that is drawn already.
    if (foot.distance(point) >= PlanShapes.NARROWEST / 2
        && fabric.isFree(point)
        && fabric.runs.touches(opposite, 2 * STEP)) {
      return Optional.of(new Door(part, new LineSegment(foot, opposite), 0));
    }
    return Optional.of(new Door(part, IndoorFabric.around(wall.get(), point, width), 0));
  }

  /**
   * False unless the door has floor on both sides, or on one side with the outdoors on the other.
   */
  private boolean fit(Door door) {
    LineSegment span = door.span();
    OptionalDouble left = floorAt(door, 1);
    OptionalDouble right = floorAt(door, -1);
    if (left.isPresent() && right.isPresent()) {
      fabric.openings.add(new Opening(span, left.getAsDouble(), right.getAsDouble(), false));
      inner.add(door);
      return door.part().role() != GeoJsonRole.EXIT;
    }
    if (left.isEmpty() && right.isEmpty()) {
      return false;
    }
    LineSegment facing = left.isPresent() ? span : new LineSegment(span.p1, span.p0);
    Coordinate beyond = facing.pointAlongOffset(0.5, -door.depth() - REACH);
    if (door.part().role() == GeoJsonRole.DOOR
        ? !fabric.isOutdoors(beyond)
        : fabric.isSolid(beyond)) {
      return false;
    }
    // The same door may be drawn once for each of its leaves' rooms or levels.
    if (outer.values().stream().noneMatch(other -> other.span().distance(span.midPoint()) < 0.2)) {
      outer.put(door, new Opening(facing, left.orElse(0) + right.orElse(0), 0, true));
    }
    return true;
  }

  /** The metres from the door's line to well on the floor, to its left (1) or right (-1). */
  private OptionalDouble floorAt(Door door, int side) {
    return IntStream.rangeClosed(3, (int) Math.round(REACH / STEP))
        .mapToDouble(step -> door.depth() + step * STEP)
        .filter(
            metres ->
                fabric.isFree(door.span().pointAlongOffset(0.5, side * metres))
                    && fabric.isFree(door.span().pointAlongOffset(0.5, side * (metres + STEP))))
        .findFirst();
  }

  /**
   * Exits that the file names hold alone. Failing those, its entrances are proposed, and failing
   * those its other outer doors and the {@code gaps} in its outer walls.
   */
  void settleExits(List<LineSegment> gaps, boolean atStreet) {
    GeoJsonRole best =
        Stream.of(GeoJsonRole.EXIT, GeoJsonRole.ENTRANCE)
            .filter(
                role ->
                    !storey.exits.isEmpty()
                        || outer.keySet().stream().anyMatch(door -> door.part().role() == role))
            .findFirst()
            .orElse(GeoJsonRole.DOOR);
    List<String> shut = new ArrayList<>();
    outer.forEach(
        (door, opening) -> {
          Geometry line = opening.span().toGeometry(PlanShapes.FACTORY);
          GeoJsonRole role = door.part().role();
          if (role != best || role == GeoJsonRole.DOOR && !atStreet) {
            shut.add(Text.quoted(PlanShapes.wkt(line)));
            return;
          }
          fabric.openings.add(opening);
          if (role == GeoJsonRole.EXIT) {
            addExit(door.part(), line);
          } else {
            propose(line, role == GeoJsonRole.DOOR ? "a door" : "an entrance");
          }
        });
    if (best == GeoJsonRole.DOOR && atStreet) {
      gaps.forEach(gap -> propose(gap.toGeometry(PlanShapes.FACTORY), "a gap"));
    }
    if (!shut.isEmpty()) {
      storey.note(
          "These doors in the outer wall stay shut: %s. Give a way out \"role\": \"exit\".",
          PlanShapes.listed(shut));
    }
    if (!assumed.isEmpty() && givenWidth.isEmpty()) {
      storey.guess(
          "The doors at %s are points without a width, and were made %s m wide. Give each a \"width\", or all --door-width.",
          PlanShapes.listed(assumed), Text.number(width()));
    }
    if (!unused.isEmpty()) {
      storey.doubt(
          "These doors are under %s m wide, or lead from the floor to neither floor nor the outdoors, and were left out: %s.",
          Text.number(PlanShapes.NARROWEST), PlanShapes.listed(unused));
    }
  }

  private void propose(Geometry line, String basis) {
    storey.add(storey.exits, "exit " + (storey.exits.size() + 1), line).put(Importer.BASIS, basis);
  }

  /** Names the doors that run from wall to wall. The survey finds any other narrowing itself. */
  void listInnerDoors() {
    if (inner.isEmpty()) {
      return;
    }
    Geometry free = storey.freeArea();
    SegmentIndex walls = new SegmentIndex(PlanShapes.lines(free));
    Predicate<Coordinate> roomy =
        IndoorFabric.inside(free.buffer(-PlanShapes.NARROWEST / 2 - 0.01, 2));
    List<String> loose = new ArrayList<>();
    for (Door door : inner) {
      LineSegment span = door.span();
      Geometry line = span.toGeometry(PlanShapes.FACTORY);
      boolean crowded =
          Stream.concat(storey.doors.stream(), storey.exits.stream())
              .anyMatch(other -> other.shape().isWithinDistance(line, 0.2));
      if (walls.touches(span.p0, STEP) && walls.touches(span.p1, STEP)) {
        if (!crowded && roomy.test(span.midPoint())) {
          storey.add(
              storey.doors,
              door.part().feature().name().orElse("door " + (storey.doors.size() + 1)),
              line);
        }
      } else if (inner.stream()
              .noneMatch(other -> !other.equals(door) && other.span().distance(span) < 0.2)
          && !(walls.touches(span.p0, 0.3) && walls.touches(span.p1, 0.3))) {
        loose.add(door.part().label());
      }
    }
    if (!loose.isEmpty()) {
      storey.guess(
          "These doors stand in no wall, so people walk round them: %s. Draw the wall as a line with \"role\": \"wall\".",
          PlanShapes.listed(loose));
    }
  }
}
