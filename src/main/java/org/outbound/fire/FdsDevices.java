package org.outbound.fire;

import static org.outbound.fire.StoreyFrame.FAR;
import static org.outbound.fire.StoreyFrame.SAME;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.outbound.fire.formats.FdsIndex;
import org.outbound.fire.formats.Measure;
import org.outbound.fire.formats.Namelist;
import org.outbound.fire.formats.Optics;
import org.outbound.fire.formats.Table;
import org.outbound.layout.Space;
import org.outbound.scenario.Hazard;
import org.outbound.scenario.Text;

/** Lets FDS's devices stand for their rooms, where no slice gives their quantity. */
final class FdsDevices {
  /** Metres from head height within which a device counts without being named. */
  private static final double NEAR = 0.5;

  /** The height is over the room's floor, and NaN if it is not known. */
  private record Probe(
      Table table, Table.Column column, Measure measure, Space room, double z, boolean isNamed) {}

  private final FdsIndex index;
  private final RoomMatcher rooms;
  private final Reading reading;
  private final Map<String, FdsIndex.Device> devices = new HashMap<>();
  private final Map<String, Namelist> typed = new HashMap<>();
  private final List<Probe> probes = new ArrayList<>();
  private final List<String> unclear = new ArrayList<>();
  private final List<String> unplaced = new ArrayList<>();

  FdsDevices(FdsIndex index, RoomMatcher rooms, Reading reading) {
    this.index = index;
    this.rooms = rooms;
    this.reading = reading;
  }

  void read(Optics optics) {
    index.devices().forEach(device -> devices.putIfAbsent(device.id(), device));
    index.input().stream()
        .flatMap(file -> Namelist.read(file, "DEVC").stream())
        .forEach(entry -> typed.putIfAbsent(entry.text("ID"), entry));
    devices.keySet().forEach(rooms::offer);
    for (Path file : index.tables()) {
      if (Files.isRegularFile(file)) {
        Table table = Table.ofDevices(file);
        table.columns().forEach(column -> addProbe(table, column, optics));
      } else if (hasGaps() && devices.keySet().stream().anyMatch(this::isHazard)) {
        reading.note(
            "The device table %s is missing, so FDS's devices are not read. Copy it into the index's folder.",
            Text.quoted(String.valueOf(file.getFileName())));
      }
    }
    if (!unplaced.isEmpty() && hasGaps()) {
      reading.note(
          "These devices are left out, because they are not in a room within %s m of head height: %s. Name a device's room under \"rooms\" to use it.",
          Text.number(NEAR), Reading.list(unplaced));
    }
    if (!unclear.isEmpty()) {
      reading.note(
          "These devices are left out, because the index does not say what they measure, or it is no quantity that Outbound reads: %s. Put the run's input beside the index.",
          Reading.list(unclear));
    }
    for (Hazard hazard : Hazard.values()) {
      Map<Space, List<Probe>> byRoom = new LinkedHashMap<>();
      probes.stream()
          .filter(probe -> probe.measure().hazard() == hazard)
          .forEach(
              probe -> byRoom.computeIfAbsent(probe.room(), any -> new ArrayList<>()).add(probe));
      Map<Space, int[]> gaps = new LinkedHashMap<>();
      byRoom.forEach(
          (room, own) ->
              gaps.put(
                  room,
                  (own.stream().anyMatch(Probe::isNamed)
                          ? rooms.placesOf(room, byRoom.keySet()::contains)
                          : rooms.placesOf(room, any -> true))
                      .filter(place -> !reading.has(place, hazard))
                      .toArray()));
      gaps.forEach((room, places) -> fill(places, byRoom.getOrDefault(room, List.of())));
    }
  }

  /** Whether the slices leave the smoke or the temperature of some place open. */
  private boolean hasGaps() {
    return rooms.storeys.stream()
        .flatMapToInt(storey -> rooms.places.on(storey.index))
        .anyMatch(
            place ->
                !reading.has(place, Hazard.EXTINCTION) || !reading.has(place, Hazard.TEMPERATURE));
  }

  private boolean isHazard(String id) {
    return Measure.hazardOf(quantity(id)).isPresent();
  }

  /** Only the input names the species. */
  private String quantity(String id) {
    Namelist entry = typed.get(id);
    FdsIndex.Device device = devices.get(id);
    return entry != null && entry.has("QUANTITY")
        ? entry.text("SPEC_ID") + " " + entry.text("QUANTITY")
        : device == null ? "" : device.quantity();
  }

  private void addProbe(Table table, Table.Column column, Optics optics) {
    String id = column.name();
    String quantity = quantity(id);
    rooms.offer(id);
    Optional<Space> named = rooms.named(id);
    Optional<Measure> measure = Measure.of(quantity, column.unit(), optics);
    if (measure.isEmpty()) {
      if (named.isPresent()
          || isHazard(id)
          || quantity.matches("(VOLUME|MASS) FRACTION")
          || quantity.isEmpty() && hasGaps()) {
        unclear.add(id);
      }
      return;
    }
    double[] at = position(id);
    Optional<Space> room = named.or(() -> isAtPoint(id) ? holding(at) : Optional.empty());
    if (room.isEmpty()) {
      unplaced.add(id);
      return;
    }
    double z = at[2] - rooms.storeys.get(room.get().floor()).floor;
    probes.add(new Probe(table, column, measure.get(), room.get(), z, named.isPresent()));
  }

  /** A least, a greatest or a sum over space or time is not the air at a point. */
  private boolean isAtPoint(String id) {
    Namelist entry = typed.get(id);
    return entry == null
        || Stream.of("STATISTICS", "SPATIAL_STATISTIC", "TEMPORAL_STATISTIC").noneMatch(entry::has);
  }

  private double[] position(String id) {
    FdsIndex.Device device = devices.get(id);
    if (device != null) {
      return new double[] {device.x(), device.y(), device.z()};
    }
    Namelist entry = typed.getOrDefault(id, new Namelist("DEVC", Map.of()));
    double[] at = new double[3];
    for (int axis = 0; axis < at.length; axis++) {
      at[axis] =
          entry.has("XYZ")
              ? entry.number("XYZ", axis)
              : (entry.number("XB", 2 * axis) + entry.number("XB", 2 * axis + 1)) / 2;
    }
    return at;
  }

  private Optional<Space> holding(double[] at) {
    return rooms.storeys.stream()
        .filter(storey -> storey.holds(at[2]) && Math.abs(at[2] - storey.head) <= NEAR + SAME)
        .flatMap(
            storey ->
                rooms.at(storey, at[0] - storey.shiftX, at[1] - storey.shiftY, at[2]).stream())
        .findFirst()
        .filter(
            any ->
                index.meshes().stream()
                    .flatMap(mesh -> mesh.solids().stream())
                    .noneMatch(solid -> solid.encloses(at[0], at[1], at[2])));
  }

  /** The worst of the devices that are named, and of those nearest to head height. */
  private void fill(int[] places, List<Probe> own) {
    if (places.length == 0) {
      return;
    }
    Space room = own.get(0).room();
    Hazard hazard = own.get(0).measure().hazard();
    StoreyFrame storey = rooms.storeys.get(room.floor());
    double head = storey.head - storey.floor;
    double least =
        own.stream()
            .mapToDouble(probe -> Math.abs(probe.z() - head))
            .filter(Double::isFinite)
            .min()
            .orElse(0);
    List<Probe> used =
        own.stream()
            .filter(probe -> probe.isNamed() || Math.abs(probe.z() - head) <= least + FAR)
            .toList();
    for (Probe probe : used) {
      Table table = probe.table();
      reading.notes.addAll(table.notes);
      float[] values = reading.converted(probe.measure(), table.values(probe.column()));
      Curve curve = reading.curve(probe.column().name(), hazard, table.times(), values);
      for (int place : places) {
        reading.curves.add(place, hazard, curve);
      }
    }
    double highest =
        used.stream().mapToDouble(Probe::z).filter(Double::isFinite).max().orElse(head);
    reading.note(
        "In %s, where no slice gives it, %s is read from %s %s.%s",
        room.words(),
        Reading.words(hazard),
        used.size() == 1 ? "the device" : "the worst of the devices",
        Reading.list(used.stream().map(probe -> probe.column().name()).toList()),
        storey.heightWarning(highest, highest));
  }
}
