package org.outbound.input.importers;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.locationtech.jts.geom.Geometry;
import org.outbound.input.ImportOptions;
import org.outbound.input.Limits;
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
      List<Storey> storeys, Function<Storey, List<Geometry>> waysOut, ImportOptions options) {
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
      storeys.forEach(storey -> coverFloor(storey, waysOut.apply(storey)));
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
      storeys
          .get(0)
          .note(
              "%d people were spread evenly over %.1f m² in %s.",
              placed, whole, Text.count(groups.size(), "start area", "start areas"));
    }
  }

  private static void coverFloor(Storey storey, List<Geometry> waysOut) {
    if (!storey.groups.isEmpty()) {
      storey.note(
          "The file's own people, with their speeds and delays, were replaced as --people or --density asks.");
      storey.groups.clear();
    }
    ReachableArea reach = new ReachableArea(storey, waysOut);
    // Without any way out the whole floor is filled, ready for the exits that are yet to be added.
    Geometry area =
        waysOut.isEmpty()
            ? PlanShapes.union(reach.closedOff())
            : PlanShapes.minus(reach.area(), PlanShapes.union(waysOut));
    if (area.isEmpty()) {
      throw new InputException(
          "No exit or stair touches the floor, which spans %s. Give --exit and --stair in metres, on a wall or its gap.",
          Importer.span(storey));
    }
    storey.add(storey.groups, "everyone", area);
    if (!waysOut.isEmpty() && !reach.closedOff().isEmpty()) {
      storey.note(
          "Nobody was placed in these areas, which reach no exit: %s.",
          PlanShapes.listedAreas(reach.closedOff()));
    }
  }
}
