package org.outbound.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.outbound.input.Ids;
import org.outbound.input.Json;
import org.outbound.input.Limits;
import org.outbound.input.ScenarioReader;
import org.outbound.scenario.Guess;
import org.outbound.scenario.Setting;
import org.outbound.scenario.Settings;
import org.outbound.scenario.Text;

/** Reads a network file, derived or typed by hand. */
public final class NetworkReader {
  public static final int FORMAT = 1;

  private static final double MOST = 1e7;

  private NetworkReader() {}

  public static Network read(Json root) {
    root.allowing("format", "name", "description", "step", "nodes", "arcs", "guesses");
    root.requireFormat(FORMAT);
    double step = root.number("step", 0.001, 3600, 1);
    Ids ids = new Ids("node");
    List<Json> listed = root.get("nodes").items();
    root.require(Limits.NODES, listed.size());
    root.require(Limits.ARCS, root.items("arcs").size());
    List<Network.Node> nodes = listed.stream().map(json -> node(json, ids, step)).toList();
    if (nodes.stream().noneMatch(Network.Node::exit)) {
      throw root.get("nodes").fault("No node is an exit. Mark one with \"exit\": true.");
    }
    Network network =
        new Network(
            step, nodes, root.items("arcs").stream().map(json -> arc(json, ids, step)).toList());
    if (network.people() == 0) {
      throw root.get("nodes").fault("Nobody is in the network. Give a node \"people\".");
    }
    // An arc that is always shut is a closure, reported as people left behind; a missing one is a
    // slip.
    List<Network.Arc> allOpen =
        network.arcs().stream()
            .map(arc -> new Network.Arc(arc.from(), arc.to(), Series.UNLIMITED, arc.time()))
            .toList();
    double[] toExit = new Network(step, nodes, allOpen).timesToExit(arc -> 1);
    for (int node = 0; node < nodes.size(); node++) {
      if (nodes.get(node).people() > 0 && Double.isInfinite(toExit[node])) {
        throw listed
            .get(node)
            .fault(
                "No arcs lead from node %s to an exit. Add one; arcs are one-way.",
                Text.quoted(nodes.get(node).id()));
      }
    }
    return network;
  }

  /** Those of the scenario that the network was derived from. */
  public static List<Guess> guesses(Json root) {
    List<Guess> guesses = new ArrayList<>();
    for (Json json : root.items("guesses")) {
      json.allowing("id", "kind", "text");
      guesses.add(
          new Guess(
              json.get("id").text(),
              json.find("kind").map(Json::text).orElse("").equals("exit"),
              json.get("text").text().replaceAll("\\p{Cc}", "?")));
    }
    return guesses;
  }

  private static Network.Node node(Json json, Ids ids, double step) {
    json.allowing(
        "id",
        "people",
        "ready",
        "exit",
        "holds",
        "capacity",
        "opens",
        "closes",
        "kind",
        "floor",
        "x",
        "y",
        "width");
    List<Double> ready =
        json.find("ready")
            .map(times -> Arrays.stream(values(times)).boxed().toList())
            .orElse(Network.Node.AT_ONCE);
    return new Network.Node(
        ids.add(json),
        json.number("people", 0, MOST, 0),
        ready,
        json.flag("exit", false),
        json.number("holds", 0, MOST, 0),
        json.find("capacity")
            .map(capacity -> new Series(step, values(capacity)))
            .orElse(Series.UNLIMITED),
        ScenarioReader.schedule(json));
  }

  private static Network.Arc arc(Json json, Ids ids, double step) {
    json.allowing(
        "id", "from", "to", "capacity", "time", "length", "width", "specificFlow", "speed");
    double specificFlow =
        json.number("specificFlow", 0, 1000, Settings.DEFAULTS.number(Setting.SPECIFIC_FLOW));
    double speed = json.number("speed", 0.001, 100, Settings.DEFAULTS.number(Setting.FREE_SPEED));
    return new Network.Arc(
        ids.indexOf(json.get("from")),
        ids.indexOf(json.get("to")),
        either(json, "capacity", "width", specificFlow, step),
        either(json, "time", "length", 1 / speed, step));
  }

  /** The quantity itself, or else a measure that gives it when multiplied by the factor. */
  private static Series either(
      Json json, String quantity, String measure, double factor, double step) {
    return json.find(quantity)
        .map(given -> new Series(step, values(given)))
        .or(() -> json.find(measure).map(given -> Series.constant(factor * given.number(0, MOST))))
        .orElseThrow(
            () ->
                json.fault(
                    "This arc has neither \"%s\" nor \"%s\". Give one of them.",
                    quantity, measure));
  }

  private static double[] values(Json json) {
    List<Json> items = json.isList() ? json.items() : List.of(json);
    if (items.isEmpty()) {
      throw json.fault("This list is empty. Give at least one number.");
    }
    return items.stream().mapToDouble(item -> item.number(0, MOST)).toArray();
  }
}
