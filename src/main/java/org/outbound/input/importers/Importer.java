package org.outbound.input.importers;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Polygon;
import org.outbound.input.ImportOptions;
import org.outbound.input.Json;
import org.outbound.input.Limits;
import org.outbound.input.TextFile;
import org.outbound.input.Wkt;
import org.outbound.input.importers.ImportedScenario.Flight;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Text;

/** Turns one imported file for each floor, and the user's options, into a scenario. */
public final class Importer {
  /**
   * The key under which a proposed exit says what it was drawn as. It does not reach the scenario.
   */
  static final String BASIS = "basis";

  private final ImportOptions options;
  private final Confirmations confirmations;
  private final Map<FileFormat, FileFormat.FloorImporter> importers =
      new EnumMap<>(FileFormat.class);
  private final List<Storey> storeys = new ArrayList<>();
  private final List<Flight> flights = new ArrayList<>();
  private final List<String> lacking = new ArrayList<>();

  private Importer(ImportOptions options) {
    this.options = options;
    confirmations = new Confirmations(options);
  }

  public static Imported convert(InputFile ground, ImportOptions options) {
    try {
      return new Importer(options).run(ground);
    } catch (DrawingScale.Belied refusal) {
      throw preview(ground, options.with("unit", refusal.fitting.toString()), refusal);
    }
  }

  /** Reads on in the unit that fits, so that the user can settle all else in the next command. */
  private static InputException preview(
      InputFile ground, ImportOptions options, DrawingScale.Belied refusal) {
    String start =
        refusal.getMessage()
            + "\nWith --unit "
            + refusal.fitting
            + ", the following would be left to check.\n  ";
    Importer importer = new Importer(options);
    try {
      Imported shown = importer.run(ground);
      int exits = Storey.groundOf(importer.storeys).exits.size();
      List<String> advice = new ArrayList<>();
      shown.guesses().stream().filter(one -> !one.isExit()).forEach(one -> advice.add(one.text()));
      importer.storeys.forEach(storey -> advice.addAll(storey.doubts));
      advice.addAll(shown.lacking());
      if (exits > 0) {
        advice.add(
            Text.format(
                "It has %s. Leave out any that is no way out with --reject and its number on the overlay.",
                Text.count(exits, "exit", "exits")));
      }
      return new DrawnRefusal(start + String.join("\n  ", advice), shown);
    } catch (DrawnRefusal next) {
      return new DrawnRefusal(start + next.getMessage(), next.shown());
    } catch (InputException next) {
      return refusal;
    }
  }

  private Imported run(InputFile ground) {
    List<InputFile> files =
        Stream.concat(
                Stream.of(ground), options.all("floor").stream().map(Path::of).map(InputFile::of))
            .toList();
    if (ground.format != FileFormat.IFC) {
      refuseOtherFormatsOptions(files);
    }
    files.forEach(file -> naming(file.path(), () -> read(file)));
    ImportedScenario scenario = new ImportedScenario(storeys, options, confirmations);
    try {
      naming(ground.path(), this::complete);
      return scenario.write(ground.path(), lacking);
    } catch (InputException fault) {
      throw DrawnRefusal.of(fault, ground.path(), scenario.overlay());
    }
  }

  private void refuseOtherFormatsOptions(List<InputFile> files) {
    if (files.stream().anyMatch(file -> file.format == FileFormat.IFC)) {
      throw new InputException(
          "An IFC model holds the whole building, so it cannot be a --floor. Import it alone.");
    }
    options.refuse("a file that is no IFC model", IfcImporter.OPTIONS);
    if (files.stream().noneMatch(file -> file.format == FileFormat.DXF)) {
      options.refuse("a file that is no DXF", DxfImporter.OPTIONS);
      options.refuse("a file that is no DXF", Marks.OPEN);
    }
    if (files.stream().noneMatch(file -> file.format == FileFormat.GEOJSON)) {
      options.refuse("a file that is no GeoJSON", GeoJsonImporter.OPTIONS);
    }
  }

  /** Adds the file's name to a complaint that lacks it. */
  private static void naming(Path file, Runnable step) {
    try {
      step.run();
    } catch (InputException e) {
      String message = String.valueOf(e.getMessage());
      if (message.contains(file.toString())) {
        throw e;
      }
      String named = file + ": " + message;
      throw e instanceof DrawnRefusal drawn
          ? new DrawnRefusal(named, drawn.shown())
          : e instanceof DrawingScale.Belied belied
              ? new DrawingScale.Belied(belied.fitting, "%s", named)
              : new InputException("%s", named).ofKind(e.kind());
    }
  }

  static Geometry option(String key, String wkt, Storey storey) {
    try {
      // Four bare numbers are a line, which saves quoting.
      String[] numbers = wkt.strip().split("[,\\s]+");
      boolean bare =
          numbers.length == 4
              && Stream.of(numbers).noneMatch(number -> Double.isNaN(Json.decimal(number)));
      Geometry shape =
          Wkt.parse(
              bare ? Text.format("LINESTRING (%s %s, %s %s)", (Object[]) numbers) : wkt,
              storey.notes::add);
      Wkt.requireOnEarth(shape);
      if (shape.getLength() == 0) {
        throw new InputException("This has no length. Give a line or an area.");
      }
      return shape;
    } catch (InputException e) {
      throw new InputException(
          "--%s %s: %s", key, TextFile.excerpt(wkt), String.valueOf(e.getMessage()));
    }
  }

  static List<Geometry> givenExits(ImportOptions options, Storey storey) {
    return options.all("exit").stream()
        .flatMap(text -> Wkt.parts(option("exit", text, storey)).stream())
        .toList();
  }

  static String span(Storey storey) {
    Envelope box = PlanShapes.extent(storey.walkable);
    return PlanShapes.place(new Coordinate(box.getMinX(), box.getMinY()))
        + " to "
        + PlanShapes.place(new Coordinate(box.getMaxX(), box.getMaxY()));
  }

  private void read(InputFile file) {
    List<Storey> found =
        importers.computeIfAbsent(file.format, format -> format.importer.get()).read(file, options);
    found.get(0).notes.addAll(file.notes);
    found.forEach(this::add);
  }

  private void add(Storey storey) {
    if (storey.walkable.isEmpty()) {
      throw new InputException("There is no floor in it. Draw the walkable area as a polygon.");
    }
    Limits.requireUntangled(storey.walkable);
    Limits.EXTENT.require(PlanShapes.extent(storey.walkable).getArea());
    storeys.add(storey);
  }

  private void complete() {
    if (!importers.containsKey(FileFormat.IFC)) {
      Marks.requireWithin(options, 0, storeys.size());
    }
    Storey ground = Storey.groundOf(storeys);
    storeys.forEach(storey -> confirmations.settleExits(storey, storey == ground));
    for (Geometry part : givenExits(options, ground)) {
      ground.add(
          ground.exits,
          "exit " + confirmations.freeNumber(ground),
          part instanceof Polygon ? ground.area("--exit", part) : part);
    }
    DrawingScale.questionByExits(ground);
    if (!options.all("exit").isEmpty()
        && ground.groups.stream().anyMatch(group -> group.keys().has("exits"))) {
      ground.note("Groups with exits of their own keep to those, and do not use --exit.");
    }
    if (storeys.size() == 1) {
      options.refuse("a single floor; name the others with --floor", "stair", "storey-height");
    }
    for (String text : options.all("stair")) {
      List<Geometry> ends = Wkt.parts(option("stair", text, ground));
      if (ends.size() != 2 || !ends.stream().allMatch(LineString.class::isInstance)) {
        throw new InputException(
            "--stair takes two lines, the top and then the foot: \"MULTILINESTRING ((0 2, 0 3.2), (0 4, 0 5.2))\".");
      }
      flights.add(new Flight(ends.get(0), ends.get(1)));
    }
    WaysOut ways = new WaysOut(storeys, flights);
    for (Storey storey : storeys) {
      if (storey.roomsGuessed) {
        // The foot of a stair keeps its room, though nobody leaves by it.
        List<Geometry> feet = flights.stream().map(Flight::foot).toList();
        ReachableArea reach = ways.reach(storey, feet);
        ClosedRooms.drop(storey, reach, options).ifPresent(lacking::add);
        MaybeOutdoors.tell(storey);
      }
    }
    // With people in it, the written scenario would run on what is left of the floor.
    if (lacking.isEmpty()) {
      boolean byUse = options.last("people").isEmpty() && options.last("density").isEmpty();
      storeys.forEach(storey -> RoomOccupants.fill(storey, ways, byUse));
      ImportedOccupants.fill(storeys, ways, options, lacking);
      findLacking(ground, ways);
    }
  }

  private void findLacking(Storey ground, WaysOut ways) {
    if (storeys.stream().allMatch(storey -> storey.exits.isEmpty())) {
      lacking.add(
          "It has no exits. Give each with --exit \"LINESTRING (x1 y1, x2 y2)\", in metres; the floor spans "
              + span(ground)
              + ".");
    }
    List<Storey> cutOff =
        storeys.stream().filter(storey -> storey != ground && ways.of(storey).isEmpty()).toList();
    if (cutOff.stream().anyMatch(storey -> storey.level.isEmpty())) {
      lacking.add(
          "An upper floor has no way down. Give --stair with its top and its foot: \"MULTILINESTRING ((x1 y1, x2 y2), (x3 y3, x4 y4))\".");
    } else if (!cutOff.isEmpty() && !ways.of(ground).isEmpty()) {
      lacking.add(
          Text.format(
              "No stair leads from level %s to an exit. Give --stair with its top and its foot, like \"MULTILINESTRING ((0 2, 0 3.2), (0 4, 0 5.2))\", or read the rest alone with --level=%s.",
              String.join(", ", cutOff.stream().map(storey -> storey.level).toList()),
              String.join(",", joinedTo(ground, cutOff))));
    }
    List<Storey.Item> groups = storeys.stream().flatMap(storey -> storey.groups.stream()).toList();
    List<String> uncounted =
        groups.stream()
            .filter(ImportedOccupants::awaitsCount)
            .map(group -> PlanShapes.place(group.shape()))
            .toList();
    if (groups.isEmpty() || !uncounted.isEmpty()) {
      lacking.add(
          (groups.isEmpty()
                  ? "It has no people."
                  : "It gives no number of people for the start areas at "
                      + PlanShapes.listed(uncounted)
                      + ".")
              + " Give --people N, or --density in people per square metre.");
    }
  }

  /** The levels around the ground, up to the first on either side that is cut off. */
  private List<String> joinedTo(Storey ground, List<Storey> cutOff) {
    int from = storeys.indexOf(ground);
    while (from > 0 && !cutOff.contains(storeys.get(from - 1))) {
      from--;
    }
    return storeys.stream()
        .skip(from)
        .takeWhile(storey -> !cutOff.contains(storey))
        .map(storey -> storey.level)
        .toList();
  }
}
