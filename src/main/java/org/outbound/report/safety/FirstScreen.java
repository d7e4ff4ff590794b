package org.outbound.report.safety;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.outbound.evaluation.JudgedTime;
import org.outbound.evaluation.Sandwich;
import org.outbound.evaluation.Simulation;
import org.outbound.evaluation.Verdict;
import org.outbound.guidance.RoutingPlan;
import org.outbound.report.Provisional;
import org.outbound.report.fire.FireText;
import org.outbound.report.html.Blocks;
import org.outbound.report.markup.Markup;
import org.outbound.report.markup.Palette;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Text;
import org.outbound.whatif.Alternative;

/**
 * The answer to the authority's question: the required time, the available time, and the least
 * margin.
 */
public final class FirstScreen {
  private FirstScreen() {}

  /** The cases have the base case first. */
  public static Markup of(Sandwich result, List<Alternative> cases, Markup verdict) {
    Scenario scenario = result.building().scenario();
    String basis = JudgedTime.basis(result.runs().size());
    Markup strategy = strategy(result, basis);
    List<Markup> faults = faults(cases);
    Markup grounds = FireText.list(FireText.grounds(result));
    Optional<LeastMargin> found = LeastMargin.of(cases);
    if (found.isEmpty() && result.fire().isPresent()) {
      return Markup.group(
          faults,
          Markup.tag("p", rset(result.unguidedRuns()), verdict).classed("reason"),
          grounds,
          strategy);
    }
    if (found.isEmpty()) {
      return Markup.group(
          faults,
          Markup.tag(
                  "p",
                  rset(result.unguidedRuns()),
                  " No available time (ASET) is set, so there is no margin and no verdict. ",
                  cases
                      .get(0)
                      .reason()
                      .map(last -> String.join(" ", LeastMargin.parts(last, scenario)))
                      .orElse(""))
              .classed("reason"),
          strategy);
    }
    LeastMargin least = found.get();
    boolean met = cases.stream().allMatch(FirstScreen::allMet) && faults.isEmpty();
    String style = met ? Provisional.metStyle(result.building().scenario().guesses()) : "alarm";
    String colour = !met ? Palette.ALARM : style.equals("met") ? Palette.BOUND : Palette.UNGUIDED;
    return Markup.group(
        Markup.tag(
                "p",
                Markup.tag("b", Blocks.withMinus(least.sentence(cases.size() > 1, scenario)))
                    .classed(style))
            .classed("answer"),
        faults,
        cards(least, colour, basis, least.state(scenario)),
        Markup.tag("p", least.reason(scenario)).classed("reason"),
        Markup.tag(
                "p",
                cases.size() > 1 ? "In the base case:" : "",
                met || least.where().kind() == Alternative.Kind.BASE || !allMet(cases.get(0))
                    ? verdict
                    : Markup.tag("span", verdict).classed("overruled"))
            .classed("reason"),
        grounds,
        least.where().kind() == Alternative.Kind.BASE || allMet(cases.get(0))
            ? ""
            : Markup.tag(
                    "p",
                    LeastMargin.of(cases.subList(0, 1))
                        .map(base -> base.reason(scenario))
                        .orElse(""))
                .classed("reason"),
        strategy);
  }

  private static List<Markup> faults(List<Alternative> cases) {
    List<Markup> faults = new ArrayList<>();
    for (Alternative one : cases) {
      if (!trouble(one).isEmpty()) {
        String name = cases.size() > 1 ? Text.capitalised(one.words()) + ": " : "";
        faults.add(Markup.tag("p", Markup.tag("b", name + trouble(one)).classed("alarm")));
      }
    }
    return faults;
  }

  private static Markup rset(Simulation runs) {
    return Markup.tag(
        "b",
        "RSET is "
            + Blocks.seconds(runs.judged().seconds())
            + (runs.mostIncapacitated() > 0 ? " for those who are not incapacitated" : "")
            + (Sheltered.most(List.of(runs)) > 0
                ? ", until the last person is out or in a refuge."
                : "."));
  }

  private static boolean allMet(Alternative one) {
    return one.verdict().stream().allMatch(Verdict.MET_UNGUIDED::equals);
  }

  /** What no margin shows; empty if there is nothing. */
  private static String trouble(Alternative one) {
    return (one.fault() + FireText.ofCase(one)).strip();
  }

  private static Markup cards(LeastMargin least, String colour, String basis, String clear) {

    return Markup.tag(
            "div",
            Blocks.card(
                "RSET",
                Palette.UNGUIDED,
                Blocks.time(least.rset(), "/leastMargin/rset"),
                "Required: until "
                    + least.place()
                    + " is "
                    + clear
                    + " without guidance, on the "
                    + basis
                    + "."),
            Blocks.card(
                "ASET",
                Palette.INK,
                Blocks.time(least.aset(), "/leastMargin/aset"),
                least.limit().isEmpty()
                    ? "Available there, as the scenario sets it."
                    : "Available there, until the fire meets the limit of " + least.limit() + "."),
            Blocks.card(
                "Least margin",
                colour,
                Double.isFinite(least.margin())
                    ? Blocks.time(least.margin(), "/leastMargin/margin")
                    : Markup.group("none"),
                Text.capitalised(least.place())
                    + ", "
                    + least.where().words()
                    + "."
                    + (least.required() > 0
                        ? " Required: " + Blocks.seconds(least.required()) + "."
                        : "")))
        .classed("cards");
  }

  private static Markup strategy(Sandwich result, String basis) {
    String condition =
        result.plan().filter(RoutingPlan::isByPerson).isPresent()
            ? "each person takes a route that was chosen for their own place, speed and start, which no steward or sign can know"
            : "stewards or signs make everyone follow it";
    return Blocks.note(
        "A fire strategy quotes RSET: the time without guidance, on the "
            + basis
            + ". The time with the plan holds only if "
            + condition
            + ", and the lower bound is never a safe figure.");
  }
}
