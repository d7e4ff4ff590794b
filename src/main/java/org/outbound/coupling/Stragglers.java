package org.outbound.coupling;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.outbound.building.Building;
import org.outbound.layout.Passage;
import org.outbound.network.Sources;
import org.outbound.population.Crowd;
import org.outbound.population.Place;
import org.outbound.routing.PortalGraph;
import org.outbound.scenario.DemandClass;

/**
 * What a flow at the mean speed leaves out: the slow and the late, who may finish after the queues
 * are gone. The expected time is the mean over drawn crowds c of
 *
 * <pre>
 * max(quickest flow, max over people i of start(i) + distance(i) / (pace x speed(i)))
 * </pre>
 *
 * <p>with the shortest distance, and the share of their free speed that people keep outside queues.
 */
final class Stragglers {

  /** By crowd and person: the start, and the seconds of a free walk out. */
  private final double[][] starts;

  private final double[][] walks;

  Stragglers(Building building) {
    PortalGraph graph = new PortalGraph(building);
    Map<DemandClass, double[]> onwards = new HashMap<>();
    BitSet neverOpen = new BitSet();
    building
        .passages()
        .forEach(
            passage ->
                neverOpen.set(passage.index(), Double.isInfinite(passage.schedule().nextOpen(0))));
    List<Passage> exits =
        building.passages().stream()
            .filter(passage -> passage.isExit() && !neverOpen.get(passage.index()))
            .toList();
    starts = new double[Sources.draws(building)][building.people()];
    walks = new double[starts.length][building.people()];
    for (int draw = 0; draw < starts.length; draw++) {
      Crowd crowd = Sources.sample(building, draw);
      for (int person = 0; person < crowd.size(); person++) {
        Place place = crowd.place(person);
        DemandClass demand =
            building.scenario().groups().get(crowd.people().group(person)).demandClass();
        double[] beyond =
            onwards.computeIfAbsent(
                demand,
                any ->
                    graph.distancesTo(
                        exit -> demand.allows(exit.exit()) && !neverOpen.get(exit.index()),
                        neverOpen));
        double byPassages =
            building.regions().get(place.region()).sides().stream()
                .mapToDouble(side -> place.weightedDistance(side) + beyond[side.passage().index()])
                .min()
                .orElse(0);
        double taut =
            exits.stream()
                .filter(exit -> demand.allows(exit.exit()))
                .mapToDouble(place::distanceOut)
                .min()
                .orElse(0);
        starts[draw][person] = crowd.people().start(person);
        walks[draw][person] =
            Math.max(Double.isFinite(byPassages) ? byPassages : 0, taut)
                / crowd.people().speed(person);
      }
    }
  }

  double expectedTime(double quickestFlow, double pace) {
    double sum = 0;
    for (int draw = 0; draw < starts.length; draw++) {
      double last = quickestFlow;
      for (int person = 0; person < starts[draw].length; person++) {
        last = Math.max(last, starts[draw][person] + walks[draw][person] / pace);
      }
      sum += last - quickestFlow;
    }
    return quickestFlow + sum / starts.length;
  }
}
