package org.outbound.analysis;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.outbound.simulation.Outcome;

/**
 * One run, and what was measured in it.
 *
 * @param spaces by the index of the storey or room, and last the whole building
 * @param counts by the index of the gauge; empty if the model has no individuals
 * @param waits of the last people out, if queues were looked for
 * @param congested the squares that were congested for more than a tenth of the run
 * @param waysOff by the storey on which they start, how many people take each way
 * @param fire empty unless the scenario has one
 */
public record Measurement(
    Instruments instruments,
    Outcome outcome,
    List<Clearance> spaces,
    List<Count> counts,
    List<QueueWatch.Wait> waits,
    List<Congestion.Square> congested,
    List<Map<WayOff, Integer>> waysOff,
    Optional<Exposure> fire) {
  /**
   * How a storey or a room emptied. The distances are metres walked by those who started in it.
   *
   * @param people who started in it
   * @param seconds when it was clear for good: 0 if nobody was ever in it, infinite if somebody
   *     stayed
   * @param longestOnFloor the longest walk to a stair or an exit of the floor
   */
  public record Clearance(
      int people,
      double seconds,
      Optional<Last> last,
      double longestOnFloor,
      double meanToExit,
      double longestToExit) {}

  /**
   * The last person to leave some place.
   *
   * @param queued seconds behind a free walk by then
   * @param queue the gauge before which they lost most; -1 if they passed none
   */
  public record Last(int person, double queued, int queue) {}

  /**
   * Who passed one gauge. Somebody who passes it twice counts once, at the later time.
   *
   * @param curve the times by which 0, 5, 10 … 100% of them had passed; empty if nobody did
   * @param longestWait the most seconds that anybody fell behind a free walk since the gauge before
   */
  public record Count(int people, List<Double> curve, double longestWait) {
    public static final int STEPS = 20;

    public double first() {
      return people == 0 ? Double.NaN : curve.get(0);
    }

    public double last() {
      return people == 0 ? Double.NaN : curve.get(STEPS);
    }

    /** People per second from the first to the last; not a number for fewer than two. */
    public double flow() {
      return last() > first() ? (people - 1) / (last() - first()) : Double.NaN;
    }
  }

  /** A negative index stands for the whole building. */
  public Clearance of(int space) {
    return spaces.get(space < 0 ? spaces.size() - 1 : space);
  }

  /** A model of a fluid tells only when the whole building is clear. */
  public boolean hasIndividuals() {
    return !counts.isEmpty();
  }
}
