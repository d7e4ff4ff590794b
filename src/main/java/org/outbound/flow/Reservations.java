package org.outbound.flow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.outbound.network.Network;
import org.outbound.network.Series;
import org.outbound.routing.PortalSearch;

/**
 * The capacity that each demand class must leave to those planned after it. It comes from a static
 * flow of all classes at once that makes the fullest node as empty as it can be: a maximum
 * concurrent flow, approximated by averaging shortest ways under prices that grow exponentially
 * with a node's load.
 */
final class Reservations {
  private static final int ROUNDS = 200;

  /** A node's price grows by a factor of e with each thirtieth of the greatest load. */
  private static final double STEEPNESS = 30;

  /** The price of walking for the whole horizon, against that of a fullest node for everyone. */
  private static final double WALKING = 0.01;

  private final List<Network> networks;
  private final int nodes;

  /** By node: the arcs that end there, and how many people it can pass within the horizon. */
  private final List<List<Network.Arc>> arcsInto = new ArrayList<>();

  private final double[] room;

  /** By class and node of its network: whether it can be passed in time, and by how many it is. */
  private final boolean[][] usable;

  private final double[][] load;

  /**
   * Takes one network for each class, all with the same arcs. Their nodes from {@code nodes} on are
   * the other directions of the first ones.
   */
  Reservations(List<Network> networks, int nodes, double horizon) {
    this.networks = networks;
    this.nodes = nodes;
    List<Network.Node> all = networks.get(0).nodes();
    all.forEach(node -> arcsInto.add(new ArrayList<>()));
    networks.get(0).arcs().forEach(arc -> arcsInto.get(arc.to()).add(arc));
    room = new double[nodes];
    usable = new boolean[networks.size()][all.size()];
    load = new double[networks.size()][nodes];
    for (int demand = 0; demand < networks.size(); demand++) {
      double[] earliest = networks.get(demand).earliestTimes();
      double[] toExit = networks.get(demand).timesToExit(arc -> arc.time().min());
      for (int node = 0; node < all.size(); node++) {
        Network.Node place = all.get(node);
        double people =
            place.capacity().total(earliest[node], horizon - toExit[node], place.schedule());
        usable[demand][node] = people > 0;
        room[node % nodes] = Math.max(room[node % nodes], people);
      }
    }
    double perSecond = WALKING / horizon / networks.stream().mapToDouble(Network::people).sum();
    for (int round = 1; round <= ROUNDS; round++) {
      double[] prices = prices();
      for (int demand = 0; demand < networks.size(); demand++) {
        double[] cheapest = cheapestLoad(demand, prices, perSecond);
        for (int node = 0; node < nodes; node++) {
          load[demand][node] += (cheapest[node] - load[demand][node]) / round;
        }
      }
    }
  }

  /**
   * Whether all classes together could be out sooner than the horizon, as far as this flow sees.
   */
  boolean leaveRoom() {
    return fullest() < 1;
  }

  /** What is left of the capacities, by node, if the classes after this one get their share. */
  List<Series> leftFor(int demand, List<Series> capacities) {
    double fullest = fullest();
    return IntStream.range(0, nodes)
        .mapToObj(
            node -> {
              double share = fill(node, demand + 1) / fullest;
              double rate = share * networks.get(0).nodes().get(node).capacity().max();
              return share > 0 && Double.isFinite(rate)
                  ? capacities.get(node).map(whole -> Math.max(0, whole - rate))
                  : capacities.get(node);
            })
        .toList();
  }

  /** The share of a node's room that the classes from this one on take. */
  private double fill(int node, int firstClass) {
    double people = 0;
    for (int demand = firstClass; demand < load.length; demand++) {
      people += load[demand][node];
    }
    return people > 0 ? people / room[node] : 0;
  }

  private double fullest() {
    return IntStream.range(0, nodes).mapToDouble(node -> fill(node, 0)).reduce(1e-9, Math::max);
  }

  private double[] prices() {
    double fullest = fullest();
    double[] prices = new double[nodes];
    Arrays.setAll(
        prices, node -> StrictMath.exp(STEEPNESS * (fill(node, 0) / fullest - 1)) / room[node]);
    return prices;
  }

  /** The people through each node if all of a class take their cheapest way. */
  private double[] cheapestLoad(int demand, double[] prices, double perSecond) {
    List<Network.Node> own = networks.get(demand).nodes();
    PortalSearch search = new PortalSearch(own.size());
    for (int node = 0; node < own.size(); node++) {
      if (own.get(node).exit() && usable[demand][node]) {
        search.offer(node, prices[node % nodes], PortalSearch.NONE);
      }
    }
    double[] people = new double[nodes];
    for (int node = search.next(); node != PortalSearch.NONE; node = search.next()) {
      for (Network.Arc arc : arcsInto.get(node)) {
        if (usable[demand][arc.from()]) {
          double price = prices[arc.from() % nodes] + perSecond * arc.time().min();
          search.offer(arc.from(), search.label(node) + price, node);
        }
      }
      if (own.get(node).people() > 0) {
        for (int passed : search.pathTo(node)) {
          people[passed % nodes] += own.get(node).people();
        }
      }
    }
    return people;
  }
}
