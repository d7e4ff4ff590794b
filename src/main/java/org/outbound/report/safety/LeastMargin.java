package org.outbound.report.safety;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.outbound.analysis.Gauge;
import org.outbound.evaluation.Judgement;
import org.outbound.evaluation.LastToLeave;
import org.outbound.evaluation.Requirement;
import org.outbound.report.JsonText;
import org.outbound.scenario.Lift;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Text;
import org.outbound.whatif.Alternative;

/** The place and the case in which the least time is left over without guidance. */
public record LeastMargin(Alternative where, Judgement judgement) {
  /** Seconds. Less is giving way, and not worth the name of a door. */
  private static final double QUEUE = 3;

  private static final int MOST_NAMES = 4;

  /**
   * Empty without an available time. A miss comes first, and a case's required margin is taken off
   * before they are compared.
   */
  public static Optional<LeastMargin> of(List<Alternative> cases) {
    return cases.stream()
        .flatMap(
            one ->
                Judgement.tightest(one.judgements(), false)
                    .map(least -> new LeastMargin(one, least))
                    .stream())
        .min(
            Comparator.<LeastMargin, Boolean>comparing(least -> least.judgement.met(false))
                .thenComparingDouble(
                    least ->
                        Math.rint(
                            1e3
                                * (least.judgement.margin()
                                    - least.judgement.requirement().margin()))));
  }

  public static void addTo(ObjectNode root, List<Alternative> cases) {
    of(cases)
        .ifPresent(
            least ->
                root.putObject("leastMargin")
                    .put("margin", JsonText.number(least.judgement.margin()))
                    .put("rset", JsonText.number(least.judgement.unguided().seconds()))
                    .put("aset", JsonText.number(least.judgement.requirement().available()))
                    .put("place", least.judgement.requirement().place())
                    .put(
                        "case",
                        least.where.kind() == Alternative.Kind.BASE ? null : least.where.id()));
  }

  /** The case is named if there are several. */
  public String sentence(boolean severalCases, Scenario scenario) {
    Requirement requirement = judgement.requirement();
    String place = requirement.place() + (severalCases ? ", " + where.words() : "");
    return Double.isInfinite(judgement.unguided().seconds())
        ? "There is no margin"
            + (severalCases ? " " + where.words() : "")
            + ": somebody does not get out."
        : Text.format(
            "The least margin is %s, for %s: it is %s after %s (RSET) and has %s (ASET).%s",
            Text.seconds(judgement.margin()),
            place,
            Sheltered.clear(scenario),
            Text.seconds(judgement.unguided().seconds()),
            Text.seconds(requirement.available()),
            requirement.margin() > 0
                ? " A margin of " + Text.seconds(requirement.margin()) + " is required."
                : "");
  }

  /** Why it takes so long, and what a plan can do; empty if nothing can be said. */
  public String reason(Scenario scenario) {
    List<String> sentences = new ArrayList<>();
    where.reason().ifPresent(last -> sentences.addAll(parts(last, scenario)));
    if (!judgement.met(false) && Double.isFinite(judgement.lowerBound().seconds())) {
      sentences.add(
          judgement.ruledOut()
              ? Text.format(
                  "No plan can save it: no routing clears it before %s.",
                  Text.seconds(judgement.lowerBound().seconds()))
              : Text.format(
                  "With the plan it is %s after %s, and no routing clears it before %s.",
                  Sheltered.clear(scenario),
                  Text.seconds(judgement.guided().seconds()),
                  Text.seconds(judgement.lowerBound().seconds())));
    }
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
