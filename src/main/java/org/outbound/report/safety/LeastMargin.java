package org.outbound.report.safety;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.outbound.analysis.Gauge;
import org.outbound.evaluation.Judgement;
import org.outbound.evaluation.LastToLeave;
import org.outbound.report.JsonText;
import org.outbound.scenario.Lift;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Text;
import org.outbound.whatif.Alternative;

/**
 * The place and the case in which the least time is left over without guidance.
 *
 * @param judgement of the available time that the user set; empty if the fire sets it
 * @param limit the one that the fire meets there first; empty if the user set the time
 */
public record LeastMargin(
    Alternative where,
    String place,
    double rset,
    double aset,
    double required,
    Optional<Judgement> judgement,
    String limit) {
  /** Seconds. Less is giving way, and not worth the name of a door. */
  private static final double QUEUE = 3;

  private static final int MOST_NAMES = 4;

  /**
   * Empty without an available time. A miss comes first, and a case's required margin is taken off
   * before they are compared.
   */
  public static Optional<LeastMargin> of(List<Alternative> cases) {
    return cases.stream()
        .flatMap(LeastMargin::candidates)
        .min(
            Comparator.comparing(LeastMargin::met)
                .thenComparingDouble(least -> Math.rint(1e3 * (least.margin() - least.required))));
  }

  private static Stream<LeastMargin> candidates(Alternative one) {
    return Stream.concat(
        Judgement.tightest(one.judgements(), false).stream()
            .map(
                set ->
                    new LeastMargin(
                        one,
                        set.requirement().place(),
                        set.unguided().seconds(),
                        set.requirement().available(),
                        set.requirement().margin(),
                        Optional.of(set),
                        "")),
        one.fire().flatMap(Alternative.InFire::margin).stream()
            .map(
                fire ->
                    new LeastMargin(
                        one,
                        fire.spot().words(),
                        fire.rset(),
                        fire.aset(),
                        fire.required(),
                        Optional.empty(),
                        fire.cause().words())));
  }

  public double margin() {
    return aset - rset;
  }

  private boolean met() {
    return judgement.map(set -> set.met(false)).orElse(margin() >= required);
  }

  public static void addTo(ObjectNode root, List<Alternative> cases) {
    of(cases)
        .ifPresent(
            least ->
                root.putObject("leastMargin")
                    .put("margin", JsonText.number(least.margin()))
                    .put("rset", JsonText.number(least.rset))
                    .put("aset", JsonText.number(least.aset))
                    .put("place", least.place)
                    .put(
                        "case",
                        least.where.kind() == Alternative.Kind.BASE ? null : least.where.id()));
  }

  /** What the place is at RSET. */
  String state(Scenario scenario) {
    return judgement.isEmpty()
        ? "last occupied"
        : Sheltered.clear(scenario)
            + (where.fire().isPresent() && !where.fault().isEmpty() ? " of those who get out" : "");
  }

  /** The case is named if there are several. */
  public String sentence(boolean severalCases, Scenario scenario) {
    return Double.isInfinite(rset)
        ? "There is no margin"
            + (severalCases ? " " + where.words() : "")
            + ": somebody does not get out."
        : Text.format(
            "The least %smargin is %s, for %s: it is %s after %s (RSET) and has %s (ASET%s).%s",
            where.fire().filter(Alternative.InFire::unknown).isPresent() ? "known " : "",
            Text.seconds(margin()),
            place + (severalCases ? ", " + where.words() : ""),
            state(scenario),
            Text.seconds(rset),
            Text.seconds(aset),
            limit.isEmpty() ? "" : ", by " + limit,
            required > 0 ? " A margin of " + Text.seconds(required) + " is required." : "");
  }

  /** Why it takes so long, and what a plan can do; empty if nothing can be said. */
  public String reason(Scenario scenario) {
    List<String> sentences = new ArrayList<>();
    where.reason().ifPresent(last -> sentences.addAll(parts(last, scenario)));
    judgement
        .filter(set -> !set.met(false) && Double.isFinite(set.lowerBound().seconds()))
        .ifPresent(
            set ->
                sentences.add(
                    set.ruledOut()
                        ? Text.format(
                            "No plan can save it: no routing clears it before %s.",
                            Text.seconds(set.lowerBound().seconds()))
                        : Text.format(
                            "With the plan it is %s after %s, and no routing clears it before %s.",
                            state(scenario),
                            Text.seconds(set.guided().seconds()),
                            Text.seconds(set.lowerBound().seconds()))));
    return String.join(" ", sentences);
  }

  static List<String> parts(LastToLeave last, Scenario scenario) {
    boolean carried =
        last.queue().filter(gauge -> gauge.kind() == Gauge.Kind.ASSISTANTS).isPresent();
    boolean rides =
        scenario.lifts().stream().anyMatch(Lift::runs) || !scenario.escalators().isEmpty();
    List<String> sentences = new ArrayList<>();
    sentences.add(
        Text.format(
            "The last to %s, of group %s, has %.0f s of detection, %.0f s until the alarm, %.0f s of pre-movement, %.0f s %s and %.0f s of %s.",
            scenario.refuges().isEmpty() ? "leave" : "be safe",
            Text.quoted(last.group()),
            last.detection(),
            last.alarm(),
            last.premovement(),
            last.walking(),
            carried || rides ? "on the move" : "of walking",
            last.queueing(),
            carried
                ? "waiting for assistants"
                : "queueing"
                    + last.queue()
                        .filter(any -> last.queueing() >= QUEUE)
                        .map(gauge -> ", most of it at " + gauge.words())
                        .orElse("")));
    if (!last.shut().isEmpty()) {
      int more = last.shut().size() - MOST_NAMES;
      sentences.add(
          "Shut by then: "
              + last.shut().stream()
                  .limit(MOST_NAMES)
                  .map(Gauge::words)
                  .collect(Collectors.joining(", "))
              + (more > 0 ? " and " + more + " more." : "."));
    }
    return sentences;
  }
}
