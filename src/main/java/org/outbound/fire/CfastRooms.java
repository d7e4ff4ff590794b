package org.outbound.fire;

import static org.outbound.fire.StoreyFrame.FAR;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Envelope;
import org.outbound.fire.formats.Measure;
import org.outbound.fire.formats.Namelist;
import org.outbound.fire.formats.Optics;
import org.outbound.fire.formats.Table;
import org.outbound.layout.Space;
import org.outbound.scenario.Hazard;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Text;

/** Gives each room the layer of its CFAST compartment that is at head height. */
final class CfastRooms {
  private static final Pattern COLUMN = Pattern.compile("(HGT|[UL]L(?:T|OD|CO|CO2|O2|HCN))_(\\d+)");

  /** Each column's name after UL or LL, and what it holds. */
  private static final List<Map.Entry<String, String>> QUANTITIES =
      List.of(
          Map.entry("OD", "SOOT OPTICAL DENSITY"),
          Map.entry("T", "TEMPERATURE"),
          Map.entry("CO", "CO"),
          Map.entry("HCN", "HCN"),
          Map.entry("CO2", "CO2"),
          Map.entry("O2", "O2"));

  /** The share of an area that must agree for a compartment's size to fit a room. */
  private static final double FIT = 0.75;

  /** A compartment's plan and height, in CFAST's coordinates. */
  private record Box(Envelope plan, double floor, double height) {}

  private final Path file;
  private final Table table;
  private final RoomMatcher rooms;
  private final Reading reading;

  /** By compartment, and by the column's name without its number. */
  private final Map<String, Map<String, Table.Column>> compartments = new LinkedHashMap<>();

  private final Map<String, Box> boxes = new HashMap<>();

  CfastRooms(Path file, RoomMatcher rooms, Reading reading) {
    this.file = file;
    this.rooms = rooms;
    this.reading = reading;
    table = Table.ofCompartments(file);
  }

  /** Where the run's input is looked for. */
  static Path input(Path table) {
    return table.resolveSibling(
        String.valueOf(table.getFileName()).replaceFirst("(_compartments)?(\\.\\w+)?$", ".in"));
  }

  void read() {
    findCompartments();
    findBoxes();
    reading.notes.addAll(table.notes);
    Map<String, Space> matched = new LinkedHashMap<>();
    for (String id : compartments.keySet()) {
      rooms.offer(id);
      rooms.named(id).or(() -> rooms.listed(id)).ifPresent(room -> matched.put(id, room));
    }
    BitSet taken = new BitSet();
    matched.forEach(
        (id, room) -> {
          int[] places = rooms.placesOf(room, matched::containsValue).toArray();
          IntStream.of(places).forEach(taken::set);
          fill(id, rooms.storeys.get(room.floor()), places);
          noteSize(id, room, matched);
        });
    if (!matched.isEmpty()) {
      reading.note(
          "CFAST's compartments %s are read for their rooms, in the layer that is at head height.",
          Reading.list(List.copyOf(matched.keySet())));
    }
    List<String> unmatched = new ArrayList<>();
    for (String id : compartments.keySet()) {
      if (!matched.containsKey(id) && !place(id, taken)) {
        unmatched.add(id);
      }
    }
    String remedy =
        "Give a room the compartment's id, or name its room under the fire's \"rooms\".";
    if (unmatched.size() == compartments.size()) {
      rooms.requireNamesKnown();
      throw new InputException(
          "None of CFAST's compartments matches a room of the plan: %s. %s",
          Reading.list(unmatched), remedy);
    }
    if (!unmatched.isEmpty()) {
      reading.note(
          "These of CFAST's compartments match no room and are left out: %s. %s",
          Reading.list(unmatched), remedy);
    }
  }

  private void findCompartments() {
    for (Table.Column column : table.columns()) {
      Matcher name = COLUMN.matcher(column.name().toUpperCase(Locale.ROOT));
      if (name.matches()
          && compartments
                  .computeIfAbsent(column.room(), any -> new HashMap<>())
                  .put(name.group(1), column)
              != null) {
        throw new InputException(
            "%s has two compartments named %s. Give each its own ID in CFAST.",
            name(), Text.quoted(column.room()));
      }
    }
    if (compartments.isEmpty() || table.times().length == 0) {
      throw new InputException(
          "%s has no values of any compartment, such as under ULT_1. Give the table that ends in _compartments.csv, from a run that has ended.",
          name());
    }
  }

  private void findBoxes() {
    if (!Files.isRegularFile(input(file))) {
      return;
    }
    for (Namelist entry : Namelist.read(input(file), "COMP")) {
      double[] at = new double[3];
      Arrays.setAll(at, axis -> entry.has("ORIGIN") ? entry.number("ORIGIN", axis) : 0);
      double width = entry.number("WIDTH", 0);
      double depth = entry.number("DEPTH", 0);
      double height = entry.number("HEIGHT", 0);
      if (width > 0 && depth > 0 && height > 0 && Double.isFinite(at[0] + at[1] + at[2])) {
        boxes.put(
            entry.text("ID"),
            new Box(new Envelope(at[0], at[0] + width, at[1], at[1] + depth), at[2], height));
      }
    }
  }

  private void noteSize(String id, Space room, Map<String, Space> matched) {
    Box box = boxes.get(id);
    if (box != null && matched.values().stream().filter(room::equals).count() == 1) {
      double ratio = box.plan().getArea() / room.shape().getArea();
      if (ratio < FIT || ratio > 1 / FIT) {
        reading.note(
            "CFAST's compartment %s has %.0f m², but %s has %.0f m². Check that they are the same room.",
            Text.quoted(id), box.plan().getArea(), room.words(), room.shape().getArea());
      }
    }
  }

  /**
   * Puts a compartment where the input has it, on each storey where it lies within one room. CFAST
   * needs no true positions, so one that overlaps another is not trusted.
   */
  private boolean place(String id, BitSet taken) {
    Box box = boxes.get(id);
    if (box == null || boxes.values().stream().filter(other -> overlap(box, other)).count() > 1) {
      return false;
    }
    boolean isPlaced = false;
    for (StoreyFrame storey : rooms.storeys) {
      if (storey.floor < box.floor() - FAR || storey.head > box.floor() + box.height()) {
        continue;
      }
      Envelope plan = new Envelope(box.plan());
      plan.translate(-storey.shiftX, -storey.shiftY);
      Map<Space, List<Integer>> byRoom = new LinkedHashMap<>();
      storey
          .grid
          .within(plan)
          .filter(square -> plan.contains(storey.grid.centre(square)))
          .map(square -> rooms.places.of(storey.index, square))
          .filter(place -> !taken.get(place) && rooms.roomsOf(place).length > 0)
          .forEach(
              place ->
                  byRoom
                      .computeIfAbsent(rooms.roomsOf(place)[0], any -> new ArrayList<>())
                      .add(place));
      for (Map.Entry<Space, List<Integer>> part : byRoom.entrySet()) {
        if (part.getValue().size() * storey.grid.side * storey.grid.side >= FIT * plan.getArea()) {
          fill(id, storey, part.getValue().stream().mapToInt(Integer::intValue).toArray());
          reading.note(
              "CFAST's compartment %s is put into %s by its position in the input.",
              Text.quoted(id), part.getKey().words());
          isPlaced = true;
        }
      }
    }
    return isPlaced;
  }

  private static boolean overlap(Box one, Box other) {
    return Math.min(one.floor() + one.height(), other.floor() + other.height())
            > Math.max(one.floor(), other.floor()) + FAR
        && one.plan().intersection(other.plan()).getArea() > (1 - FIT) * one.plan().getArea();
  }

  private void fill(String id, StoreyFrame storey, int[] places) {
    Map<String, Table.Column> own = compartments.getOrDefault(id, Map.of());
    Box box = boxes.get(id);
    // A gallery's floor is above that of its compartment.
    double head =
        storey.head
            - (box != null && storey.head < box.floor() + box.height()
                ? Math.min(box.floor(), storey.floor)
                : storey.floor);
    for (Map.Entry<String, String> quantity : QUANTITIES) {
      Table.Column upper = own.get("UL" + quantity.getKey());
      if (upper == null) {
        continue;
      }
      Hazard hazard = measure(upper, quantity.getValue()).hazard();
      Table.Column lower = own.get("LL" + quantity.getKey());
      Table.Column level = own.get("HGT");
      float[] above = values(upper, quantity.getValue());
      Layers layers =
          lower == null || level == null
              ? new Layers(table.times(), above)
              : Layers.at(
                  head, table.times(), metres(level), values(lower, quantity.getValue()), above);
      Curve curve = reading.curve(id, hazard, layers.times, layers.values);
      for (int place : places) {
        reading.curves.add(place, hazard, curve);
      }
    }
  }

  private float[] metres(Table.Column level) {
    if (!level.unit().equalsIgnoreCase("m")) {
      throw unknownUnit(level);
    }
    return table.values(level);
  }

  private float[] values(Table.Column column, String quantity) {
    return reading.converted(measure(column, quantity), table.values(column));
  }

  private Measure measure(Table.Column column, String quantity) {
    Optional<Measure> measure = Measure.of(quantity, column.unit(), Optics.DEFAULT);
    return measure.orElseThrow(() -> unknownUnit(column));
  }

  private InputException unknownUnit(Table.Column column) {
    return new InputException(
        "In %s, the unit %s of column %s is not known. Keep the header as CFAST wrote it.",
        name(), Text.quoted(column.unit()), Text.quoted(column.name()));
  }

  private String name() {
    return Text.quoted(String.valueOf(file.getFileName()));
  }
}
