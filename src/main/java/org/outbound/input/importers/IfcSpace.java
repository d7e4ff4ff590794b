package org.outbound.input.importers;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.index.strtree.STRtree;
import org.outbound.input.ImportOptions;
import org.outbound.input.ifc.Element;
import org.outbound.input.ifc.IfcModel;

/** A space of an IFC model, with what it is taken to be used for. */
record IfcSpace(Element element, Geometry shape, double height, RoomUse use) {
  /** Square metres. A larger area is no mere lift or shaft, so leaving it out is a guess. */
  static final double ROOMY = 10;

  /** Square metres. */
  private static final double SMALLEST = 0.2;

  /**
   * Those with a shape. A space that sums up others, such as a flat or a gross area, is left out.
   */
  static List<IfcSpace> allOf(IfcModel model, ImportOptions options, IfcLeftOut leftOut) {
    UseChoices choices = new UseChoices(options);
    List<IfcSpace> spaces = new ArrayList<>();
    STRtree middles = new STRtree();
    for (Element space : model.all("IFCSPACE")) {
      Geometry shape = PlanShapes.union(List.of(space.body().outline()));
      if (shape.getArea() < SMALLEST) {
        leftOut.guess(space, "These spaces have no shape, so they have neither floor nor people");
        continue;
      }
      RoomUse use =
          choices
              .of(space.name(), space.longName(), space.globalId())
              .orElseGet(() -> guess(space, shape));
      spaces.add(new IfcSpace(space, shape, space.body().bottom(), use));
      middles.insert(shape.getInteriorPoint().getEnvelopeInternal(), spaces.get(spaces.size() - 1));
    }
    choices.requireUsed();
    List<IfcSpace> rooms = new ArrayList<>();
    for (IfcSpace space : spaces) {
      if (space.element.isMarked("GFA") && spaces.size() > 1 || space.sumsUp(middles)) {
        if (guess(space.element, space.shape).isGuess()) {
          leftOut.note(space.element, "These spaces only sum up others");
        } else {
          leftOut.guess(
              space.element,
              "These spaces sum up others, so their own head counts are not used. Check those of the rooms in them");
        }
      } else {
        rooms.add(space);
      }
    }
    return rooms;
  }

  /** Its number and its name. */
  String label() {
    String number = element.name();
    String name = element.longName();
    String both = name.contains(number) ? name : (number + " " + name).strip();
    return both.isEmpty() ? element.globalId() : both;
  }

  private boolean sumsUp(STRtree middles) {
    List<?> near = middles.query(shape.getEnvelopeInternal());
    return near.stream()
            .map(IfcSpace.class::cast)
            .filter(
                other ->
                    other.shape.getArea() < shape.getArea() && Math.abs(other.height - height) < 1)
            .filter(other -> shape.intersects(other.shape.getInteriorPoint()))
            .mapToDouble(other -> other.shape.getArea())
            .sum()
        > 0.6 * shape.getArea();
  }

  private static RoomUse guess(Element space, Geometry shape) {
    RoomUse named =
        RoomNames.use(space.longName())
            .or(() -> RoomNames.use(space.name()))
            .orElse(RoomUse.UNKNOWN);
    boolean isExternal = space.isMarked("EXTERNAL") || space.states("IsExternal");
    // A stated head count makes a theatre's balcony a room, but not a lift.
    if (named.kind() == RoomUse.Kind.NO_FLOOR && (isExternal || shape.getArea() < ROOMY)) {
      return named;
    }
    if (isExternal) {
      return RoomUse.OUTDOORS;
    }
    return space
        .number("OccupancyNumberPeak")
        .or(() -> space.number("OccupancyNumber"))
        .map(people -> RoomUse.stated(named.name(), people))
        .or(
            () ->
                space.number("AreaPerOccupant").map(area -> RoomUse.statedArea(named.name(), area)))
        .orElse(named);
  }
}
