package org.outbound.routing;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.outbound.grid.Crossing;
import org.outbound.layout.Passage;
import org.outbound.layout.Side;
import org.outbound.scenario.DemandClass;
import org.outbound.scenario.Group;

/**
 * Where somebody is trying to go: any exit of their class, by a way that avoids some passages.
 *
 * @param shut the passages to avoid, by index; it must not be changed, since goals key caches
 */
public record Goal(DemandClass demandClass, BitSet shut) {
  /** The goal of a group's people while they know of no shut door. */
  public static Goal of(Group group) {
    return new Goal(group.demandClass(), new BitSet());
  }

  public boolean endsAt(Passage passage) {
    return demandClass.allows(passage.exit()) && permits(passage);
  }

  public boolean permits(Passage passage) {
    return !shut.get(passage.index()) && passage.admits(demandClass.mobility());
  }

  /** Whether the step crosses none of the passages to avoid, and none that bars them. */
  public boolean permits(Crossing crossing) {
    for (int i = 0; i < crossing.gates().size(); i++) {
      if (!permits(crossing.gates().get(i).passage())) {
        return false;
      }
    }
    return true;
  }

  /** The side at which the step reaches the goal, if it does. */
  public @Nullable Side reachedBy(Crossing crossing) {
    Crossing.Gate exit = crossing.exitFor(demandClass);
    return exit != null && permits(crossing) ? exit.from() : null;
  }
}
