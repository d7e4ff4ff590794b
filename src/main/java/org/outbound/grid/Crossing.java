package org.outbound.grid;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.outbound.layout.Passage;
import org.outbound.layout.Side;
import org.outbound.scenario.DemandClass;

/**
 * What a link between two cells crosses.
 *
 * @param before metres from the first cell to the first passage
 * @param after metres from the last passage to the second cell
 */
public record Crossing(List<Gate> gates, double before, double after) {
  /** One passage, with the sides left and entered; both are null unless it is a key passage. */
  public record Gate(Passage passage, @Nullable Side from, @Nullable Side to) {}

  public Crossing {
    gates = List.copyOf(gates);
  }

  public Gate last() {
    return gates.get(gates.size() - 1);
  }

  /** The side by which the link first leaves its region, if it does. */
  public @Nullable Side leavesBy() {
    for (int i = 0; i < gates.size(); i++) {
      if (gates.get(i).from() != null) {
        return gates.get(i).from();
      }
    }
    return null;
  }

  /** The side by which the link last enters a region, if it does. */
  public @Nullable Side entersBy() {
    for (int i = gates.size() - 1; i >= 0; i--) {
      if (gates.get(i).to() != null) {
        return gates.get(i).to();
      }
    }
    return null;
  }

  /** Whether the link leads off its level, so that the cells' coordinates say nothing of it. */
  public boolean leavesLevel() {
    for (int i = 0; i < gates.size(); i++) {
      if (gates.get(i).passage().isMouth()) {
        return true;
      }
    }
    return false;
  }

  /** The first of its passages that is shut at this time, if any. */
  public @Nullable Passage shutAt(double time) {
    for (int i = 0; i < gates.size(); i++) {
      if (!gates.get(i).passage().schedule().isOpen(time)) {
        return gates.get(i).passage();
      }
    }
    return null;
  }

  /** The gate by which the link leaves its level, which it must. */
  public Gate mouth() {
    return gates.stream().filter(gate -> gate.passage().isMouth()).findFirst().orElseThrow();
  }

  /** The gate at which people of this class are out, if there is one. */
  public @Nullable Gate exitFor(DemandClass demand) {
    for (int i = 0; i < gates.size(); i++) {
      if (gates.get(i).passage().isExit() && demand.allows(gates.get(i).passage().exit())) {
        return gates.get(i);
      }
    }
    return null;
  }
}
