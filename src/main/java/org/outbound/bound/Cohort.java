package org.outbound.bound;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.outbound.building.Building;
import org.outbound.layout.Passage;
import org.outbound.population.Population;
import org.outbound.routing.PortalGraph;
import org.outbound.scenario.DemandClass;
import org.outbound.scenario.Group;
import org.outbound.scenario.Mobility;

/**
 * The people who may use no exit outside one set and have one of some mobilities, in the order of
 * their free speeds.
 *
 * @param graph the ways that any of them can take
 * @param goals by passage: where they count as out
 */
record Cohort(PortalGraph graph, BitSet goals, int[] slowestFirst) {
  private record Kind(List<Integer> exits, Set<Mobility> mobilities) {
    boolean includes(DemandClass demand) {
      return exits.containsAll(demand.exits()) && mobilities.contains(demand.mobility());
    }

    boolean mayLeaveBy(Passage passage, BitSet boundary) {
      return (exits.contains(passage.exit()) || boundary.get(passage.index()))
          && mobilities.stream().anyMatch(passage::admits);
    }
  }

  /** Everyone who is to leave, and a cohort for each class of demand that has any of them. */
  static List<Cohort> of(Building building, Portals portals, Population people, Egress egress) {
    List<DemandClass> ofGroup =
        building.scenario().groups().stream().map(Group::demandClass).toList();
    int[] bySpeed =
        egress.people().stream()
            .boxed()
            .sorted(Comparator.comparingDouble(people::speed))
            .mapToInt(Integer::intValue)
            .toArray();
    Kind any =
        new Kind(
            IntStream.range(0, building.scenario().exits().size()).boxed().toList(),
            portals.mobilities());
    return Stream.concat(
            Stream.of(any),
            ofGroup.stream().map(demand -> new Kind(demand.exits(), Set.of(demand.mobility()))))
        .distinct()
        .map(
            kind -> {
              BitSet goals = new BitSet();
              building
                  .passages()
                  .forEach(
                      passage ->
                          goals.set(passage.index(), kind.mayLeaveBy(passage, egress.boundary())));
              return new Cohort(
                  portals.of(kind.mobilities()),
                  goals,
                  Arrays.stream(bySpeed)
                      .filter(person -> kind.includes(ofGroup.get(people.group(person))))
                      .toArray());
            })
        .filter(cohort -> cohort.slowestFirst.length > 0)
        .toList();
  }

  boolean mayLeaveBy(Passage passage) {
    return goals.get(passage.index());
  }
}
