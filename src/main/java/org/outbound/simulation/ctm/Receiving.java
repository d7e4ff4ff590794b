package org.outbound.simulation.ctm;

import java.util.Arrays;
import org.outbound.simulation.ctm.CellNetwork.Door;
import org.outbound.simulation.ctm.CellNetwork.Link;

/**
 * Limits the sending flows to the capacities of doors and receiving cells, in proportion to demand
 * (equations 13 to 15). Classes that do not move at this tick keep their claim on a flow, but need
 * no room.
 */
final class Receiving {
  private final CellNetwork network;
  private final Congestion congestion;
  private final Sending sending;
  private final UpdateCycle cycle;

  /** By door: the capacity, in people, that has built up unused; at most one step's worth. */
  private final double[] credit;

  /** By door: people a second who want to pass, and people who want to at this tick. */
  private final double[] rate;

  private final double[] atDoor;

  /** By cell: demand as a share of its inflow capacity, and people who want in at this tick. */
  private final double[] load;

  private final double[] entering;

  Receiving(CellNetwork network, Congestion congestion, Sending sending, UpdateCycle cycle) {
    this.network = network;
    this.congestion = congestion;
    this.sending = sending;
    this.cycle = cycle;
    credit = new double[network.doors.size()];
    rate = new double[credit.length];
    atDoor = new double[credit.length];
    load = new double[network.size()];
    entering = new double[network.size()];
  }

  private interface Visit {
    /** Returns what is left of the people sent. */
    double of(int kind, Link link, double people);
  }

  void limit(double elapsed) {
    double longest = cycle.longestStep();
    Arrays.setAll(
        credit,
        door -> Math.min(credit[door] + capacity(door) * elapsed, capacity(door) * longest));
    for (double[] sums : new double[][] {rate, atDoor, load, entering}) {
      Arrays.fill(sums, 0);
    }
    visit(this::queueAtDoors);
    visit((kind, link, people) -> claim(kind, link, people * doorShare(kind, link)));
    visit(this::askForRoom);
    visit(this::enter);
  }

  private void visit(Visit visit) {
    for (int kind = 0; kind < sending.sent.length; kind++) {
      double[] sent = sending.sent[kind];
      for (int i = 0; i < sending.usedCount; i++) {
        int link = sending.used[i];
        sent[link] = sent[link] > 0 ? visit.of(kind, network.links[link], sent[link]) : 0;
      }
    }
  }

  private double queueAtDoors(int kind, Link link, double people) {
    for (int i = 0; i < link.doors().size(); i++) {
      int door = link.doors().get(i);
      rate[door] += people / cycle.step(kind);
      atDoor[door] += cycle.isDue(kind) ? people : 0;
    }
    return people;
  }

  /** A door that is shut at either end of a step passes nobody in it. */
  private double doorShare(int kind, Link link) {
    double share = 1;
    for (int i = 0; i < link.doors().size(); i++) {
      int index = link.doors().get(i);
      Door door = network.doors.get(index);
      boolean open =
          door.schedule().isOpen(cycle.time())
              && door.schedule().isOpen(Math.max(0, cycle.time() - cycle.step(kind)));
      double passed =
          cycle.isDue(kind)
              ? Math.max(0, credit[index]) / atDoor[index]
              : door.capacity() / rate[index];
      share = Math.min(share, open ? passed : 0);
    }
    return share;
  }

  private double claim(int kind, Link link, double people) {
    int cell = link.to();
    if (!sending.byLink && people > 0) {
      double inflow = congestion.diagram(kind, cell).inflow(congestion.density(cell));
      load[cell] += people / (link.entering() * network.area[cell] * inflow);
    }
    return people;
  }

  private double askForRoom(int kind, Link link, double people) {
    double left = people / Math.max(1, load[link.to()]);
    entering[link.to()] += cycle.isDue(kind) ? left : 0;
    return left;
  }

  private double enter(int kind, Link link, double people) {
    if (!cycle.isDue(kind)) {
      return 0;
    }
    double moved = people * Math.min(1, congestion.room(link.to()) / entering[link.to()]);
    for (int i = 0; i < link.doors().size(); i++) {
      credit[link.doors().get(i)] -= moved;
    }
    return moved;
  }

  private double capacity(int door) {
    return network.doors.get(door).capacity();
  }
}
