package org.outbound.bound;

import java.util.BitSet;
import org.outbound.building.Building;
import org.outbound.population.Crowd;

/**
 * What a bound is for: when these people can all be out, or across the boundary.
 *
 * @param boundary by index, passages beside the exits
 */
record Egress(BitSet people, BitSet boundary) {
  /** Those who are helped may end in a refuge, and have a bound of their own. */
  Egress withoutHelped(Building building, Crowd crowd) {
    BitSet rest = (BitSet) people.clone();
    people.stream()
        .filter(person -> building.accessibility().isHelped(crowd.people().group(person)))
        .forEach(rest::clear);
    return new Egress(rest, boundary);
  }

  static Egress ofBuilding(Crowd crowd) {
    BitSet everyone = new BitSet();
    everyone.set(0, crowd.size());
    return new Egress(everyone, new BitSet());
  }
}
