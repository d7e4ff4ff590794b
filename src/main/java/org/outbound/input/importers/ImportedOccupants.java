package org.outbound.input.importers;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.outbound.input.ImportOptions;
import org.outbound.input.Limits;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Text;

/** Places the people of {@code --people} and {@code --density}. */
final class ImportedOccupants {
  /** Leaving more floor empty than this share of what is filled makes the result provisional. */
  private static final double NOTABLE_SHARE = 0.1;

  private ImportedOccupants() {}

  static boolean awaitsCount(Storey.Item group) {
    return !group.keys().has("count") && !group.keys().has("density");
  }

  /**
   * They go into the start areas that have no head count, or else wherever an exit can be reached.
   */
  static void fill(
      List<Storey> storeys,
      Function<Storey, List<Geometry>> waysOut,
      ImportOptions options,
      List<String> lacking) {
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
      storeys.forEach(storey -> closed.addAll(coverFloor(storey, waysOut.apply(storey))));
      if (options.last("crop").isEmpty()
          && storeys.stream().noneMatch(storey -> storey.roomsGuessed)) {
        mostlyClosed(storeys, closed).ifPresent(lacking::add);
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

  /** A refusal, if the people would stand on less than half of the floor. */
  private static Optional<String> mostlyClosed(List<Storey> storeys, List<Geometry> closed) {
    List<Geometry> filled =
        storeys.stream().flatMap(storey -> storey.groups.stream()).map(Storey.Item::shape).toList();
    double kept = filled.stream().mapToDouble(Geometry::getArea).sum();
    double lost = closed.stream().mapToDouble(Geometry::getArea).sum();
    Envelope box = PlanShapes.extent(filled);
    box.expandBy(1);
    return lost <= kept
        ? Optional.empty()
        : Optional.of(
            Text.format(
                "Most of its floor reaches no exit: %.0f of %.0f m². Add the missing doors or exits, or read the rest alone with --crop=%.0f,%.0f,%.0f,%.0f.",
                lost, lost + kept, box.getMinX(), box.getMinY(), box.getMaxX(), box.getMaxY()));
  }

  /** Returns the areas that stay empty because they reach no exit. */
  private static List<Geometry> coverFloor(Storey storey, List<Geometry> waysOut) {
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
    List<Geometry> closed = waysOut.isEmpty() ? List.of() : reach.closedOff();
    storey.dropped.addAll(closed);
    String nobody = "Nobody was placed in these areas, which reach no exit: %s.";
    if (PlanShapes.areaOf(closed).getArea() > NOTABLE_SHARE * area.getArea()) {
      storey.guess(nobody + " If one is in use, add its door.", PlanShapes.listedAreas(closed));
    } else if (!closed.isEmpty()) {
      storey.doubt(nobody, PlanShapes.listedAreas(closed));
    }
    return closed;
  }
}
