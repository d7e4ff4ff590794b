package org.outbound.bound;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;
import org.outbound.building.Building;
import org.outbound.flow.FlowGraph;
import org.outbound.layout.Passage;
import org.outbound.layout.Side;

/** The most people who get from their regions to some passages if each passage has only a total. */
final class StaticFlow {
  private final FlowGraph flow = new FlowGraph();
  private final int passages;
  private final int entries;
  private final int departures;
  private final long everyone;
  private final long carried;

  /** By passage: the arc through it. */
  private final int[] through;

  /** Counts are by region. A safe area that is no goal is floor. */
  StaticFlow(
      Building building, int[] counts, Predicate<Passage> goals, ToLongFunction<Passage> limit) {
    this(building, counts, goals, limit, any -> 0);
  }

  /** With a cost for each person who crosses a passage. */
  StaticFlow(
      Building building,
      int[] counts,
      Predicate<Passage> goals,
      ToLongFunction<Passage> limit,
      ToIntFunction<Passage> cost) {
    everyone = Arrays.stream(counts).sum();
    passages = building.passages().size();
    through = new int[passages];

    int regions = flow.addNodes(counts.length);
    entries = flow.addNodes(passages);
    departures = flow.addNodes(passages);
    for (int region = 0; region < counts.length; region++) {
      flow.addArc(FlowGraph.SOURCE, regions + region, counts[region], 0);
    }
    for (Passage passage : building.passages()) {
      int index = passage.index();
      for (Side side : building.sides(passage)) {
        flow.addArc(regions + side.region(), entries + index, side.isArrival() ? 0 : everyone, 0);
        flow.addArc(departures + index, regions + side.region(), side.isEntry() ? everyone : 0, 0);
      }

      through[index] =
          flow.addArc(
              entries + index,
              goals.test(passage) ? FlowGraph.SINK : departures + index,
              limit.applyAsLong(passage),
              cost.applyAsInt(passage));
    }
    carried = flow.maximise(everyone);
  }

  long carried() {
    return carried;
  }

  boolean carriesEveryone() {
    return carried == everyone;
  }

  /** By passage: who crosses it in a cheapest flow. It must carry everyone. */
  long[] cheapest() {
    flow.sendCheapest(everyone);
    return Arrays.stream(through).mapToLong(flow::flow).toArray();
  }

  /** The passages that stop the others. */
  BitSet minimumCut() {
    BitSet behind = flow.sourceSide();
    BitSet cut = new BitSet();
    for (int index = 0; index < passages; index++) {
      cut.set(index, behind.get(entries + index) && !behind.get(departures + index));
    }
    return cut;
  }
}
