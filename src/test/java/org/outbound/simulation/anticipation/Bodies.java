package org.outbound.simulation.anticipation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.operation.distance.IndexedFacetDistance;
import org.outbound.Referee;
import org.outbound.building.Building;
import org.outbound.grid.Crossing;
import org.outbound.population.Crowd;
import org.outbound.simulation.Observer;

/**
 * A {@link Referee} that also compares, at every step, each body with every other and the
 * obstacles.
 */
final class Bodies implements Observer {
  private record Seen(int person, int level, Coordinate at, double radius) {}

  /** Metres; the rounding of a plan. */
  private static final double SLACK = 1e-4;

  private final Building building;
  private final Crowd crowd;
  private final Referee referee;
  private final Map<Integer, Seen> present = new HashMap<>();
  private final List<String> faults = new ArrayList<>();
  private final List<Optional<IndexedFacetDistance>> obstacles;
  private final GeometryFactory factory = new GeometryFactory();
  private double now;

  Bodies(Building building, Crowd crowd) {
    this.building = building;
    this.crowd = crowd;
    // The longest step is that of someone who makes way in a deadlock.
    referee = new Referee(building, 3.5);
    obstacles =
        building.scenario().floors().stream()
            .map(
                floor ->
                    Optional.of(floor.obstacles())
                        .filter(all -> !all.isEmpty())
                        .map(all -> new IndexedFacetDistance(factory.buildGeometry(all))))
            .toList();
  }

  @Override
  public void moved(int person, double time, int level, double x, double y) {
    referee.moved(person, time, level, x, y);
    if (time > now + 1e-6) {
      present.clear();
      now = time;
    }
    double radius =
        building.scenario().groups().get(crowd.people().group(person)).body().size() / 2;
    Seen seen = new Seen(person, level, building.frame().toUser(new Coordinate(x, y)), radius);
    for (Seen other : present.values()) {
      if (other.level() == level
          && other.person() != person
          && other.at().distance(seen.at()) < radius + other.radius() - SLACK) {
        faults.add(seen + " overlaps " + other + " at " + time);
      }
    }
    present.put(person, seen);
    if (level < obstacles.size()
        && obstacles
            .get(level)
            .filter(walls -> walls.isWithinDistance(factory.createPoint(seen.at()), radius - SLACK))
            .isPresent()) {
      faults.add(seen + " is in an obstacle at " + time);
    }
  }

  @Override
  public void crossed(
      int person, Crossing.Gate gate, double time, double weightedDistance, double seconds) {
    referee.crossed(person, gate, time, weightedDistance, seconds);
  }

  List<String> faults() {
    return Stream.concat(referee.faults().stream(), faults.stream()).limit(5).toList();
  }
}
