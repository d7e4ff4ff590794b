package org.outbound.input.importers;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.locationtech.jts.algorithm.locate.SimplePointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.index.strtree.STRtree;
import org.outbound.input.importers.IndoorFabric.Opening;
import org.outbound.scenario.Text;

/** Gives each room that is mapped without a door one door, towards a corridor if it can. */
final class AssumedDoors {
  /** Metres between the places that are tried along a wall. */
  private static final double STEP = 0.5;

  /** Metres. A door this close to a room's edge is that room's. */
  private static final double HALF_WALL = 0.35;

  private record Way(Opening opening, IndoorPart into, double merit) {}

  private final List<IndoorPart> rooms;
  private final IndoorFabric fabric;
  private final Set<IndoorPart> withDoor = new HashSet<>();
  private final STRtree index = new STRtree();

  AssumedDoors(List<IndoorPart> spaces, List<IndoorPart> rooms, IndoorFabric fabric) {
    this.rooms = rooms;
    this.fabric = fabric;
    spaces.forEach(space -> index.insert(space.shape().getEnvelopeInternal(), space));
  }

  void open(double width, Storey storey) {
    Stream.concat(
            fabric.openings.stream().map(opening -> opening.span().midPoint()),
            storey.exits.stream().map(exit -> exit.shape().getCentroid().getCoordinate()))
        .forEach(this::markDoor);
    Map<IndoorPart, List<Way>> shut = new LinkedHashMap<>();
    rooms.stream()
        .filter(room -> !withDoor.contains(room))
        .forEach(room -> shut.put(room, waysFrom(room, width)));
    List<String> opened = new ArrayList<>();
    // Each round opens the rooms next to those of the round before.
    for (int before = -1; opened.size() > before; ) {
      before = opened.size();
      Set<IndoorPart> closed = Set.copyOf(shut.keySet());
      for (IndoorPart room : List.copyOf(shut.keySet())) {
        shut.getOrDefault(room, List.of()).stream()
            .filter(way -> !closed.contains(way.into()))
            .max(Comparator.comparingDouble(Way::merit))
            .ifPresent(
                way -> {
                  fabric.openings.add(way.opening());
                  opened.add(PlanShapes.place(way.opening().span().midPoint()));
                  shut.remove(room);
                });
      }
    }
    if (!opened.isEmpty()) {
      storey.guess(
          "%s no door in the file, so one of %s m was assumed for each, at %s. Add the doors as points, or set the width with --door-width.",
          Text.count(opened.size(), "room has", "rooms have"),
          Text.number(width),
          PlanShapes.listed(opened));
    }
  }

  private void markDoor(Coordinate door) {
    Envelope box = new Envelope(door);
    box.expandBy(HALF_WALL);
    index.query(
        box,
        item -> {
          IndoorPart space = (IndoorPart) item;
          if (space
              .shape()
              .getBoundary()
              .isWithinDistance(PlanShapes.FACTORY.createPoint(door), HALF_WALL)) {
            withDoor.add(space);
          }
        });
  }

  /**
   * A corridor is better than a room, a long wall than a short one, and its middle than its end.
   */
  private List<Way> waysFrom(IndoorPart room, double width) {
    List<Way> ways = new ArrayList<>();
    // In normal form the inside lies to the right of every ring.
    List<Geometry> rings =
        PlanShapes.lines(room.shape().norm()).stream()
            .map(ring -> IndoorFabric.straightened(ring, IndoorFabric.STRAIGHT))
            .toList();
    for (LineSegment wall : PlanShapes.segments(rings)) {
      int steps = (int) Math.floor((wall.getLength() - width - 0.1) / 2 / STEP);
      for (int step = -steps; step <= steps; step++) {
        LineSegment span =
            IndoorFabric.around(wall, wall.pointAlong(0.5 + step * STEP / wall.getLength()), width);
        double merit = wall.getLength() - Math.abs(step) * STEP;
        spaceBeside(span, 0.5)
            .filter(
                other -> !other.equals(room) && spaceBeside(span, -0.5).equals(Optional.of(room)))
            .ifPresent(
                other ->
                    ways.add(
                        new Way(
                            new Opening(span, 0.5, 0.2, false), other, merit + rank(other) * 1e4)));
      }
    }
    return ways;
  }

  /** A corridor without any door may lead nowhere. */
  private int rank(IndoorPart space) {
    return space.role() == GeoJsonRole.ROOM || space.role() == GeoJsonRole.STAIR
        ? 0
        : withDoor.contains(space) ? 2 : 1;
  }

  /** The one space that lies along all of a line, so many metres to its left. */
  private Optional<IndoorPart> spaceBeside(LineSegment span, double metres) {
    List<Optional<IndoorPart>> found =
        Stream.of(0.0, 0.5, 1.0)
            .map(share -> spaceAt(span.pointAlongOffset(share, metres)))
            .distinct()
            .toList();
    return found.size() == 1 ? found.get(0) : Optional.empty();
  }

  /** Where spaces overlap, the smaller stands in the larger. */
  private Optional<IndoorPart> spaceAt(Coordinate point) {
    List<IndoorPart> near = new ArrayList<>();
    index.query(new Envelope(point), space -> near.add((IndoorPart) space));
    return near.stream()
        .filter(
            space ->
                fabric.isFree(point) && SimplePointInAreaLocator.isContained(point, space.shape()))
        .min(Comparator.comparingDouble(space -> space.shape().getArea()));
  }
}
