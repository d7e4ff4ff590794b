package org.outbound.report.fire;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.outbound.analysis.MarginMap;
import org.outbound.building.Building;
import org.outbound.evaluation.FireSafety;
import org.outbound.evaluation.Routing;
import org.outbound.evaluation.Simulation;
import org.outbound.fire.Aset;
import org.outbound.report.building.FireInputs;
import org.outbound.report.drawing.FireMap;
import org.outbound.report.drawing.FloorViews;
import org.outbound.report.export.ResultFiles;
import org.outbound.report.html.Blocks;
import org.outbound.report.html.Page;
import org.outbound.report.markup.Markup;
import org.outbound.report.markup.Palette;
import org.outbound.scenario.Text;

/**
 * The page's section on the fire: each routing's figures, and the maps. Without a fire there is
 * none.
 */
public final class FireSection {
  private static final String ASET = "When each place first meets a limit.";

  /** Runs, with their key in the summary and their colour. */
  public record Runs(String key, String colour, Simulation simulation) {
    private String name() {
      return Text.capitalised(FireText.routing(simulation));
    }
  }

  private final FloorViews floors;
  private final ResultFiles files;
  private final Markup choice = Markup.group();
  private final Markup maps = Markup.group();

  /** A map with its caption. */
  private record Figure(FireMap map, String name, String colour, String remark) {}

  private FireSection(FloorViews floors, ResultFiles files) {
    this.floors = floors;
    this.files = files;
  }

  /** Adds the maps as files too. */
  public static void addTo(Page page, ResultFiles files, FloorViews floors, List<Runs> all) {
    Building building = all.get(0).simulation().building();
    if (all.get(0).simulation().fire().filter(FireText::hasPositions).isEmpty()) {
      addAset(page, floors, building);
      return;
    }
    Map<Runs, MarginMap> sets = new LinkedHashMap<>();
    all.stream()
        .sorted(Comparator.comparing(runs -> runs.simulation().routing() != Routing.SHORTEST))
        .forEach(runs -> sets.put(runs, runs.simulation().fire().orElseThrow().map()));
    double latest =
        sets.values().stream().mapToDouble(map -> latest(map.aset, map::rset)).max().orElse(0);
    List<Figure> margins = new ArrayList<>();
    List<Figure> rsets = new ArrayList<>();
    List<List<Object>> rows = new ArrayList<>();
    sets.forEach(
        (runs, map) -> {
          margins.add(
              new Figure(
                  FireMap.ofMargin(
                      building,
                      runs.key(),
                      map,
                      Casualties.worst(runs.simulation()).harm().incapacitated()),
                  runs.name(),
                  runs.colour(),
                  Text.format("%.1f m² of all floors are below zero", map.areaBelowZero())));
          rsets.add(
              new Figure(
                  FireMap.ofRset(building, runs.key(), map, latest),
                  runs.name(),
                  runs.colour(),
                  ""));
          rows.add(row(runs, map));
        });
    FireSection section = new FireSection(floors, files);
    section.add(
        "margin",
        "ASET less RSET",
        "Red places are still occupied after they are untenable. Nobody came to the blank ones. Where no limit is met before the fire's data end, that end stands in for ASET.",
        margins);
    section.add(
        "aset",
        "ASET",
        ASET,
        List.of(new Figure(FireMap.ofAset(building, latest), "", Palette.INK, "")));
    section.add(
        "rset",
        "RSET",
        "When each place is last occupied, in any run. Nobody came to the blank ones.",
        rsets);
    page.section("fire", "The fire", table(rows), floors.controls(section.choice), section.maps);
  }

  /** The map of ASET alone, which needs no runs. */
  public static void addAset(Page page, FloorViews floors, Building building) {
    building
        .fire()
        .ifPresent(
            aset -> {
              FireMap map = FireMap.ofAset(building, latest(aset, aset::of));
              page.section(
                  "fire",
                  "The fire",
                  Blocks.note("ASET. " + ASET),
                  floors.controls(),
                  FireMap.legend(List.of(map)),
                  floors.each(sheet -> sheet.picture(map.layers(sheet))));
            });
  }

  private static double latest(Aset aset, IntToDoubleFunction time) {
    return IntStream.range(0, aset.places.size())
        .mapToDouble(time)
        .filter(Double::isFinite)
        .max()
        .orElse(0);
  }

  private void add(String layer, String title, String meaning, List<Figure> figures) {
    Markup radio =
        Markup.tag("input").set("type", "radio").set("name", "fire-map").set("data-layer", layer);
    choice.add(
        Markup.tag("label", layer.equals("margin") ? radio.set("checked", "") : radio, title));
    maps.add(
        Markup.tag(
                "div",
                Markup.tag(
                        "div",
                        Markup.tag("h3", title),
                        Blocks.note(meaning),
                        FireMap.legend(figures.stream().map(Figure::map).toList()))
                    .classed("lead-in"),
                floors.each(
                    sheet ->
                        Markup.tag(
                                "div",
                                figures.stream()
                                    .map(
                                        one ->
                                            Markup.tag(
                                                "figure",
                                                Markup.tag(
                                                    "figcaption",
                                                    Markup.tag("b", one.name())
                                                        .set("style", "color:" + one.colour()),
                                                    " ",
                                                    one.remark()),
                                                sheet.picture(one.map().layers(sheet))))
                                    .toList())
                            .classed(figures.size() > 1 ? "pair" : "single")))
            .classed("map " + layer));
    for (Figure one : figures) {
      String heading =
          Stream.of(title, one.name(), one.remark())
              .filter(words -> !words.isEmpty())
              .collect(Collectors.joining(" · "));
      files.add(one.map().id() + ".svg", one.map().file(floors, heading));
    }
  }

  private static List<Object> row(Runs runs, MarginMap map) {
    FireSafety fire = runs.simulation().fire().orElseThrow();
    boolean hasDoses = !Double.isNaN(fire.maxDose());
    boolean toEnd =
        map.tightest().stream().anyMatch(place -> Double.isInfinite(map.aset.of(place)));
    return List.of(
        runs.name(),
        Double.isFinite(map.leastMargin())
            ? (toEnd ? "at least " : "") + Text.seconds(map.leastMargin()).replace('-', '−')
            : "–",
        Text.format("%.1f m²", map.areaBelowZero()),
        Text.format("%.1f m²", map.unknownArea()),
        Text.format("%.1f", fire.exposed()),
        FireSummary.isDoseKnown(fire) ? FireText.dose(fire.maxDose()) : "unknown",
        hasDoses && FireInputs.hasHeat(map.aset) ? FireText.dose(fire.maxHeatDose()) : "unknown",
        FireSummary.isDoseKnown(fire) || fire.incapacitated() > 0
            ? Text.format("%.1f", fire.incapacitated())
            : "unknown",
        fire.isMet()
            ? "met"
            : Markup.tag("span", "not met: " + Blocks.withMinus(FireText.miss(runs.simulation())))
                .classed("alarm"));
  }

  private static Markup table(List<List<Object>> rows) {
    return Markup.group(
        Blocks.table(
            List.of(
                "Routing",
                "#Least margin",
                "#Area below zero",
                "#Unknown",
                "#People exposed",
                "#Dose of gases",
                "#Dose of heat",
                "#Incapacitated",
                "Against the fire"),
            rows),
        Blocks.note(
            "Margins, areas and doses are the worst of all runs, and people are means. Somebody is exposed who is in a place after its ASET. A margin is nobody's time in the smoke."));
  }
}
