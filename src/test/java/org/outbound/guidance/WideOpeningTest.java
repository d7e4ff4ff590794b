package org.outbound.guidance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.outbound.Scenarios;
import org.outbound.building.Building;
import org.outbound.coupling.CouplingMethod;
import org.outbound.layout.Side;
import org.outbound.network.RouteGraph;
import org.outbound.population.Crowd;
import org.outbound.routing.RouteChoice;
import org.outbound.simulation.Observer;
import org.outbound.simulation.hex.HexModel;

/**
 * One person at (1, 1), at 1 m/s, stands before a door 20 m wide along x = 2. The exit "near" is 2
 * m from that door's middle, but 9 m from the person, and shuts after 8 s. The exit "far" is 15 m
 * away.
 */
class WideOpeningTest {
  private final Building building =
      new Building(
          Scenarios.scenario(
              "'floors': [{'walkable': 'POLYGON ((0 0, 16 0, 16 2, 4 2, 4 20, 0 20, 0 0))'}], 'doors': [{'id': 'wide', 'shape': 'LINESTRING (2 0, 2 20)'}], 'exits': [{'id': 'near', 'shape': 'LINESTRING (4 9.5, 4 10.5)', 'closes': 8}, {'id': 'far', 'shape': 'LINESTRING (16 0, 16 2)'}], 'occupants': [{'shape': 'POINT (1 1)', 'speed': 1}]"));
  private final Crowd crowd = building.draw(1);

  /** The check round guidance that always names "near" beyond the door. */
  private RouteChoice checked() {
    RouteChoice toNear =
        new RouteChoice() {
          @Override
          public @Nullable Side first(int person) {
            return side("wide", true);
          }

          @Override
          public @Nullable Side next(int person, Side entered, double time) {
            return side("near", false);
          }
        };
    return OpenWays.around(
        toNear,
        CouplingMethod.uncoupledPlan(new RouteGraph(building)).orElseThrow().plan(),
        crowd,
        0);
  }

  private Side side(String id, boolean atStart) {
    return building.sides().stream()
        .filter(side -> side.passage().id().equals(id))
        .filter(side -> atStart == (side.region() == crowd.place(0).region()))
        .findFirst()
        .orElseThrow();
  }

  @Test
  void theWalkCountsFromWhereTheOpeningIsCrossed() {
    Side next = Objects.requireNonNull(checked().next(0, side("wide", false), 1));
    assertTrue(!next.passage().id().equals("near"));
    assertEquals(15, new HexModel(building).run(crowd, checked(), Observer.NONE).lastOut(), 1);
  }

  @Test
  void whoeverIsLeftToTheirOwnWayAvoidsADoorThatWouldShutOnThem() {
    RouteChoice choice = checked();
    for (int entry = 0; entry < 3; entry++) {
      choice.next(0, side("wide", false), 1);
    }
    assertNull(choice.next(0, side("wide", false), 1));
    assertTrue(choice.tooLateFor(0).get(side("near", false).passage().index()));
    assertEquals(1, choice.tooLateFor(0).cardinality());
  }
}
