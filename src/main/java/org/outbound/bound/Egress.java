package org.outbound.bound;

import java.util.BitSet;
import org.outbound.population.Crowd;

/**
 * What a bound is for: when these people can all be out, or across the boundary.
 *
 * @param boundary by index, passages beside the exits
 */
record Egress(BitSet people, BitSet boundary) {
  static Egress ofBuilding(Crowd crowd) {
    BitSet everyone = new BitSet();
    everyone.set(0, crowd.size());
    return new Egress(everyone, new BitSet());
  }
}
