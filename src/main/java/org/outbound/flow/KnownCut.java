package org.outbound.flow;

import java.util.BitSet;
import java.util.List;
import org.outbound.geometry.Building;
import org.outbound.geometry.Crowd;
import org.outbound.geometry.Passage;

/**
 * Tries on a changed building the passages that decided the bound before the change. {@link
 * CutFinder} may miss them there, and a slack bound would pass for time saved.
 */
public final class KnownCut {
  private static final double TOLERANCE = 5e-4;

  /** Metres by which a passage's middle may have moved. */
  private static final double MOVED = 0.8;

  private KnownCut() {}

  /** The greater of the bound found and that of the former passages. Any cut gives a valid one. */
  public static LowerBound.Bound tighten(
      Building changed, Crowd crowd, LowerBound.Bound found, List<Passage> former) {
    BitSet cut = new BitSet();
    for (Passage passage : changed.passages()) {
      cut.set(
          passage.index(),
          !changed.sides(passage).isEmpty()
              && former.stream().anyMatch(old -> isSame(old, passage)));
    }
    if (cut.isEmpty() || Double.isInfinite(found.seconds())) {
      return found;
    }
    CutRelaxation relaxation = new CutRelaxation(changed, new PassageGraph(changed), crowd, cut);
    double from = found.seconds() * (1 + TOLERANCE);
    double seconds = Deadline.lastMissed(from, from, TOLERANCE, relaxation::misses);
    return seconds > from ? new LowerBound.Bound(seconds, relaxation.overloaded()) : found;
  }

  private static boolean isSame(Passage old, Passage now) {
    return old.floor() == now.floor()
        && old.kind() == now.kind()
        && old.line().midPoint().distance(now.line().midPoint()) < MOVED;
  }
}
