package org.outbound.report.safety;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.outbound.analysis.Gauge;
import org.outbound.analysis.WayOff;
import org.outbound.building.Building;
import org.outbound.evaluation.Simulation;
import org.outbound.report.JsonText;
import org.outbound.report.Lines;
import org.outbound.report.building.Lifts;
import org.outbound.report.fire.FireText;
import org.outbound.report.html.Blocks;
import org.outbound.report.html.Page;
import org.outbound.report.markup.Markup;
import org.outbound.scenario.Lift;
import org.outbound.scenario.Refuge;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Text;

/** Who rides and who walks, floor by floor. People are means over the runs. */
public final class Riders {
  private Riders() {}

  /** The people who board a lift, on all its floors. */
  public static double meanUse(Simulation runs, Lift lift) {
    return runs.measured().stream()
        .mapToInt(
            run ->
                run.instruments().gauges().stream()
                    .filter(
                        gauge -> gauge.kind() == Gauge.Kind.LIFT && gauge.id().equals(lift.id()))
                    .mapToInt(gauge -> run.counts().get(gauge.index()).people())
                    .sum())
        .average()
        .orElse(0);
  }

  /** Adds {@code lifts} and {@code riders}, with the figures of each set under its key. */
  public static void addTo(ObjectNode root, Map<String, Simulation> sets) {
    Building building = sets.values().iterator().next().building();
    ArrayNode lifts = root.putArray("lifts");
    for (Lift lift : building.scenario().lifts()) {
      ObjectNode node =
          lifts.addObject().put("id", lift.id()).put("label", Lifts.label(building, lift));
      sets.forEach((key, runs) -> node.put(key, JsonText.number(meanUse(runs, lift))));
    }
    ArrayNode floors = root.putArray("riders");
    for (int floor : storeys(building)) {
      ObjectNode node = floors.addObject().put("floor", building.levels().get(floor).id());
      sets.forEach(
          (key, runs) -> {
            ObjectNode own = node.putObject(key);
            Stream.of(WayOff.values())
                .forEach(way -> own.put(way.key(), JsonText.number(people(runs, floor, way))));
          });
    }
  }

  /** Lines for the terminal; none without a lift or an escalator. */
  public static List<String> words(List<Simulation> all) {
    Building building = all.get(0).building();
    if (!building.hasRides()) {
      return List.of();
    }
    List<String> lines =
        new ArrayList<>(List.of("Who rides and who walks, by the floor on which they start:"));
    lines.addAll(
        Lines.shortened(
            storeys(building).stream()
                .map(
                    floor ->
                        all.stream()
                            .map(runs -> words(runs, floor))
                            .collect(
                                Collectors.joining(
                                    "; ",
                                    "  " + Text.quoted(building.levels().get(floor).id()) + ": ",
                                    "")))
                .toList()));
    return lines;
  }

  /** Adds nothing for a building without rides, refuges and assistants. */
  public static void addTo(Page page, List<Simulation> all) {
    Building building = all.get(0).building();
    if (!storeys(building).isEmpty()) {
      page.section(
          "riders",
          building.hasRides() ? "Who rides and who walks" : "Who walks and who is helped",
          Markup.tag(
                  "div",
                  all.stream()
                      .map(
                          runs ->
                              Markup.tag(
                                  "div",
                                  Markup.tag("h3", Text.capitalised(FireText.routing(runs))),
                                  floors(runs, all)))
                      .toList())
              .classed("pair"),
          Blocks.note(
              "People by the floor on which they start, as means over the runs. “On foot” includes those who wheel themselves out, and a rider may walk to another floor first."),
          lifts(all),
          refuges(all));
    }
  }

  private static String words(Simulation runs, int floor) {
    return Stream.of(WayOff.values())
        .filter(way -> people(runs, floor, way) > 0)
        .map(
            way ->
                Text.format(
                    "%.1f %s", people(runs, floor, way), heading(way).toLowerCase(Locale.ROOT)))
        .collect(Collectors.joining(", ", FireText.routing(runs) + " ", ""));
  }

  /** Every table has the ways that anybody takes in any. */
  private static Markup floors(Simulation runs, List<Simulation> all) {
    Building building = runs.building();
    List<Integer> storeys = storeys(building);
    List<WayOff> ways =
        Stream.of(WayOff.values())
            .filter(
                way ->
                    way == WayOff.ON_FOOT
                        || way == WayOff.LIFT && !building.lifts().isEmpty()
                        || all.stream()
                            .anyMatch(
                                any ->
                                    storeys.stream()
                                        .anyMatch(floor -> people(any, floor, way) > 0)))
            .toList();
    List<List<Object>> rows = new ArrayList<>();
    storeys.forEach(
        floor ->
            rows.add(
                row(
                    List.of(building.levels().get(floor).id()),
                    ways,
                    way -> people(runs, floor, way))));
    rows.add(
        row(
            List.of(Markup.tag("b", "All floors")),
            ways,
            way -> storeys.stream().mapToDouble(floor -> people(runs, floor, way)).sum()));
    return Blocks.table(
        Stream.concat(Stream.of("Floor"), ways.stream().map(way -> "#" + heading(way))).toList(),
        rows);
  }

  private static Markup lifts(List<Simulation> all) {
    Building building = all.get(0).building();
    return Blocks.table(
        headings(List.of("Lift"), "Riders", all),
        building.scenario().lifts().stream()
            .map(lift -> row(List.of(Lifts.name(building, lift)), all, runs -> meanUse(runs, lift)))
            .toList());
  }

  private static Markup refuges(List<Simulation> all) {
    Scenario scenario = all.get(0).building().scenario();
    List<List<Object>> rows = new ArrayList<>();
    for (Refuge one : scenario.refuges()) {
      int index = rows.size();
      rows.add(
          row(
              List.of(one.id(), scenario.floors().get(one.floor()).id(), one.capacity()),
              all,
              runs -> Sheltered.meanUse(runs, index)));
    }
    return Blocks.table(headings(List.of("Refuge", "Floor", "#Places"), "Reach it", all), rows);
  }

  private static List<String> headings(List<String> first, String figure, List<Simulation> all) {
    return Stream.concat(
            first.stream(), all.stream().map(runs -> "#" + figure + ", " + FireText.routing(runs)))
        .toList();
  }

  private static <T> List<Object> row(
      List<Object> first, List<T> columns, ToDoubleFunction<T> people) {
    return Stream.concat(
            first.stream(),
            columns.stream().map(one -> Text.format("%.1f", people.applyAsDouble(one))))
        .toList();
  }

  private static String heading(WayOff way) {
    return switch (way) {
      case ON_FOOT -> "On foot";
      case ESCALATOR -> "By escalator";
      case LIFT -> "By lift";
      case CARRIED -> "Carried";
      case IN_REFUGE -> "Stay in a refuge";
      case TRAPPED -> "Trapped";
      case INCAPACITATED -> "Incapacitated";
    };
  }

  /** Those on which anybody starts; none if there is no way but on foot. */
  private static List<Integer> storeys(Building building) {
    Scenario scenario = building.scenario();
    return !building.hasRides()
            && scenario.refuges().isEmpty()
            && scenario.assistants().teams() == 0
        ? List.of()
        : IntStream.range(0, scenario.groups().size())
            .filter(group -> building.people(group) > 0)
            .mapToObj(group -> scenario.groups().get(group).floor())
            .distinct()
            .sorted()
            .toList();
  }

  private static double people(Simulation runs, int floor, WayOff way) {
    return runs.measured().stream()
        .mapToInt(run -> run.waysOff().get(floor).getOrDefault(way, 0))
        .average()
        .orElse(0);
  }
}
