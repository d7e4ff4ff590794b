package org.outbound.simulation.ctm;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.outbound.simulation.ctm.CellNetwork.Link;

/** How many of each class would take each link in one of their steps, served in priority order. */
final class Sending {
  /**
   * The standard deviation of the stochastic priority's noise, in m/s: that of free speeds, after
   * Weidmann.
   */
  private static final double NOISE = 0.34;

  /** By class and link: the people who head for it, and those of them who are sent. */
  final double[][] heading;

  final double[][] sent;

  /** The links on which anybody heads: the first {@link #usedCount}. */
  final int[] used;

  int usedCount;

  /** Whether a cell's inflow is limited here, by class and link, and so not as a whole. */
  final boolean byLink;

  private final CellNetwork network;
  private final Parameters parameters;
  private final List<SpeedClass> classes;
  private final List<Stream> streams;
  private final Congestion congestion;
  private final SplittableRandom random;
  private final int[] order;
  private final double[] rank;

  Sending(
      CellNetwork network,
      Parameters parameters,
      List<SpeedClass> classes,
      List<Stream> streams,
      Congestion congestion,
      SplittableRandom random) {
    this.network = network;
    this.parameters = parameters;
    this.classes = classes;
    this.streams = streams;
    this.congestion = congestion;
    this.random = random;
    heading = new double[classes.size()][network.links.length];
    sent = new double[classes.size()][network.links.length];
    used = new int[network.links.length];
    order = new int[classes.size()];
    rank = new double[classes.size()];
    byLink = parameters.byPaper() && classes.size() > 1;
  }

  void update() {
    usedCount = 0;
    Arrays.stream(heading).forEach(links -> Arrays.fill(links, 0));
    for (int cell = 0; cell < network.size(); cell++) {
      if (congestion.moving[cell] >= Stream.TRACE) {
        head(cell);
        rankClasses(cell);
        for (int link = network.firstLink[cell]; link < network.firstLink[cell + 1]; link++) {
          send(link);
        }
      }
    }
  }

  private void head(int cell) {
    for (Stream stream : streams) {
      if (stream.people[cell] >= Stream.TRACE) {
        stream.turn(cell, congestion);
        for (int link = network.firstLink[cell]; link < network.firstLink[cell + 1]; link++) {
          heading[stream.kind][link] += stream.people[cell] * stream.share[link];
        }
      }
    }
  }

  /** Equation 18 of the multi-class paper; ties go to the class that is listed first. */
  private void rankClasses(int cell) {
    for (int kind = 0; kind < order.length && order.length > 1; kind++) {
      double speed = classes.get(kind).speed() * congestion.speed(kind, cell);
      rank[kind] =
          switch (parameters.priority()) {
            case A -> speed;
            case B -> -speed;
            case C -> peopleOf(kind, cell);
            case STOCHASTIC -> speed + NOISE * random.nextGaussian();
          };
      int place = kind;
      for (; place > 0 && rank[order[place - 1]] < rank[kind]; place--) {
        order[place] = order[place - 1];
      }
      order[place] = kind;
    }
  }

  private void send(int link) {
    double all = 0;
    for (int kind : order) {
      all += heading[kind][link];
      sent[kind][link] = 0;
    }
    if (all > 0) {
      used[usedCount++] = link;
      if (byLink) {
        sendByPaper(link);
      } else {
        sendInTurn(link, all);
      }
    }
  }

  /**
   * Each class sends the increase in flow that it causes over the classes of higher priority; those
   * of lower priority do not slow it. The parts add up to equation 12, so cutting a crowd into
   * classes adds no capacity.
   */
  private void sendInTurn(int index, double all) {
    Link link = network.links[index];
    double before = 0;
    for (int kind : order) {
      double own = heading[kind][index];
      if (own > 0) {
        double with = flow(link, kind, before + own, all);
        sent[kind][index] = Math.max(0, Math.min(own, with - flow(link, kind, before, all)));
        before += own;
      }
    }
  }

  private double flow(Link link, int kind, double served, double all) {
    if (served == 0) {
      return 0;
    }
    int cell = link.from();
    double share = congestion.speed(kind, cell);
    if (share < 1) {
      double density = congestion.density(cell) - (all - served) / network.area[cell];
      share = congestion.diagram(kind, cell).leaving(density);
    }
    return served * Math.min(1, link.leaving() * share);
  }

  /**
   * Equations 7 to 10 of the multi-class paper: a class is slowed only by what is sent before it.
   */
  private void sendByPaper(int index) {
    Link link = network.links[index];
    double here = network.area[link.from()];
    double there = network.area[link.to()];
    double ahead = 0;
    for (int kind : order) {
      if (heading[kind][index] > 0) {
        double share =
            congestion
                .diagram(kind, link.from())
                .leaving(
                    peopleOf(kind, link.from()) / here,
                    (ahead + congestion.standing[link.from()]) / here);
        double sending = heading[kind][index] * Math.min(1, link.leaving() * share);
        double inflow =
            congestion
                .diagram(kind, link.to())
                .inflow(
                    peopleOf(kind, link.to()) / there,
                    (ahead + congestion.standing[link.to()]) / there);
        sent[kind][index] = Math.min(sending, link.entering() * there * inflow);
        ahead += sending;
      }
    }
  }

  private double peopleOf(int kind, int cell) {
    double people = 0;
    for (Stream stream : streams) {
      people += stream.kind == kind ? stream.people[cell] : 0;
    }
    return people;
  }
}
