package org.outbound.evaluation;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.outbound.analysis.Gauge;
import org.outbound.analysis.Measurement;
import org.outbound.building.Building;
import org.outbound.population.Population;
import org.outbound.scenario.Group;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Setting;

/**
 * The required time of one place in its parts, in seconds: those of the last person to leave it, in
 * the run nearest to the judged time.
 *
 * @param premovement with any wait for their party, or to enter the building
 * @param queue where they lost most time
 * @param shut the doors and stairs on that floor, or in the building, that were shut by then
 */
public record LastToLeave(
    String group,
    double detection,
    double alarm,
    double premovement,
    double walking,
    double queueing,
    Optional<Gauge> queue,
    List<Gauge> shut) {
  /** Empty if somebody never leaves, nobody was there, or the model has no individuals. */
  public static Optional<LastToLeave> of(Simulation runs, int space) {
    double judged = runs.clearance(space).p95();
    if (Double.isInfinite(judged)) {
      return Optional.empty();
    }
    Measurement run =
        Collections.min(
            runs.measured(),
            Comparator.comparingDouble(one -> Math.abs(one.of(space).seconds() - judged)));
    return run.of(space).last().map(last -> of(runs.building(), run, space, last));
  }

  private static LastToLeave of(
      Building building, Measurement run, int space, Measurement.Last last) {
    Scenario scenario = building.scenario();
    Population people = run.outcome().crowd().people();
    Group group = scenario.groups().get(people.group(last.person()));
    double detection = scenario.settings().optional(Setting.DETECTION).orElse(0);
    double alarm = scenario.alarm(group);
    double start = people.start(last.person());
    double clear = run.of(space).seconds();
    List<Gauge> gauges = run.instruments().gauges();
    return new LastToLeave(
        group.id(),
        detection,
        alarm,
        start - detection - alarm,
        clear - start - last.queued(),
        last.queued(),
        last.queue() < 0 ? Optional.empty() : Optional.of(gauges.get(last.queue())),
        gauges.stream()
            .filter(
                gauge ->
                    !gauge.schedule().isOpen(clear)
                        && (space == Requirement.BUILDING
                            || gauge.floor() == building.rooms().all().get(space).floor()))
            .toList());
  }
}
