package org.outbound.flow;

import java.util.Arrays;
import java.util.List;
import org.outbound.layout.Passage;
import org.outbound.network.Leg;
import org.outbound.network.RouteGraph;
import org.outbound.scenario.Setting;

/**
 * How many people take each leg in each interval. Summed over a source's legs these are the paper's
 * source flow quantities; divided by the sum at a node, its distribution ratios.
 */
public final class FlowPlan {
  private final RouteGraph graph;
  private final double interval;
  private final double seconds;
  private final double[][][] people;
  private final double[] lastOut;
  private final double[] through;

  /**
   * Takes one flow for each of the graph's demand classes, on a network whose arcs are its legs.
   */
  FlowPlan(RouteGraph graph, List<DynamicFlow> flows) {
    this.graph = graph;
    interval = graph.building().settings().number(Setting.STEP);
    seconds = flows.stream().mapToDouble(DynamicFlow::seconds).max().orElseThrow();
    people = new double[flows.size()][graph.legs().size()][];
    lastOut = new double[graph.nodeCount()];
    through = new double[graph.nodeCount()];
    for (int demand = 0; demand < people.length; demand++) {
      for (Leg leg : graph.legs()) {
        people[demand][leg.index()] =
            DynamicFlow.perInterval(flows.get(demand).entries(leg.index()), interval);
        for (DynamicFlow.Batch batch : flows.get(demand).arrivals(leg.index())) {
          lastOut[leg.end()] = Math.max(lastOut[leg.end()], batch.out());
          through[leg.end()] += batch.people();
        }
      }
    }
  }

  public RouteGraph graph() {
    return graph;
  }

  /** Seconds per interval. */
  public double interval() {
    return interval;
  }

  /** The quickest flow's time. */
  public double seconds() {
    return seconds;
  }

  /**
   * People of one demand class who set off on the leg, by interval, up to the last that has any.
   */
  public double[] people(int demandClass, Leg leg) {
    return people[demandClass][leg.index()].clone();
  }

  /** Everyone who takes the leg. */
  public double people(Leg leg) {
    return Arrays.stream(people)
        .mapToDouble(demand -> Arrays.stream(demand[leg.index()]).sum())
        .sum();
  }

  /** Everyone who crosses the passage. */
  public double people(Passage passage) {
    return through[passage.index()];
  }

  /** When the last of those who cross the passage can be out; 0 if nobody does. */
  public double lastOut(Passage passage) {
    return lastOut[passage.index()];
  }
}
