package org.outbound.fire;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Envelope;
import org.outbound.fire.formats.FdsIndex;
import org.outbound.fire.formats.Mesh;
import org.outbound.fire.formats.Optics;
import org.outbound.layout.Survey;
import org.outbound.scenario.Fire;
import org.outbound.scenario.Floor;
import org.outbound.scenario.Hazard;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Text;

/**
 * Reads a fire model's files, and keeps the latest readings for buildings with the same storeys.
 */
final class Readings {
  /** Values in all kept readings: 192 MB. The latest is kept whatever its size. */
  private static final long MOST_VALUES = 48_000_000;

  private static final int MOST_READINGS = 16;

  private record Kept(Reading reading, long size, List<Path> files, String stamp) {}

  /** The one that was used last comes last. */
  private static final Map<List<?>, Kept> KEPT = new LinkedHashMap<>();

  /** One reading at a time bounds the memory, and lets the next thread find it done. */
  private static final ReentrantLock LOCK = new ReentrantLock();

  private Readings() {}

  static Reading of(Survey survey, Fire fire, Places places) {
    if (fire.output().fds().isEmpty() && fire.output().cfast().isEmpty()) {
      return new Reading(0, 0);
    }
    List<?> key = key(survey, fire);
    try {
      LOCK.lockInterruptibly();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("Interrupted");
    }
    try {
      Kept kept = KEPT.remove(key);
      if (kept == null || !kept.stamp().equals(FireFiles.stamp(kept.files()))) {
        List<Path> files = FireFiles.of(fire.output());
        String stamp = FireFiles.stamp(files);
        Reading reading = read(survey, fire, places, FdsSlices.BUDGET);
        kept = new Kept(reading, reading.curves.size(), files, stamp);
      }
      KEPT.put(key, kept);
      forgetOldest();
      return kept.reading();
    } finally {
      LOCK.unlock();
    }
  }

  private static void forgetOldest() {
    long size = KEPT.values().stream().mapToLong(Kept::size).sum();
    Iterator<Kept> oldest = KEPT.values().iterator();
    while (KEPT.size() > MOST_READINGS || KEPT.size() > 1 && size > MOST_VALUES) {
      size -= oldest.next().size();
      oldest.remove();
    }
  }

  /** All that a reading depends on, but for the files. Shapes are equal if their vertices are. */
  private static List<?> key(Survey survey, Fire fire) {
    List<Floor> storeys = survey.scenario.storeys();
    return List.of(
        fire.output(),
        smokeLimit(fire),
        survey.frame,
        storeys.stream().map(one -> List.of(one.id(), one.elevation(), one.walkable())).toList(),
        survey.levels.stream().limit(storeys.size()).map(level -> level.area().norm()).toList(),
        survey.rooms.all().stream()
            .map(room -> List.of(room.id(), room.kind(), room.floor(), room.shape().norm()))
            .toList());
  }

  private static double smokeLimit(Fire fire) {
    return Math.min(fire.limits().extinction(), fire.limits().smallRoomExtinction());
  }

  /** The budget is the most values that are kept of the slices. */
  static Reading read(Survey survey, Fire fire, Places places, long budget) {
    Fire.Output output = fire.output();
    Reading reading = new Reading(places.size(), smokeLimit(fire));
    List<StoreyFrame> storeys =
        IntStream.range(0, places.storeys())
            .mapToObj(storey -> new StoreyFrame(survey, places, output, storey))
            .toList();
    RoomMatcher rooms = new RoomMatcher(survey.rooms, output.rooms(), places, storeys);
    if (!output.fds().isEmpty()) {
      FdsIndex index = new FdsIndex(Path.of(output.fds()));
      requireOverlap(index, storeys, output);
      Optics optics = Optics.of(index);
      new FdsSlices(index, places, storeys, reading).read(optics, budget);
      new FdsDevices(index, rooms, reading).read(optics);
    }
    if (!output.cfast().isEmpty()) {
      new CfastRooms(Path.of(output.cfast()), rooms, reading).read();
    }
    rooms.requireNamesKnown();
    noteSameElevation(survey.scenario.storeys(), output, reading);
    noteMissing(reading);
    reading.curves.finish();
    return reading;
  }

  private static void requireOverlap(
      FdsIndex index, List<StoreyFrame> storeys, Fire.Output output) {
    Envelope all = new Envelope();
    Envelope heights = new Envelope();
    for (Mesh mesh : index.meshes()) {
      Envelope own = new Envelope(mesh.low(0), mesh.high(0), mesh.low(1), mesh.high(1));
      all.expandToInclude(own);
      heights.expandToInclude(new Envelope(mesh.low(2), mesh.high(2), 0, 0));
      for (StoreyFrame storey : storeys) {
        Envelope local = new Envelope(own);
        local.translate(-storey.shiftX, -storey.shiftY);
        if (mesh.high(2) > storey.floor + StoreyFrame.SAME
            && (mesh.low(2) <= storey.head || storey.holds(mesh.low(2)))
            && storey.grid.within(local).mapToObj(storey.grid::centre).anyMatch(local::contains)) {
          return;
        }
      }
    }
    Envelope plan = new Envelope();
    storeys.forEach(storey -> plan.expandToInclude(storey.grid.extent));
    plan.translate(storeys.get(0).shiftX, storeys.get(0).shiftY);
    double lowest = storeys.stream().mapToDouble(storey -> storey.floor).min().orElseThrow();
    throw new InputException(
        "FDS's meshes do not overlap the plan. They span %s and z %s to %s. In their coordinates the plan spans %s, with its lowest floor at z %s. Give the fire an \"offset\", which is added to the plan's coordinates: [%s, %s, %s] would join the two lowest corners.",
        spans(all),
        Text.number(heights.getMinX()),
        Text.number(heights.getMaxX()),
        spans(plan),
        Text.number(lowest),
        Text.number(all.getMinX() - plan.getMinX() + output.offset().get(0)),
        Text.number(all.getMinY() - plan.getMinY() + output.offset().get(1)),
        Text.number(heights.getMinX() - lowest + output.offset().get(2)));
  }

  private static String spans(Envelope extent) {
    return Text.format(
        "x %s to %s, y %s to %s",
        Text.number(extent.getMinX()),
        Text.number(extent.getMaxX()),
        Text.number(extent.getMinY()),
        Text.number(extent.getMaxY()));
  }

  private static void noteSameElevation(List<Floor> storeys, Fire.Output output, Reading reading) {
    Map<Double, Floor> last = new HashMap<>();
    for (Floor storey : storeys) {
      Floor other = last.put(storey.elevation(), storey);
      if (!output.fds().isEmpty()
          && other != null
          && other.walkable().intersects(storey.walkable().getInteriorPoint())) {
        reading.note(
            "Floors %s and %s overlap at the same elevation, so they get the same values from FDS. Give each its \"elevation\".",
            Text.quoted(other.id()), Text.quoted(storey.id()));
      }
    }
  }

  private static void noteMissing(Reading reading) {
    if (!reading.curves.hazards().contains(Hazard.EXTINCTION)) {
      reading.note(
          "The fire model's files give no smoke for any place of the plan, so no place is known from them to be tenable. In FDS, add a slice of the EXTINCTION COEFFICIENT at head height.");
    }
    if (!reading.curves.hazards().contains(Hazard.TEMPERATURE)) {
      reading.note(
          "The fire model's files give no temperature for any place of the plan, so its limit and the dose of heat are not checked against them. In FDS, add a slice of the TEMPERATURE at head height.");
    }
  }
}
