package org.outbound.report.flow;

import static org.outbound.report.JsonText.number;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.outbound.evaluation.NetworkSolution;
import org.outbound.flow.DynamicFlow;
import org.outbound.network.Network;
import org.outbound.report.JsonText;
import org.outbound.scenario.Text;

/** A network's flow step by step: source flow quantities, and people and ratios on the arcs. */
public final class FlowSummary {
  private FlowSummary() {}

  public static ObjectNode json(NetworkSolution solution) {
    Network network = solution.network();
    ObjectNode root =
        JsonText.versioned()
            .put("people", number(network.people()))
            .put("step", number(network.step()))
            .put("quickestFlow", number(solution.seconds()));
    ArrayNode sources = root.putArray("sources");
    ArrayNode arcs = root.putArray("arcs");
    ArrayNode exits = root.putArray("exits");
    solution.flow().ifPresent(flow -> add(flow, sources, arcs, exits));
    ArrayNode stuck = root.putArray("stuck");
    solution
        .leftBehind()
        .forEach(
            (node, people) -> stuck.addObject().put("node", node).put("people", number(people)));
    return root;
  }

  public static String words(NetworkSolution solution) {
    String people = Text.number(solution.network().people()) + " people";
    return solution.flow().isEmpty()
        ? "No flow gets all " + people + " out.\n"
        : "The quickest flow gets "
            + people
            + " out in "
            + Text.number(solution.seconds())
            + " s, in steps of "
            + Text.number(solution.network().step())
            + " s.\n";
  }

  private static void add(DynamicFlow flow, ArrayNode sources, ArrayNode arcs, ArrayNode exits) {
    Network network = flow.network();
    List<double[]> entering =
        IntStream.range(0, network.arcs().size())
            .mapToObj(arc -> DynamicFlow.perInterval(flow.entries(arc), network.step()))
            .toList();
    double[][] leaving =
        new double[network.nodes().size()]
            [entering.stream().mapToInt(steps -> steps.length).max().orElse(0)];
    double[] arriving = new double[leaving.length];
    for (int arc = 0; arc < entering.size(); arc++) {
      for (int step = 0; step < entering.get(arc).length; step++) {
        leaving[network.arcs().get(arc).from()][step] += entering.get(arc)[step];
        arriving[network.arcs().get(arc).to()] += entering.get(arc)[step];
      }
    }
    for (int index = 0; index < leaving.length; index++) {
      Network.Node node = network.nodes().get(index);
      if (node.people() > 0) {
        fill(
            sources.addObject().put("id", node.id()).putArray("departures"),
            DynamicFlow.perInterval(flow.departures(index), network.step()));
      }
      if (node.exit()) {
        exits
            .addObject()
            .put("id", node.id())
            .put("people", number(arriving[index] + node.people()));
      }
    }
    for (int index = 0; index < entering.size(); index++) {
      Network.Arc arc = network.arcs().get(index);
      double[] people = entering.get(index);
      if (people.length > 0) {
        ObjectNode row =
            arcs.addObject()
                .put("from", network.nodes().get(arc.from()).id())
                .put("to", network.nodes().get(arc.to()).id());
        fill(row.put("people", number(Arrays.stream(people).sum())).putArray("entering"), people);
        fill(
            row.putArray("ratios"),
            IntStream.range(0, people.length)
                .mapToDouble(
                    step -> people[step] > 0 ? people[step] / leaving[arc.from()][step] : 0)
                .toArray());
      }
    }
  }

  private static void fill(ArrayNode list, double[] values) {
    Arrays.stream(values).forEach(value -> list.add(number(value)));
  }
}
