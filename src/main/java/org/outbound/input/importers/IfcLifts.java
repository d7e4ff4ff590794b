package org.outbound.input.importers;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Geometry;
import org.outbound.input.Wkt;
import org.outbound.input.ifc.Element;
import org.outbound.input.ifc.IfcModel;

/** Finds the lifts of an IFC model: shafts with a door on several floors. */
final class IfcLifts {
  /** Metres beyond its wall within which a door must find the shaft, and the floor. */
  private static final double REACH = 0.6;

  private static final Pattern LIFT =
      LayerNames.words(
          "elevator elev$ lifts?$ \\w*aufzug fahrstuhl ascens elevador hiss heis$ winda vytah лифт",
          "电梯 エレベータ 엘리베이터");

  private static final Pattern ESCALATOR =
      LayerNames.words("escalator rolltreppe fahrtreppe roltrap rulltrapp эскалатор", "扶梯 エスカレータ");

  private IfcLifts() {}

  /** Some tools say so only in the name. */
  static boolean isEscalator(Element element) {
    return element.is("IFCTRANSPORTELEMENT")
        && (element.isMarked("ESCALATOR") || LayerNames.has(element.name(), ESCALATOR));
  }

  /** What the lifts' own bodies cover, on whichever floor the model has parked them. */
  static Geometry cars(IfcModel model) {
    return PlanShapes.union(
        model.all("IFCTRANSPORTELEMENT").stream()
            .filter(IfcLifts::isLift)
            .map(lift -> lift.body().hull())
            .toList());
  }

  private static boolean isLift(Element element) {
    return !isEscalator(element)
        && Stream.of("MOVINGWALKWAY", "CRANEWAY", "LIFTINGGEAR", "HAULINGGEAR")
            .noneMatch(element::isMarked)
        && element.body().hull().getArea() > 0;
  }

  /** Gives each storey the doors of its lifts. It changes no floor. */
  static void add(
      IfcModel model,
      List<IfcSpace> spaces,
      List<IfcFloor> floors,
      IfcLabels labels,
      IfcLeftOut leftOut) {
    Map<Element, Geometry> plans = new LinkedHashMap<>();
    for (Element element : model.all("IFCTRANSPORTELEMENT")) {
      if (isLift(element)) {
        plans.put(element, element.body().hull());
      } else if (!isEscalator(element)) {
        leftOut.note(element, "These are no lifts or have no shape, and carry nobody");
      }
    }
    spaces.stream()
        .filter(
            space ->
                space.use().kind() == RoomUse.Kind.NO_FLOOR && LayerNames.has(space.label(), LIFT))
        .forEach(space -> plans.put(space.element(), space.shape()));
    // A shaft may have a space on each storey, and a car in it.
    for (Geometry shaft : Wkt.polygons(PlanShapes.union(List.copyOf(plans.values())))) {
      List<Element> parts =
          plans.entrySet().stream()
              .filter(plan -> plan.getValue().intersects(shaft))
              .map(Map.Entry::getKey)
              .toList();
      Map<Storey, Geometry> doors = new LinkedHashMap<>();
      floors.forEach(
          floor -> door(floor, shaft).ifPresent(line -> doors.put(floor.level.storey, line)));
      if (doors.size() < 2) {
        parts.forEach(
            part ->
                leftOut.note(
                    part,
                    "These lifts have no door from the floor to their shaft on two storeys, and are not listed"));
      } else {
        String id = labels.lift(parts.get(0));
        doors.forEach((storey, line) -> storey.add(storey.liftDoors, id, line));
      }
    }
  }

  /** The widest door or opening into the shaft, moved to the edge of the floor. */
  private static Optional<Geometry> door(IfcFloor floor, Geometry shaft) {
    FoundFloor free = new FoundFloor(floor.level.storey.freeArea());
    List<Geometry> lines = new ArrayList<>();
    for (IfcDoor door :
        Stream.concat(floor.level.doors.stream(), floor.fabric.bareOpenings.stream()).toList()) {
      double reach = door.depth() / 2 + REACH;
      for (Threshold out : List.of(door.threshold(), door.threshold().reversed())) {
        if (out.width() >= PlanShapes.NARROWEST
            && shaft.intersects(PlanShapes.line(out.ahead(-door.depth() / 2), out.ahead(-reach)))
            && !free.holds(out.ahead(0))) {
          out.reach(free, 0, reach).ifPresent(metres -> lines.add(out.moved(metres).shape()));
        }
      }
    }
    return lines.stream().max(Comparator.comparingDouble(Geometry::getLength));
  }
}
