package org.outbound.input.importers;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.outbound.input.Limits;
import org.outbound.input.ifc.Element;
import org.outbound.input.ifc.IfcModel;

/** A floor of an IFC model: a storey that people use, with the spaces and doors at its height. */
final class IfcLevel {
  /** Metres by which a space or a door may lie above or below its storey. */
  static final double OFFSET = 1;

  /** Metres. Storeys that are closer are one floor. */
  private static final double APART = 0.6;

  /** Metres by which a door may miss the floor that it serves. */
  private static final double SILL = 0.65;

  final String name;
  final List<IfcSpace> spaces = new ArrayList<>();
  final List<IfcDoor> doors = new ArrayList<>();
  final Storey storey = new Storey();

  /** Of the walking surface, in the model's z. */
  double height;

  private IfcLevel(String name, double height) {
    this.name = name;
    this.height = height;
  }

  /** From the lowest up. Heights decide, since tools put elements in the wrong storey. */
  static List<IfcLevel> allOf(
      IfcModel model,
      List<IfcSpace> spaces,
      List<IfcDoor> doors,
      List<IfcStair> stairs,
      IfcLeftOut leftOut) {
    Map<Element, IfcLevel> storeys = new LinkedHashMap<>();
    model
        .all("IFCBUILDINGSTOREY")
        .forEach(one -> storeys.put(one, new IfcLevel(one.name(), one.origin().getZ())));
    Limits.ITEMS.require(storeys.size(), "storeys");
    List<IfcLevel> all = new ArrayList<>(storeys.values());
    for (IfcSpace space : spaces) {
      if (space.use().kind() == RoomUse.Kind.ROOM) {
        levelAt(space.height(), space.element().parent().map(storeys::get), all).spaces.add(space);
      }
    }
    List<IfcLevel> levels = new ArrayList<>();
    all.stream()
        .filter(level -> !level.spaces.isEmpty())
        .sorted(Comparator.comparingDouble(level -> -level.area()))
        .forEach(level -> level.join(levels, doors));
    addWithoutSpaces(doors, stairs, storeys, levels);
    for (IfcDoor door : doors) {
      nearest(levels, door.sill(), SILL)
          .ifPresentOrElse(
              level -> level.doors.add(door),
              () ->
                  leftOut.doubt(
                      door.element(),
                      "These doors are at the height of no floor, and were left out"));
    }
    levels.sort(Comparator.comparingDouble(level -> level.height));
    return levels;
  }

  static Optional<IfcLevel> nearest(List<IfcLevel> levels, double height, double within) {
    return levels.stream()
        .min(Comparator.comparingDouble(level -> Math.abs(level.height - height)))
        .filter(level -> Math.abs(level.height - height) <= within);
  }

  double area() {
    return spaces.stream().mapToDouble(space -> space.shape().getArea()).sum();
  }

  private static IfcLevel levelAt(double height, Optional<IfcLevel> own, List<IfcLevel> all) {
    return own.filter(level -> Math.abs(level.height - height) <= OFFSET)
        .or(() -> nearest(all, height, APART))
        .orElseGet(
            () -> {
              all.add(new IfcLevel("", height));
              return all.get(all.size() - 1);
            });
  }

  /**
   * Takes the height of its largest space, and becomes a floor or a part of one. Rooms whose doors
   * it would miss are a half level of their own.
   */
  private void join(List<IfcLevel> levels, List<IfcDoor> allDoors) {
    height =
        Collections.max(spaces, Comparator.comparingDouble(space -> space.shape().getArea()))
            .height();
    IfcLevel half = new IfcLevel(name, height);
    spaces.stream()
        .filter(space -> Math.abs(space.height() - height) > SILL && hasDoor(space, allDoors))
        .forEach(half.spaces::add);
    spaces.removeAll(half.spaces);
    nearest(levels, height, APART)
        .ifPresentOrElse(other -> other.spaces.addAll(spaces), () -> levels.add(this));
    if (!half.spaces.isEmpty()) {
      half.join(levels, allDoors);
    }
  }

  private static boolean hasDoor(IfcSpace space, List<IfcDoor> doors) {
    return doors.stream()
        .anyMatch(
            door ->
                Math.abs(door.sill() - space.height()) < 0.2
                    && space
                        .shape()
                        .isWithinDistance(door.threshold().shape(), door.depth() / 2 + 0.2));
  }

  /** A storey without spaces is a floor if it has doors, or if a stair ends there. */
  private static void addWithoutSpaces(
      List<IfcDoor> doors,
      List<IfcStair> stairs,
      Map<Element, IfcLevel> storeys,
      List<IfcLevel> levels) {
    List<IfcLevel> all = new ArrayList<>(storeys.values());
    Map<IfcLevel, List<Double>> sills = new LinkedHashMap<>();
    for (IfcDoor door : doors) {
      Optional<IfcLevel> own =
          door.element()
              .parent()
              .map(storeys::get)
              .filter(level -> Math.abs(level.height - door.sill()) < 0.3);
      own.or(() -> nearest(all, door.sill(), OFFSET))
          .or(() -> all.isEmpty() ? Optional.of(levelAt(door.sill(), own, all)) : Optional.empty())
          .ifPresent(
              level -> sills.computeIfAbsent(level, any -> new ArrayList<>()).add(door.sill()));
    }
    BiConsumer<String, Double> add =
        (name, height) -> {
          if (nearest(levels, height, APART).isEmpty()) {
            levels.add(new IfcLevel(name, height));
          }
        };
    sills.entrySet().stream()
        .sorted(Comparator.comparingInt(entry -> -entry.getValue().size()))
        .forEach(
            entry ->
                add.accept(
                    entry.getKey().name,
                    entry.getValue().stream().sorted().toList().get(entry.getValue().size() / 2)));
    for (IfcStair stair : stairs) {
      if (stair.top() - stair.bottom() > 2 * OFFSET) {
        Stream.of(stair.bottom() - 0.15, stair.top() + 0.1)
            .flatMap(height -> nearest(all, height, 0.35).stream())
            .forEach(level -> add.accept(level.name, level.height));
      }
    }
  }
}
