package org.outbound.network;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.prep.PreparedGeometry;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;
import org.outbound.building.Building;
import org.outbound.building.Enclosure;
import org.outbound.geometry.Shapes;
import org.outbound.layout.Level;
import org.outbound.layout.Space;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.StairwayParts;

/** What fire safety asks of a plan's legs, beside the capacities. */
public final class LegRules {
  /** Metres. A leg that reaches less far into a room only passes its door. */
  private static final double BRUSH = 0.1;

  private final double[] deadlines;

  /** By leg: the part of its deadline that the fire sets. */
  private final double[] ahead;

  private final boolean hasClosures;

  private final BitSet leavingStairway = new BitSet();

  public LegRules(RouteGraph graph) {
    Building building = graph.building();
    Scenario scenario = building.scenario();
    deadlines = new double[graph.legs().size()];
    Arrays.fill(deadlines, Double.POSITIVE_INFINITY);
    double margin = building.settings().requiredMargin();
    ahead = deadlines.clone();
    building
        .fire()
        .ifPresent(
            aset ->
                Arrays.setAll(
                    ahead,
                    leg -> SmokeFront.deadline(graph, graph.legs().get(leg), aset) - margin));
    hasClosures = Arrays.stream(ahead).anyMatch(Double::isFinite);
    for (Space space : building.rooms().all()) {
      space
          .deadline()
          .ifPresent(
              seconds -> {
                Enclosure enclosure = Enclosure.of(building, space);
                PreparedGeometry inside =
                    PreparedGeometryFactory.prepare(
                        space.isFloor()
                            ? Shapes.FACTORY.createPolygon()
                            : space.shape().buffer(-BRUSH));
                graph.legs().stream()
                    .filter(
                        leg ->
                            enclosure.isLeftBy(leg.to())
                                || building.level(leg.to()).index() == space.floor()
                                    && !enclosure.regions().get(leg.to().region())
                                    && leg.lines().stream()
                                        .anyMatch(
                                            line ->
                                                inside.intersects(
                                                    new LineSegment(line.from(), line.to())
                                                        .toGeometry(Shapes.FACTORY))))
                    .forEach(
                        leg ->
                            deadlines[leg.index()] =
                                Math.min(deadlines[leg.index()], seconds - margin));
              });
    }
    int[] discharge =
        IntStream.range(0, scenario.stairways().size())
            .map(stairway -> StairwayParts.dischargeFloor(scenario, stairway))
            .toArray();
    for (Leg leg : graph.legs()) {
      Level level = building.level(leg.to());
      int floor = leg.to().passage().floor();
      leavingStairway.set(
          leg.index(),
          level.isConnector()
              && building.stairwayOf(level) >= 0
              && !scenario.floors().get(floor).isLanding()
              && floor != discharge[building.stairwayOf(level)]);
    }
  }

  /**
   * The second by which its end should be reached, as it leads out of a storey or a room, or across
   * a room without walls; infinite for none.
   */
  public double deadline(Leg leg) {
    return deadlines[leg.index()];
  }

  /** The second by which its end must be reached to stay ahead of the fire; infinite for none. */
  public double closes(Leg leg) {
    return ahead[leg.index()];
  }

  public boolean hasClosures() {
    return hasClosures;
  }

  /** Whether it leads from a stairway back onto a storey on which that does not let people out. */
  public boolean leavesStairway(Leg leg) {
    return leavingStairway.get(leg.index());
  }

  public boolean hasStairways() {
    return !leavingStairway.isEmpty();
  }
}
