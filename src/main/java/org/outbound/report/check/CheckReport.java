package org.outbound.report.check;

import static org.outbound.report.markup.Markup.tag;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.outbound.building.Building;
import org.outbound.input.importers.Imported;
import org.outbound.input.importers.Overlay;
import org.outbound.layout.Passage;
import org.outbound.report.JsonText;
import org.outbound.report.Provisional;
import org.outbound.report.Version;
import org.outbound.report.building.InputTables;
import org.outbound.report.drawing.BuildingView;
import org.outbound.report.drawing.FloorDrawing;
import org.outbound.report.drawing.FloorSheet;
import org.outbound.report.drawing.FloorViews;
import org.outbound.report.drawing.OverlayDrawing;
import org.outbound.report.export.ResultFiles;
import org.outbound.report.fire.FireSection;
import org.outbound.report.html.Blocks;
import org.outbound.report.html.Page;
import org.outbound.report.markup.Markup;
import org.outbound.report.markup.Palette;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Text;

/** The drawing that {@code check} makes, of a valid scenario or of a faulty one. */
public final class CheckReport {
  private CheckReport() {}

  public static ResultFiles of(Building building, JsonNode summary, Overlay overlay) {
    FloorViews floors = FloorViews.of(building, List.of(), OptionalInt.empty());
    List<Passage> found =
        building.passages().stream()
            .filter(passage -> passage.kind() == Passage.Kind.NARROWING)
            .sorted(Comparator.comparingDouble(Passage::width))
            .toList();
    Page page = page(building.scenario().name());
    Function<FloorSheet, Markup> layers =
        sheet -> layers(sheet, new FloorDrawing(sheet).passages(building));
    page.opening(
        Blocks.provisional(building.scenario().guesses()),
        tag(
                "p",
                tag("b", "The scenario is valid.")
                    .classed(Provisional.metStyle(building.scenario().guesses())),
                " It has "
                    + Text.count(building.people(), "person", "people")
                    + ", and "
                    + Text.count(found.size(), "narrow passage was", "narrow passages were")
                    + " found in the plan.")
            .classed("answer"),
        Blocks.warnings(building.scenario(), CheckSummary.warnings(building)),
        figure(overlay),
        drawings(
            floors,
            layers,
            tag(
                "span",
                "× gap under "
                    + Text.number(building.settings().narrowestGap())
                    + " m, which counts as a wall")));
    FireSection.addAset(page, floors, building);
    BuildingView.addTo(page, building, Markup.group());
    page.section("inputs", "Inputs", InputTables.tables(building));
    if (!found.isEmpty()) {
      page.section("found", "Passages found", InputTables.passages(building, found));
    }
    return files(page, floors.file(layers), summary, overlay);
  }

  public static ResultFiles of(Scenario scenario, InputException fault, Overlay overlay) {
    Optional<InputException.Spot> spot =
        fault
            .spot()
            .filter(at -> at.floor() < scenario.floors().size())
            .map(
                at ->
                    new InputException.Spot(
                        FloorSheet.storeyOf(scenario, at.floor()), at.x(), at.y()));
    IntFunction<List<Coordinate>> marked =
        floor ->
            spot
                .filter(at -> at.floor() == floor)
                .map(at -> new Coordinate(at.x(), at.y()))
                .stream()
                .toList();
    FloorViews floors =
        new FloorViews(
            IntStream.range(0, scenario.storeys().size())
                .mapToObj(floor -> new FloorSheet(scenario, floor, marked.apply(floor)))
                .toList(),
            spot.map(InputException.Spot::floor).orElse(0));
    Function<FloorSheet, Markup> layers =
        sheet ->
            layers(sheet, Markup.group())
                .add(
                    marked.apply(sheet.floor).stream()
                        .map(new FloorDrawing(sheet)::fault)
                        .toList());
    String message = String.valueOf(fault.getMessage());
    Page page = page(scenario.name());
    page.opening(
        tag("p", tag("b", "The scenario has a fault.").classed("alarm"), " ", message)
            .classed("answer"),
        figure(overlay),
        drawings(
            floors,
            layers,
            spot.isPresent() ? Blocks.key(Palette.ALARM, "the fault") : Markup.group()));
    ObjectNode summary =
        Provisional.addTo(JsonText.versioned().put("name", scenario.name()), scenario.guesses());
    ObjectNode node = summary.putObject("fault").put("message", message);
    spot.ifPresent(
        at ->
            node.put("floor", scenario.floors().get(at.floor()).id())
                .put("x", JsonText.number(at.x()))
                .put("y", JsonText.number(at.y())));
    return files(page, floors.file(layers), summary, overlay);
  }

  /** Of a drawing that gives no scenario yet. */
  public static ResultFiles of(Imported imported, InputException fault) {
    String name = imported.json().path("name").asText();
    String message = String.valueOf(fault.getMessage());
    Page page = page(name);
    page.opening(
        Blocks.provisional(imported.guesses()),
        tag(
                "p",
                tag("b", "The scenario does not run yet.").classed("alarm"),
                " ",
                message.lines().findFirst().orElse(""))
            .classed("answer"),
        figure(imported.overlay()),
        Blocks.warnings(imported.notes()));
    ObjectNode summary =
        Provisional.addTo(JsonText.versioned().put("name", name), imported.guesses());
    summary.putObject("fault").put("message", message);
    return files(page, OverlayDrawing.file(imported.overlay()), summary, imported.overlay());
  }

  private static Markup figure(Overlay overlay) {
    return overlay.sheets().isEmpty()
        ? Markup.group()
        : tag("div", OverlayDrawing.picture(overlay)).classed("overlay");
  }

  private static Page page(String name) {
    return new Page(name, "Check of the scenario · Outbound " + Version.number());
  }

  private static Markup layers(FloorSheet sheet, Markup passages) {
    FloorDrawing drawing = new FloorDrawing(sheet);
    return Markup.group(
        drawing.building(drawing.areas()), passages, drawing.groupNames(), drawing.names());
  }

  private static Markup drawings(
      FloorViews floors, Function<FloorSheet, Markup> layers, Markup key) {
    return Markup.group(
        floors.controls(
            FloorViews.toggle("names", "Names", true), FloorViews.toggle("groups", "Groups", true)),
        floors.legend(List.of(key)),
        floors.each(sheet -> sheet.picture(layers.apply(sheet))));
  }

  private static ResultFiles files(Page page, String drawing, JsonNode summary, Overlay overlay) {
    ResultFiles files = new ResultFiles("check").add("check.svg", drawing);
    if (!overlay.sheets().isEmpty()) {
      files.add("overlay.svg", OverlayDrawing.file(overlay));
    }
    page.addTo(files, "check.html");
    return files.add("check.json", JsonText.of(summary));
  }
}
