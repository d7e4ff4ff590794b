package org.outbound.report.check;

import static org.outbound.report.JsonText.number;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Envelope;
import org.outbound.building.Building;
import org.outbound.layout.Level;
import org.outbound.layout.Passage;
import org.outbound.layout.Space;
import org.outbound.report.JsonText;
import org.outbound.report.Lines;
import org.outbound.report.Provisional;
import org.outbound.report.building.Conditions;
import org.outbound.report.building.Equipment;
import org.outbound.report.building.FireInputs;
import org.outbound.report.building.Lifts;
import org.outbound.report.building.Passages;
import org.outbound.report.building.Stairs;
import org.outbound.scenario.Floor;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Text;

/** What {@code check} found in a valid scenario, as JSON and in words. */
public final class CheckSummary {
  private CheckSummary() {}

  public static ObjectNode json(Building building) {
    ObjectNode root =
        JsonText.versioned()
            .put("name", building.scenario().name())
            .put("people", building.people());
    ArrayNode floors = root.putArray("floors");
    for (Level level : building.levels().subList(0, building.scenario().storeys().size())) {
      Envelope extent =
          building.scenario().floors().get(level.index()).walkable().getEnvelopeInternal();
      ArrayNode corners =
          floors
              .addObject()
              .put("id", level.id())
              .put("area", number(building.floorArea(level)))
              .putArray("extent");
      DoubleStream.of(extent.getMinX(), extent.getMinY(), extent.getMaxX(), extent.getMaxY())
          .forEach(value -> corners.add(number(value)));
    }
    Stairs.addTo(root.putArray("stairs"), building);
    Equipment.addTo(root, building);
    FireInputs.addTo(root, building);
    addRooms(root.putArray("rooms"), building);
    ArrayNode groups = root.putArray("occupants");
    for (int group = 0; group < building.scenario().groups().size(); group++) {
      groups
          .addObject()
          .put("id", building.scenario().groups().get(group).id())
          .put("people", building.people(group));
    }
    ArrayNode passages = root.putArray("passages");
    Passages.listed(building).forEach(passage -> passages.add(Passages.json(building, passage)));
    ArrayNode gaps = root.putArray("closedGaps");
    for (Level level : building.levels()) {
      level
          .closedGaps()
          .forEach(
              gap ->
                  Passages.place(gaps.addObject(), building, level.index(), gap)
                      .put("width", number(gap.getLength())));
    }
    Provisional.addTo(root, building.scenario().guesses());
    warnings(building).forEach(root.putArray("notes")::add);
    return root;
  }

  public static List<String> warnings(Building building) {
    return Stream.concat(building.notes().stream(), FireInputs.notes(building).stream()).toList();
  }

  private static void addRooms(ArrayNode list, Building building) {
    for (Space room : building.rooms().all()) {
      if (!room.isFloor()) {
        list.addObject()
            .put("id", room.id())
            .put("label", room.label())
            .put("floor", building.levels().get(room.floor()).id())
            .put("area", number(room.shape().getArea()))
            .put("listed", room.kind() == Space.Kind.LISTED_ROOM);
      }
    }
  }

  private static String floor(Building building, Level level) {
    Floor floor = building.scenario().floors().get(level.index());
    Envelope extent = floor.walkable().getEnvelopeInternal();
    int rooms = building.rooms().on(level.index()).size();
    return Text.format(
            "Floor %s: %.1f x %.1f m, %.1f m2 walkable",
            Text.quoted(level.id()),
            extent.getWidth(),
            extent.getHeight(),
            building.floorArea(level))
        + (rooms > 1 ? ", " + rooms + " rooms" : "")
        + (floor.alarm() > 0 ? ", alarm after " + Text.number(floor.alarm()) + " s" : "")
        + (floor.availableTime().isPresent()
            ? ", " + Text.number(floor.availableTime().getAsDouble()) + " s available"
            : "");
  }

  public static String words(Building building) {
    Scenario scenario = building.scenario();
    List<String> lines =
        new ArrayList<>(List.of(Text.quoted(scenario.name()) + " is a valid scenario.", ""));
    for (Level level : building.levels().subList(0, scenario.storeys().size())) {
      lines.add(floor(building, level));
    }
    lines.add(
        Text.count(building.people(), "person", "people")
            + " in "
            + Text.count(scenario.groups().size(), "group", "groups")
            + (building.parties().all().isEmpty()
                ? ""
                : ", forming " + Text.count(building.parties().all().size(), "party", "parties")));
    lines.addAll(Conditions.warning(scenario));
    lines.addAll(Conditions.closures(building));
    if (!scenario.cases().isEmpty()) {
      lines.add(
          scenario.cases().stream()
              .map(one -> Text.quoted(one.id()))
              .collect(Collectors.joining(", ", "Cases: ", "")));
    }
    Map<Boolean, List<Passage>> found =
        Passages.listed(building).stream()
            .collect(
                Collectors.partitioningBy(passage -> passage.kind() == Passage.Kind.NARROWING));
    lines.add("Exits, doors and stairs:");
    for (int stairway = 0; stairway < scenario.stairways().size(); stairway++) {
      lines.add(Stairs.words(building, stairway));
    }
    found.getOrDefault(false, List.of()).stream()
        .filter(passage -> passage.kind() != Passage.Kind.LIFT)
        .forEach(passage -> lines.add(Passages.words(building, passage)));
    scenario.lifts().forEach(lift -> lines.add(Lifts.words(building, lift)));
    lines.addAll(Equipment.words(building));
    List<Passage> narrowings = found.getOrDefault(true, List.of());
    lines.add(
        Text.count(narrowings.size(), "passage", "passages")
            + " found in the plan"
            + (narrowings.isEmpty() ? "" : ", narrowest first:"));
    lines.addAll(
        Lines.shortened(
            narrowings.stream()
                .sorted(Comparator.comparingDouble(passage -> Math.rint(1000 * passage.width())))
                .map(passage -> Passages.words(building, passage))
                .toList()));
    lines.addAll(gaps(building));
    lines.addAll(FireInputs.words(building));
    return Lines.join(lines);
  }

  private static List<String> gaps(Building building) {
    List<String> lines = new ArrayList<>();
    List<String> gaps = new ArrayList<>();
    for (Level level : building.levels()) {
      level.closedGaps().stream()
          .sorted(Comparator.comparingDouble(gap -> -gap.getLength()))
          .forEach(
              gap ->
                  gaps.add(
                      Text.format(
                          "  %s m at %s",
                          Text.number(gap.getLength()), building.describe(level, gap.midPoint()))));
    }
    if (!gaps.isEmpty()) {
      lines.add(
          Text.format(
              "Gaps under %s m, which count as walls:",
              Text.number(building.settings().narrowestGap())));
      lines.addAll(Lines.shortened(gaps));
    }
    return lines;
  }
}
