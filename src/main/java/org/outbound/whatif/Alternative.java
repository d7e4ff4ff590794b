package org.outbound.whatif;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.outbound.evaluation.Evaluation;
import org.outbound.evaluation.FireMargin;
import org.outbound.evaluation.Judgement;
import org.outbound.evaluation.LastToLeave;
import org.outbound.evaluation.Requirement;
import org.outbound.evaluation.Sandwich;
import org.outbound.evaluation.Simulation;
import org.outbound.evaluation.Verdict;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Losses;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Text;
import org.outbound.work.Job;
import org.outbound.work.ProgressEvent.Stage;

/**
 * The main job repeated on a variation of the scenario, with the same seeds. People know of a loss
 * from the start.
 *
 * @param judgements one for each available time
 * @param reason why the place with the least margin is clear when it is
 * @param inRefuges the most people who stay in a refuge in any run; the times do not get them out
 * @param fault why not everyone gets out; empty if everyone does
 * @param verdict on the available times and the fire together
 * @param fire how the unguided runs fare against it
 */
public record Alternative(
    Kind kind,
    String id,
    double lowerBound,
    double upperBound,
    double unguided,
    List<Judgement> judgements,
    Optional<LastToLeave> reason,
    int inRefuges,
    String fault,
    Optional<Verdict> verdict,
    Optional<InFire> fire) {
  /** What a verdict on a fire rests on, without the runs. */
  public record InFire(Optional<FireMargin> margin, boolean unknown, boolean exceedsDose) {}

  /** A case is one that the user named. */
  public enum Kind {
    BASE("base"),
    CASE("case"),
    LOST_EXIT("lostExit"),
    LOST_STAIR("lostStair"),
    LOST_LIFT("lostLift");

    private final String key;

    Kind(String key) {
      this.key = key;
    }

    public String key() {
      return key;
    }
  }

  public static Alternative of(Kind kind, String id, Sandwich result) {
    Simulation unguided = result.unguidedRuns();

    return new Alternative(
        kind,
        id,
        result.lowerBound().mean(),
        result.upperBound(),
        result.unguided().mean(),
        result.judgements(),
        reason(unguided),
        inRefuges(result),
        fault(result),
        result.verdict(),
        unguided
            .fire()
            .map(
                fire -> new InFire(FireMargin.of(unguided), fire.isUnknown(), fire.exceedsDose())));
  }

  /**
   * Empty where the last person may have collapsed, and for a stair, which has no time of its own.
   */
  private static Optional<LastToLeave> reason(Simulation runs) {
    Optional<Integer> inFire = FireMargin.ifLeast(runs).map(fire -> fire.spot().space());
    return runs.mostIncapacitated() > 0 || inFire.equals(Optional.of(Requirement.BUILDING))
        ? Optional.empty()
        : LastToLeave.of(
            runs,
            inFire.or(() -> runs.tightest().map(Requirement::space)).orElse(Requirement.BUILDING));
  }

  private static String fault(Sandwich result) {
    int unguided = result.unguidedRuns().mostIncapacitated();
    int guided = result.guidedRuns().mostIncapacitated();
    if (unguided + guided > 0) {
      return Text.format(
          "Not everyone gets out: in the worst run %s incapacitated without guidance, and %d under the best plan.",
          Text.count(unguided, "person is", "people are"), guided);
    }
    return Double.isFinite(result.unguided().mean()) ? "" : "Somebody does not get out.";
  }

  /** The most in any run, guided or not. */
  public static int inRefuges(Sandwich result) {
    return result.runs().stream()
        .mapToInt(run -> Math.max(run.unguided().inRefuges(), run.guided().inRefuges()))
        .max()
        .orElse(0);
  }

  public static Alternative failed(Kind kind, String id, InputException fault) {
    double never = Double.POSITIVE_INFINITY;
    return new Alternative(
        kind,
        id,
        never,
        never,
        never,
        List.of(),
        Optional.empty(),
        0,
        String.valueOf(fault.getMessage()),
        Optional.empty(),
        Optional.empty());
  }

  public static List<Alternative> lostExits(Job job) {
    Scenario whole = job.scenario();
    Map<String, Supplier<Scenario>> losses = new LinkedHashMap<>();
    IntStream.range(0, whole.exits().size())
        .forEach(
            index -> losses.put(whole.exits().get(index).id(), () -> Losses.ofExit(whole, index)));
    return each(job, Kind.LOST_EXIT, "exit", losses);
  }

  /** Each stairway, each stair that is no part of one, each escalator and each lift in service. */
  public static List<Alternative> lostStairs(Job job) {
    Scenario whole = job.scenario();
    Map<String, Supplier<Scenario>> stairways = new LinkedHashMap<>();
    IntStream.range(0, whole.stairways().size())
        .forEach(
            index ->
                stairways.put(
                    whole.stairways().get(index).id(), () -> Losses.ofStairway(whole, index)));
    Map<String, Supplier<Scenario>> stairs = new LinkedHashMap<>();
    IntStream.range(0, whole.stairs().size())
        .filter(index -> whole.stairwayOf(whole.stairs().get(index)) < 0)
        .forEach(
            index ->
                stairs.put(whole.stairs().get(index).id(), () -> Losses.ofStair(whole, index)));
    IntStream.range(0, whole.escalators().size())
        .forEach(
            index ->
                stairs.put(
                    whole.escalators().get(index).id(), () -> Losses.ofEscalator(whole, index)));
    Map<String, Supplier<Scenario>> lifts = new LinkedHashMap<>();
    IntStream.range(0, whole.lifts().size())
        .filter(index -> whole.lifts().get(index).runs())
        .forEach(
            index -> lifts.put(whole.lifts().get(index).id(), () -> Losses.ofLift(whole, index)));
    return Stream.of(
            each(job, Kind.LOST_STAIR, "stairway", stairways),
            each(job, Kind.LOST_STAIR, "stair", stairs),
            each(job, Kind.LOST_LIFT, "lift", lifts))
        .flatMap(List::stream)
        .toList();
  }

  /** Such as {@code without exit "north"}. */
  public String words() {
    return switch (kind) {
      case BASE -> "in the base case";
      case CASE -> "in the case " + Text.quoted(id);
      case LOST_EXIT -> "without exit " + Text.quoted(id);
      case LOST_STAIR -> "without stair " + Text.quoted(id);
      case LOST_LIFT -> "without lift " + Text.quoted(id);
    };
  }

  private static List<Alternative> each(
      Job job, Kind kind, String noun, Map<String, Supplier<Scenario>> losses) {
    List<Alternative> all = new ArrayList<>();
    losses.forEach(
        (id, rest) -> {
          job.progress()
              .accept(
                  Stage.LOST_EXITS.at(
                      all.size(),
                      losses.size(),
                      "Planning without " + noun + " " + Text.quoted(id)));
          try {
            all.add(of(kind, id, new Evaluation(job.quietlyOn(rest.get())).sandwich()));
          } catch (InputException fault) {
            all.add(failed(kind, id, fault));
          }
        });
    return all;
  }
}
