package org.outbound.input.importers;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;
import org.outbound.input.Json;
import org.outbound.input.Limits;
import org.outbound.input.Wkt;

/** Builds one storey from the features on one level: its floor, walls, doors, exits and people. */
final class IndoorFloor {
  /** Metres. Drawn walls and doors that come this close leave no crack. */
  private static final double CRACK = 0.05;

  /** Open ground with this share of its edge on the outline lies outside the walls. */
  private static final double APRON = 1.0 / 3;

  /** Spaces that cover their floor so many times over may be several storeys. */
  private static final double STACKED = 1.3;

  final Storey storey;
  final IndoorFabric fabric = new IndoorFabric();
  private final List<IndoorPart> parts;

  /** Metres by which rounding may have parted two edges. */
  private final double slack;

  IndoorFloor(List<IndoorPart> parts, double slack, Storey storey) {
    this.parts = parts;
    this.slack = slack;
    this.storey = storey;
  }

  List<IndoorPart> having(GeoJsonRole... roles) {
    return parts.stream().filter(part -> List.of(roles).contains(part.role())).toList();
  }

  /** {@code atStreet}: a door in the outer wall may lead to open ground, and not to a balcony. */
  void build(Optional<Double> doorWidth, boolean atStreet) {
    List<Geometry> all = shapes(parts);
    Limits.requireUntangled(all);
    all.forEach(shape -> storey.drawn.addAll(PlanShapes.lines(shape)));
    List<IndoorPart> spaces = spaces();
    if (spaces.isEmpty()) {
      return;
    }
    noteOverlap();
    List<IndoorPart> rooms = walled(spaces);
    List<Geometry> barriers = shapes(having(GeoJsonRole.WALL, GeoJsonRole.VOID));
    List<LineSegment> gaps = new ArrayList<>();
    Geometry floor = withoutAprons(joined(shapes(spaces)), spaces, gaps);
    fabric.set(floor, barriers, shapes(rooms), slack);
    IndoorDoors doors = new IndoorDoors(fabric, doorWidth, storey);
    having(GeoJsonRole.DOOR, GeoJsonRole.ENTRANCE, GeoJsonRole.EXIT).forEach(doors::add);
    doors.settleExits(gaps, atStreet);
    new AssumedDoors(spaces, rooms, fabric).open(doors.width(), storey);
    fabric.writeTo(storey);
    doors.listInnerDoors();
    parts.forEach(this::addPeople);
    storey.dropped.addAll(shapes(having(GeoJsonRole.VOID)));
    if (!having(GeoJsonRole.VOID).isEmpty()) {
      storey.note(
          "Nobody walks in these lifts, shafts and voids: %s.",
          PlanShapes.listedAreas(shapes(having(GeoJsonRole.VOID))));
    }
  }

  private static List<Geometry> shapes(List<IndoorPart> parts) {
    return parts.stream().map(IndoorPart::shape).toList();
  }

  /** With what an envelope holds besides, where that must be the way between the rooms. */
  private List<IndoorPart> spaces() {
    List<IndoorPart> spaces =
        parts.stream()
            .filter(part -> part.role().isSpace() && part.shape() instanceof Polygon)
            .collect(Collectors.toCollection(ArrayList::new));
    List<IndoorPart> envelopes = having(GeoJsonRole.ENVELOPE);
    boolean hasOwn = envelopes.stream().anyMatch(part -> !part.isBuilding());
    boolean bare = spaces.stream().allMatch(part -> part.role() == GeoJsonRole.STAIR);
    boolean hasWays = !having(GeoJsonRole.OPEN, GeoJsonRole.FLOOR).isEmpty();
    Geometry mapped =
        envelopes.isEmpty() ? PlanShapes.FACTORY.createPolygon() : PlanShapes.union(shapes(spaces));
    List<Geometry> doors = shapes(having(GeoJsonRole.DOOR));
    List<Geometry> added = new ArrayList<>();
    for (IndoorPart envelope : envelopes) {
      if (envelope.isBuilding() && (hasOwn || !bare && !envelope.shape().intersects(mapped))) {
        continue;
      }
      Geometry rest = PlanShapes.minus(envelope.shape(), mapped);
      // Shrinking first leaves out the walls between the rooms.
      for (Geometry core : Wkt.polygons(grown(rest, -PlanShapes.NARROWEST))) {
        Geometry space = PlanShapes.common(grown(core, PlanShapes.NARROWEST + 0.01), rest);
        if (bare
            || !hasWays && !envelope.isBuilding()
            || doors.stream().anyMatch(door -> door.isWithinDistance(space, CRACK + slack))) {
          added.add(space);
          spaces.add(new IndoorPart(GeoJsonRole.OPEN, space, envelope.feature()));
        } else if (!envelope.isBuilding()) {
          storey.dropped.add(space);
        }
      }
    }
    if (!added.isEmpty() && !bare) {
      storey.guess(
          "Space inside the outline that is not mapped was taken as floor: %s. Map it as rooms and corridors.",
          PlanShapes.listedAreas(added));
    }
    return spaces;
  }

  /** Storeys that are told apart by a property that we do not know lie on top of each other. */
  private void noteOverlap() {
    for (List<IndoorPart> alike :
        List.of(having(GeoJsonRole.FLOOR), having(GeoJsonRole.ROOM, GeoJsonRole.OPEN))) {
      double sum = PlanShapes.areaOf(shapes(alike)).getArea();
      if (alike.size() > 1 && sum > STACKED * PlanShapes.union(shapes(alike)).getArea()) {
        storey.guess(
            "Spaces lie on top of each other, and were taken as one floor. If they are storeys, give each feature a \"level\".");
      }
    }
  }

  /** The spaces whose outline is a wall. */
  private List<IndoorPart> walled(List<IndoorPart> spaces) {
    boolean hasDoors = !having(GeoJsonRole.DOOR, GeoJsonRole.ENTRANCE).isEmpty();
    SegmentIndex drawn =
        new SegmentIndex(
            shapes(having(GeoJsonRole.WALL, GeoJsonRole.DOOR)).stream()
                .flatMap(shape -> PlanShapes.lines(shape).stream())
                .toList());
    List<IndoorPart> rooms = new ArrayList<>();
    for (IndoorPart space : spaces) {
      GeoJsonFeature feature = space.feature();
      boolean room = space.role() == GeoJsonRole.ROOM;
      if (GeoJsonRole.isMapped(feature)) {
        boolean well = feature.word("indoor").equals("room") || feature.has("feature_type");
        if (room || space.role() == GeoJsonRole.STAIR && well) {
          rooms.add(space);
        }
      } else if (room && !hasDoors && feature.has("role")) {
        if (spaces.size() > 1 && having(GeoJsonRole.WALL).isEmpty()) {
          storey.guess(
              "It has neither doors nor walls, so rooms that touch are joined. Add the doors as points with \"role\": \"door\", and rooms get walls.");
        }
      } else if (room && linedShare(space.shape(), drawn, 0.15) < 0.5) {
        rooms.add(space);
      }
    }
    if (having(GeoJsonRole.FLOOR).size() > 1) {
      storey.guess(
          "Floor polygons that touch are joined with no wall between them. Draw walls as features with \"role\": \"wall\".");
    }
    return rooms;
  }

  /** The share of an area's edge that lies within so many metres of the lines. */
  private static double linedShare(Geometry area, SegmentIndex lines, double margin) {
    return PlanShapes.segments(PlanShapes.lines(area)).stream()
            .mapToDouble(
                edge ->
                    edge.getLength()
                        * DoubleStream.of(0.1, 0.3, 0.5, 0.7, 0.9)
                            .filter(share -> lines.touches(edge.pointAlong(share), margin))
                            .count()
                        / 5)
            .sum()
        / area.getLength();
  }

  /** The union, with the slivers that rounding has left between two spaces. */
  private Geometry joined(List<Geometry> spaces) {
    Geometry union = PlanShapes.union(spaces);
    if (spaces.size() == 1) {
      return union;
    }
    Geometry closed = grown(grown(union, slack / 2), -slack / 2);
    Stream<Geometry> slivers =
        Wkt.polygons(PlanShapes.minus(closed, union)).stream()
            .filter(
                sliver ->
                    spaces.stream()
                            .filter(space -> space.isWithinDistance(sliver, 1e-3))
                            .limit(2)
                            .count()
                        == 2)
            .map(sliver -> grown(sliver, 2e-4));
    return PlanShapes.union(Stream.concat(Stream.of(union), slivers).toList());
  }

  /**
   * An outline may take in ground outside the outer walls. That is cut off, and any other opening
   * in those walls is added to {@code gaps}.
   */
  private Geometry withoutAprons(Geometry floor, List<IndoorPart> spaces, List<LineSegment> gaps) {
    if (having(GeoJsonRole.WALL).isEmpty()
        || !having(GeoJsonRole.EXIT).isEmpty()
        || spaces.stream()
            .noneMatch(
                space ->
                    space.role() == GeoJsonRole.FLOOR
                        || GeoJsonRole.of(space.feature()) == GeoJsonRole.ENVELOPE)) {
      return floor;
    }
    List<Geometry> shell = shapes(having(GeoJsonRole.WALL, GeoJsonRole.DOOR, GeoJsonRole.ENTRANCE));
    Geometry shut =
        PlanShapes.union(
            shell.stream()
                .map(
                    shape ->
                        shape.buffer(shape instanceof Point ? IndoorDoors.REACH : CRACK + slack, 2))
                .toList());
    Geometry edge = PlanShapes.FACTORY.buildGeometry(PlanShapes.shells(floor)).getBoundary();
    List<Geometry> cells = Wkt.polygons(PlanShapes.minus(floor, shut));
    Geometry rim = edge.buffer(1e-3, 1);
    List<Geometry> open = cells.stream().filter(rim::intersects).toList();
    if (edge.intersection(shut).getLength() < edge.getLength() / 2
        && PlanShapes.areaOf(open).getArea() > PlanShapes.areaOf(cells).getArea() / 2) {
      return floor;
    }
    List<Geometry> aprons = new ArrayList<>();
    for (Geometry cell : open) {
      List<Geometry> mouths =
          PlanShapes.joined(PlanShapes.lines(edge.intersection(cell.buffer(1e-3, 1))));
      boolean named =
          spaces.stream()
              .filter(
                  space ->
                      space.role() == GeoJsonRole.ROOM
                          || GeoJsonRole.of(space.feature()) == GeoJsonRole.OPEN)
              .anyMatch(space -> cell.contains(space.shape().getInteriorPoint()));
      if (!named
          && mouths.stream().mapToDouble(Geometry::getLength).sum() >= APRON * cell.getLength()) {
        aprons.add(cell);
      } else {
        PlanShapes.segments(mouths).stream()
            .filter(
                gap ->
                    gap.getLength() >= PlanShapes.NARROWEST
                        && gap.getLength() <= IndoorDoors.WIDEST_GAP)
            .forEach(gaps::add);
      }
    }
    List<Geometry> large = aprons.stream().filter(apron -> apron.getArea() >= 1).toList();
    if (!large.isEmpty()) {
      storey.dropped.addAll(large);
      storey.guess(
          "Ground inside the outline but outside the walls was taken as outdoors: %s. If it is indoors, draw it with \"role\": \"corridor\".",
          PlanShapes.listedAreas(large));
    }
    return PlanShapes.minus(
        floor,
        PlanShapes.union(
            aprons.stream().map(apron -> grown(apron, CRACK + slack + 0.01)).toList()));
  }

  private void addPeople(IndoorPart part) {
    GeoJsonFeature feature = part.feature();
    boolean people = part.role() == GeoJsonRole.PEOPLE;
    Optional<Json> count =
        people ? feature.scalar("count", "people", "number") : feature.scalar("count", "people");
    Optional<Json> density = feature.scalar("density");
    // A table's columns are on every feature, so a wall may have a count.
    boolean counted =
        Stream.concat(count.stream(), density.stream())
            .anyMatch(value -> Json.decimal(value.text()) != 0);
    boolean occupied = counted && part.role().isSpace() && part.shape() instanceof Polygon;
    if (part.role() == GeoJsonRole.ENVELOPE && counted) {
      storey.guess(
          "The head count of the outline %s places nobody. Give it to a room or a corridor, or to a feature with \"role\": \"occupants\".",
          part.label());
    }
    // A feature in several parts is one group.
    List<IndoorPart> whole =
        people || occupied
            ? parts.stream().filter(other -> other.feature().source() == feature.source()).toList()
            : List.of();
    if (whole.isEmpty() || !whole.get(0).equals(part)) {
      return;
    }
    Geometry shape = people ? part.shape() : PlanShapes.union(shapes(whole));
    ObjectNode group =
        storey.add(
            storey.groups, feature.name().orElse("group " + (storey.groups.size() + 1)), shape);
    if (shape.getDimension() == 0) {
      group.put("count", shape.getNumPoints());
    }
    count.ifPresent(value -> group.put("count", value.wholeNumber(0, Limits.PEOPLE.most())));
    density.ifPresent(value -> group.put("density", value.number(0, 10)));
  }

  /** Corners of down to 39 degrees stay sharp, as mapped rooms have such. */
  private static Geometry grown(Geometry area, double metres) {
    return PlanShapes.grown(area, metres, 3);
  }
}
