package org.outbound.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;
import org.outbound.Bounds;
import org.outbound.Outbound;
import org.outbound.Scenarios;
import org.outbound.building.Building;
import org.outbound.geometry.Shapes;
import org.outbound.population.Crowd;
import org.outbound.simulation.Outcome;

class DecidingQueueTest {
  private static final String CORRIDOR =
      "'floors': [{'walkable': 'POLYGON ((0 0, 30 0, 30 30, 24 30, 24 6, 0 6, 0 0))'}], 'exits': [{'id': 'out', 'shape': '%s'}], 'occupants': [{'shape': '%s', 'count': %d, 'speed': 1}]";

  private static List<Bounds.Queue> queues(int people) {
    return Outbound.fromJson(
            Scenarios.json(
                CORRIDOR, Scenarios.line(26, 30, 26.8, 30), Scenarios.box(24, 20, 30, 30), people))
        .withRuns(1)
        .withCycles(0)
        .bounds()
        .queues();
  }

  @Test
  void theLastOfACrowdQueueAtItsDoorAndAFewPeopleDoNot() {
    Bounds.Queue queue = queues(80).get(0);
    assertEquals(Optional.of("out"), queue.passage());
    // The door lets the last through after 79 / (1.3 × 0.8) = 76 s, and their walk is under 10 s.
    assertEquals(66, queue.seconds(), 15);
    assertEquals(List.of(), queues(3));
  }

  @Test
  void aQueueIsPlacedAtItsHeadThoughNoPassageIsThere() {
    Building building =
        new Building(
            Scenarios.scenario(
                CORRIDOR, Scenarios.line(24, 30, 30, 30), Scenarios.box(0, 0, 6, 6), 1));
    Crowd crowd = building.draw(1);
    QueueWatch watch = new QueueWatch(building, crowd);
    watch.setOff(0, 0);
    // 20 m at 0.2 m/s up to the inner corner, and from there at free speed.
    for (int metre = 0; metre <= 45; metre++) {
      Coordinate at =
          building
              .frame()
              .toLocal(
                  Shapes.FACTORY.createPoint(
                      new Coordinate(5 + Math.min(metre, 20), 5 + Math.max(0, metre - 20))))
              .getCoordinate();
      watch.moved(0, metre + 4 * Math.min(metre, 20), 0, at.x, at.y);
    }
    Outcome run =
        new Outcome(crowd, new double[] {0}, new double[] {125}, new int[] {0}, List.of());
    DecidingQueue queue = DecidingQueue.of(building, watch.ofTheLast(run)).get(0);
    assertEquals(DecidingQueue.Kind.BEND, queue.place().kind());
    assertEquals(new Coordinate(24, 6), building.frame().toUser(queue.place().at()));
    assertEquals(80, queue.seconds(), 1e-6);
  }
}
