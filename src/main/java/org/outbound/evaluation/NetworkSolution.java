package org.outbound.evaluation;

import java.util.Map;
import java.util.Optional;
import org.outbound.flow.DynamicFlow;
import org.outbound.flow.QuickestFlow;
import org.outbound.network.Network;

/** The quickest flow of a network file, or else who cannot get out of it. */
public record NetworkSolution(
    Network network, Optional<DynamicFlow> flow, Map<String, Double> leftBehind) {
  public static NetworkSolution of(Network network) {
    QuickestFlow solver = new QuickestFlow(network);
    Optional<DynamicFlow> flow = solver.solve(0);
    return new NetworkSolution(network, flow, flow.isPresent() ? Map.of() : solver.leftBehind());
  }

  public double seconds() {
    return flow.map(DynamicFlow::seconds).orElse(Double.POSITIVE_INFINITY);
  }
}
