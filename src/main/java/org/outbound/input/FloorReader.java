package org.outbound.input;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.outbound.scenario.Floor;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Stairway;
import org.outbound.scenario.Text;

/** Reads {@code floors}, and tells the other readers which floor an item is on. */
final class FloorReader {
  private static final List<String> KEYS =
      List.of("id", "elevation", "walkable", "obstacles", "like", "alarm", "availableTime");

  /** Stands in for a faulty floor, so that the items on it can still be read. */
  private static final Floor UNREAD =
      new Floor("", Double.NaN, new GeometryFactory().createPolygon(), List.of());

  /** A floor's index and a shape on it. */
  record Location(int floor, Geometry shape) {}

  final Ids ids = new Ids("floor");
  final List<Floor> all = new ArrayList<>();

  /** Each floor that is like another, with that one's index. A model comes before its copies. */
  final Map<Integer, Integer> models = new LinkedHashMap<>();

  private final Faults faults;
  private final ShapeReader shapes;
  private final List<Json> items;
  private final List<Optional<String>> names;
  private final BitSet begun = new BitSet();
  private final BitSet done = new BitSet();
  private double extent;
  private double area;

  FloorReader(List<Json> items, Faults faults, ShapeReader shapes) {
    this.items = items;
    this.faults = faults;
    this.shapes = shapes;
    names = items.stream().map(json -> ids.add(json, KEYS, faults)).toList();
    all.addAll(Collections.nCopies(Math.max(1, items.size()), UNREAD));
    IntStream.range(0, items.size()).forEach(this::read);
  }

  int floorOf(Json json) {
    if (json.find("floor").isEmpty() && all.size() > 1) {
      throw json.fault("There are several floors. Say with \"floor\" which one this is on.");
    }
    return json.find("floor").map(ids::indexOf).orElse(0);
  }

  Optional<Location> location(Json json, Function<Json, Geometry> kind) {
    Optional<Integer> floor = faults.attempt(() -> floorOf(json));
    return faults
        .attempt(() -> kind.apply(json.get("shape")))
        .flatMap(shape -> floor.map(index -> new Location(index, shape)));
  }

  /** The doors of a stairway or a lift, in the order of its {@code floors}. */
  List<Stairway.Door> doors(Json json, String kind) {
    List<Json> served = json.get("floors").items();
    if (served.size() < 2) {
      throw json.get("floors").fault("A %s joins two floors or more. List their ids.", kind);
    }
    if (json.find("shape").isPresent() == json.find("doors").isPresent()) {
      throw json.fault(
          "Give its door with either \"shape\", one line for all floors, or \"doors\", a line for each.");
    }
    List<Geometry> lines =
        json.find("shape")
            .map(shape -> Collections.nCopies(served.size(), shapes.line(shape)))
            .orElseGet(() -> json.items("doors").stream().map(shapes::line).toList());
    if (lines.size() != served.size()) {
      throw json.get("doors")
          .fault(
              "There are %s for %d floors. List one for each, in the order of \"floors\".",
              Text.count(lines.size(), "door", "doors"), served.size());
    }
    return IntStream.range(0, served.size())
        .mapToObj(index -> new Stairway.Door(ids.indexOf(served.get(index)), lines.get(index)))
        .toList();
  }

  /** Counts the m² of a stair towards the limit on all that is walkable. */
  void addArea(Json json, double more) {
    area += more;
    json.require(Limits.AREA, area);
  }

  static OptionalDouble availableTime(Json json, Faults faults) {
    double seconds = faults.number(json, "availableTime", 0.001, 1e6, 0);
    return seconds > 0 ? OptionalDouble.of(seconds) : OptionalDouble.empty();
  }

  private void read(int index) {
    if (!begun.get(index)) {
      begun.set(index);
      names.get(index).ifPresent(id -> all.set(index, floor(items.get(index), id, index)));
      done.set(index);
    }
  }

  private Floor model(Json like, int index) {
    int model = ids.indexOf(like);
    if (begun.get(model) && !done.get(model)) {
      throw like.fault(
          "This floor would be like itself. Name a floor that has a \"walkable\" of its own.");
    }
    like.require(
        Limits.NESTING, begun.cardinality() - done.cardinality(), "floors in a chain of \"like\"");
    read(model);
    models.put(index, model);
    return all.get(model);
  }

  private Floor floor(Json json, String id, int index) {
    Optional<Floor> model =
        json.find("like").map(like -> faults.or(UNREAD, () -> model(like, index)));
    Floor base = model.orElse(UNREAD);
    if (model.isPresent() && json.find("elevation").isEmpty()) {
      faults.add(
          json.fault("A floor that is like another needs an \"elevation\" of its own. Add it."));
    }
    Floor floor =
        new Floor(
            id,
            faults.or(UNREAD.elevation(), () -> json.number("elevation", -1e4, 1e4, 0)),
            model.isPresent() && json.find("walkable").isEmpty()
                ? base.walkable()
                : faults.or(UNREAD.walkable(), () -> shapes.area(json.get("walkable"))),
            json.find("obstacles").isEmpty() ? base.obstacles() : obstacles(json));
    requireWithinLimits(json, floor);
    OptionalDouble available = availableTime(json, faults);
    return floor.withTimes(
        faults.number(json, "alarm", 0, DistributionReader.DELAY.most(), base.alarm()),
        available.isPresent() ? available : base.availableTime());
  }

  private List<Geometry> obstacles(Json json) {
    return faults.or(List.<Json>of(), () -> json.items("obstacles")).stream()
        .flatMap(
            obstacle -> faults.or(List.<Geometry>of(), () -> shapes.obstacles(obstacle)).stream())
        .toList();
  }

  private void requireWithinLimits(Json json, Floor floor) {
    Envelope box = floor.walkable().getEnvelopeInternal();
    extent += box.getArea();
    area += floor.walkable().getArea();
    if (extent > Limits.EXTENT.most() || area > Limits.AREA.most()) {
      Limits passed = area > Limits.AREA.most() ? Limits.AREA : Limits.EXTENT;
      throw json.fault(
              "This floor measures %.0f x %.0f m. %s",
              box.getWidth(), box.getHeight(), passed.complaint(passed.what))
          .ofKind(InputException.Kind.OVER_LIMIT);
    }
    json.require(Limits.SIDE, Math.max(box.getWidth(), box.getHeight()));
    json.locating(
        () -> {
          Limits.requireUntangled(
              Stream.concat(Stream.of(floor.walkable()), floor.obstacles().stream()).toList());
          return floor;
        });
  }
}
