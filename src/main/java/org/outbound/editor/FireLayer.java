package org.outbound.editor;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.outbound.building.Building;
import org.outbound.fire.Aset;
import org.outbound.fire.FireFiles;
import org.outbound.grid.MeasurementGrid;
import org.outbound.input.ReadFiles;
import org.outbound.report.JsonText;
import org.outbound.scenario.Hazard;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Scenario;

/**
 * A fire's conditions on one floor, for the page to draw under the plan. The last fire is kept, so
 * its files are read again only if they or the plan change.
 */
final class FireLayer {
  /** The fire's conditions do not depend on these keys. */
  private static final List<String> UNRELATED =
      List.of("name", "description", "notes", "occupants", "parties", "profiles", "cases");

  /** The least span of the slider, in seconds. */
  private static final double SHORTEST = 60;

  private record Loaded(
      JsonNode key, List<Path> files, String stamp, Building building, Aset aset, double end) {}

  private @Nullable Loaded last;

  /** The same scenario without a fire model's files, which are too slow for each edit. */
  static ObjectNode withoutFiles(ObjectNode scenario) {
    ObjectNode quick = scenario.deepCopy();
    if (quick.path("fire") instanceof ObjectNode fire
        && (fire.hasNonNull("fds") || fire.hasNonNull("cfast"))) {
      fire.remove(List.of("fds", "cfast"));
      if (!fire.hasNonNull("uniform")) {
        fire.putObject("uniform");
      }
    }
    return quick;
  }

  /**
   * Reports the files that a fire's index names, so that {@link Workspace#confined} checks them.
   */
  static Scenario declareFiles(Scenario scenario) {
    scenario.fire().ifPresent(fire -> FireFiles.of(fire.output()).forEach(ReadFiles::add));
    return scenario;
  }

  /**
   * The squares of a floor row by row, from the least y. Each is null where there is no floor, "?"
   * where nothing is known, "never" for an ASET that is not reached, and otherwise a number.
   *
   * @param show "aset", or the key of a hazard
   */
  ObjectNode of(ObjectNode scenario, Path file, int floor, String show, double time) {
    ObjectNode answer = JsonText.object();
    ArrayNode faults = answer.putArray("faults");
    try {
      Loaded fire = load(scenario, file);
      if (floor < 0 || floor >= fire.aset().places.storeys()) {
        throw new Refusal(Refusal.BAD_REQUEST, "There is no such floor.");
      }
      fire.aset().field.notes().forEach(answer.put("end", fire.end()).putArray("notes")::add);
      putSquares(answer, fire, floor, show, Math.min(time, fire.end()));
    } catch (InputException fault) {
      LiveCheck.add(faults, fault);
    }
    return answer;
  }

  private static void putSquares(
      ObjectNode answer, Loaded fire, int floor, String show, double time) {
    Aset aset = fire.aset();
    boolean isAset = show.equals("aset");
    IntToDoubleFunction value = isAset ? aset::of : valuesOf(aset, show, time);
    MeasurementGrid grid = aset.places.grid(floor);
    Coordinate low =
        fire.building()
            .frame()
            .toUser(new Coordinate(grid.extent.getMinX(), grid.extent.getMinY()));
    answer.put("x", low.x).put("y", low.y).put("side", grid.side).put("columns", grid.columns);
    ArrayNode squares = answer.putArray("squares");
    for (int square = 0; square < grid.size(); square++) {
      int shown = grid.shown(square);
      int place = aset.places.of(floor, shown);
      if (!grid.isWalkable(shown)) {
        squares.addNull();
      } else if (aset.knownUntil(place) < (isAset ? 0 : time)) {
        squares.add("?");
      } else if (Double.isFinite(value.applyAsDouble(place))) {
        squares.add((float) value.applyAsDouble(place));
      } else {
        squares.add("never");
      }
    }
  }

  private static IntToDoubleFunction valuesOf(Aset aset, String key, double time) {
    Hazard hazard =
        Arrays.stream(Hazard.values())
            .filter(one -> one.key().equals(key))
            .findAny()
            .orElseThrow(() -> new Refusal(Refusal.BAD_REQUEST, "There is no such quantity."));
    return place -> aset.field.value(place, hazard, time);
  }

  private synchronized Loaded load(ObjectNode scenario, Path file) {
    ObjectNode key = scenario.deepCopy().remove(UNRELATED).put("file", file.toString());
    Loaded known = last;
    if (known != null && known.key().equals(key)) {
      known.files().forEach(ReadFiles::add);
      if (known.stamp().equals(FireFiles.stamp(known.files()))) {
        return known;
      }
    }
    last = null;
    ReadFiles read = new ReadFiles();
    Building building =
        read.during(() -> new Building(declareFiles(LiveCheck.read(scenario, file))));
    String stamp = FireFiles.stamp(read.all());
    Aset aset =
        building
            .fire()
            .orElseThrow(() -> new Refusal(Refusal.BAD_REQUEST, "This plan has no fire."));
    Loaded loaded = new Loaded(key, read.all(), stamp, building, aset, end(aset));
    last = loaded;
    return loaded;
  }

  /** The whole second up to which the data go or, if they are typed, anything happens. */
  private static double end(Aset aset) {
    double typed =
        aset.fire.zones().stream()
            .flatMap(zone -> zone.times().stream())
            .reduce(SHORTEST, Math::max);
    return IntStream.range(0, aset.places.storeys())
        .flatMap(aset.places::on)
        .mapToDouble(aset::knownUntil)
        .filter(Double::isFinite)
        .map(until -> Math.floor(Math.max(until, typed > SHORTEST ? typed : 1)))
        .max()
        .orElse(Math.ceil(typed));
  }
}
