package org.outbound.coupling;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.outbound.building.Building;
import org.outbound.layout.Passage;
import org.outbound.network.Sources;
import org.outbound.population.Crowd;
import org.outbound.population.Place;
import org.outbound.routing.PortalGraph;
import org.outbound.routing.Rescue;
import org.outbound.scenario.DemandClass;
import org.outbound.scenario.Schedule;
import org.outbound.scenario.Seeds;
import org.outbound.scenario.Settings;

/**
 * What a flow at the mean speed leaves out: the slow and the late, who may finish after the queues
 * are gone. The expected time is the mean over drawn crowds c of
 *
 * <pre>
 * max(quickest flow, max over people i of start(i) + distance(i) / (pace x speed(i)))
 * </pre>
 *
 * <p>with the shortest distance to an exit that is still open when they get there, and the share of
 * their free speed that people keep outside queues. The crowds are those of the reported runs,
 * since the slowest person varies much from one crowd to the next. They affect no plan.
 */
final class Stragglers {
  /** Exits with the same times, and the weighted distance to them from each passage. */
  private record Exits(Schedule schedule, List<Passage> passages, double[] onwards) {}

  private final Building building;

  /** By crowd and person: the start, and the seconds of a free walk out. */
  private final double[][] starts;

  private final double[][] walks;

  /** By crowd: the least time of those who are helped, whom the flow leaves out. */
  private final double[] helped;

  Stragglers(Building building) {
    this.building = building;
    PortalGraph graph = new PortalGraph(building);
    Map<DemandClass, List<Exits>> byClass = new HashMap<>();
    Settings settings = building.settings();

    starts = new double[settings.runsUpTo(Sources.draws(building))][building.people()];
    walks = new double[starts.length][building.people()];
    helped = new double[starts.length];
    Rescue rescue = new Rescue(building);
    for (int draw = 0; draw < starts.length; draw++) {
      Crowd crowd = building.draw(Seeds.ofRun(settings.seed(), draw));
      helped[draw] = rescue.allSafe(crowd);
      for (int person = 0; person < crowd.size(); person++) {
        DemandClass demand =
            building.scenario().groups().get(crowd.people().group(person)).demandClass();
        double start = crowd.people().start(person);
        double least = Double.POSITIVE_INFINITY;
        for (Exits exits : byClass.computeIfAbsent(demand, any -> exits(graph, demand))) {
          double walk = distance(crowd.place(person), exits) / crowd.people().speed(person);
          // The flow itself waits for an exit that opens later.
          if (Double.isFinite(exits.schedule().nextOpen(start + walk))) {
            least = Math.min(least, walk);
          }
        }
        starts[draw][person] = start;
        walks[draw][person] = Double.isFinite(least) ? least : 0;
      }
    }
  }

  double expectedTime(double quickestFlow, double pace) {
    double sum = 0;
    for (int draw = 0; draw < starts.length; draw++) {
      double last = Math.max(quickestFlow, helped[draw]);
      for (int person = 0; person < starts[draw].length; person++) {
        last = Math.max(last, starts[draw][person] + walks[draw][person] / pace);
      }
      sum += last - quickestFlow;
    }
    return quickestFlow + sum / starts.length;
  }

  private List<Exits> exits(PortalGraph graph, DemandClass demand) {
    BitSet neverOpen = new BitSet();
    for (Passage passage : building.passages()) {
      neverOpen.set(
          passage.index(),
          Double.isInfinite(passage.schedule().nextOpen(0)) || !passage.admits(demand.mobility()));
    }
    return building.passages().stream()
        .filter(passage -> demand.allows(passage.exit()) && passage.admits(demand.mobility()))
        .collect(Collectors.groupingBy(Passage::schedule))
        .entrySet()
        .stream()
        .map(
            same ->
                new Exits(
                    same.getKey(),
                    same.getValue(),
                    graph.distancesTo(same.getValue()::contains, neverOpen)))
        .toList();
  }

  private double distance(Place place, Exits exits) {
    double byPassages =
        building.regions().get(place.region()).sides().stream()
            .mapToDouble(
                side -> place.weightedDistance(side) + exits.onwards()[side.passage().index()])
            .min()
            .orElse(0);
    return Math.max(
        byPassages, exits.passages().stream().mapToDouble(place::distanceOut).min().orElse(0));
  }
}
