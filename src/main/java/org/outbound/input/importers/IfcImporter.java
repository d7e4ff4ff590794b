package org.outbound.input.importers;

import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.prep.PreparedGeometry;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;
import org.outbound.input.ImportOptions;
import org.outbound.input.Limits;
import org.outbound.input.ifc.Element;
import org.outbound.input.ifc.IfcModel;
import org.outbound.input.importers.ImportedScenario.Flight;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Text;

/** Imports a whole building from an IFC model. */
final class IfcImporter {
  /** The options that no other format has. */
  static final String[] OPTIONS = {"use", "furniture"};

  private final ImportOptions options;
  private final IfcLeftOut leftOut = new IfcLeftOut();
  private final IfcLabels labels = new IfcLabels();

  private IfcImporter(ImportOptions options) {
    this.options = options;
  }

  static boolean recognises(InputFile file) {
    return file.startsWith("\\W*ISO-10303-21")
        || file.isNamed(".ifczip")
        || file.isNamed(".ifc")
        || file.startsWith("PK\3\4") && IfcModel.isZipped(file.path());
  }

  static List<Storey> read(InputFile file, ImportOptions options) {
    options.refuse("an IFC model", "floor", "storey-height", "door-width");
    options.refuse("an IFC model", DxfImporter.OPTIONS);
    boolean zipped = file.startsWith("PK");
    if (Files.isRegularFile(file.path())
        && !zipped
        && !file.startsWith("\\W*(ISO-10303-21|/\\*)")) {
      throw new InputException(
          "It does not begin with \"ISO-10303-21;\", so it is no IFC model in the STEP form. Export it as .ifc or .ifczip, not as ifcXML.");
    }
    OptionalDouble metres =
        Unit.given(options)
            .map(unit -> OptionalDouble.of(unit.metres))
            .orElse(OptionalDouble.empty());
    return new IfcImporter(options).storeys(IfcModel.read(file.path(), zipped, metres));
  }

  private List<Storey> storeys(IfcModel model) {
    List<IfcSpace> spaces = IfcSpace.allOf(model, options, leftOut);
    List<IfcDoor> doors = IfcDoor.allOf(model, leftOut);
    List<IfcStair> stairs = IfcStair.allOf(model, leftOut);
    Limits.ITEMS.require(spaces.size(), "spaces");
    Limits.ITEMS.require(doors.size(), "doors");
    List<IfcLevel> levels = IfcLevel.allOf(model, spaces, doors, stairs, leftOut);
    if (levels.isEmpty()) {
      throw new InputException(
          "It has no spaces and no doors, so it shows no floor that people use. Export the architecture model, with its rooms.");
    }
    requireBuildingSize(levels);
    List<IfcFlight> flights =
        stairs.stream().flatMap(run -> IfcFlight.allOf(run, levels, leftOut).stream()).toList();
    IfcFabric.Parts parts = IfcFabric.Parts.of(model, options.isSet("furniture"));
    Geometry cars = IfcLifts.cars(model);
    List<IfcFloor> floors = new ArrayList<>();
    levels.forEach(
        level ->
            floors.add(
                new IfcFloor(level, new IfcFabric(parts, level), spaces, flights, cars, leftOut)));
    double zero =
        model.all("IFCBUILDING").stream()
            .mapToDouble(building -> building.origin().getZ())
            .findFirst()
            .orElse(0);
    IfcFloor ground = IfcExits.ground(floors, zero);
    List<IfcFloor> built = build(floors, ground);
    join(flights, built);
    IfcLifts.add(model, spaces, built, labels, leftOut);
    nameTheRest(model, spaces);
    nameBodiless(model, parts);
    nameUnusedStoreys(model, levels, parts);
    leftOut.tell(ground.level.storey);
    labels.tell(ground.level.storey);
    List<Storey> storeys = built.stream().map(floor -> floor.level.storey).toList();
    Crop.apply(options, storeys);
    return storeys.stream()
        .filter(storey -> storey.isGround || !storey.walkable.isEmpty())
        .toList();
  }

  /** A wrong unit would make all that follows slow and senseless. */
  private static void requireBuildingSize(List<IfcLevel> levels) {
    for (IfcLevel level : levels) {
      Envelope extent = PlanShapes.extent(level.spaces.stream().map(IfcSpace::shape).toList());
      level.doors.forEach(
          door -> extent.expandToInclude(door.threshold().shape().getEnvelopeInternal()));
      Limits.SIDE.require(Math.max(extent.getWidth(), extent.getHeight()));
    }
  }

  /** Returns the floors that were chosen and have any floor. */
  private List<IfcFloor> build(List<IfcFloor> floors, IfcFloor ground) {
    int lowest = -floors.indexOf(ground);
    Marks.requireWithin(options, lowest, lowest + floors.size());
    List<Double> numbers =
        IntStream.range(lowest, lowest + floors.size())
            .mapToObj(number -> (double) number)
            .toList();
    List<Double> chosen = GeoJsonLevels.chosen(new TreeSet<>(numbers), options);
    if (!chosen.contains(0.0)) {
      throw new InputException(
          "--level must include 0, the ground floor %s, which has the exits.",
          Text.quoted(ground.level.name));
    }
    List<IfcFloor> built = new ArrayList<>();
    Set<String> names = new HashSet<>();
    for (IfcFloor floor : floors) {
      int number = lowest + floors.indexOf(floor);
      Storey storey = floor.level.storey;
      storey.level = String.valueOf(number);
      storey.name =
          floor.level.name.isEmpty() || !names.add(floor.level.name.toLowerCase(Locale.ROOT))
              ? (floor.level.name + " level " + number).strip()
              : floor.level.name;
      storey.isGround = floor == ground;
      storey.elevation =
          OptionalDouble.of(Math.round(1e3 * (floor.level.height - ground.level.height)) / 1e3);
      if (!chosen.contains((double) number)) {
        ground.level.storey.doubt(
            "--level leaves out %s. People there may need the same stairs and exits.",
            Text.quoted(storey.name));
        continue;
      }
      floor.build(new IfcExits(floor, leftOut).add(Marks.of(options, number)), labels);
      if (!storey.walkable.isEmpty()) {
        built.add(floor);
      } else if (storey.isGround) {
        throw new InputException(
            "The storey %s has no spaces, and its walls enclose no room. Export the model with its rooms (IfcSpace).",
            Text.quoted(storey.name));
      } else {
        ground.level.storey.guess(
            "The storey %s has no spaces, and its walls enclose no room, so it was left out. Export the model with its rooms to have it read.",
            Text.quoted(storey.name));
      }
    }
    ground.level.storey.note(
        "The ground floor is taken to be %s. The floors count from it: %s.",
        Text.quoted(ground.level.storey.name),
        built.stream()
            .map(floor -> floor.level.storey.level + " " + Text.quoted(floor.level.storey.name))
            .collect(Collectors.joining(", ")));
    return built;
  }

  private void join(List<IfcFlight> flights, List<IfcFloor> built) {
    Map<Storey, PreparedGeometry> free = new HashMap<>();
    built.forEach(
        floor ->
            free.put(
                floor.level.storey,
                PreparedGeometryFactory.prepare(
                    PlanShapes.grown(floor.level.storey.freeArea(), 0.002))));
    for (IfcFlight flight : flights) {
      PreparedGeometry below = free.get(flight.lower().storey);
      PreparedGeometry above = free.get(flight.upper().storey);
      if (below == null || above == null) {
        leftOut.note(flight.stair().element(), "These stairs lead to a floor that is left out");
        continue;
      }
      Optional<Geometry> top = onFloor(flight.top(), above);
      Optional<Geometry> foot = onFloor(flight.foot(), below);
      if (top.isEmpty() || foot.isEmpty()) {
        leftOut.doubt(
            flight.stair().element(),
            "A wall or a column blocks an end of these stairs, and they were left out");
        continue;
      }
      Element element = flight.stair().element();
      Flight.Kind kind = kind(flight);
      flight
          .upper()
          .storey
          .flights
          .add(
              new Flight(
                  top.get(),
                  foot.get(),
                  new Flight.Measured(
                      labels.stair(element),
                      element.toString(),
                      flight.lower().storey,
                      flight.length(),
                      kind)));
    }
  }

  private Flight.Kind kind(IfcFlight flight) {
    Element element = flight.stair().element();
    if (flight.stair().owners().stream().anyMatch(IfcLifts::isEscalator)) {
      leftOut.guess(
          element,
          "These escalators are taken to stand still, and are walked as stairs. If they may not count as a way out, delete them from \"stairs\"");
      return Flight.Kind.ESCALATOR;
    }
    if (flight.takesWheelchairs()) {
      leftOut.note(
          element,
          "These ramps are no steeper than 1 in 12, so they take wheelchairs and are walked like corridors");
      return Flight.Kind.RAMP;
    }
    if (element.is("IFCRAMP")) {
      leftOut.note(
          element,
          "These ramps are steeper than 1 in 12 or have a step, so they take no wheelchair and are walked like stairs");
    }
    return Flight.Kind.STAIR;
  }

  /** The longest stretch of a stair's end that is on the floor, if somebody fits through it. */
  private static Optional<Geometry> onFloor(Threshold end, PreparedGeometry floor) {
    return PlanShapes.lines(floor.getGeometry().intersection(end.shape())).stream()
        .max(Comparator.comparingDouble(Geometry::getLength))
        .filter(line -> line.getLength() > PlanShapes.NARROWEST + 0.01)
        .map(
            line ->
                PlanShapes.line(
                    line.getCoordinate(), line.getCoordinates()[line.getNumPoints() - 1]));
  }

  private void nameUnusedStoreys(IfcModel model, List<IfcLevel> levels, IfcFabric.Parts parts) {
    for (Element storey : model.all("IFCBUILDINGSTOREY")) {
      double height = storey.origin().getZ();
      if (IfcLevel.nearest(levels, height, IfcLevel.OFFSET).isPresent()) {
        continue;
      }
      if (parts.couldBeRooms(height)) {
        leftOut.guess(
            storey,
            "These storeys have walls and a slab but no room, door or stair, so nobody is on them. If one is in use, export it with its rooms and stairs");
      } else {
        leftOut.note(storey, "These storeys have no room, door or stair, and are no floors");
      }
    }
  }

  /** Such as a wall of which only the axis was exported. */
  private void nameBodiless(IfcModel model, IfcFabric.Parts parts) {
    Stream.concat(parts.walls().stream(), parts.columns().stream())
        .filter(element -> element.body().isEmpty() && !model.unreadable().containsKey(element))
        .filter(element -> element.parts().isEmpty())
        .forEach(
            element ->
                leftOut.guess(
                    element,
                    "These walls and columns have no body, so they block nobody. Export the model with its 3-D geometry"));
  }

  private void nameTheRest(IfcModel model, List<IfcSpace> spaces) {
    model
        .unreadable()
        .forEach(
            (element, kind) ->
                leftOut.guess(
                    element,
                    "The shape "
                        + kind
                        + " is not read, so these block nobody. Export them as meshes"));
    for (IfcSpace space : spaces) {
      if (space.use().kind() == RoomUse.Kind.ROOM) {
        continue;
      }
      if (space.use().isGuess() && space.shape().getArea() >= IfcSpace.ROOMY) {
        leftOut.guess(
            space.element(),
            "These large spaces are taken for voids, roofs, balconies or outdoors, and have neither floor nor people. If one is in use, give it a use with --use");
      } else {
        leftOut.note(
            space.element(),
            "These spaces are lifts, shafts, voids or outdoors, and have neither floor nor people. Change that with --use");
      }
    }
    model
        .all("IFCBUILDINGELEMENTPROXY")
        .forEach(
            proxy ->
                leftOut.doubt(proxy, "These elements do not say what they are, and block nobody"));
    if (!options.isSet("furniture")) {
      IfcFabric.Parts.of(model, true)
          .furniture()
          .forEach(piece -> leftOut.note(piece, "Furniture blocks nobody without --furniture"));
    }
  }
}
