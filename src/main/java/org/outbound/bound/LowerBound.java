package org.outbound.bound;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.outbound.building.Building;
import org.outbound.building.Enclosure;
import org.outbound.layout.Passage;
import org.outbound.layout.Side;
import org.outbound.layout.Space;
import org.outbound.population.Crowd;
import org.outbound.population.Place;
import org.outbound.routing.Rescue;

/**
 * A time that no routing of a drawn crowd can beat. Threads may share it. It rests on two rules
 * that the hexagonal automaton obeys. For person i with start time s(i) and free speed v(i), who
 * crosses passage p after a weighted distance d(i, p):
 *
 * <pre>
 * walking:  crossing(i, p) >= s(i) + d(i, p) / v(i)
 * headway:  |crossing(i, p) - crossing(j, p)| >= 1 / capacity(p)   for i != j
 * </pre>
 *
 * <p>The capacity of a corridor is that at the crowd's own speed. docs/concepts/lower-bound.md has
 * the proof.
 *
 * <p>A {@link CutRelaxation} keeps the first rule everywhere and the second on one set of passages
 * C, so its quickest time T(C) is a lower bound. The bound is max T(C) over the empty set and the
 * sets that {@link CutFinder} proposes. For one door and people who are all there at time a, this
 * is a + (n - 1) / capacity + the walk from the door to the exit.
 */
public final class LowerBound {
  /** Metres by which the middle of a passage may move in a change to the building. */
  private static final double MOVED = 0.8;

  /** Seconds. It keeps rounding in the last digit from lifting the bound above a perfect walk. */
  private static final double ROUNDING = 1e-6;

  /**
   * The bound for one crowd.
   *
   * @param seconds infinite if somebody cannot get out at all
   * @param deciding the passages that are too narrow for any less; empty if a long walk decides
   */
  public record Bound(double seconds, List<Passage> deciding) {}

  private final Building building;
  private final Portals portals;
  private final Rescue rescue;

  public LowerBound(Building building) {
    this.building = building;
    portals = new Portals(building);
    rescue = new Rescue(building);
  }

  public Bound of(Crowd crowd) {
    return of(crowd, List.of());
  }

  /**
   * Also tries the passages that decided the bound before the building was changed. {@link
   * CutFinder} may miss them now, and a slack bound would pass for time saved.
   */
  public Bound of(Crowd crowd, List<Passage> former) {
    Bound bound = strongest(crowd, Egress.ofBuilding(crowd), former);
    double helped = rescue.allSafe(crowd) - ROUNDING;
    return helped > bound.seconds() ? new Bound(helped, List.of()) : bound;
  }

  /**
   * The time before which no routing clears a storey or a room. It is the same bound for those who
   * start in its enclosure, with the boundary as further exits. Others in it count by their start
   * alone.
   */
  public Bound ofClearance(Crowd crowd, Space space, Enclosure enclosure) {
    BitSet enclosed = new BitSet();
    double lastStart = 0;
    for (int person = 0; person < crowd.size(); person++) {
      Place place = crowd.place(person);
      int floor = building.regions().get(place.region()).level().index();
      enclosed.set(person, enclosure.regions().get(place.region()));
      // Somebody with several cells to enter by may never be in the room.
      if (place.cellCount() <= 1
          && Arrays.stream(building.rooms().at(floor, place.at().x, place.at().y))
              .anyMatch(room -> room.index() == space.index())) {
        lastStart = Math.max(lastStart, crowd.people().start(person));
      }
    }
    Egress egress = new Egress(enclosed, enclosure.boundary());
    Bound bound = strongest(crowd, egress, List.of());
    return bound.seconds() >= lastStart ? bound : new Bound(lastStart, List.of());
  }

  /** The greatest bound that the slowest walk or one of the cuts gives. */
  Bound strongest(Crowd crowd, List<BitSet> proposals) {
    return strongest(
        crowd,
        new Intake(building, portals.ofAnybody(), crowd),
        Egress.ofBuilding(crowd),
        proposals);
  }

  private Bound strongest(Crowd crowd, Egress whole, List<Passage> former) {
    Egress egress = whole.withoutHelped(building, crowd);
    Intake intake = new Intake(building, portals.ofAnybody(), crowd);
    List<BitSet> proposals =
        new ArrayList<>(CutFinder.propose(building, portals, crowd, intake, egress));
    if (!former.isEmpty()) {
      proposals.add(successors(former));
    }
    return strongest(crowd, intake, egress, proposals);
  }

  private Bound strongest(Crowd crowd, Intake intake, Egress egress, List<BitSet> proposals) {

    double walking =
        new CutRelaxation(building, portals, crowd, intake, egress, new BitSet()).walkingTime();
    Bound best = new Bound(Math.max(0, walking - ROUNDING), List.of());
    List<Cohort> cohorts = Cohort.of(building, portals, crowd.people(), egress);
    for (BitSet cut : proposals) {
      if (Double.isInfinite(best.seconds())) {
        break;
      }
      CutRelaxation relaxation = new CutRelaxation(building, portals, crowd, intake, egress, cut);
      for (Cohort cohort : cohorts) {
        double seconds = relaxation.lastMissed(cohort, best.seconds());
        if (seconds > best.seconds()) {
          best = new Bound(seconds, relaxation.overloaded());
        }
      }
    }
    return building.hasRides()
        ? new RideRelaxation(building, crowd, intake).raise(best, walking, cohorts)
        : best;
  }

  BitSet successors(List<Passage> former) {
    BitSet cut = new BitSet();
    for (Passage now : building.passages()) {
      cut.set(
          now.index(),
          !building.sides(now).isEmpty()
              && former.stream()
                  .anyMatch(
                      old ->
                          old.floor() == now.floor()
                              && old.kind() == now.kind()
                              && old.line().midPoint().distance(now.line().midPoint()) < MOVED));
    }
    return cut;
  }

  /** Lowers the arrival at each passage of the person's region to what they can achieve. */
  static void arriveAtFirstPassages(Building building, Crowd crowd, int person, double[] arrivals) {
    Place place = crowd.place(person);
    for (Side side : building.regions().get(place.region()).sides()) {
      double time =
          crowd.people().start(person)
              + place.weightedDistance(side) / crowd.people().speed(person);
      arrivals[side.passage().index()] = Math.min(arrivals[side.passage().index()], time);
    }
  }

  /** When the person can be at a target, given the weighted distances to it from each passage. */
  static double arrival(Building building, Crowd crowd, int person, double[] onwards) {
    Place place = crowd.place(person);
    double weightedDistance = Double.POSITIVE_INFINITY;
    for (Side side : building.regions().get(place.region()).sides()) {
      weightedDistance =
          Math.min(
              weightedDistance, place.weightedDistance(side) + onwards[side.passage().index()]);
    }
    return crowd.people().start(person) + weightedDistance / crowd.people().speed(person);
  }
}
