package org.outbound.input.importers;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.index.strtree.STRtree;
import org.outbound.input.ImportOptions;
import org.outbound.input.Limits;
import org.outbound.input.Wkt;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Text;

/** Places the people of {@code --people} and {@code --density}. */
final class ImportedOccupants {

  private ImportedOccupants() {}

  static boolean awaitsCount(Storey.Item group) {
    return !group.keys().has("count") && !group.keys().has("density");
  }

  /**
   * They go into the start areas that have no head count, or else wherever an exit can be reached.
   */
  static void fill(
      List<Storey> storeys, WaysOut ways, ImportOptions options, List<String> lacking) {
    Optional<Double> people = options.number("people", 1, Limits.PEOPLE.most());
    Optional<Double> density = options.number("density", 1e-4, 6);
    if (people.isPresent() && density.isPresent()) {
      throw new InputException(
          "--people and --density both say how many there are. Give one of them.");
    }
    if (people.isPresent() && !options.last("people").orElseThrow().matches("\\d+")) {
      throw new InputException(
          "--people must be a whole number. Write it in digits alone, like 1200.");
    }
    if (people.isEmpty() && density.isEmpty()) {
      return;
    }
    if (storeys.stream()
        .flatMap(storey -> storey.groups.stream())
        .noneMatch(ImportedOccupants::awaitsCount)) {
      List<Geometry> closed = new ArrayList<>();
      storeys.forEach(storey -> closed.addAll(coverFloor(storey, ways)));
      if (options.last("crop").isEmpty()
          && storeys.stream().noneMatch(storey -> storey.roomsGuessed)) {
        ClosedRooms.mostlyClosed(storeys, closed).ifPresent(lacking::add);
      }
    }
    List<Storey.Item> groups = new ArrayList<>();
    List<Double> areas = new ArrayList<>();
    for (Storey storey : storeys) {
      Geometry free = storey.freeArea();
      for (Storey.Item group :
          storey.groups.stream().filter(ImportedOccupants::awaitsCount).toList()) {
        groups.add(group);
        areas.add(PlanShapes.common(group.shape(), free).getArea());
      }
    }
    double whole = areas.stream().mapToDouble(Double::doubleValue).sum();
    if (whole == 0 && !groups.isEmpty()) {
      throw new InputException("Its start areas lie off the walkable area. Move them onto it.");
    }
    double covered = 0;
    long placed = 0;
    for (int i = 0; i < groups.size(); i++) {
      // Rounding the running total keeps the sum exact.
      covered += areas.get(i);
      long upToHere = Math.round(covered * density.orElseGet(() -> people.orElseThrow() / whole));
      groups.get(i).keys().put("count", upToHere - placed);
      placed = upToHere;
    }
    if (!groups.isEmpty()) {
      Storey.groundOf(storeys)
          .note(
              "%d people were spread evenly over %.1f m² in %s.",
              placed, whole, Text.count(groups.size(), "start area", "start areas"));
    }
  }

  /** Returns the areas that stay empty because they reach no exit. */
  private static List<Geometry> coverFloor(Storey storey, WaysOut ways) {
    if (!storey.groups.isEmpty()) {
      storey.note(
          "The file's own people, with their speeds and delays, were replaced as --people or --density asks.");
      storey.groups.clear();
    }
    List<Geometry> waysOut = ways.of(storey);
    ReachableArea reach = ways.reach(storey, List.of());
    // Without any way out the whole floor is filled, ready for the exits that are yet to be added.
    Geometry area =
        waysOut.isEmpty()
            ? PlanShapes.union(reach.closedOff())
            : withoutSafeAreas(reach.area(), waysOut);
    if (area.isEmpty()) {
      throw new InputException(
          "No exit or stair touches the floor, which spans %s. Give --exit and --stair in metres, on a wall or its gap.",
          Importer.span(storey));
    }
    storey.add(storey.groups, "everyone", overObstacles(area, storey.freeArea()));
    return waysOut.isEmpty() ? List.of() : ClosedRooms.leaveEmpty(storey, reach, area.getArea());
  }

  /**
   * Fills the holes that hold no floor. Nobody starts in a column anyway, and each slows overlays.
   */
  private static Geometry overObstacles(Geometry area, Geometry free) {
    Set<Geometry> solid = new HashSet<>();
    Wkt.polygons(free).forEach(space -> holes(space).forEach(hole -> solid.add(normal(hole))));
    STRtree spaces = new STRtree();
    Wkt.polygons(free).forEach(space -> spaces.insert(space.getEnvelopeInternal(), space));
    List<Geometry> filled = new ArrayList<>();
    for (Geometry part : Wkt.polygons(area)) {
      Stream<LinearRing> kept =
          holes(part)
              .filter(
                  hole -> {
                    Envelope box = hole.getEnvelopeInternal();
                    List<?> near = spaces.query(box);
                    return !solid.contains(normal(hole))
                        || near.stream()
                            .anyMatch(
                                space -> box.covers(((Geometry) space).getEnvelopeInternal()));
                  });
      filled.add(
          PlanShapes.FACTORY.createPolygon(
              ((Polygon) part).getExteriorRing(), kept.toArray(LinearRing[]::new)));
    }
    return PlanShapes.areaOf(filled);
  }

  private static Stream<LinearRing> holes(Geometry area) {
    Polygon polygon = (Polygon) area;
    return IntStream.range(0, polygon.getNumInteriorRing()).mapToObj(polygon::getInteriorRingN);
  }

  /** The same for equal rings, wherever they start. */
  private static Geometry normal(LinearRing ring) {
    return PlanShapes.FACTORY.createPolygon(ring).norm();
  }

  private static Geometry withoutSafeAreas(Geometry area, List<Geometry> waysOut) {
    Geometry safe = PlanShapes.union(waysOut);
    return safe.isEmpty() ? area : PlanShapes.minus(area, safe);
  }
}
