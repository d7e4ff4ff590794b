package org.outbound.equilibrium;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.outbound.building.Building;
import org.outbound.grid.Crossing;
import org.outbound.layout.Side;
import org.outbound.population.Crowd;
import org.outbound.simulation.Observer;

/** The links that everyone walked in one run. A link leads across a region to one of its sides. */
final class TravelLog implements Observer {
  /**
   * One person's walk along one link.
   *
   * @param free the seconds that it would have taken them alone
   * @param left when they passed the side at its end
   */
  record Walk(Side to, double entered, double free, double left) {
    /** When they would have reached the side alone. */
    double due() {
      return entered + free;
    }
  }

  private final Building building;
  private final Crowd crowd;
  private final int[][] intended;
  private final double[] setOff;
  private final List<List<Walk>> walks = new ArrayList<>();
  private final @Nullable Side[] enteredBy;
  private final double[] since;

  /** {@code intended} has the sides that each person means to pass, as far as that is known. */
  TravelLog(Building building, Crowd crowd, int[][] intended) {
    this.intended = intended;
    setOff = IntStream.range(0, crowd.size()).mapToDouble(crowd.people()::start).toArray();
    this.building = building;
    this.crowd = crowd;
    enteredBy = new Side[crowd.size()];
    since = new double[crowd.size()];
    Arrays.fill(since, Double.NaN);
    crowd.places().forEach(any -> walks.add(new ArrayList<>()));
  }

  @Override
  public void setOff(int person, double time) {
    setOff[person] = time;
    since[person] = time;
  }

  @Override
  public void crossed(
      int person, Crossing.Gate gate, double time, double weightedDistance, double seconds) {
    Side passed = gate.from();
    if (passed == null) {
      return;
    }
    Side from = enteredBy[person];
    int region = from == null ? crowd.place(person).region() : from.region();
    // Someone may be pushed through a door before they set off, or be seated beyond it.
    if (!Double.isNaN(since[person])) {
      if (region == passed.region()) {
        Side to = aimedAt(person, passed, time);
        double way =
            from == null
                ? crowd.place(person).weightedDistance(to)
                : building.regions().get(region).weightedDistance(from, to);
        double free = Math.min(way / crowd.people().speed(person), time - since[person]);
        walks.get(person).add(new Walk(to, since[person], free, time));
      }
      since[person] = time;
    }
    enteredBy[person] = gate.to();
  }

  /** Time lost at a door that was shut counts against that door, not the one taken instead. */
  private Side aimedAt(int person, Side passed, double time) {
    Side aim = passed;
    for (int index : intended[person]) {
      Side side = building.sides().get(index);
      if (index == passed.index()) {
        return passed;
      }
      double open = side.passage().schedule().openSeconds(since[person], time);
      if (side.region() == passed.region() && open < time - since[person] - 1e-6) {
        aim = side;
      }
    }
    return aim;
  }

  Crowd crowd() {
    return crowd;
  }

  /** When the person set off, or was ready to if they never did. */
  double setOff(int person) {
    return setOff[person];
  }

  List<Walk> of(int person) {
    return walks.get(person);
  }

  Stream<Walk> all() {
    return walks.stream().flatMap(List::stream);
  }
}
