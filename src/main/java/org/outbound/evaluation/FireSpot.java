package org.outbound.evaluation;

import org.locationtech.jts.geom.Coordinate;
import org.outbound.building.Building;
import org.outbound.fire.Places;
import org.outbound.layout.Level;
import org.outbound.layout.Space;
import org.outbound.scenario.Text;

/**
 * One of a fire's places, as a user knows it.
 *
 * @param at in local coordinates
 * @param space the index of its room or storey; {@link Requirement#BUILDING} between the storeys
 * @param area the room, storey, stair or landing, in words
 * @param words the same with the coordinates
 */
public record FireSpot(int level, Coordinate at, int space, String area, String words) {
  public static FireSpot of(Building building, int place) {
    Places places = building.fire().orElseThrow().places;
    int level = places.level(place);
    return of(
        building,
        level,
        places.isStorey(level)
            ? places.grid(level).centre(places.square(place))
            : building.levels().get(level).area().getInteriorPoint().getCoordinate());
  }

  public static FireSpot of(Building building, int index, Coordinate at) {
    Level level = building.levels().get(index);
    int storeys = building.scenario().storeys().size();
    if (index >= storeys) {
      String name =
          (level.isRamp() ? "ramp " : level.isConnector() ? "stair " : "landing ")
              + Text.quoted(level.id());
      return new FireSpot(index, at, Requirement.BUILDING, name, name);
    }
    Space space = building.rooms().around(index, at);
    String area =
        space.words()
            + (storeys > 1 && !space.isFloor() ? " on floor " + Text.quoted(level.id()) : "");
    return new FireSpot(
        index, at, space.index(), area, area + " at " + building.frame().describe(at));
  }
}
