package org.outbound.flow;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.outbound.layout.Passage;
import org.outbound.network.Leg;
import org.outbound.network.LegRules;
import org.outbound.network.RouteGraph;
import org.outbound.network.Series;
import org.outbound.scenario.Setting;

/**
 * How many people take each leg in each interval. Summed over a source's legs these are the paper's
 * source flow quantities; divided by the sum at a node, its distribution ratios. Intervals count
 * from the {@link #origin}; other times from the alarm.
 */
public final class FlowPlan {
  /** Of a lift's cars, for a floor from which the plan has hardly anybody ride. */
  private static final double LEAST_SHARE = 0.02;

  private final RouteGraph graph;
  private final LegRules rules;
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
  FlowPlan(RouteGraph graph, LegRules rules, Conditions conditions, List<DynamicFlow> flows) {
    capacities = conditions.capacities().stream().mapToDouble(Series::max).toArray();
    origin = graph.sources().firstStart();
    this.graph = graph;
    this.rules = rules;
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
    graph.building().lifts().forEach(this::shareOut);
  }

  /**
   * The flow mixes the riders of a lift, so each floor gets its share of every way on. Each also
   * gets its share of the cars.
   */
  private void shareOut(List<Passage> doors) {
    List<Leg> onwards =
        doors.stream().flatMap(door -> graph.legsFrom(door.index()).stream()).toList();
    for (double[][] byLeg : people) {
      double[] boarding = new double[through.length];
      graph.legs().forEach(leg -> boarding[leg.end()] += Arrays.stream(byLeg[leg.index()]).sum());
      double riders = doors.stream().mapToDouble(door -> boarding[door.index()]).sum();
      Map<Integer, double[]> bySide = new HashMap<>();
      onwards.forEach(leg -> bySide.merge(leg.to().index(), byLeg[leg.index()], FlowPlan::sum));
      for (Leg leg : onwards) {
        double[] all =
            boarding[leg.from()] > 0
                ? Objects.requireNonNull(bySide.get(leg.to().index()))
                : new double[0];
        byLeg[leg.index()] =
            Arrays.stream(all).map(count -> count * boarding[leg.from()] / riders).toArray();
      }
    }
    double busy = doors.stream().mapToDouble(door -> people(door) / capacity(door)).sum();
    for (Passage door : busy > 0 ? doors : List.<Passage>of()) {
      capacities[door.index()] *= Math.max(LEAST_SHARE, people(door) / capacity(door) / busy);
    }
  }

  private static double[] sum(double[] one, double[] other) {
    return IntStream.range(0, Math.max(one.length, other.length))
        .mapToDouble(i -> (i < one.length ? one[i] : 0) + (i < other.length ? other[i] : 0))
        .toArray();
  }

  public RouteGraph graph() {
    return graph;
  }

  public LegRules rules() {
    return rules;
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
