package org.outbound.flow;

import java.util.List;
import java.util.stream.Stream;
import org.outbound.network.RouteGraph;
import org.outbound.network.Series;

/**
 * What the planner assumes about the crowd, which the control cycle corrects by simulation. Its
 * times count from the first start.
 *
 * @param legTimes seconds to walk each leg, without its ride, by the time of setting off
 * @param capacities people per second through each node: passages first, then sources
 */
public record Conditions(List<Series> legTimes, List<Series> capacities) {
  public Conditions {
    legTimes = List.copyOf(legTimes);
    capacities = List.copyOf(capacities);
  }

  /** Everyone at the mean free speed, and every passage at its nominal capacity. */
  public static Conditions nominal(RouteGraph graph) {
    return new Conditions(
        graph.legs().stream()
            .map(leg -> Series.constant(leg.walkedDistance() / graph.sources().meanSpeed()))
            .toList(),
        Stream.concat(
                graph.building().passages().stream()
                    .map(passage -> Series.constant(passage.capacity())),
                graph.sources().all().stream().map(source -> Series.UNLIMITED))
            .toList());
  }
}
