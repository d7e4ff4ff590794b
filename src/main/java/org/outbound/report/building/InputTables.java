package org.outbound.report.building;

import static org.outbound.report.markup.Markup.tag;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Envelope;
import org.outbound.building.Building;
import org.outbound.evaluation.ModelKind;
import org.outbound.layout.Passage;
import org.outbound.layout.Space;
import org.outbound.report.JsonText;
import org.outbound.report.Version;
import org.outbound.report.html.Blocks;
import org.outbound.report.html.Page;
import org.outbound.report.markup.Markup;
import org.outbound.scenario.Distribution;
import org.outbound.scenario.Floor;
import org.outbound.scenario.Group;
import org.outbound.scenario.Party;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Setting;
import org.outbound.scenario.Settings;
import org.outbound.scenario.Text;
import org.outbound.simulation.Model;
import org.outbound.simulation.ctm.CtmModel;
import org.outbound.simulation.ctm.SpeedClass;

/** What a result was computed from, for a page. */
public final class InputTables {
  private InputTables() {}

  /** The parameters on which the times depend most. */
  public static Markup assumptions(Building building, Model model) {
    Settings settings = building.settings();
    List<Group> groups = building.scenario().groups();
    long ownSpeed = groups.stream().filter(group -> group.speed() != null).count();
    double spread = settings.number(Setting.FREE_SPEED_SD);
    String speed =
        ownSpeed == groups.size()
            ? "each group's own (see Inputs)"
            : Text.number(settings.number(Setting.FREE_SPEED))
                + (spread > 0 ? " ± " + Text.number(spread) : "")
                + " m/s"
                + (ownSpeed > 0
                    ? ", except in " + Text.count(ownSpeed, "group", "groups") + " (see Inputs)"
                    : "");
    boolean delayed = groups.stream().anyMatch(group -> group.premovement().quantile(0.95) > 0);
    Markup list =
        tag(
            "ul",
            tag(
                "li",
                Text.count(building.people(), "person", "people")
                    + ", with the “"
                    + settings.word(Setting.CROWD)
                    + "” set of parameters"),
            tag(
                "li",
                "Free walking speed: "
                    + (model instanceof CtmModel fluid ? speeds(fluid) : speed)));
    flows(building, ModelKind.of(model)).forEach(words -> list.add(tag("li", words)));
    List<String> warning = Conditions.warning(building.scenario());
    warning.forEach(words -> list.add(tag("li", words)));
    String prompt =
        warning.isEmpty()
            ? "No delay before setting off: the times leave out alarm and reaction"
            : "People set off at their alarm: the times leave out reaction";
    String late =
        "The times include each group's delay before setting off (see Inputs)"
            + (warning.isEmpty() ? ", and count from the alarm" : "");
    list.add(tag("li", delayed ? late : prompt));
    FireInputs.assumptions(building).forEach(words -> list.add(tag("li", words)));
    Equipment.assumptions(building).forEach(words -> list.add(tag("li", words)));
    Conditions.closures(building).forEach(words -> list.add(tag("li", words)));
    Conditions.origins(building.scenario()).forEach(words -> list.add(tag("li", words)));
    if (groups.stream().anyMatch(group -> !group.stands())) {
      list.add(tag("li", "Some people enter after the start"));
    }
    if (!building.scenario().parties().isEmpty()) {
      list.add(tag("li", "Some people are in parties (see Inputs)"));
    }
    if (!building.scenario().signals().isEmpty()) {
      list.add(
          tag("li", "People wait at red lights, which the lower bound and the plan leave out"));
    }
    return tag(
            "div",
            tag("h3", "What is assumed"),
            list,
            Blocks.note("Every time here, the bounds included, holds only for such a crowd."))
        .classed("assumptions");
  }

  private static List<String> flows(Building building, ModelKind kind) {
    if (!kind.keepsToFlows()) {
      return List.of("Doors and stairs: the flow that this model's own rules give");
    }
    Scenario scenario = building.scenario();
    String unless = ", unless they have their own value";
    boolean ownDoors =
        Stream.concat(scenario.exits().stream(), scenario.doors().stream())
            .anyMatch(door -> door.specificFlow().isPresent());
    boolean ownStairs =
        scenario.stairs().stream().anyMatch(stair -> stair.specificFlow().isPresent());
    String doors =
        "Doors: "
            + flow(scenario.settings(), Setting.SPECIFIC_FLOW, Setting.BOUNDARY_LAYER)
            + (ownDoors ? unless : "");
    String stairs =
        "Stairs: "
            + flow(scenario.settings(), Setting.STAIR_FLOW, Setting.STAIR_BOUNDARY_LAYER)
            + (ownStairs ? unless : "");
    return scenario.stairs().isEmpty() ? List.of(doors) : List.of(doors, stairs);
  }

  public static void addTo(Page page, Building building, JsonNode summary, String command) {
    page.section(
        "inputs",
        "Inputs",
        tables(building),
        tag("h3", "To repeat this"),
        tag(
            "p",
            "Outbound "
                + Version.number()
                + ", seed "
                + building.settings().seed()
                + ". Put these settings into the same scenario and call ",
            tag("code", command),
            "."),
        tag("p", tag("code", "\"settings\": " + JsonText.of(summary.path("settings")).strip()))
            .classed("settings"));
  }

  public static Markup tables(Building building) {
    Scenario scenario = building.scenario();
    List<List<Object>> zones =
        scenario.zones().stream()
            .map(
                zone ->
                    List.<Object>of(
                        zone.id(),
                        scenario.floors().get(zone.floor()).id(),
                        Text.number(zone.speedFactor())))
            .toList();
    return Markup.group(
        floors(building),
        Stairs.table(building),
        rooms(building),
        Blocks.table(
            List.of(
                "Group",
                "Floor",
                "#People",
                "#Speed, m/s",
                "#Warned at, s",
                "#Delay, s",
                "Enters",
                "Exits"),
            IntStream.range(0, scenario.groups().size())
                .mapToObj(index -> group(building, index))
                .toList()),
        Blocks.note(
            "Speeds and delays are medians; nine in ten lie within the brackets. Delays and entries count from the warning, which is detection plus alarm."),
        passages(
            building,
            Passages.listed(building).stream()
                .filter(passage -> passage.kind() != Passage.Kind.LIFT)
                .filter(
                    passage ->
                        passage.isMouth()
                            || passage.isExit()
                            || passage.kind() == Passage.Kind.DOOR)
                .toList()),
        Equipment.tables(building),
        FireInputs.tables(building),
        Blocks.table(List.of("Zone", "Floor", "#Speed factor"), zones),
        parties(building),
        signals(scenario),
        cases(scenario));
  }

  private static Markup floors(Building building) {
    Scenario scenario = building.scenario();
    List<Floor> storeys = scenario.storeys();
    boolean timed =
        storeys.stream().anyMatch(floor -> floor.alarm() > 0 || floor.availableTime().isPresent());
    int columns = timed ? 6 : 4;
    List<List<Object>> rows = new ArrayList<>();
    for (int index = 0; index < storeys.size(); index++) {
      Floor floor = storeys.get(index);
      Envelope extent = floor.walkable().getEnvelopeInternal();
      rows.add(
          List.<Object>of(
                  floor.id(),
                  Text.number(floor.elevation()) + " m",
                  Text.format("%.1f × %.1f m", extent.getWidth(), extent.getHeight()),
                  Text.format("%.1f m²", building.floorArea(building.levels().get(index))),
                  Text.number(floor.alarm()) + " s",
                  time(floor.availableTime()))
              .subList(0, columns));
    }
    return Blocks.table(
        List.of(
                "Floor",
                "#Elevation",
                "#Extent",
                "#Walkable",
                "#Alarm after detection",
                "#Own available time")
            .subList(0, columns),
        rows);
  }

  /** Those that the user listed. */
  private static Markup rooms(Building building) {
    return Blocks.table(
        List.of("Room", "Floor", "Use", "#Area", "#Own available time"),
        building.rooms().all().stream()
            .filter(room -> room.kind() == Space.Kind.LISTED_ROOM)
            .map(
                room ->
                    List.<Object>of(
                        room.name(),
                        building.scenario().floors().get(room.floor()).id(),
                        room.use(),
                        Text.format("%.1f m²", room.shape().getArea()),
                        time(room.deadline())))
            .toList());
  }

  private static String time(OptionalDouble seconds) {
    return seconds.isPresent() ? Text.number(seconds.getAsDouble()) + " s" : "";
  }

  private static Markup cases(Scenario scenario) {
    return Blocks.table(
        List.of("Case", "Changes"),
        scenario.cases().stream()
            .map(
                one ->
                    List.<Object>of(
                        one.id(),
                        one.changes().entrySet().stream()
                            .map(change -> change.getKey() + " = " + change.getValue())
                            .collect(Collectors.joining(", "))))
            .toList());
  }

  private static Markup parties(Building building) {
    List<List<Object>> rows = new ArrayList<>();
    for (Party rule : building.scenario().parties()) {
      String members =
          rule.members().stream()
              .distinct()
              .map(id -> Collections.frequency(rule.members(), id) + " of " + id)
              .collect(Collectors.joining(", "));
      rows.add(
          List.of(
              rule.id(),
              rule.kind().key(),
              members,
              building.parties().all().stream()
                  .filter(party -> party.rule().equals(rule))
                  .count()));
    }
    return Blocks.table(List.of("Party", "Kind", "Each has", "#Formed"), rows);
  }

  private static Markup signals(Scenario scenario) {
    return Blocks.table(
        List.of("Signal", "Floor", "#Cycle", "#Green", "#A green starts at"),
        scenario.signals().stream()
            .map(
                one ->
                    List.<Object>of(
                        one.id(),
                        scenario.floors().get(one.floor()).id(),
                        Blocks.seconds(one.cycle()),
                        Blocks.seconds(one.green()),
                        Blocks.seconds(one.offset())))
            .toList());
  }

  public static Markup passages(Building building, List<Passage> passages) {
    List<List<Object>> rows = new ArrayList<>();
    for (Passage passage : passages) {
      boolean safeArea = Double.isInfinite(passage.capacity());
      rows.add(
          List.of(
              building.labels().name(passage),
              safeArea ? "safe area" : Passages.kind(building, passage),
              Passages.where(building, passage),
              safeArea ? "" : Text.format("%.2f m", passage.width()),
              safeArea ? "no limit" : Text.format("%.2f", passage.capacity()),
              Passages.hours(passage.schedule())));
    }
    return Blocks.table(
        List.of("Passage", "Kind", "Place", "#Width", "#People per second", "Open"), rows);
  }

  private static List<Object> group(Building building, int index) {
    Scenario scenario = building.scenario();
    Group group = scenario.groups().get(index);
    Distribution arrival = group.arrival();
    return List.of(
        group.id(),
        scenario.floors().get(group.floor()).id(),
        building.people(index),
        spread(Objects.requireNonNullElse(group.speed(), scenario.settings().freeSpeed()), 2),
        Text.number(
            scenario.settings().optional(Setting.DETECTION).orElse(0) + scenario.alarm(group)),
        spread(group.premovement(), 1),
        arrival == null
            ? "already there"
            : arrival.quantile(1) == 0
                ? "as there is room"
                : Text.number(arrival.quantile(0))
                    + " to "
                    + Text.number(arrival.quantile(1))
                    + " s",
        exits(scenario, group));
  }

  private static String exits(Scenario scenario, Group group) {
    String allowed =
        group.exits().size() == scenario.exits().size()
            ? "any"
            : group.exits().stream()
                .map(exit -> scenario.exits().get(exit).id())
                .collect(Collectors.joining(", "));
    return allowed
        + scenario.exits().stream()
            .filter(exit -> group.chanceOfKnowing(exit) < 1)
            .map(
                exit ->
                    Text.format(
                        "; %s%% know %s",
                        Text.number(100 * group.chanceOfKnowing(exit)), exit.id()))
            .collect(Collectors.joining());
  }

  private static String spread(Distribution value, int decimals) {
    List<BigDecimal> points =
        DoubleStream.of(0.05, 0.5, 0.95)
            .mapToObj(share -> Text.rounded(value.quantile(share), decimals))
            .toList();
    return points.get(1)
        + (points.get(0).equals(points.get(2))
            ? ""
            : " (" + points.get(0) + "–" + points.get(2) + ")");
  }

  private static String flow(Settings settings, Setting flow, Setting boundary) {
    double lost = 2 * settings.number(boundary);
    return Text.number(settings.number(flow))
        + " people a second per metre of width"
        + (lost > 0 ? " less " + Text.number(lost) + " m" : "");
  }

  public static String speeds(CtmModel model) {
    return model.classes().stream().map(SpeedClass::id).collect(Collectors.joining(", "));
  }
}
