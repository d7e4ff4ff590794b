package org.outbound;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * The bounds on the evacuation time. Times are in seconds, unrounded, and means over the runs. A
 * time is empty if somebody does not get out in some run.
 *
 * @param lowerBound no routing gets the last person out sooner
 * @param flowEstimate the quickest flow after feedback; an estimate, not a bound
 * @param upperBound simulated under the best plan found
 * @param unguided simulated with everyone on their shortest way
 * @param planHelps false if no plan beat the shortest ways, which then give the upper bound
 * @param verdict empty unless an available time is set
 * @param bottlenecks the passages that decide the lower bound; empty if walking time decides it
 * @param warnings repairs made to the input, who was left where, and limits of the model
 */
public record Bounds(
    OptionalDouble lowerBound,
    OptionalDouble flowEstimate,
    OptionalDouble upperBound,
    OptionalDouble unguided,
    boolean planHelps,
    Optional<Verdict> verdict,
    List<Bottleneck> bottlenecks,
    List<Run> runs,
    List<String> warnings) {
  /** What the bounds say about the available time. A time is met if 95% of the runs meet it. */
  public enum Verdict {
    /** Every run's lower bound is over the available time. */
    IMPOSSIBLE,
    MET_UNGUIDED,
    POSSIBLE_WITH_GUIDANCE,
    /** The lower bound does not rule it out, but no plan that was found meets it. */
    UNDECIDED
  }

  /**
   * A passage, with its midpoint in the scenario's coordinates.
   *
   * @param width metres
   * @param capacity people per second; infinite for a safe area
   */
  public record Bottleneck(
      String id, Kind kind, String floor, double x, double y, double width, double capacity) {
    /** Where a passage comes from. A narrowing is found between the walls. */
    public enum Kind {
      NARROWING,
      DOOR,
      ZONE_EDGE,
      STAIR,
      EXIT
    }
  }

  /**
   * One drawn crowd.
   *
   * @param evacuated the people who got out, in the worse of the guided and the unguided run
   */
  public record Run(
      long seed,
      OptionalDouble lowerBound,
      OptionalDouble guided,
      OptionalDouble unguided,
      int evacuated) {}

  public Bounds {
    bottlenecks = List.copyOf(bottlenecks);
    runs = List.copyOf(runs);
    warnings = List.copyOf(warnings);
  }

  /** (upper bound − lower bound) / upper bound; empty if either is. */
  public OptionalDouble gap() {
    if (lowerBound.isEmpty() || upperBound.isEmpty()) {
      return OptionalDouble.empty();
    }
    double upper = upperBound.getAsDouble();
    return OptionalDouble.of(upper == 0 ? 0 : (upper - lowerBound.getAsDouble()) / upper);
  }
}
