package org.outbound.report.drawing;

import static org.outbound.report.markup.Markup.tag;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.outbound.building.Building;
import org.outbound.layout.Passage;
import org.outbound.report.html.Blocks;
import org.outbound.report.markup.Markup;
import org.outbound.report.markup.Palette;
import org.outbound.report.markup.Svg;
import org.outbound.scenario.Group;
import org.outbound.scenario.Scenario;

/** Shows something for every storey: one at a time on screen, all of them on paper. */
public final class FloorViews {
  public final List<FloorSheet> sheets;
  private final int shownFirst;

  public FloorViews(List<FloorSheet> sheets, int shownFirst) {
    this.sheets = sheets;
    this.shownFirst = shownFirst;
  }

  /**
   * Starts on the given storey, or else on the one that shows the first deciding passage, or else
   * on the one with the most people.
   */
  public static FloorViews of(Building building, List<Passage> deciding, OptionalInt storey) {
    Scenario scenario = building.scenario();
    int first = storey.orElse(deciding.isEmpty() ? mostCrowded(building) : deciding.get(0).floor());
    return new FloorViews(
        IntStream.range(0, scenario.storeys().size())
            .mapToObj(floor -> new FloorSheet(scenario, floor, List.of(), building, deciding))
            .toList(),
        FloorSheet.storeyOf(scenario, first));
  }

  /**
   * The choice of floor and the zoom buttons, which act on the whole page, and further controls.
   */
  public Markup controls(Object... more) {
    Markup choice = tag("select").classed("floor-choice");
    for (FloorSheet sheet : sheets) {
      Markup option = tag("option", Svg.shortened(sheet.name(), 28)).set("value", sheet.floor);
      choice.add(sheet.floor == shownFirst ? option.set("selected", "") : option);
    }
    return tag(
            "div",
            sheets.size() > 1 ? tag("label", "Floor ", choice) : "",
            tag(
                "span",
                zoom("+", "in", "Zoom in"),
                zoom("−", "out", "Zoom out"),
                zoom("Fit", "fit", "Show the whole floor")),
            Markup.group(more))
        .classed("controls");
  }

  /** A box that shows or hides the layer of this class in its section. */
  public static Markup toggle(String layer, String words, boolean on) {
    Markup box = tag("input").set("type", "checkbox").set("data-layer", layer);
    return tag("label", on ? box.set("checked", "") : box, words);
  }

  public Markup each(Function<FloorSheet, Markup> content) {
    Markup all = Markup.group();
    for (FloorSheet sheet : sheets) {
      all.add(
          tag("div", sheets.size() > 1 ? tag("h4", sheet.name()) : "", content.apply(sheet))
              .classed(sheet.floor == shownFirst ? "floor shown" : "floor")
              .set("data-floor", sheet.floor));
    }
    return all;
  }

  /** Every floor under the last, as an SVG file. */
  public String file(Function<FloorSheet, Markup> content) {
    return file(Markup.group(), 0, content);
  }

  /** The same under a head of so many pixels. */
  String file(Markup head, double headHeight, Function<FloorSheet, Markup> content) {
    Markup all = Markup.group(head);
    double top = headHeight;
    for (FloorSheet sheet : sheets) {
      Markup picture =
          Svg.canvas(FloorSheet.WIDTH, sheet.height)
              .set("y", top + 32)
              .set("width", FloorSheet.WIDTH)
              .set("height", sheet.height)
              .add(content.apply(sheet));
      all.add(
          Svg.text(12, top + 22, sheet.name(), "start", Palette.INK)
              .set("font-size", 16)
              .set("font-weight", "bold"),
          picture);
      top += 32 + sheet.height;
    }
    return Svg.file(FloorSheet.WIDTH, top, all);
  }

  /** The legend of {@link FloorDrawing}, followed by the given entries. */
  public Markup legend(List<Markup> more) {
    List<Markup> keys = new ArrayList<>(List.of(Blocks.key(Palette.EXIT, "exit")));
    Scenario scenario = sheets.get(0).scenario;
    if (!scenario.stairways().isEmpty()) {
      keys.add(Blocks.key(Palette.ESTIMATE, "stairway, with the flights down from this floor"));
    }
    if (scenario.stairs().stream()
        .anyMatch(stair -> scenario.stairwayOf(stair) < 0 && !stair.isRamp())) {
      keys.add(Blocks.key(Palette.ESTIMATE, "stair (laid flat below its upper floor)"));
    }
    keys.addAll(RidesAndRefuges.legend(scenario));
    if (sheets.stream().anyMatch(sheet -> !Closures.of(sheet).isEmpty())) {
      keys.add(Blocks.key(Palette.INK, "shut (crossed), or shut for a time (dashed)"));
    }
    if (!scenario.signals().isEmpty()) {
      keys.add(Blocks.key(Palette.ALARM, "stop line of a signal (dashed)"));
    }
    keys.add(Blocks.key(Palette.DOOR, "door or narrow passage"));
    keys.add(Blocks.key("#e0edf6", "where people start"));
    keys.addAll(more);
    return Blocks.legend(keys);
  }

  private static int mostCrowded(Building building) {
    List<Group> groups = building.scenario().groups();
    int[] people = new int[building.scenario().floors().size()];
    for (int group = 0; group < groups.size(); group++) {
      people[groups.get(group).floor()] += building.people(group);
    }
    return IntStream.range(0, people.length)
        .reduce(0, (most, floor) -> people[floor] > people[most] ? floor : most);
  }

  private static Markup zoom(String sign, String action, String meaning) {
    return tag("button", sign)
        .set("type", "button")
        .set("data-zoom", action)
        .set("aria-label", meaning)
        .set("title", meaning + ". Or drag, and scroll with Ctrl held.");
  }
}
