package org.outbound.guidance;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.outbound.flow.FlowPlan;
import org.outbound.layout.Passage;
import org.outbound.layout.Side;

/**
 * The turns that the people of one run hold at the passages, one a headway from the plan's first
 * start.
 */
final class TurnBook {
  /** One person's turn at the side by which they leave a region. */
  record Turn(Side side, double time, int number) {}

  private static final int NO_LIMIT = -1;

  private final FlowPlan plan;

  /** By passage. */
  private final BitSet[] taken;

  /** By person, in the order of their way. */
  private final List<List<Turn>> held;

  TurnBook(FlowPlan plan, int people) {
    this.plan = plan;
    taken =
        Stream.generate(BitSet::new)
            .limit(plan.graph().building().passages().size())
            .toArray(BitSet[]::new);
    held = Stream.<List<Turn>>generate(ArrayList::new).limit(people).toList();
  }

  /** The second of the first free turn for somebody who arrives then. */
  double next(Passage passage, double arrival) {
    double capacity = plan.capacity(passage);
    if (Double.isInfinite(capacity) || Double.isInfinite(arrival)) {
      return arrival;
    }
    return Math.max(arrival, plan.origin() + free(passage, arrival) / capacity);
  }

  void hold(int person, Side side, double time) {
    Passage passage = side.passage();
    int number = Double.isFinite(plan.capacity(passage)) ? free(passage, time) : NO_LIMIT;
    if (number != NO_LIMIT) {
      taken[passage.index()].set(number);
    }
    held.get(person).add(new Turn(side, time, number));
  }

  void giveUp(int person) {
    for (Turn turn : held.get(person)) {
      if (turn.number() != NO_LIMIT) {
        taken[turn.side().passage().index()].clear(turn.number());
      }
    }
    held.get(person).clear();
  }

  boolean holds(int person, Passage passage) {
    return held.get(person).stream()
        .anyMatch(
            turn -> turn.number() != NO_LIMIT && turn.side().passage().index() == passage.index());
  }

  /** Whether the person has crossed a passage by their turn, and holds their next at this side. */
  boolean isOnTime(int person, Passage crossed, double time, Side next) {
    List<Turn> own = held.get(person);
    for (int step = 0; step + 1 < own.size(); step++) {
      if (own.get(step).side().passage().index() == crossed.index()) {
        return time <= own.get(step).time() && own.get(step + 1).side().index() == next.index();
      }
    }
    return false;
  }

  private int free(Passage passage, double time) {
    return taken[passage.index()].nextClearBit(
        (int) Math.max(0, (time - plan.origin()) * plan.capacity(passage) + 1e-6));
  }
}
