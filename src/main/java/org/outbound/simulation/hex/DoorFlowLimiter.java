package org.outbound.simulation.hex;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.outbound.building.Building;
import org.outbound.grid.Crossing;
import org.outbound.layout.Passage;
import org.outbound.layout.Side;
import org.outbound.population.Crowd;

/**
 * Times each crossing of a passage. Cells blur a door's width, so the door is a server with a
 * headway from its true width. These are the two rules on which the lower bound rests:
 *
 * <pre>
 * crossing = max(arrival, previous crossing + headway, entry + weighted distance / free speed)
 * headway  = 1 / (specific flow x effective width)
 * </pre>
 *
 * <p>"Entry" is the time at which the person entered the region, or their start time.
 */
final class DoorFlowLimiter {
  /** Seconds. A turn this near can be taken now, which keeps the door busy and the order fair. */
  private static final double BOOKING = 0.5;

  /** Seconds within which crossing a passage again is zigzagging along it, and takes no turn. */
  private static final double ZIGZAG = 4;

  /** Seconds. Whoever has waited at a door this much longer than another goes before them. */
  private static final double SENIORITY = 5;

  /** Seconds after their last try for which somebody counts as still waiting at a door. */
  private static final double STILL_WAITING = 0.8;

  /** The one who has waited longest at a passage: since when, and when they last tried it. */
  private record Waiter(int person, double since, double lastTry) {}

  private final Building building;
  private final Crowd crowd;
  private final double[] nextTurn;
  private final @Nullable Waiter[] longestWaiting;

  /** By person: the key passage by which they entered their region, if any, and when. */
  private final @Nullable Side[] entered;

  private final double[] enteredAt;

  /** By person: the passage of any kind that they crossed last, and when. */
  private final int[] crossed;

  private final double[] crossedAt;

  /** Those whom assistants carry. {@link Shelter} keeps their least times. */
  private final BitSet carried = new BitSet();

  /** For the crossing that was timed last: when the turn comes for which the person is waiting. */
  private double turn;

  /** The times of the gates of the crossing that was timed last. */
  private double[] times = new double[4];

  DoorFlowLimiter(Building building, Crowd crowd) {
    this.building = building;
    this.crowd = crowd;
    nextTurn = new double[building.passages().size()];
    longestWaiting = new Waiter[nextTurn.length];
    entered = new Side[crowd.size()];
    enteredAt = new double[crowd.size()];
    crossed = new int[crowd.size()];
    crossedAt = new double[crowd.size()];
    Arrays.fill(crossed, -1);
    Arrays.setAll(enteredAt, crowd.people()::start);
  }

  /** When someone who reaches the first gate at {@code arrival} would be through the last. */
  double time(int person, Crossing crossing, double arrival) {
    List<Crossing.Gate> gates = crossing.gates();
    times = gates.size() > times.length ? new double[gates.size()] : times;
    Side last = entered[person];
    double lastTime = enteredAt[person];
    double time = arrival;
    turn = arrival;
    for (int i = 0; i < gates.size(); i++) {
      Side from = gates.get(i).from();
      if (!isZigzag(person, gates.get(i).passage(), time)) {
        turn = Math.max(turn, nextTurn[gates.get(i).passage().index()]);
        time = Math.max(time, turn);
      }
      if (from != null && !carried.get(person)) {
        double weightedDistance =
            last == null
                ? crowd.place(person).weightedDistance(from)
                : building.regions().get(from.region()).weightedDistance(last, from);
        // Infinite only where the grid found a way that the geometry did not; the bound then has
        // none either.
        time =
            Math.max(
                time,
                lastTime
                    + (Double.isFinite(weightedDistance) ? weightedDistance : 0)
                        / crowd.people().speed(person));
        time =
            from.passage().isExit()
                ? Math.max(time, crowd.earliestOut(person, from.passage()))
                : time;
        // Walking time between two gates of one link must not count as waiting, which could never
        // end.
        turn = last == entered[person] ? time : turn;
        last = gates.get(i).to();
        lastTime = time;
      }
      times[i] = time;
    }
    return time;
  }

  /** Seconds until the crossing just timed can be booked. */
  double waitFrom(double arrival) {
    return Math.max(0, turn - arrival - BOOKING);
  }

  /**
   * Notes that somebody who has waited since a time tries the crossing now, and says whether
   * another goes first. Otherwise those whose cells lie further from the line would always book
   * sooner.
   */
  boolean mustYield(int person, Crossing crossing, double since, double now) {
    int passage = crossing.last().passage().index();
    Waiter first = longestWaiting[passage];
    if (first == null
        || first.person() == person
        || first.lastTry() < now - STILL_WAITING
        || since < first.since()) {
      longestWaiting[passage] = new Waiter(person, since, now);
      return false;
    }
    return first.since() < since - SENIORITY;
  }

  double timeOfGate(int gate) {
    return times[gate];
  }

  /** The first passage that would be shut at the times just worked out, if any. */
  @Nullable Passage shut(Crossing crossing) {
    for (int i = 0; i < crossing.gates().size(); i++) {
      if (!crossing.gates().get(i).passage().schedule().isOpen(times[i])) {
        return crossing.gates().get(i).passage();
      }
    }
    return null;
  }

  /** Takes the turn at one gate that was just timed. */
  void pass(Agent agent, Crossing crossing, int index) {
    int person = agent.id;
    Crossing.Gate gate = crossing.gates().get(index);
    if (!isZigzag(person, gate.passage(), times[index])) {
      nextTurn[gate.passage().index()] =
          Math.max(nextTurn[gate.passage().index()], times[index])
              + gate.passage().headway(agent.mobility, agent.freeSpeed);
    }
    Waiter first = longestWaiting[gate.passage().index()];
    longestWaiting[gate.passage().index()] =
        first != null && first.person() == person ? null : first;
    crossed[person] = gate.passage().index();
    crossedAt[person] = times[index];
    if (gate.from() != null) {
      entered[person] = gate.to();
      enteredAt[person] = times[index];
    }
  }

  /** The cars of a lift set the turns of its door. */
  void setTurn(Passage door, double time) {
    nextTurn[door.index()] = time;
  }

  /** The person steps off a ride. */
  void arrive(int person, Side side, double time) {
    entered[person] = side;
    enteredAt[person] = time;
  }

  void carry(int person) {
    carried.set(person);
  }

  private boolean isZigzag(int person, Passage passage, double time) {
    return crossed[person] == passage.index() && time < crossedAt[person] + ZIGZAG;
  }

  /** The last second at which a door opens or a long headway ends, as far as is known now. */
  double lastEvent(double now) {
    double last =
        Arrays.stream(nextTurn).filter(turn -> turn > now + StallDetector.INTERVAL).max().orElse(0);
    for (Passage passage : building.passages()) {
      last = Math.max(last, passage.schedule().opens());
    }
    return last;
  }
}
