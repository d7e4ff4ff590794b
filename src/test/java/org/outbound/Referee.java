package org.outbound;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.prep.PreparedGeometry;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;
import org.outbound.building.Building;
import org.outbound.grid.Crossing;
import org.outbound.scenario.Floor;
import org.outbound.simulation.Observer;

/**
 * Watches a run for what must never happen, using the user's own shapes and none of our geometry.
 */
public final class Referee implements Observer {
  private final Building building;
  private final List<PreparedGeometry> walkable = new ArrayList<>();
  private final List<List<PreparedGeometry>> obstacles = new ArrayList<>();
  private final GeometryFactory factory = new GeometryFactory();
  private final Map<Integer, Coordinate> positions = new HashMap<>();

  private final List<String> faults = new ArrayList<>();

  private final double longestStep;

  /** For the hexagonal automaton. */
  public Referee(Building building) {
    this(building, building.lattice().spacing() + 0.02);
  }

  public Referee(Building building, double longestStep) {
    this.building = building;
    this.longestStep = longestStep;
    for (Floor floor : building.scenario().floors()) {
      walkable.add(PreparedGeometryFactory.prepare(floor.walkable()));
      obstacles.add(floor.obstacles().stream().map(PreparedGeometryFactory::prepare).toList());
    }
  }

  @Override
  public void moved(int person, double time, int level, double x, double y) {
    Coordinate now = building.frame().toUser(new Coordinate(x, y));
    now.setZ(level);
    Coordinate before = positions.put(person, now);
    if (level >= walkable.size()) {
      return;
    }
    boolean sameFloor = before != null && before.getZ() == level && !before.equals2D(now);
    Geometry step =
        sameFloor
            ? factory.createLineString(new Coordinate[] {before, now})
            : factory.createPoint(now);
    if (!walkable.get(level).covers(step)
        || obstacles.get(level).stream().anyMatch(obstacle -> obstacle.intersects(step))) {
      faults.add("person " + person + " crosses a wall: " + step);
    }
    if (sameFloor && before.distance(now) > longestStep) {
      faults.add("person " + person + " jumps: " + step);
    }
  }

  @Override
  public void leftFloor(int person, double time) {
    positions.remove(person);
  }

  @Override
  public void crossed(
      int person, Crossing.Gate gate, double time, double freeDistance, double freeSeconds) {
    if (!gate.passage().schedule().isOpen(time)) {
      faults.add(
          "person " + person + " passes " + gate.passage().id() + " while it is shut, at " + time);
    }
  }

  public List<String> faults() {
    return faults;
  }
}
