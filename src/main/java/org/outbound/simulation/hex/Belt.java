package org.outbound.simulation.hex;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import org.outbound.layout.Passage;

/** A running escalator. Those who find the landing full wait on it, and it then takes nobody. */
final class Belt implements Conveyance {
  private record Rider(Agent person, double due) {}

  private final Passage door;
  private final double seconds;
  private final Deque<Rider> riders = new ArrayDeque<>();
  private double lastDue;

  Belt(Passage door) {
    this.door = door;
    seconds = Objects.requireNonNull(door.ride()).seconds();
  }

  /** The passage keeps the headway. Two more than fit are let on, as turns are booked ahead. */
  @Override
  public double turn(Agent person, Passage boarded) {
    return riders.size() < seconds * door.capacity() + 2 ? 0 : Double.POSITIVE_INFINITY;
  }

  @Override
  public void board(Agent person, Passage boarded, double time) {
    lastDue = time + seconds;
    riders.add(new Rider(person, lastDue));
  }

  @Override
  public void advance(double now, Landing landing) {
    Rider first = riders.peek();
    if (first != null
        && first.due() <= now
        && landing.setDown(first.person(), door, Math.max(first.due(), now - TimeWheel.TICK))) {
      riders.remove();
    }
  }

  @Override
  public boolean hasRiders() {
    return !riders.isEmpty();
  }

  @Override
  public double lastEvent() {
    return lastDue;
  }
}
