package org.outbound.report.run;

import static org.outbound.report.markup.Markup.tag;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.outbound.analysis.Crowding;
import org.outbound.analysis.Sheltering;
import org.outbound.analysis.Tracks;
import org.outbound.building.Building;
import org.outbound.evaluation.Recordings;
import org.outbound.report.JsonText;
import org.outbound.report.building.Equipment;
import org.outbound.report.drawing.BuildingView;
import org.outbound.report.drawing.FloorDrawing;
import org.outbound.report.drawing.FloorSheet;
import org.outbound.report.drawing.FloorViews;
import org.outbound.report.drawing.HeatMap;
import org.outbound.report.html.Blocks;
import org.outbound.report.html.Page;
import org.outbound.report.markup.Markup;
import org.outbound.scenario.Group;
import org.outbound.simulation.Harm;

/** The page's replay and heat maps: the first run of each routing, side by side. */
final class Replay {

  /** {@code crowding} is empty if the model reports no positions. */
  record View(RunSet walk, ObjectNode replay, Optional<Crowding> crowding) {}

  final List<View> views;
  private final Building building;
  private final boolean tooLong;

  /** The sets are in the order of the recordings. */
  Replay(Building building, List<RunSet> walks, Recordings recordings) {
    this.building = building;
    tooLong = recordings.tooLong();
    views =
        IntStream.range(0, walks.size())
            .mapToObj(index -> view(walks.get(index), recordings.all().get(index)))
            .toList();
  }

  void addTo(Page page, FloorViews floors) {
    if (views.stream().allMatch(view -> view.crowding().isEmpty())) {
      BuildingView.addTo(page, building, Markup.group());
      page.section(
          "replay",
          "Replay",
          tag(
              "p",
              tooLong
                  ? "A run this large is replayed and mapped only on request: add --trajectories."
                  : "This model reports no positions, so there is no replay of people."));
      return;
    }
    String run = "The first run (seed " + views.get(0).walk().first().crowd().seed() + ")";
    BuildingView.addTo(page, building, Markup.group(playControls(), runChoice()));
    page.needs("replay.js");
    page.section(
        "replay",
        "Replay",
        Blocks.note(
            run + (views.size() > 1 ? ": the same people, side by side." : "."),
            Equipment.inReplay(building)),
        floors.controls(playControls()),
        building.fire().isPresent() ? SmokeData.legend() : "",
        floors.each(sheet -> sideBySide(view -> player(sheet, view))),
        Page.data(replays(floors)));
    Markup choice = Markup.group();
    Markup maps = Markup.group();
    for (HeatMap map : HeatMap.values()) {
      String layer = map.name().toLowerCase(Locale.ROOT);
      Markup radio = tag("input").set("type", "radio").set("name", "map").set("data-layer", layer);
      choice.add(tag("label", map.ordinal() == 0 ? radio.set("checked", "") : radio, map.title));
      maps.add(
          tag(
                  "div",
                  tag(
                          "div",
                          tag("h3", map.title),
                          Blocks.note(run + ". " + map.meaning),
                          map.legend())
                      .classed("lead-in"),
                  floors.each(sheet -> sideBySide(view -> map(sheet, view, map))))
              .classed("map " + layer));
    }
    page.section("crowding", "Crowding", floors.controls(choice), maps);
  }

  private static View view(RunSet walk, Recordings.Recording recording) {
    Tracks tracks = recording.replay();
    ObjectNode replay =
        JsonText.object()
            .put("colour", walk.colour())
            .put("interval", tracks.interval())
            .put("frames", tracks.frames())
            .put("tracks", ReplayData.of(tracks));
    ArrayNode out = replay.putArray("timesOut");
    Arrays.stream(Sheltering.timesOut(walk.first()))
        .filter(Double::isFinite)
        .forEach(time -> out.add(JsonText.number(time, 2)));
    ArrayNode sheltered = replay.putArray("sheltered");
    walk.first().helped().stream()
        .filter(one -> one.refuge() >= 0)
        .forEach(
            one ->
                sheltered
                    .addObject()
                    .put("person", one.person())
                    .put("from", JsonText.number(one.reached(), 2))
                    .put("until", JsonText.number(one.fetched(), 2)));
    ArrayNode collapsed = replay.putArray("collapsed");
    for (Harm.Collapse one : walk.first().harm().incapacitated()) {
      collapsed
          .addObject()
          .put("person", one.person())
          .put("from", JsonText.number(one.time(), 2))
          .put("level", one.level())
          .put("x", JsonText.number(one.at().x, 2))
          .put("y", JsonText.number(one.at().y, 2));
    }
    List<Group> groups = walk.simulation().building().scenario().groups();
    IntStream.range(0, tracks.all().size())
        .filter(
            person ->
                !groups.get(walk.first().crowd().people().group(person)).body().mobility().stairs())
        .forEach(replay.putArray("wheelchairs")::add);
    return new View(walk, replay, recording.crowding());
  }

  private Markup sideBySide(Function<View, Markup> picture) {
    return tag("div", views.stream().map(picture).toList()).classed("pair");
  }

  private static Markup caption(View view, Object... more) {
    return tag(
        "figcaption",
        tag("b", view.walk().name()).set("style", "color:" + view.walk().colour()),
        Markup.group(more));
  }

  private Markup map(FloorSheet sheet, View view, HeatMap map) {
    Markup paint =
        view.crowding()
            .map(crowding -> map.paint(sheet, building, crowding))
            .orElse(Markup.group());
    return tag("figure", caption(view), sheet.picture(new FloorDrawing(sheet).building(paint)));
  }

  private Markup player(FloorSheet sheet, View view) {
    Markup stage =
        tag("div", sheet.picture(new FloorDrawing(sheet).building(Markup.group())), tag("canvas"))
            .classed("stage");
    return tag("figure", caption(view, " ", tag("span").classed("count")), stage)
        .set("data-replay", views.indexOf(view));
  }

  private Markup runChoice() {
    Markup choice = tag("select").classed("run-choice");
    views.forEach(view -> choice.add(tag("option", view.walk().name())));
    return views.size() > 1 ? tag("label", "Run ", choice) : Markup.group();
  }

  /** Every copy of them on the page acts on the one clock. */
  private static Markup playControls() {
    Markup speeds = tag("select").classed("speed");
    for (int speed : new int[] {1, 2, 5, 10, 30, 100}) {
      Markup option = tag("option", speed + "×").set("value", speed);
      speeds.add(speed == 10 ? option.set("selected", "") : option);
    }
    return Markup.group(
        tag("button", "Play").set("type", "button").classed("play"),
        tag("input")
            .set("type", "range")
            .classed("scrub")
            .set("value", 0)
            .set("step", "any")
            .set("aria-label", "Time"),
        tag("output").classed("clock"),
        tag("label", "Speed ", speeds));
  }

  private ObjectNode replays(FloorViews floors) {
    ObjectNode root =
        JsonText.object().put("people", building.people()).put("unit", ReplayData.UNIT);
    ObjectNode levels = root.putObject("levels");
    for (FloorSheet sheet : floors.sheets) {
      sheet
          .levels(building)
          .forEach(
              (level, placing) -> {
                ObjectNode node = levels.putObject(level.toString());
                node.put("floor", sheet.floor).put("scale", placing.scale());
                Arrays.stream(placing.matrix()).forEach(node.putArray("matrix")::add);
              });
    }
    double end =
        views.stream()
            .map(View::replay)
            .mapToDouble(one -> one.path("frames").asInt() * one.path("interval").asDouble())
            .max()
            .orElse(0);
    building.fire().ifPresent(aset -> root.set("smoke", SmokeData.of(building, aset, end)));
    root.putArray("replays").addAll(views.stream().map(View::replay).toList());
    return root;
  }
}
