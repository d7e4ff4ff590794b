package org.outbound.scenario;

import java.util.List;

/**
 * People who may use the same ways, and are therefore routed, planned and bounded together.
 *
 * @param exits indexes of the exits that they may use, ascending
 */
public record DemandClass(List<Integer> exits, Mobility mobility) {
  public DemandClass {
    exits = List.copyOf(exits);
  }

  public boolean allows(int exit) {
    return exits.contains(exit);
  }

  /** Whether this class may use every way that the other may. */
  public boolean includes(DemandClass other) {
    return exits.containsAll(other.exits) && mobility.equals(other.mobility);
  }
}
