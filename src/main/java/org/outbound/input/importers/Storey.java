package org.outbound.input.importers;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.Polygonal;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.operation.buffer.BufferOp;
import org.locationtech.jts.operation.buffer.BufferParameters;
import org.locationtech.jts.precision.GeometryPrecisionReducer;
import org.outbound.input.Limits;
import org.outbound.input.Wkt;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Text;

/** What an importer found in one file: one floor, in metres. */
final class Storey {
  /** A shape, and the other keys of its entry in the scenario. */
  record Item(Geometry shape, ObjectNode keys) {
    String id() {
      return keys.path("id").asText();
    }
  }

  /** A room of a model that knows what its rooms are for. */
  record UsedRoom(String name, Geometry shape, RoomUse use) {}

  final List<Geometry> walkable = new ArrayList<>();
  final List<Geometry> obstacles = new ArrayList<>();
  final List<Item> exits = new ArrayList<>();
  final List<Item> doors = new ArrayList<>();

  /** Each has the id of its lift. */
  final List<Item> liftDoors = new ArrayList<>();

  final List<Item> zones = new ArrayList<>();
  final List<Item> rooms = new ArrayList<>();

  /** They become {@link #rooms} and {@link #groups} once the ways out are known. */
  final List<UsedRoom> usedRooms = new ArrayList<>();

  /** A group with no {@code count} or {@code density} is a start area that awaits one. */
  final List<Item> groups = new ArrayList<>();

  final Set<String> notes = new LinkedHashSet<>();

  /** Those of the notes that tell of something that may make the time wrong. */
  final Set<String> doubts = new LinkedHashSet<>();

  /** Those of the notes that only list things. */
  final Set<String> lists = new HashSet<>();

  /** What was guessed, exits apart. Results are provisional until the user confirms each. */
  final Set<String> guesses = new LinkedHashSet<>();

  /** The file's own lines, to draw under what was understood. */
  final List<Geometry> drawn = new ArrayList<>();

  /** The layers of the whole drawing, on the first of its storeys. */
  final List<Overlay.Layer> layers = new ArrayList<>();

  /** Enclosed areas that were left out of the floor. */
  final List<Geometry> dropped = new ArrayList<>();

  /** Openings that may be ways out, and stay shut unless the user says so. */
  final List<Geometry> shut = new ArrayList<>();

  final List<MaybeOutdoors> maybeOutdoors = new ArrayList<>();

  /** The flights that lead down from it. */
  final List<ImportedScenario.Flight> flights = new ArrayList<>();

  /** The file's own name for it, if it has one. */
  String name = "";

  /** The file's own number for this storey, if it has several. */
  String level = "";

  /** Metres, where the file gives it. */
  OptionalDouble elevation = OptionalDouble.empty();

  /** Set by a file that knows which of its storeys is at the street. */
  boolean isGround;

  /** Set where every enclosed space was taken for floor, the inside of a column too. */
  boolean roomsGuessed;

  /** The unit and the size, where nothing but the header speaks for them. Otherwise empty. */
  String uncheckedUnit = "";

  private final List<String> repaired = new ArrayList<>();
  private int vertices;
  private List<Geometry> united = List.of();
  private Geometry floor = PlanShapes.areaOf(List.of());
  private List<List<Geometry>> freed = List.of();
  private Geometry free = floor;

  /** The storey that takes {@code --exit}: the lowest, unless that is a basement. */
  static Storey groundOf(List<Storey> storeys) {
    return storeys.stream()
        .filter(storey -> storey.isGround || storey.level.isEmpty())
        .findFirst()
        .orElse(storeys.get(0));
  }

  List<String> allNotes() {
    List<String> all = new ArrayList<>(notes);
    if (!repaired.isEmpty()) {
      all.add(
          "Shapes that cross themselves, have no area or have a stray hole were repaired; check them on the plan. "
              + PlanShapes.listed(repaired)
              + ".");
    }
    return all;
  }

  void note(String format, Object... values) {
    notes.add(Text.format(format, values));
  }

  /** A note for looking things up, which goes last. */
  void list(String format, Object... values) {
    note(format, values);
    lists.add(Text.format(format, values));
  }

  void doubt(String format, Object... values) {
    note(format, values);
    doubts.add(Text.format(format, values));
  }

  /** Says what was taken for what, and how to correct it. It takes the place of a note. */
  void guess(String format, Object... values) {
    note(format, values);
    guesses.add(Text.format(format, values));
  }

  /** Returns the entry's keys, for the caller to add to. */
  ObjectNode add(List<Item> list, String id, Geometry shape) {
    Limits.ITEMS.require(list.size() + 1, "exits, doors, rooms, zones or groups on one floor");
    Set<String> taken = list.stream().map(Item::id).collect(Collectors.toSet());
    String free = id;
    for (int number = list.size() + 1; taken.contains(free); number++) {
      free = id + " (" + number + ")";
    }
    ObjectNode keys = JsonNodeFactory.instance.objectNode().put("id", free);
    list.add(new Item(shape, keys));
    return keys;
  }

  void addRoom(String name, Geometry shape, RoomUse use) {
    usedRooms.add(new UsedRoom(name, shape, use));
  }

  /** The shape made valid and put on the grid. A polygon without area comes back as lines. */
  Geometry mended(String what, Geometry shape) {
    vertices += shape.getNumPoints();
    Limits.VERTICES.require(vertices);
    Wkt.requireOnEarth(shape);
    Limits.requireUntangled(List.of(shape));
    if (!(shape instanceof Polygon polygon) || shape.isEmpty()) {
      return GeometryPrecisionReducer.reduce(shape, PlanShapes.GRID);
    }
    Geometry valid = shape;
    if (!shape.isValid()) {
      // GeometryFixer alone would turn a hole outside the outline into floor.
      List<Geometry> holes =
          IntStream.range(0, polygon.getNumInteriorRing())
              .mapToObj(i -> filled(polygon.getInteriorRingN(i)))
              .toList();
      valid = PlanShapes.minus(filled(polygon.getExteriorRing()), PlanShapes.union(holes));
      repaired.add(what + " at " + PlanShapes.place(shape));
    }
    Geometry area = PlanShapes.union(List.of(valid));
    return area.isEmpty()
        ? PlanShapes.FACTORY.buildGeometry(
            PlanShapes.noded(List.of(PlanShapes.line(polygon.getExteriorRing().getCoordinates()))))
        : area;
  }

  /** As {@link #mended}, for a shape that is of no use without an area. */
  Geometry area(String what, Geometry shape) {
    Geometry area =
        PlanShapes.union(Wkt.parts(shape).stream().map(part -> mended(what, part)).toList());
    if (area.isEmpty()) {
      throw new InputException(
          "%s at %s has no area. Redraw it as a polygon.", what, PlanShapes.place(shape));
    }
    return area;
  }

  void addObstacle(String what, Geometry shape) {
    Geometry mended = mended(what, shape);
    if (mended.isEmpty() || mended.getDimension() == 0) {
      note("%s at %s has no extent and was left out.", what, PlanShapes.place(shape));
      return;
    }
    obstacles.add(mended);
    if (shape instanceof Polygon && mended instanceof Polygonal) {
      obstacles.addAll(PlanShapes.spikes(shape, mended));
    }
  }

  /** The walkable areas as one. Importers change them as they go, and a union takes long. */
  Geometry floor() {
    if (!walkable.equals(united)) {
      united = List.copyOf(walkable);
      floor = PlanShapes.union(walkable);
    }
    return floor;
  }

  /** What the outline holds, less the obstacles. */
  Geometry freeArea() {
    if (!freed.equals(List.of(walkable, obstacles))) {
      free = withoutObstacles();
      freed = List.of(List.copyOf(walkable), List.copyOf(obstacles));
    }
    return free;
  }

  private Geometry withoutObstacles() {
    Limits.requireUntangled(Stream.concat(walkable.stream(), obstacles.stream()).toList());
    BufferParameters flat =
        new BufferParameters(1, BufferParameters.CAP_FLAT, BufferParameters.JOIN_MITRE, 2);
    return PlanShapes.minus(
        floor(),
        PlanShapes.union(
            obstacles.stream()
                .map(
                    shape ->
                        shape instanceof Polygonal ? shape : BufferOp.bufferOp(shape, 1e-3, flat))
                .toList()));
  }

  private static Geometry filled(LinearRing ring) {
    return PlanShapes.areaOf(List.of(GeometryFixer.fix(PlanShapes.FACTORY.createPolygon(ring))));
  }
}
