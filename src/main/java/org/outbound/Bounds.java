package org.outbound;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * The bounds on the evacuation time. Times are in seconds, unrounded, and means over the runs. A
 * time is empty if somebody does not get out in some run. For somebody who stays in a refuge the
 * time ends there: see {@link #inRefuges}.
 *
 * @param lowerBound no routing gets the last person out sooner
 * @param flowEstimate the quickest flow after feedback; an estimate, not a bound
 * @param upperBound simulated under the best plan found; empty if somebody is incapacitated under
 *     it
 * @param unguided simulated with everyone on their shortest way, without those who are
 *     incapacitated
 * @param planHelps false if no plan beat the shortest ways, which then give the upper bound
 * @param verdict empty unless an available time or a fire is set
 * @param bottlenecks the passages that decide the lower bound; empty if walking time decides it
 * @param warnings repairs made to the input, who was left where, and limits of the model
 * @param judgement the numbers of the available time that decides; empty if the scenario sets none
 * @param queues the queues that decide the unguided time, the worst first
 * @param guesses what an import guessed and nobody has confirmed; with any, all this is provisional
 * @param margins one for each available time: the building's, and those of floors and rooms
 * @param lifts the people who ride each lift
 * @param refuges the people who reach each refuge
 * @param helped the time to a refuge and the time out, apart; empty without refuges and assistants
 * @param fire how the runs fare against the fire; empty without one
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
    List<String> warnings,
    Optional<Judgement> judgement,
    List<Queue> queues,
    List<Guess> guesses,
    List<Margin> margins,
    List<Use> lifts,
    List<Use> refuges,
    Optional<Helped> helped,
    Optional<Fire> fire) {
  /** What the bounds say about the available time. {@link Judgement} has the numbers. */
  public enum Verdict {
    /** The lower bound, judged like the other times, is over the available time. */
    IMPOSSIBLE,
    MET_UNGUIDED,
    POSSIBLE_WITH_GUIDANCE,
    /** The lower bound does not rule it out, but no plan that was found meets it. */
    UNDECIDED
  }

  /**
   * A passage, with its midpoint in the scenario's coordinates. A lift has its own id, and the
   * place and capacity of one of its doors.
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
      EXIT,
      LIFT,
      ESCALATOR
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

  /**
   * The times that are held against the available time.
   *
   * @param percentile 95; or 100, the worst run, if there are fewer than 20 runs
   */
  public record Judgement(
      double availableTime, int percentile, Time lowerBound, Time guided, Time unguided) {
    /**
     * One time at that percentile.
     *
     * @param seconds empty if the percentile falls on a run that left somebody inside
     * @param trappedRuns the runs that did; a time with any is never met
     */
    public record Time(OptionalDouble seconds, int trappedRuns) {}
  }

  /**
   * Where the last people out queued, in the scenario's coordinates.
   *
   * @param passage its id, for the kinds {@code PASSAGE} and {@code LIFT}
   * @param seconds what those who queued there lost, on average
   * @param share how many of the last people queued there, from 0 to 1
   */
  public record Queue(
      Kind kind,
      Optional<String> passage,
      String floor,
      double x,
      double y,
      double seconds,
      double share) {
    /** What holds people up. {@code FLOOR} is none of the others, as in crossing streams. */
    public enum Kind {
      PASSAGE,
      LANDING,
      BEND,
      FLOOR,
      LIFT,
      ASSISTANTS
    }
  }

  /**
   * One available time, and the times at which its place is clear.
   *
   * @param place in words, such as {@code floor "L2"}
   * @param seconds the available less the unguided time; empty if the place is never clear
   * @param required the margin that the verdict asks for
   */
  public record Margin(String place, OptionalDouble seconds, double required, Judgement times) {}

  /** The people who use a lift or a refuge, as means over the runs. */
  public record Use(String id, double guided, double unguided) {}

  /**
   * Those who need a refuge or assistants.
   *
   * @param inRefuges the most who stay in refuges in any run
   */
  public record Helped(int inRefuges, Times guided, Times unguided) {
    /**
     * Means over the runs.
     *
     * @param toRefuge when the last person who goes to a refuge is in it; empty if nobody does
     * @param out when the last of those who do not stay is out; empty if there is nobody, or
     *     somebody is trapped
     */
    public record Times(OptionalDouble toRefuge, OptionalDouble out) {}
  }

  /**
   * The runs against the fire.
   *
   * @param tooLate at least so many people get out ahead of the smoke under no plan, at the judged
   *     percentile
   * @param doseKnown false if the fire gives no gases, so that a dose of 0 says nothing
   */
  public record Fire(Safety guided, Safety unguided, double tooLate, boolean doseKnown) {
    /**
     * The runs of one routing.
     *
     * @param unknown whether somebody was where, or stayed longer than, the fire's data reach
     * @param leastMargin ASET less RSET, the least of any place in any run; empty if no place has
     *     one
     * @param areaBelowZero the square metres in which that margin is negative
     * @param exposed the mean number of people who were in a place after its ASET
     * @param maxDose the greatest dose of gases of anybody in any run
     * @param incapacitated the mean of the runs
     */
    public record Safety(
        boolean met,
        boolean unknown,
        OptionalDouble leastMargin,
        double areaBelowZero,
        double exposed,
        double maxDose,
        double maxHeatDose,
        double incapacitated) {}

    /** Without guidance. */
    public OptionalDouble leastMargin() {
      return unguided.leastMargin();
    }

    /** Without guidance. */
    public double areaBelowZero() {
      return unguided.areaBelowZero();
    }
  }

  /** The released constructor: with nothing of what follows the warnings. */
  @SuppressWarnings("checkstyle:ParameterNumber")
  public Bounds(
      OptionalDouble lowerBound,
      OptionalDouble flowEstimate,
      OptionalDouble upperBound,
      OptionalDouble unguided,
      boolean planHelps,
      Optional<Verdict> verdict,
      List<Bottleneck> bottlenecks,
      List<Run> runs,
      List<String> warnings) {
    this(
        lowerBound,
        flowEstimate,
        upperBound,
        unguided,
        planHelps,
        verdict,
        bottlenecks,
        runs,
        warnings,
        Optional.empty(),
        List.of(),
        List.of(),
        List.of(),
        List.of(),
        List.of(),
        Optional.empty(),
        Optional.empty());
  }

  /** The released constructor with nothing of what follows the margins. */
  @SuppressWarnings("checkstyle:ParameterNumber")
  public Bounds(
      OptionalDouble lowerBound,
      OptionalDouble flowEstimate,
      OptionalDouble upperBound,
      OptionalDouble unguided,
      boolean planHelps,
      Optional<Verdict> verdict,
      List<Bottleneck> bottlenecks,
      List<Run> runs,
      List<String> warnings,
      Optional<Judgement> judgement,
      List<Queue> queues,
      List<Guess> guesses,
      List<Margin> margins) {
    this(
        lowerBound,
        flowEstimate,
        upperBound,
        unguided,
        planHelps,
        verdict,
        bottlenecks,
        runs,
        warnings,
        judgement,
        queues,
        guesses,
        margins,
        List.of(),
        List.of(),
        Optional.empty(),
        Optional.empty());
  }

  public Bounds {
    lifts = List.copyOf(lifts);
    refuges = List.copyOf(refuges);
    guesses = List.copyOf(guesses);
    margins = List.copyOf(margins);
    queues = List.copyOf(queues);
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

  /**
   * The most people who stay in refuges in any run. With any, no time means that everyone is out.
   */
  public int inRefuges() {
    return helped.map(Helped::inRefuges).orElse(0);
  }
}
