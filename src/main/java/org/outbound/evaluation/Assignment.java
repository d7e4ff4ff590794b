package org.outbound.evaluation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.outbound.building.Building;
import org.outbound.guidance.RoutingPlan;
import org.outbound.population.Crowd;
import org.outbound.routing.RouteChoice;
import org.outbound.scenario.Scenario;
import org.outbound.simulation.Outcome;

/**
 * The people of one group who leave by one exit, as the runs carried the plan out.
 *
 * @param people mean over all runs
 * @param share of the group
 * @param heldShare of these people, those held back beyond their own start, in the first runs
 * @param meanWait seconds, among those held back
 */
public record Assignment(
    String group,
    String exit,
    double people,
    double share,
    double heldShare,
    double meanWait,
    double longestWait) {

  /**
   * Waits are taken from at most so many runs, as each needs the plan assigned to its crowd again.
   */
  public static final int RUNS_FOR_WAITS = 5;

  public static List<Assignment> of(
      Building building, Optional<RoutingPlan> plan, List<Outcome> runs) {
    Scenario scenario = building.scenario();
    Map<Integer, Tally> tallies = new TreeMap<>();
    int exits = scenario.exits().size();
    for (int run = 0; run < runs.size(); run++) {
      Outcome outcome = runs.get(run);
      Crowd crowd = outcome.crowd();
      boolean timed = run < RUNS_FOR_WAITS;
      RouteChoice routeChoice =
          timed && plan.isPresent() && plan.get().holds()
              ? plan.get().guide(crowd)
              : RouteChoice.SHORTEST;
      for (int person = 0; person < crowd.size(); person++) {
        if (outcome.exit(person) >= 0) {
          Tally tally =
              tallies.computeIfAbsent(
                  crowd.people().group(person) * exits + outcome.exit(person), any -> new Tally());
          tally.people++;
          tally.timed += timed ? 1 : 0;
          double wait = routeChoice.release(person) - crowd.people().start(person);
          // Somebody who does not comply sets off before their release.
          if (wait > 0 && outcome.setOff(person) >= routeChoice.release(person)) {
            tally.waits.accept(wait);
          }
        }
      }
    }
    foldRareExits(tallies, exits);
    List<Assignment> assignments = new ArrayList<>();
    tallies.forEach(
        (key, tally) -> {
          double people = (double) tally.people / runs.size();
          assignments.add(
              new Assignment(
                  scenario.groups().get(key / exits).id(),
                  scenario.exits().get(key % exits).id(),
                  people,
                  people / building.people(key / exits),
                  (double) tally.waits.getCount() / Math.max(1, tally.timed),
                  tally.waits.getAverage(),
                  Math.max(0, tally.waits.getMax())));
        });
    return assignments;
  }

  /** Nobody can give an order to under 1% of a group, so those join its most used exit. */
  private static void foldRareExits(Map<Integer, Tally> tallies, int exits) {
    for (List<Integer> keys :
        tallies.keySet().stream().collect(Collectors.groupingBy(key -> key / exits)).values()) {
      List<Tally> own = keys.stream().map(tallies::get).toList();
      long people = own.stream().mapToLong(tally -> tally.people).sum();
      Tally most = Collections.max(own, Comparator.comparingLong(tally -> tally.people));
      for (int index = 0; index < own.size(); index++) {
        Tally rare = own.get(index);
        if (rare != most && 100 * rare.people < people) {
          most.people += rare.people;
          most.timed += rare.timed;
          most.waits.combine(rare.waits);
          tallies.remove(keys.get(index));
        }
      }
    }
  }

  private static final class Tally {
    private final DoubleSummaryStatistics waits = new DoubleSummaryStatistics();
    private long people;
    private long timed;
  }
}
