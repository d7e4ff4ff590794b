package org.outbound.report.fire;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.outbound.analysis.MarginMap;
import org.outbound.evaluation.FireJudgement;
import org.outbound.evaluation.FireMargin;
import org.outbound.evaluation.FireSafety;
import org.outbound.evaluation.FireSpot;
import org.outbound.evaluation.JudgedTime;
import org.outbound.evaluation.Routing;
import org.outbound.evaluation.Sandwich;
import org.outbound.evaluation.Simulation;
import org.outbound.evaluation.Statistics;
import org.outbound.fire.Aset;
import org.outbound.report.building.FireInputs;
import org.outbound.report.html.Blocks;
import org.outbound.report.markup.Markup;
import org.outbound.scenario.Tenability;
import org.outbound.scenario.Text;
import org.outbound.whatif.Alternative;

/** Why runs meet or miss a fire, in words. Without a fire there are none. */
public final class FireText {
  private FireText() {}

  /** The unguided runs come first, as they are the ones that are judged. */
  public static List<String> grounds(Sandwich result) {
    List<String> lines = new ArrayList<>();
    result
        .fire()
        .ifPresent(
            fire -> {
              inOrder(result.simulations()).forEach(runs -> lines.addAll(grounds(runs)));
              lines.addAll(tooLate(fire.tooLate(), result.runs().size()));
              lines.addAll(detour(result));
            });
    return lines;
  }

  public static List<String> grounds(Simulation runs) {
    return grounds(Text.capitalised(routing(runs)), runs);
  }

  /** {@code lead} names the runs, as in "With signs". */
  public static List<String> grounds(String lead, Simulation runs) {
    return runs.fire().stream()
        .map(
            fire ->
                Stream.of(
                        lead + ", " + margin(runs, fire),
                        exposed(fire),
                        doses(fire),
                        unknown(runs, fire))
                    .filter(words -> !words.isEmpty())
                    .collect(Collectors.joining(" ")))
        .toList();
  }

  /** For a page's first screen. */
  public static Markup list(List<String> grounds) {
    return grounds.isEmpty()
        ? Markup.group()
        : Markup.tag(
                "ul",
                grounds.stream().map(line -> Markup.tag("li", Blocks.withMinus(line))).toList())
            .classed("reason");
  }

  /** What a case's margin does not tell, after a space; empty if there is nothing. */
  public static String ofCase(Alternative one) {
    return one.fire()
        .map(
            fire ->
                (fire.exceedsDose() ? " Without guidance somebody's dose reaches its limit." : "")
                    + (fire.unknown()
                        ? " The fire's data do not cover everyone's way, and unknown is not safe."
                        : ""))
        .orElse("");
  }

  /** Why the runs miss the fire, in a few words. */
  public static String miss(Simulation runs) {
    FireSafety fire = runs.fire().orElseThrow();
    List<String> reasons = new ArrayList<>();
    if (fire.margin() < fire.requiredMargin() && Double.isFinite(fire.margin())) {
      reasons.add("margin " + Text.seconds(fire.margin()));
    }
    if (fire.exceedsDose()) {
      reasons.add("a dose at its limit");
    }
    if (fire.isUnknown()) {
      reasons.add(hasPositions(fire) ? "conditions unknown" : "the model has no positions");
    }
    return reasons.isEmpty() ? "not everyone gets out" : String.join(", ", reasons);
  }

  /** Such as "with the plan". */
  public static String routing(Simulation runs) {
    return runs.plan().isPresent()
        ? "with the plan"
        : runs.learnt().isPresent() ? "on learnt routes" : "unguided";
  }

  private static List<Simulation> inOrder(List<Simulation> all) {
    return all.stream()
        .sorted(Comparator.comparing(runs -> runs.routing() != Routing.SHORTEST))
        .toList();
  }

  static boolean hasPositions(FireSafety fire) {
    return fire.runs().stream().anyMatch(run -> run.fire().orElseThrow().visited().length > 0);
  }

  static String dose(double dose) {
    return dose == 0 ? "0" : dose < 0.001 ? "under 0.001" : Text.format("%.3f", dose);
  }

  private static String margin(Simulation runs, FireSafety fire) {
    if (!hasPositions(fire)) {
      return "the margin to the fire is unknown: the model "
          + runs.model().name()
          + " does not tell where people are. Use the model hex.";
    }
    return FireMargin.of(runs)
        .map(
            least ->
                Double.isFinite(least.seconds())
                    ? Text.format(
                        "the least margin to the fire is %s, in %s: the limit of %s is met there at %s, and it is last occupied at %s.",
                        Text.seconds(least.seconds()),
                        least.spot().words(),
                        least.cause().words(),
                        Text.seconds(least.aset()),
                        Text.seconds(least.rset()))
                    : Text.format(
                        "somebody is trapped in %s, where the limit of %s is met at %s.",
                        least.spot().words(), least.cause().words(), Text.seconds(least.aset())))
        .orElse(
            fire.exposed() > 0
                ? "only a rare run meets the fire."
                : "nobody comes to a place that is known to become untenable.");
  }

  private static String exposed(FireSafety fire) {
    return fire.exposed() == 0
        ? ""
        : Text.format(
            "On average %.1f people are in a place after it is untenable.", fire.exposed());
  }

  private static String doses(FireSafety fire) {
    if (Double.isNaN(fire.maxDose())) {
      return "This model has no doses.";
    }
    Tenability limits = fire.aset().fire.limits();
    return Text.format(
        "The greatest dose of gases is %s, and of heat %s.",
        FireInputs.gases(fire.aset()).isEmpty() ? "unknown" : beside(fire.maxDose(), limits.dose()),
        FireInputs.hasHeat(fire.aset())
            ? beside(fire.maxHeatDose(), limits.heatDose())
            : "unknown");
  }

  private static String beside(double dose, double limit) {
    return dose(dose) + (dose >= limit ? " (the limit is " + Text.number(limit) + ")" : "");
  }

  private static String unknown(Simulation runs, FireSafety fire) {
    if (!fire.isUnknown() || !hasPositions(fire)) {
      return "";
    }
    MarginMap map = fire.map();
    Aset aset = fire.aset();
    int[] visited =
        IntStream.range(0, aset.places.size())
            .filter(place -> !Double.isNaN(map.rset(place)))
            .toArray();
    List<String> sentences = new ArrayList<>(List.of("Unknown is not safe."));
    if (fire.endsWithinMargin()) {
      sentences.add(
          Text.format(
              "The fire's data end less than the required margin of %s after a place is left. Run the fire model for longer.",
              Text.seconds(fire.requiredMargin())));
    }
    Arrays.stream(visited)
        .filter(place -> aset.knownUntil(place) < 0)
        .findFirst()
        .ifPresent(
            place ->
                sentences.add(
                    Text.format(
                        "People pass places that the fire's data do not cover, such as %s. Extend the data, or set \"elsewhere\": \"clear\" if such places stay clear.",
                        FireSpot.of(runs.building(), place).words())));
    Arrays.stream(visited)
        .filter(place -> aset.knownUntil(place) >= 0 && map.isUnknown(place))
        .reduce((one, other) -> map.rset(other) > map.rset(one) ? other : one)
        .ifPresent(
            place ->
                sentences.add(
                    Text.format(
                        "The fire's data end at %s, but somebody is in %s %s.",
                        Text.seconds(aset.knownUntil(place)),
                        FireSpot.of(runs.building(), place).area(),
                        Double.isFinite(map.rset(place))
                            ? "until "
                                + Text.seconds(map.rset(place))
                                + ". Run the fire model for longer"
                            : "for good. Give them a way out, or \"assistants\"")));
    return String.join(" ", sentences);
  }

  private static List<String> tooLate(Statistics people, int runs) {
    return people.p95() < 1
        ? List.of()
        : List.of(
            Text.format(
                "No plan gets everyone out ahead of the smoke: at least %s too late under any routing, on the %s.",
                Text.count((long) people.p95(), "person is", "people are"),
                JudgedTime.basis(runs)));
  }

  /** Empty unless the plan is the slower. */
  private static List<String> detour(Sandwich result) {
    FireJudgement fire = result.fire().orElseThrow();
    double longer = result.guided().mean() - result.unguided().mean();
    boolean safer =
        fire.guided().margin() > fire.unguided().margin()
            || fire.guided().exposed() < fire.unguided().exposed()
            || fire.guided().maxDose() < fire.unguided().maxDose()
            || fire.guided().incapacitated() < fire.unguided().incapacitated();
    return safer && longer >= 0.05 && Double.isFinite(longer)
        ? List.of(
            Text.format(
                "The plan takes %s longer than %s unguided, because it is chosen to keep people out of the smoke first, and for its time second.",
                Text.seconds(longer),
                fire.unguided().incapacitated() > 0 ? "those who get out do" : "people do"))
        : List.of();
  }
}
