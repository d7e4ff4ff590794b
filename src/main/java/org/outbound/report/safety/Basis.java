package org.outbound.report.safety;

import java.util.stream.Stream;
import org.outbound.building.Building;
import org.outbound.evaluation.ModelKind;
import org.outbound.report.Version;
import org.outbound.report.building.Equipment;
import org.outbound.report.html.Page;
import org.outbound.report.markup.Markup;
import org.outbound.routing.ExitChoice;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Setting;
import org.outbound.scenario.Text;

/**
 * What a printed report must say of itself: its title block, its sources, its validation and its
 * limits.
 */
public final class Basis {
  private Basis() {}

  /** The description on screen, and on paper the block that an engineer signs. */
  public static Markup titleBlock(Building building, String model, int runs) {
    Scenario scenario = building.scenario();
    Markup block =
        Markup.tag(
                "table",
                row("Project", scenario.name(), "Program", "Outbound " + Version.number()),
                row(
                    "Occupants",
                    Text.count(building.people(), "person", "people")
                        + " on "
                        + Text.count(scenario.storeys().size(), "floor", "floors"),
                    "Model",
                    model
                        + ", “"
                        + building.settings().word(Setting.CROWD)
                        + "” crowd, "
                        + Text.count(runs, "run", "runs")
                        + ", seed "
                        + building.settings().seed()),
                row("Prepared by, date", "", "Checked by, date", ""))
            .classed("title-block");
    return Markup.group(
        block,
        scenario.description().isEmpty()
            ? ""
            : Markup.tag("p", scenario.description()).classed("description"));
  }

  public static void addTo(Page page, Building building, ModelKind model) {
    page.section(
        "basis",
        "Sources and limits",
        Markup.tag("h3", "Sources"),
        list(
            "Method: the coupling of a quickest flow and a cellular automaton by Kneidl and others. The lower bound is our own.",
            crowd(building.settings().word(Setting.CROWD))
                + " Any value that the scenario changes is the user's; Inputs lists them all.",
            "Congestion: the criterion of IMO MSC.1/Circ.1533.",
            "The available times, the head counts and the pre-movement times are the user's. Standards and handbooks are cited second hand."),
        Markup.tag("h3", "Validation"),
        list(
            "Outbound is tested on the cases of IMO MSC.1/Circ.1533, RiMEA and ISO 20414, and compared with experiments, drills and published examples. The command “outbound verify” repeats this, and lists every known deviation with its size. It is no certification.",
            "Its times fall on both sides of the drills. They were far too short where people took the exit that they knew and not the nearest. No case is the measured evacuation of a whole building.",
            model.relationToBound()),
        Markup.tag("h3", "Limits"),
        list(
            "No time here has a safety margin of its own. Add the one that your rules require.",
            model == ModelKind.HEX && ExitChoice.of(building.scenario()).applies()
                ? "Unguided people take "
                    + ExitChoice.of(building.scenario()).words()
                    + ". Which exits they know is the user's input, and the rule by which they choose is not validated."
                : "Unguided people know every exit, take their shortest way and stay in their queue.",
            building.scenario().fire().isPresent()
                ? "The fire's conditions are the user's, at one height, and nothing that people do changes them. Irritants slow nobody, and stairways and lifts are clear unless the scenario says otherwise. Those who collapse hinder nobody, and nobody helps them. Doses are Purser's, and the maps follow Schröder, Arnold and Seyfried 2020."
                : "Smoke and heat are not modelled: they slow nobody, and close a way only where the scenario says so.",
            Equipment.limits(building)));
  }

  private static String crowd(String set) {
    return switch (set) {
      case "sfpe" -> "Speeds and flows: the hydraulic method of the SFPE Handbook.";
      case "laboratory" ->
          "Speeds and flows: fitted to experiments with fit, motivated adults, and not for design.";
      default ->
          "Walking speeds: Weidmann. Flows through doors and on stairs: the SFPE Handbook. Speeds on stairs: RiMEA.";
    };
  }

  private static Markup list(String... items) {
    return Markup.tag("ul", Stream.of(items).map(item -> Markup.tag("li", item)).toList());
  }

  private static Markup row(String first, String value, String second, String other) {
    return Markup.tag(
        "tr",
        Markup.tag("th", first),
        Markup.tag("td", value),
        Markup.tag("th", second),
        Markup.tag("td", other));
  }
}
