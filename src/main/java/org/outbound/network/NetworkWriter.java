package org.outbound.network;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.locationtech.jts.geom.Coordinate;
import org.outbound.building.Building;
import org.outbound.layout.Level;
import org.outbound.layout.Passage;
import org.outbound.layout.Ride;
import org.outbound.scenario.Text;

/** Writes a {@link RouteGraph} as a network file, with its orientation points and sight lines. */
public final class NetworkWriter {
  private final RouteGraph graph;
  private final Building building;
  private final ObjectNode root = JsonNodeFactory.instance.objectNode();
  private final ArrayNode nodes;
  private final ArrayNode arcs;
  private final Set<String> usedIds = new HashSet<>();
  private final Map<Object, String> ids = new HashMap<>();
  private final Set<List<String>> joined = new HashSet<>();
  private int corners;

  private NetworkWriter(RouteGraph graph, double step) {
    this.graph = graph;
    building = graph.building();
    root.put("format", NetworkReader.FORMAT)
        .put("name", building.scenario().name())
        .put("step", Text.rounded(step, 3));
    List<String> limits = new ArrayList<>();
    if (graph.demandClasses().stream()
        .anyMatch(demand -> demand.exits().size() < building.scenario().exits().size())) {
      limits.add(
          "The scenario assigns exits to groups. In this network everyone may use every exit.");
    }
    if (graph.demandClasses().stream()
        .anyMatch(
            demand ->
                !building.passages().stream().allMatch(way -> way.admits(demand.mobility())))) {
      limits.add(
          "Some people of the scenario cannot take every way. In this network they can, so its time may be too short.");
    }
    if (!building.lifts().isEmpty()) {
      limits.add("Each lift carries people at the rate of its furthest floor.");
    }
    if (!limits.isEmpty()) {
      root.put("description", String.join(" ", limits));
    }
    nodes = root.putArray("nodes");
    arcs = root.putArray("arcs");
  }

  public static ObjectNode write(RouteGraph graph, double step) {
    NetworkWriter writer = new NetworkWriter(graph, step);
    graph.sources().all().forEach(writer::addSource);
    graph.building().passages().stream()
        .filter(passage -> !graph.building().sides(passage).isEmpty())
        .forEach(writer::addPassage);
    graph.legs().forEach(writer::addLeg);
    return writer.root;
  }

  private void addSource(Source source) {
    ObjectNode node =
        addNode(
            source.node(),
            source.id(),
            "source",
            building.regions().get(source.region()).level(),
            source.at());
    node.put("people", Text.rounded(source.people(), 6));
    if (!source.ready().equals(Network.Node.AT_ONCE)) {
      ArrayNode ready = node.putArray("ready");
      source.ready().forEach(time -> ready.add(Text.rounded(time, 1)));
    }
  }

  private void addPassage(Passage passage) {
    String kind = passage.isExit() ? "exit" : "passage";
    ObjectNode node =
        addNode(
            passage.index(),
            passage.id(),
            kind,
            building.levels().get(passage.floor()),
            passage.line().midPoint());
    if (passage.isExit()) {
      node.put("exit", true);
    }
    if (Double.isFinite(passage.capacity())) {
      node.put("width", Text.rounded(passage.width(), 3))
          .put("capacity", Text.rounded(passage.capacity(), 4));
    }
    if (passage.schedule().opens() > 0) {
      node.put("opens", Text.rounded(passage.schedule().opens(), 3));
    }
    if (passage.schedule().everShuts()) {
      node.put("closes", Text.rounded(passage.schedule().closes(), 3));
    }
  }

  private void addLeg(Leg leg) {
    Level level = building.level(leg.to());
    String from =
        leg.rideDistance() > 0 ? addRide(leg) : Objects.requireNonNull(ids.get(leg.from()));
    for (int i = 0; i < leg.lines().size(); i++) {
      Leg.SightLine line = leg.lines().get(i);
      Object key = i == leg.lines().size() - 1 ? leg.end() : List.of(leg.to().region(), line.to());
      if (!ids.containsKey(key)) {
        addNode(key, "corner " + ++corners, "orientation", level, line.to());
      }
      String to = Objects.requireNonNull(ids.get(key));
      if (joined.add(List.of(from, to, String.valueOf(leg.to().region())))) {
        arcs.addObject()
            .put("from", from)
            .put("to", to)
            .put("length", Text.rounded(line.length(), 3))
            .put("width", Text.rounded(line.width(), 3))
            .put("specificFlow", Text.rounded(line.capacity() / line.width(), 4))
            .put("speed", Text.rounded(graph.sources().meanSpeed() / leg.inverseSpeedFactor(), 3));
      }
      from = to;
    }
  }

  /** The node at which a ride ends. All floors of a lift share it, and so its cars. */
  private String addRide(Leg leg) {
    Passage door = building.passages().get(leg.from());
    Ride ride = Objects.requireNonNull(door.ride());
    List<Passage> doors = ride.isLift() ? building.liftDoors(ride.lift()) : List.of(door);
    Object key = List.of("ride", doors.get(0).index());
    if (!ids.containsKey(key)) {
      String name = ride.isLift() ? building.scenario().lifts().get(ride.lift()).id() : door.id();
      addNode(key, name + " (end)", "passage", building.level(leg.to()), leg.lines().get(0).from())
          .put(
              "capacity",
              Text.rounded(doors.stream().mapToDouble(Passage::capacity).min().orElseThrow(), 4));
    }
    String from = Objects.requireNonNull(ids.get(leg.from()));
    String to = Objects.requireNonNull(ids.get(key));
    if (joined.add(List.of(from, to))) {
      arcs.addObject()
          .put("from", from)
          .put("to", to)
          .put("time", Text.rounded(ride.usualSeconds(), 3))
          .put("capacity", Text.rounded(door.capacity(), 4));
    }
    return to;
  }

  private ObjectNode addNode(Object key, String name, String kind, Level level, Coordinate at) {
    String id = name;
    for (int number = 2; !usedIds.add(id); number++) {
      id = name + " (" + number + ")";
    }
    ids.put(key, id);
    Coordinate place = building.frame().toUser(at);
    return nodes
        .addObject()
        .put("id", id)
        .put("kind", kind)
        .put("floor", level.id())
        .put("x", Text.rounded(place.x, 3))
        .put("y", Text.rounded(place.y, 3));
  }
}
