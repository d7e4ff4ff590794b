package org.outbound.flow;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.outbound.Scenarios;
import org.outbound.input.Json;
import org.outbound.network.Network;
import org.outbound.network.NetworkReader;
import org.outbound.network.Series;
import org.outbound.scenario.Schedule;

class QuickestFlowTest {
  private static final String ROOM_AND_EXIT =
      "{'id': 'room', 'people': 100}, {'id': 'out', 'exit': true}";

  private static Network network(String nodes, String arcs) {
    return NetworkReader.read(
        Json.parse(Scenarios.json("'nodes': [%s], 'arcs': [%s]", nodes, arcs), "network.json"));
  }

  private static double seconds(Network network) {
    return new QuickestFlow(network)
        .solve(0)
        .map(DynamicFlow::seconds)
        .orElse(Double.POSITIVE_INFINITY);
  }

  @Test
  void oneArcTakesItsQueuePlusItsWalk() {
    assertEquals(
        100 / 2 + 10,
        seconds(
            network(ROOM_AND_EXIT, "{'from': 'room', 'to': 'out', 'capacity': 2, 'time': 10}")));
  }

  @Test
  void aNarrowDoorIsNotRoundedDownToNothing() {
    // 100 / (0.7 * 1.3) + 13.4 / 1.34 = 119.9
    assertEquals(
        120,
        seconds(
            network(ROOM_AND_EXIT, "{'from': 'room', 'to': 'out', 'width': 0.7, 'length': 13.4}")));
  }

  @Test
  void theLongWayIsUsedOnlyWhileItHelps() {
    // (T - 10) + 2 (T - 40) = 100 gives T = 63.3.
    Network network =
        network(
            ROOM_AND_EXIT,
            "{'from': 'room', 'to': 'out', 'capacity': 1, 'time': 10}, {'from': 'room', 'to': 'out', 'capacity': 2, 'time': 40}");
    DynamicFlow flow = new QuickestFlow(network).solve(0).orElseThrow();
    assertEquals(64, flow.seconds());
    assertArrayEquals(new double[] {20, 20, 6}, DynamicFlow.perInterval(flow.entries(1), 10), 1e-6);
    assertArrayEquals(
        new double[] {30, 30, 16, 10, 10, 4},
        DynamicFlow.perInterval(flow.departures(0), 10),
        1e-6);
  }

  @Test
  void arcsThroughOneNodeShareItsCapacity() {
    String nodes =
        "{'id': 'a', 'people': 30}, {'id': 'b', 'people': 30}, {'id': 'door', 'capacity': 1}, {'id': 'out', 'exit': true}";
    String arcs =
        "{'from': 'a', 'to': 'door', 'capacity': 9, 'time': 2}, {'from': 'b', 'to': 'door', 'capacity': 9, 'time': 2}, {'from': 'door', 'to': 'out', 'capacity': 9, 'time': 3}";
    assertEquals(2 + 60 + 3, seconds(network(nodes, arcs)));
  }

  @ParameterizedTest
  @CsvSource({"0, Infinity", "5, Infinity", "10, 7"})
  void peopleWaitOnlyWhereANodeHoldsThem(int holds, double expected) {
    // The first arc is open in step 0 only, the second from step 5 on.
    String nodes =
        "{'id': 'room', 'people': 10}, {'id': 'lobby', 'holds': "
            + holds
            + "}, {'id': 'out', 'exit': true}";
    String arcs =
        "{'from': 'room', 'to': 'lobby', 'capacity': [10, 0], 'time': 1}, {'from': 'lobby', 'to': 'out', 'capacity': [0, 0, 0, 0, 0, 10], 'time': 1}";
    assertEquals(expected, seconds(network(nodes, arcs)));
  }

  @Test
  void aClosingArcLeavesPeopleBehind() {
    Network network =
        network(ROOM_AND_EXIT, "{'from': 'room', 'to': 'out', 'capacity': [20, 20, 0], 'time': 3}");
    assertEquals(Double.POSITIVE_INFINITY, seconds(network));
    assertEquals(Map.of("room", 60.0), new QuickestFlow(network).leftBehind());
  }

  @Test
  void manyShortArcsAddUpWithoutRounding() {
    String nodes =
        IntStream.range(1, 20).mapToObj(i -> "{'id': 'n" + i + "'}, ").collect(Collectors.joining())
            + "{'id': 'n0', 'people': 10}, {'id': 'n20', 'exit': true}";
    String arcs =
        IntStream.range(0, 20)
            .mapToObj(
                i -> "{'from': 'n" + i + "', 'to': 'n" + (i + 1) + "', 'capacity': 1, 'time': 0.4}")
            .collect(Collectors.joining(", "));
    assertEquals(10 + 20 * 0.4, seconds(network(nodes, arcs)));
  }

  @Test
  void agreesWithTheNaiveSolverOnRandomNetworks() {
    int solvable = 0;
    for (int seed = 0; seed < 120; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      Network network = random(random);
      double expected = NaiveFlow.seconds(network, 40);
      double found =
          new QuickestFlow(network)
              .solve(random.nextInt(40))
              .map(DynamicFlow::seconds)
              .orElse(Double.POSITIVE_INFINITY);
      assertEquals(expected, found > 40 ? Double.POSITIVE_INFINITY : found, "seed " + seed);
      solvable += Double.isFinite(expected) ? 1 : 0;
    }
    assertTrue(solvable > 60 && solvable < 120, "both kinds must occur: " + solvable);
  }

  @Test
  void theCheckerRefusesOverloadLossAndWaiting() {
    TimeLayers layers =
        new TimeLayers(
            network(
                "{'id': 'room', 'people': 2}, {'id': 'out', 'exit': true}",
                "{'from': 'room', 'to': 'out', 'capacity': 1, 'time': 0}"));
    long one = TimeLayers.PARTS;
    long[][] none = new long[2][2];
    FlowChecker checker = new FlowChecker(layers, 2);
    checker.check(new long[][] {{one, one}, {0, 0}}, none, new long[][] {{one, one}});
    Map<String, Runnable> faults =
        Map.of(
            "overloads",
                () ->
                    checker.check(
                        new long[][] {{2 * one, 0}, {0, 0}}, none, new long[][] {{2 * one, 0}}),
            "not conserved",
                () ->
                    checker.check(new long[][] {{one, one}, {0, 0}}, none, new long[][] {{one, 0}}),
            "leaves people",
                () -> checker.check(new long[][] {{one, 0}, {0, 0}}, none, new long[][] {{one, 0}}),
            "waits",
                () ->
                    checker.check(
                        new long[][] {{2 * one, 0}, {0, 0}},
                        new long[][] {{one, 0}, {0, 0}},
                        new long[][] {{one, one}}));
    faults.forEach(
        (word, fault) ->
            Scenarios.assertMentions(
                assertThrows(IllegalStateException.class, fault::run).getMessage(), word));
  }

  private static Network random(SplittableRandom random) {
    int size = 4 + random.nextInt(3);
    List<Network.Node> nodes = new ArrayList<>();
    for (int index = 0; index < size; index++) {
      boolean exit = index >= size - 1 - random.nextInt(2);
      int people = index == 0 || !exit && random.nextBoolean() ? 1 + random.nextInt(15) : 0;
      Series capacity = random.nextInt(3) == 0 ? series(random, 0, 4) : Series.UNLIMITED;
      nodes.add(
          new Network.Node(
              "n" + index,
              people,
              Network.Node.AT_ONCE,
              exit,
              random.nextInt(4) == 0 ? 3 : 0,
              capacity,
              Schedule.ALWAYS));
    }
    List<Network.Arc> arcs = new ArrayList<>();
    for (int arc = 0; arc < 2 * size; arc++) {
      int from = arc % (size - 1);
      int to = arc < size - 1 ? from + 1 : (from + 1 + random.nextInt(size - 1)) % size;
      arcs.add(new Network.Arc(from, to, series(random, 0, 4), series(random, 0, 6)));
    }
    return new Network(1, nodes, arcs);
  }

  private static Series series(SplittableRandom random, int min, int max) {
    return new Series(
        1, random.ints(1 + random.nextInt(6), min, max + 1).asDoubleStream().toArray());
  }
}
