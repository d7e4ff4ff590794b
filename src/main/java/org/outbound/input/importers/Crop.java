package org.outbound.input.importers;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygonal;
import org.outbound.input.ImportOptions;
import org.outbound.input.TextFile;
import org.outbound.input.Wkt;
import org.outbound.input.importers.ImportedScenario.Flight;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Text;

/** The part of a plan that {@code --crop} keeps. */
final class Crop {
  /** Metres by which a line may miss the wall that it is meant to lie on. */
  private static final double SNAP = 0.1;

  private final Geometry area;
  private final Storey storey;

  /** What was left out or cut, in words. */
  private final List<String> lost = new ArrayList<>();

  private Crop(Geometry area, Storey storey) {
    this.area = area;
    this.storey = storey;
  }

  /**
   * Cuts storeys that were read whole. The cut edge becomes a wall; only the ground must remain.
   */
  static void apply(ImportOptions options, List<Storey> storeys) {
    for (Storey storey : storeys) {
      if (!storey.walkable.isEmpty()) {
        area(options, storey)
            .ifPresent(area -> new Crop(area, storey).cut(storey == Storey.groundOf(storeys)));
      }
    }
    for (int level = 1; level < storeys.size(); level++) {
      int upper = level;
      storeys
          .get(level)
          .flights
          .removeIf(flight -> storeys.get(flight.lower(storeys, upper)).walkable.isEmpty());
    }
  }

  private void cut(boolean isGround) {
    Geometry free = storey.freeArea();
    Geometry kept = PlanShapes.common(free, area);
    if (kept.isEmpty() && isGround) {
      throw new InputException(
          "--crop holds none of the floor, which spans %s. Give a part of that, in metres.",
          Importer.span(storey));
    }
    Geometry floor = PlanShapes.common(storey.floor(), area);
    storey.walkable.clear();
    storey.walkable.addAll(Wkt.polygons(floor));
    storey.obstacles.removeIf(obstacle -> !area.intersects(obstacle));
    storey.dropped.addAll(Wkt.polygons(PlanShapes.minus(free, area)));
    cutItems(storey.exits, "exit", kept);
    cutItems(storey.doors, "door", kept);
    cutItems(storey.liftDoors, "door of lift", kept);
    cutItems(storey.zones, "zone", kept);
    cutGroups(free);
    cutRooms();
    for (Flight flight : List.copyOf(storey.flights)) {
      if (!area.covers(flight.top()) || !area.covers(flight.foot())) {
        storey.flights.remove(flight);
        lost.add("the stair at " + PlanShapes.place(flight.top()));
      }
    }
    storey.doubt(
        "--crop keeps %.1f of %.1f m² of floor, and its edge is a wall.%s",
        kept.getArea(),
        free.getArea(),
        lost.isEmpty() ? "" : " Left out: " + PlanShapes.listed(lost) + ".");
  }

  private void cutItems(List<Storey.Item> items, String kind, Geometry kept) {
    List<Storey.Item> all = List.copyOf(items);
    items.clear();
    for (Storey.Item item : all) {
      Geometry shape = item.shape();
      Geometry rest = shape instanceof Polygonal ? restOfArea(shape, kept) : restOfLine(shape);
      String name = kind + " " + Text.quoted(item.id());
      // A door on the cut edge leads nowhere.
      if (rest.isEmpty()
          || kind.equals("door") && area.getBoundary().isWithinDistance(rest.getCentroid(), SNAP)) {
        lost.add(name);
      } else {
        items.add(new Storey.Item(rest, item.keys()));
        if (rest.getLength() < shape.getLength() - 0.01) {
          lost.add("part of " + name);
        }
      }
    }
  }

  /** A safe area may lie beside the floor, and so beside the part that is kept. */
  private Geometry restOfArea(Geometry shape, Geometry kept) {
    Geometry rest = PlanShapes.common(shape, area);
    return rest.isWithinDistance(kept, 0.01) ? rest : PlanShapes.FACTORY.createPolygon();
  }

  private Geometry restOfLine(Geometry line) {
    Geometry near = area.buffer(SNAP);
    return near.covers(line)
        ? line
        : PlanShapes.lines(line.intersection(area.buffer(1e-3))).stream()
            .filter(part -> part.getLength() >= PlanShapes.NARROWEST)
            .max(Comparator.comparingDouble(Geometry::getLength))
            .orElse(PlanShapes.FACTORY.createLineString());
  }

  /** A stated head count falls in proportion. */
  private void cutRooms() {
    storey.usedRooms.replaceAll(
        room -> {
          Geometry rest = PlanShapes.common(room.shape(), area);
          return new Storey.UsedRoom(
              room.name(), rest, room.use().share(rest.getArea() / room.shape().getArea()));
        });
    storey.usedRooms.removeIf(room -> room.shape().isEmpty());
  }

  private void cutGroups(Geometry free) {
    List<Storey.Item> all = List.copyOf(storey.groups);
    storey.groups.clear();
    for (Storey.Item group : all) {
      Geometry shape = group.shape();
      boolean isArea = shape instanceof Polygonal;
      Geometry rest = isArea ? PlanShapes.common(shape, area) : shape.intersection(area);
      double left = isArea ? PlanShapes.common(rest, free).getArea() : rest.getNumPoints();
      double whole = isArea ? PlanShapes.common(shape, free).getArea() : shape.getNumPoints();
      int before = group.keys().path("count").asInt();
      int after = left == 0 ? 0 : (int) Math.round(before * left / whole);
      String name = Text.quoted(group.id());
      if (after < before) {
        lost.add(Text.format("%d of the %d people of %s", before - after, before, name));
        group.keys().put("count", after);
      } else if (left < whole - 0.01) {
        lost.add((left == 0 ? "" : "part of ") + "the start area " + name);
      }
      if (left > 0 && (after > 0 || before == 0)) {
        storey.groups.add(new Storey.Item(rest, group.keys()));
        keepExits(group);
      }
    }
  }

  private void keepExits(Storey.Item group) {
    if (!(group.keys().remove("exits") instanceof ArrayNode named)) {
      return;
    }
    for (JsonNode exit : named) {
      if (storey.exits.stream().anyMatch(kept -> kept.id().equals(exit.asText()))) {
        group.keys().withArray("exits").add(exit);
      }
    }
    if (!group.keys().has("exits")) {
      storey.doubt(
          "The exits of %s lie outside --crop, so it may use any.", Text.quoted(group.id()));
    }
  }

  /** In metres. Empty if the option is not given. */
  static Optional<Geometry> area(ImportOptions options, Storey storey) {
    return options.last("crop").map(text -> parse(text, storey));
  }

  private static Geometry parse(String text, Storey storey) {
    Geometry shape = Importer.option("crop", text, storey);
    // Four bare numbers arrive as the box's diagonal.
    Geometry area = shape.getNumPoints() == 2 ? shape.getEnvelope() : shape;
    if (!(area instanceof Polygonal)) {
      throw new InputException(
          "--crop %s has no area. Give a polygon, or opposite corners of a box: x1,y1,x2,y2.",
          TextFile.excerpt(text));
    }
    return storey.area("--crop", area);
  }
}
