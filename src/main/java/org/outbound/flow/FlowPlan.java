package org.outbound.flow;

import java.util.Arrays;
import java.util.List;
import org.outbound.layout.Passage;
import org.outbound.network.Leg;
import org.outbound.network.RouteGraph;
import org.outbound.network.Series;
import org.outbound.scenario.Setting;

/**
 * How many people take each leg in each interval. Summed over a source's legs these are the paper's
 * source flow quantities; divided by the sum at a node, its distribution ratios. Intervals count
 * from the {@link #origin}; other times from the alarm.
 */
public final class FlowPlan {
  private final RouteGraph graph;
  private final double interval;
  private final double origin;
  private final double duration;
  private final double[] capacities;
  private final double[][][] people;
  private final double[] lastOut;
  private final double[] through;

  /**
   * Takes one flow for each of the graph's demand classes, on a network whose arcs are its legs.
   */
  FlowPlan(RouteGraph graph, Conditions conditions, List<DynamicFlow> flows) {
    capacities = conditions.capacities().stream().mapToDouble(Series::max).toArray();
    origin = graph.sources().firstStart();
    this.graph = graph;
    interval = graph.building().settings().number(Setting.STEP);
    duration = flows.stream().mapToDouble(DynamicFlow::seconds).max().orElseThrow();
    people = new double[flows.size()][graph.legs().size()][];
    lastOut = new double[graph.nodeCount()];
    through = new double[graph.nodeCount()];
    for (int demand = 0; demand < people.length; demand++) {
      for (Leg leg : graph.legs()) {
        people[demand][leg.index()] =
            DynamicFlow.perInterval(flows.get(demand).entries(leg.index()), interval);
        for (DynamicFlow.Batch batch : flows.get(demand).arrivals(leg.index())) {
          lastOut[leg.end()] = Math.max(lastOut[leg.end()], origin + batch.out());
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
    return origin + duration;
  }

  /** The second of the first start, at which the first interval begins. */
  public double origin() {
    return origin;
  }

  /** Seconds from the first start until everyone is out. */
  public double duration() {
    return duration;
  }

  /** The people per second that the plan trusts the passage to carry. */
  public double capacity(Passage passage) {
    return capacities[passage.index()];
  }

  /** Whether anybody of a demand class takes the leg. */
  public boolean uses(int demandClass, Leg leg) {
    return people[demandClass][leg.index()].length > 0;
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
