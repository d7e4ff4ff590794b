package org.outbound.input.importers;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.outbound.input.Wkt;

/**
 * Makes one floor of an IFC model walkable: its spaces less the walls, joined by doors and stairs.
 */
final class IfcFloor {
  /** Metres. Spaces up to this far apart touch, unless a wall stands between them. */
  private static final double SLIT = 0.06;

  /** Metres between two flights that share a well and a landing. */
  private static final double WELL = 0.6;

  /** Metres beyond its wall within which a door must find a room. */
  private static final double DOOR_REACH = 0.6;

  /** Metres. A stair that is lower over the floor stands in the way. */
  private static final double HEADROOM = 2.2;

  /** Metres from the end of a stair within which it must find a room. */
  private static final double STAIR_REACH = 1.6;

  /** A door with floor on one side. Its threshold faces outwards. */
  record OuterDoor(IfcDoor door, Threshold threshold, double toRoom) {}

  final IfcLevel level;
  final IfcFabric fabric;
  final List<OuterDoor> outerDoors = new ArrayList<>();

  private final Storey storey;
  private final List<IfcFlight> flights;
  private final IfcLeftOut leftOut;
  private final List<IfcDoor> innerDoors = new ArrayList<>();
  private final List<Geometry> passages = new ArrayList<>();

  /** Spaces that are no floor, or outdoors. */
  final List<IfcSpace> others;

  /** The outlines of the lifts, whose shafts may have no space. */
  final Geometry cars;

  /** Enclosed floor for which the model has no space. */
  private final List<Geometry> unnamed;

  /** Large enclosed areas with neither a space nor a door. */
  private final List<Geometry> unentered = new ArrayList<>();

  private final Geometry rooms;

  IfcFloor(
      IfcLevel level,
      IfcFabric fabric,
      List<IfcSpace> spaces,
      List<IfcFlight> flights,
      Geometry cars,
      IfcLeftOut leftOut) {
    this.level = level;
    this.cars = cars;
    this.fabric = fabric;
    this.leftOut = leftOut;
    this.flights =
        flights.stream()
            .filter(flight -> flight.lower() == level || flight.upper() == level)
            .toList();
    storey = level.storey;
    others =
        spaces.stream()
            .filter(space -> space.use().kind() != RoomUse.Kind.ROOM)
            .filter(
                space ->
                    space.height() < level.height + 1
                            && space.element().body().top() > level.height + 0.3
                        || Math.abs(space.height() - level.height) < 0.3)
            .toList();
    Geometry named = PlanShapes.union(level.spaces.stream().map(IfcSpace::shape).toList());
    unnamed = unnamedRooms(named);
    List<Geometry> all = new ArrayList<>(unnamed);
    all.add(named);
    rooms = PlanShapes.minus(PlanShapes.closed(PlanShapes.union(all), SLIT), fabric.walls);
    FoundFloor found = new FoundFloor(rooms);
    level.doors.forEach(door -> place(door, found));
    for (IfcDoor opening : fabric.bareOpenings) {
      if (opening.threshold().width() >= PlanShapes.NARROWEST) {
        bridge(opening, found)
            .ifPresent(strip -> passages.add(PlanShapes.minus(strip, fabric.walls)));
      }
    }
  }

  /** Fills the storey. Exits come first, since they cut the floor. */
  void build(List<OuterDoor> exits, IfcLabels labels) {
    List<Geometry> parts = new ArrayList<>(passages);
    parts.add(rooms);
    exits.forEach(exit -> parts.add(exit.threshold().strip(0, -exit.toRoom())));
    Geometry floor =
        PlanShapes.minus(
            PlanShapes.union(parts),
            PlanShapes.union(
                exits.stream()
                    .map(exit -> exit.threshold().strip(0, exit.door().depth() / 2 + 0.1))
                    .toList()));
    List<Geometry> blocked = new ArrayList<>(voids());
    flights.forEach(flight -> blocked.addAll(inTheWay(flight)));
    Geometry wells = PlanShapes.closed(PlanShapes.union(blocked), WELL);
    FoundFloor free = new FoundFloor(PlanShapes.minus(floor, wells));
    Geometry landings =
        PlanShapes.minus(
            PlanShapes.closed(
                PlanShapes.union(flights.stream().map(flight -> landing(flight, free)).toList()),
                WELL),
            fabric.walls);
    storey.walkable.addAll(Wkt.polygons(PlanShapes.union(List.of(floor, landings))));
    List<Geometry> solid =
        new ArrayList<>(
            List.of(
                PlanShapes.minus(
                    wells, PlanShapes.union(List.of(landings, PlanShapes.union(passages))))));
    flights.forEach(flight -> solid.add(end(flight).strip(0, -0.15)));
    solid.addAll(fabric.obstacles);
    storey.obstacles.addAll(
        Wkt.polygons(
            PlanShapes.tidy(
                PlanShapes.common(
                    PlanShapes.union(solid), PlanShapes.grown(storey.floor(), 0.01)))));
    draw();
    listDoors(labels);
    listRooms();
    fabric
        .railingsOn(storey.freeArea())
        .forEach(
            railing ->
                leftOut.guess(
                    railing,
                    "These railings stand on the open floor, and block nobody. Add an obstacle to the scenario for each that bars a way"));
  }

  /** The end of a flight that is on this floor, facing the floor. */
  Threshold end(IfcFlight flight) {
    return flight.upper() == level ? flight.top() : flight.foot().reversed();
  }

  /**
   * Without spaces, all that the walls enclose is floor. With them, what a door or stair leads to.
   */
  private List<Geometry> unnamedRooms(Geometry named) {
    List<Geometry> taken = new ArrayList<>(List.of(named, fabric.walls));
    others.forEach(space -> taken.add(space.shape()));
    level.doors.forEach(
        door -> taken.add(door.threshold().strip(-door.depth() / 2, door.depth() / 2)));
    Geometry rest = PlanShapes.minus(fabric.inside, PlanShapes.union(taken));
    if (!fabric.slabs.isEmpty()) {
      rest = PlanShapes.common(rest, PlanShapes.grown(fabric.slabs, 0.1));
    }
    List<Geometry> entries = new ArrayList<>();
    level.doors.forEach(
        door ->
            entries.add(
                door.threshold()
                    .narrowed(0.1)
                    .strip(-door.depth() / 2 - 0.3, door.depth() / 2 + 0.3)));
    flights.forEach(flight -> entries.add(end(flight).narrowed(0.1).strip(0.1, 0.5)));
    Geometry roomy = PlanShapes.common(rest, PlanShapes.grown(PlanShapes.grown(rest, -0.28), 0.3));
    List<Geometry> entered = new ArrayList<>();
    for (Geometry room : Wkt.polygons(roomy)) {
      if (room.getArea() > 0.5
          && (level.spaces.isEmpty() || entries.stream().anyMatch(room::intersects))) {
        entered.add(room);
      } else if (room.getArea() >= IfcSpace.ROOMY) {
        unentered.add(room);
      }
    }
    return entered;
  }

  /** The holes in the slab. A room that lies over one may merely lack its slab in the model. */
  private List<Geometry> voids() {
    Geometry holes = PlanShapes.areaOf(fabric.voids());
    List<Geometry> inUse = new ArrayList<>();
    for (IfcSpace space : level.spaces) {
      double area = space.shape().getArea();
      if (space.use().headCount(area) == 0
          || PlanShapes.within(space.shape(), holes).getArea() < area / 2) {
        continue;
      }
      if (space.use().isGuess()) {
        leftOut.guess(
            space.element(),
            "These spaces lie mostly over a hole in the slab, where there is neither floor nor people. If one has a floor, give it a use with --use");
      } else {
        inUse.add(space.shape());
        leftOut.doubt(
            space.element(),
            "These spaces lie mostly over a hole in the slab, but are floor because their use is stated");
      }
    }
    return Wkt.polygons(PlanShapes.minus(holes, PlanShapes.union(inUse)));
  }

  private void place(IfcDoor door, FoundFloor found) {
    Optional<Geometry> strip = bridge(door, found);
    if (strip.isPresent()) {
      passages.add(strip.get());
      innerDoors.add(door);
      return;
    }
    for (Threshold inwards : List.of(door.threshold(), door.threshold().reversed())) {
      OptionalDouble reach = reach(door, inwards, found);
      if (reach.isPresent()) {
        outerDoors.add(new OuterDoor(door, inwards.reversed(), reach.getAsDouble()));
        return;
      }
    }
    leftOut.doubt(door.element(), "These doors have floor on neither side, and were left out");
  }

  private static Optional<Geometry> bridge(IfcDoor door, FoundFloor found) {
    OptionalDouble ahead = reach(door, door.threshold(), found);
    OptionalDouble behind = reach(door, door.threshold().reversed(), found);
    return ahead.isPresent() && behind.isPresent()
        ? Optional.of(door.threshold().strip(-behind.getAsDouble(), ahead.getAsDouble()))
        : Optional.empty();
  }

  private static OptionalDouble reach(IfcDoor door, Threshold towards, FoundFloor found) {
    return towards.reach(found, door.depth() / 2 + 0.02, door.depth() / 2 + DOOR_REACH);
  }

  /** A stair takes the whole of its well from the upper floor, but one can walk under it. */
  private List<Geometry> inTheWay(IfcFlight flight) {
    return flight.stair().treads().stream()
        .filter(tread -> !IfcStair.isFlush(tread, level.height))
        .filter(tread -> flight.upper() == level || tread.low() < level.height + HEADROOM)
        .map(Tread::shape)
        .toList();
  }

  /** The floor from the end of a stair to the next room, where no space may cover it. */
  private Geometry landing(IfcFlight flight, FoundFloor free) {
    Threshold end = end(flight);
    List<Geometry> parts = new ArrayList<>();
    parts.add(
        end.strip(
            0, Math.max(0.6, end.reach(free, 0, STAIR_REACH).orElse(Math.min(1.2, end.width())))));
    flight.stair().treads().stream()
        .filter(tread -> IfcStair.isFlush(tread, level.height))
        .forEach(tread -> parts.add(tread.shape()));
    return PlanShapes.union(parts);
  }

  private void draw() {
    storey.drawn.addAll(PlanShapes.lines(fabric.walls));
    flights.forEach(
        flight ->
            flight
                .stair()
                .treads()
                .forEach(tread -> storey.drawn.addAll(PlanShapes.lines(tread.shape()))));
    others.forEach(space -> storey.dropped.add(space.shape()));
  }

  /** A door that does not stand between two walls limits nobody, and the scenario refuses it. */
  private void listDoors(IfcLabels labels) {
    FoundFloor free = new FoundFloor(storey.freeArea());
    List<LineSegment> listed = new ArrayList<>();
    for (IfcDoor door : innerDoors) {
      // An opening's box need not be centred on its wall.
      DoubleStream.of(0, 0.05, -0.05, 0.1, -0.1, 0.15, -0.15, 0.2, -0.2, 0.3, -0.3)
          .mapToObj(metres -> door.threshold().moved(metres).line())
          .filter(
              line ->
                  spans(line, free)
                      && listed.stream().noneMatch(other -> other.distance(line) < 0.01))
          .findFirst()
          .ifPresent(
              line -> {
                listed.add(line);
                storey.add(
                    storey.doors, labels.door(door.element()), line.toGeometry(PlanShapes.FACTORY));
              });
    }
  }

  private static boolean spans(LineSegment line, FoundFloor free) {
    return DoubleStream.of(0.03, 0.25, 0.5, 0.75, 0.97)
            .allMatch(share -> free.holds(line.pointAlong(share)))
        && !free.endsNear(line.midPoint(), 0.05)
        && free.endsNear(line.p0, 0.003)
        && free.endsNear(line.p1, 0.003);
  }

  private void listRooms() {
    for (IfcSpace space : level.spaces) {
      storey.addRoom(space.label(), space.shape(), space.use());
    }
    for (Geometry room : unnamed) {
      boolean isWay =
          !level.spaces.isEmpty()
              && flights.stream().anyMatch(flight -> room.intersects(end(flight).strip(0, 0.5)));
      storey.addRoom(
          "room at " + PlanShapes.place(room), room, isWay ? RoomUse.NOBODY : RoomUse.UNKNOWN);
    }
    if (level.spaces.isEmpty()) {
      storey.guess(
          "The model has no spaces here, so all that its walls enclose is taken for floor. Export it with its rooms to have their uses read.");
    } else if (!unnamed.isEmpty()) {
      storey.guess(
          "These enclosed areas are no space of the model, but a door or a stair leads there, so they are taken for floor: %s.",
          PlanShapes.listedAreas(unnamed));
    }
    if (!unentered.isEmpty()) {
      storey.dropped.addAll(unentered);
      storey.guess(
          "These enclosed areas are no space of the model and have no door, so they have neither floor nor people: %s. If one is in use, export it as a room.",
          PlanShapes.listedAreas(unentered));
    }
  }
}
