package org.outbound.flow;

import com.google.ortools.graph.MaxFlow;
import com.google.ortools.graph.MinCostFlow;
import com.google.ortools.graph.MinCostFlowBase;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.outbound.work.Cancellation;

/** A static network in primitive arrays, solved by OR-Tools. Nodes 0 and 1 are source and sink. */
public final class FlowGraph {
  public static final int SOURCE = 0;
  public static final int SINK = 1;

  /**
   * A maximum flow on more arcs gets its own thread, so that a cancelled job need not wait for it.
   */
  private static final int LONG_SOLVE_ARCS = 5_000;

  private int nodes = 2;
  private int arcs;
  private int[] tail = new int[64];
  private int[] head = new int[64];
  private int[] cost = new int[64];
  private long[] capacity = new long[64];
  private long[] flow = new long[0];

  /** Returns the number of the first new node. */
  public int addNodes(int count) {
    nodes += count;
    return nodes - count;
  }

  public int addArc(int from, int to, long limit, int unitCost) {
    if (arcs == tail.length) {
      tail = Arrays.copyOf(tail, 2 * arcs);
      head = Arrays.copyOf(head, 2 * arcs);
      cost = Arrays.copyOf(cost, 2 * arcs);
      capacity = Arrays.copyOf(capacity, 2 * arcs);
    }
    tail[arcs] = from;
    head[arcs] = to;
    cost[arcs] = unitCost;
    capacity[arcs] = limit;
    return arcs++;
  }

  public long flow(int arc) {
    return flow[arc];
  }

  /**
   * The value of a maximum flow. The flow itself is kept only if it falls short of {@code wanted}.
   */
  public long maximise(long wanted) {
    Cancellation.check();
    return arcs < LONG_SOLVE_ARCS
        ? solveMaximum(wanted)
        : Cancellation.await(() -> solveMaximum(wanted));
  }

  private long solveMaximum(long wanted) {
    NativeSolver.load();
    MaxFlow solver = new MaxFlow();
    try {
      for (int arc = 0; arc < arcs; arc++) {
        solver.addArcWithCapacity(tail[arc], head[arc], capacity[arc]);
      }
      // The solver knows only the nodes that its arcs name.
      solver.addArcWithCapacity(SOURCE, SINK, 0);
      MaxFlow.Status status = solver.solve(SOURCE, SINK);
      if (status != MaxFlow.Status.OPTIMAL) {
        throw new IllegalStateException("The maximum flow ended as " + status);
      }
      flow = new long[solver.getOptimalFlow() < wanted ? arcs : 0];
      Arrays.setAll(flow, solver::getFlow);
      return solver.getOptimalFlow();
    } finally {
      solver.delete();
    }
  }

  /** Finds the cheapest flow of an amount that is known to fit. */
  public void sendCheapest(long amount) {
    // The solver ignores interrupts, and may need a second for fewer than 20,000 arcs.
    flow = Cancellation.await(() -> solveCheapest(amount));
  }

  private long[] solveCheapest(long amount) {
    NativeSolver.load();
    MinCostFlow solver = new MinCostFlow(nodes, arcs);
    try {
      for (int arc = 0; arc < arcs; arc++) {
        solver.addArcWithCapacityAndUnitCost(tail[arc], head[arc], capacity[arc], cost[arc]);
      }
      solver.setNodeSupply(SOURCE, amount);
      solver.setNodeSupply(SINK, -amount);
      MinCostFlowBase.Status status = solver.solve();
      if (status != MinCostFlowBase.Status.OPTIMAL) {
        throw new IllegalStateException("The minimum-cost flow ended as " + status);
      }
      return IntStream.range(0, arcs).mapToLong(solver::getFlow).toArray();
    } finally {
      solver.delete();
    }
  }

  /** After a maximum flow that fell short: the nodes that the rest can still reach. */
  public BitSet sourceSide() {
    int[] first = new int[nodes];
    int[] next = new int[2 * arcs];
    Arrays.fill(first, -1);
    for (int arc = 0; arc < arcs; arc++) {
      if (flow[arc] < capacity[arc]) {
        next[2 * arc] = first[tail[arc]];
        first[tail[arc]] = 2 * arc;
      }
      if (flow[arc] > 0) {
        next[2 * arc + 1] = first[head[arc]];
        first[head[arc]] = 2 * arc + 1;
      }
    }
    BitSet reached = new BitSet();
    reached.set(SOURCE);
    int[] queue = new int[nodes];
    for (int done = 0, size = 1; done < size; done++) {
      for (int residual = first[queue[done]]; residual >= 0; residual = next[residual]) {
        int node = residual % 2 == 0 ? head[residual / 2] : tail[residual / 2];
        if (!reached.get(node)) {
          reached.set(node);
          queue[size++] = node;
        }
      }
    }
    return reached;
  }
}
