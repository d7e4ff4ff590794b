package org.outbound.simulation.ctm;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.outbound.Scenarios.box;
import static org.outbound.Scenarios.line;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.outbound.RandomBuilding;
import org.outbound.Scenarios;
import org.outbound.building.Building;
import org.outbound.population.Crowd;
import org.outbound.routing.RouteChoice;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Setting;
import org.outbound.simulation.Observer;
import org.outbound.simulation.Outcome;

class FloorPlansTest {
  @ParameterizedTest
  @ValueSource(doubles = {0, 30, 45})
  void aLoneWalkerKeepsTheirSpeedAtAnyAngle(double degrees) {
    AffineTransformation turn = AffineTransformation.rotationInstance(Math.toRadians(degrees));
    Outcome outcome = walk(corridor("", "'speed': 1").transformed(turn::transform));
    assertEquals(40, outcome.lastOut(), 0.08 * 40);
  }

  @Test
  void zonesAndDelaysAddTheirTime() {
    double plain = walk(corridor("", "'speed': 1")).lastOut();
    String zone = "'zones': [{'shape': '" + box(10, 0, 30, 2) + "', 'speedFactor': 0.5}],";
    assertEquals(plain + 20, walk(corridor(zone, "'speed': 1")).lastOut(), 2);
    assertEquals(plain + 100, walk(corridor("", "'speed': 1, 'premovement': 100")).lastOut(), 1e-6);
  }

  @ParameterizedTest
  @CsvSource({"0.7, 1", "1.2, 1", "1.2, 3"})
  void aDoorPassesItsCapacityEvenInAThickWall(double width, int classes) {
    Scenario scenario =
        Scenarios.scenario(
            "'floors': [{'walkable': '%s', 'obstacles': ['%s', '%s']}], 'exits': [{'shape': '%s'}],"
                + "'occupants': [{'shape': '%s', 'count': 150}], 'settings': {'ctmClasses': %d}",
            box(0, 0, 14, 8),
            box(8, 0, 8.3, 3),
            box(8, 3 + width, 8.3, 8),
            line(14, 0, 14, 8),
            box(0, 0, 8, 8),
            classes);
    double[] out = walk(scenario).timesOut();
    assertEquals(1.3 * width, 100 / (out[120] - out[20]), 0.04 * 1.3 * width);
  }

  @Test
  void aWallInsideACellDoesNotLeak() {
    Outcome outcome =
        walk(
            Scenarios.scenario(
                "'floors': [{'walkable': '%s', 'obstacles': ['%s']}], 'exits': [{'shape': '%s'}],"
                    + "'occupants': [{'shape': 'POINT (0.5 1)', 'speed': 1}],"
                    + "'settings': {'ctmCellSize': 5}",
                box(0, 0, 30, 4), line(0, 2, 25, 2), line(0, 2.5, 0, 3.5)));
    assertTrue(outcome.lastOut() > 24.5 + 25 - 5, "round the wall, less a cell");
  }

  @ParameterizedTest
  @CsvSource({"top, ground, 0.54", "ground, top, 0.4"})
  void aStairSlowsByItsDirection(String from, String to, double factor) {
    double[] times = new double[2];
    for (int flights = 1; flights <= 2; flights++) {
      times[flights - 1] =
          walk(Scenarios.scenario(
                  "'floors': [{'id': 'ground', 'walkable': '%1$s'},"
                      + "{'id': 'top', 'elevation': 5, 'walkable': '%1$s'}],"
                      + "'stairs': [{'length': %2$d, 'from': {'floor': 'top', 'shape': '%3$s'},"
                      + "'to': {'floor': 'ground', 'shape': '%3$s'}}],"
                      + "'exits': [{'floor': '%4$s', 'shape': '%5$s'}],"
                      + "'occupants': [{'floor': '%6$s', 'shape': 'POINT (1 1)', 'speed': 1}]",
                  box(0, 0, 4, 2), 10 * flights, line(4, 0, 4, 2), to, line(0, 0, 0, 2), from))
              .lastOut();
    }
    assertEquals(10 / factor, times[1] - times[0], 0.05 * 10 / factor);
  }

  @Test
  void peopleTurnFromAClosedExitWaitForOneThatOpensAndAreReportedWhenTrapped() {
    Outcome turned = twoExits("'closes': 2", "'opens': 0");
    assertEquals(List.of(10, 0), List.of(turned.evacuatedBy(1), turned.evacuatedBy(0)));
    Outcome waited = twoExits("'opens': 200", "'closes': 2");
    assertEquals(10, waited.evacuatedBy(0));
    assertTrue(waited.timesOut()[0] >= 200 && waited.lastOut() < 215);
    Outcome trapped = twoExits("'closes': 2", "'closes': 4");
    assertEquals(Double.POSITIVE_INFINITY, trapped.lastOut());
    assertEquals(10, trapped.stuck().get(0).people());
    Scenarios.assertMentions(trapped.stuck().get(0).reason(), "closed");
  }

  @Test
  void theLastPersonsTimeDoesNotDependOnHowPeopleAreGrouped() {
    String one = "{'shape': 'POINT (1 1)', 'arrival': 'queue'}";
    String plan = "'floors': [{'walkable': '%s'}], 'exits': [{'shape': '%s'}], 'occupants': [%s]";
    String singles = String.join(",", Collections.nCopies(10, one));
    String together = one.replace("}", ", 'count': 10}");
    assertEquals(
        walk(Scenarios.scenario(plan, box(0, 0, 40, 6), line(40, 0, 40, 6), together)).lastOut(),
        walk(Scenarios.scenario(plan, box(0, 0, 40, 6), line(40, 0, 40, 6), singles)).lastOut(),
        1e-6);
  }

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("plans.to", 12));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void onRandomPlansEveryoneLeavesByTheirOwnExitsAfterTheirStart(int seed) {
    Scenario plan = RandomBuilding.of(seed);
    Outcome outcome = walk(plan.with(plan.settings().with(Setting.CTM_CLASSES, 1 + seed % 2)));
    assertEquals(List.of(), outcome.stuck());
    Crowd crowd = outcome.crowd();
    for (int person = 0; person < crowd.size(); person++) {
      assertTrue(outcome.out(person) >= crowd.people().start(person));
      assertTrue(
          plan.groups().get(crowd.people().group(person)).exits().contains(outcome.exit(person)));
    }
  }

  private static Outcome twoExits(String near, String far) {
    return walk(
        Scenarios.scenario(
            "'floors': [{'walkable': '%s'}], 'exits': [{'shape': '%s', %s}, {'shape': '%s', %s}],"
                + "'occupants': [{'shape': '%s', 'count': 10}]",
            box(0, 0, 40, 2), line(0, 0, 0, 2), near, line(40, 0, 40, 2), far, box(8, 0, 12, 2)));
  }

  private static Scenario corridor(String more, String walker) {
    return Scenarios.scenario(
        "'floors': [{'walkable': '%s'}], 'exits': [{'shape': '%s'}], %s"
            + "'occupants': [{'shape': 'POINT (1 1)', %s}]",
        box(0, 0, 41, 2), line(41, 0, 41, 2), more, walker);
  }

  private static Outcome walk(Scenario scenario) {
    Building building = new Building(scenario);
    return new CtmModel(building).run(building.draw(1), RouteChoice.SHORTEST, Observer.NONE);
  }
}
