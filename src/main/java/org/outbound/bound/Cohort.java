package org.outbound.bound;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.outbound.layout.Passage;
import org.outbound.population.Population;
import org.outbound.scenario.DemandClass;
import org.outbound.scenario.Group;
import org.outbound.scenario.Scenario;

/**
 * The people who may use no exit outside one set, in the order of their free speeds.
 *
 * @param boundary further passages at which they count as out
 */
record Cohort(DemandClass exits, BitSet boundary, int[] slowestFirst) {
  /** Everyone who is to leave, and a cohort for each class of demand that has any of them. */
  static List<Cohort> of(Scenario scenario, Population people, Egress egress) {
    List<DemandClass> ofGroup = scenario.groups().stream().map(Group::demandClass).toList();
    List<Integer> bySpeed =
        egress.people().stream().boxed().sorted(Comparator.comparingDouble(people::speed)).toList();
    DemandClass any = new DemandClass(IntStream.range(0, scenario.exits().size()).boxed().toList());
    return Stream.concat(Stream.of(any), ofGroup.stream())
        .distinct()
        .map(
            exits ->
                new Cohort(
                    exits,
                    egress.boundary(),
                    bySpeed.stream()
                        .mapToInt(Integer::intValue)
                        .filter(person -> exits.includes(ofGroup.get(people.group(person))))
                        .toArray()))
        .filter(cohort -> cohort.slowestFirst.length > 0)
        .toList();
  }

  boolean mayLeaveBy(Passage passage) {
    return exits.allows(passage.exit()) || boundary.get(passage.index());
  }
}
