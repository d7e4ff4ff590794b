package org.outbound.bound;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Predicate;
import org.outbound.building.Building;
import org.outbound.layout.Passage;
import org.outbound.population.Crowd;
import org.outbound.routing.PortalGraph;

/**
 * The most people who ever cross each passage. A door that shuts for good takes only those who can
 * walk there in time, and of them only as many as the passages on the way let through by then.
 */
final class Intake {
  private final long[] most;

  Intake(Building building, PortalGraph graph, Crowd crowd) {
    most =
        building.passages().stream()
            .mapToLong(
                door ->
                    door.schedule().shutsForGood()
                        ? beforeItShuts(building, graph, crowd, door)
                        : crowd.size())
            .toArray();
  }

  /** The most of so many people who cross between two times. */
  long crossings(Passage passage, double from, double to, long everyone) {
    return PortalGraph.crossings(passage, from, to, Math.min(everyone, most[passage.index()]));
  }

  private static long beforeItShuts(
      Building building, PortalGraph graph, Crowd crowd, Passage door) {
    Predicate<Passage> isDoor = passage -> passage.index() == door.index();
    double[] onwards = graph.distancesTo(isDoor, new BitSet());
    int[] counts = new int[building.regions().size()];
    double[] arrivals = graph.unreached();
    double fastest = 0;
    for (int person = 0; person < crowd.size(); person++) {
      if (LowerBound.arrival(building, crowd, person, onwards) <= door.schedule().closes() + 1e-9) {
        counts[crowd.place(person).region()]++;
        fastest = Math.max(fastest, crowd.people().speed(person));
        LowerBound.arriveAtFirstPassages(building, crowd, person, arrivals);
      }
    }
    long people = Arrays.stream(counts).sum();
    if (people == 0) {
      return 0;
    }
    double[] earliest = graph.earliest(arrivals, fastest, new BitSet());
    double[] latest = graph.latest(isDoor, door.schedule().closes(), fastest);
    return new StaticFlow(
            building,
            counts,
            isDoor,
            passage ->
                PortalGraph.crossings(
                    passage, earliest[passage.index()] - 1e-9, latest[passage.index()], people))
        .carried();
  }
}
