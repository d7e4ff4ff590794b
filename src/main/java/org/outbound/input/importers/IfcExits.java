package org.outbound.input.importers;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.outbound.input.ifc.Element;
import org.outbound.input.importers.IfcFloor.OuterDoor;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Text;

/** Finds the ground floor of an IFC model, and proposes its outer doors as exits. */
final class IfcExits {
  /** Metres from the building's own zero within which the ground floor is looked for first. */
  private static final double NEAR_ZERO = 2;

  /** Metres by which --open may miss its door. */
  private static final double REACH = 0.6;

  private static final Pattern GROUND =
      LayerNames.words(
          "ground erdgescho eg$ rez$ rdc$ begane baja$ terra$ terreo parter prizemi entreplan",
          "首层 一层");

  private final IfcFloor floor;
  private final IfcLeftOut leftOut;

  IfcExits(IfcFloor floor, IfcLeftOut leftOut) {
    this.floor = floor;
    this.leftOut = leftOut;
  }

  /** Of the floors with a door to the open, the one that is named so, or is at zero, or lowest. */
  static IfcFloor ground(List<IfcFloor> floors, double zero) {
    List<IfcFloor> open =
        floors.stream()
            .filter(floor -> floor.outerDoors.stream().anyMatch(door -> leadsOut(floor, door)))
            .toList();
    List<IfcFloor> candidates = open.isEmpty() ? floors : open;
    Comparator<IfcFloor> fromZero =
        Comparator.comparingDouble(floor -> Math.abs(floor.level.height - zero));
    // Doors upstairs lead to balconies, even where the ground floor's own are not modelled.
    return floors.stream()
        .filter(
            floor ->
                LayerNames.has(floor.level.name, GROUND)
                    && !floor.level.name.toLowerCase(Locale.ROOT).matches(".*(under|below).*"))
        .min(fromZero)
        .or(
            () ->
                Stream.of(candidates, floors)
                    .flatMap(some -> some.stream().min(fromZero).stream())
                    .filter(floor -> Math.abs(floor.level.height - zero) < NEAR_ZERO)
                    .findFirst())
        .orElse(candidates.get(0));
  }

  /** Adds the exits to the storey, and returns their doors. Floors are numbered from the ground. */
  List<OuterDoor> add(Marks marks) {
    Storey storey = floor.level.storey;
    Set<OuterDoor> opened = new LinkedHashSet<>();
    marks.open().forEach(point -> opened.add(pointedAt(point, marks)));
    List<OuterDoor> exits = new ArrayList<>();
    List<LineSegment> shut = new ArrayList<>();
    for (OuterDoor door : floor.outerDoors) {
      Element element = door.door().element();
      if (marks.floor() == 0 && leadsOut(floor, door) && !floor.fabric.isFencedIn(beyond(door))) {
        exits.add(door);
        ObjectNode keys =
            storey.add(storey.exits, "exit " + exits.size(), door.threshold().shape());
        if (!opened.remove(door)) {
          keys.put(Importer.BASIS, "the door " + element + ",");
        }
      } else if (!opened.contains(door)) {
        if (leadsToNoFloor(floor, door)) {
          leftOut.note(
              element, "These doors lead to a lift, a shaft, a balcony or a roof, and stay shut");
        } else {
          shut.add(door.threshold().line());
          leftOut.note(
              element, "These doors have floor on one side only, and are not taken for exits");
        }
      }
    }
    for (OuterDoor door : opened) {
      exits.add(door);
      String id =
          marks.floor() == 0
              ? "exit " + exits.size()
              : "exit " + exits.size() + " on level " + marks.floor();
      storey.add(storey.exits, id, door.threshold().shape());
      storey.note(
          "Opened %s, the door %s, as %s asks.",
          Text.quoted(id),
          door.door().element(),
          marks.flag(Marks.OPEN, door.threshold().ahead(0)));
    }
    if (!shut.isEmpty()) {
      storey.shut.addAll(PlanShapes.lines(shut));
      storey.note(
          "These doors %s, and stay shut. Add the option of each that is an exit: %s.",
          marks.floor() == 0
              ? "lead to an enclosed or fenced place"
              : "are not on the ground floor, so they may lead to a balcony or a roof",
          marks.offers(shut));
    }
    return exits;
  }

  private static boolean leadsOut(IfcFloor floor, OuterDoor door) {
    return !leadsToNoFloor(floor, door)
        && !floor.fabric.inside.intersects(PlanShapes.FACTORY.createPoint(beyond(door)));
  }

  private static Coordinate beyond(OuterDoor door) {
    return door.threshold().ahead(door.door().depth() / 2 + 0.6);
  }

  private static boolean leadsToNoFloor(IfcFloor floor, OuterDoor door) {
    Geometry probe = PlanShapes.line(door.threshold().ahead(0), beyond(door));
    return floor.cars.intersects(probe)
        || floor.others.stream()
            .filter(space -> space.shape().intersects(probe))
            .findFirst()
            .filter(space -> space.use().kind() == RoomUse.Kind.NO_FLOOR)
            .isPresent();
  }

  private OuterDoor pointedAt(Coordinate point, Marks marks) {
    return floor.outerDoors.stream()
        .min(Comparator.comparingDouble(door -> door.threshold().line().distance(point)))
        .filter(door -> door.threshold().line().distance(point) <= REACH)
        .orElseThrow(
            () ->
                new InputException(
                    "No outer door is within %s m of %s. Give any other line of the ground floor as --exit.",
                    Text.number(REACH), marks.flag(Marks.OPEN, point)));
  }
}
