package org.outbound.report.building;

import static org.outbound.report.JsonText.number;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.outbound.building.Building;
import org.outbound.layout.Connector;
import org.outbound.layout.Labels;
import org.outbound.layout.Level;
import org.outbound.layout.Passage;
import org.outbound.report.html.Blocks;
import org.outbound.report.markup.Markup;
import org.outbound.scenario.Escalator;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Stair;
import org.outbound.scenario.Stairway;
import org.outbound.scenario.Text;

/** Stairs and stairways as the user described them, in JSON, in words and as a table. */
public final class Stairs {
  private Stairs() {}

  /** An entry for each stair, ramp and escalator, and for each storey that a stairway descends. */
  public static void addTo(ArrayNode list, Building building) {
    Scenario scenario = building.scenario();
    for (Level level : building.levels()) {
      Connector connector = level.connector();
      if (connector != null && building.stairwayOf(level) < 0) {
        Stair stair = scenario.stairs().get(connector.index());
        add(
                list,
                stair.id(),
                building.labels().ofStair(connector.index()),
                stair.isRamp() ? "ramp" : "stair")
            .put("from", scenario.floors().get(stair.top().floor()).id())
            .put("to", scenario.floors().get(stair.bottom().floor()).id())
            .put("width", number(connector.width()));
      }
    }
    for (int index = 0; index < scenario.stairways().size(); index++) {
      Stairway stairway = scenario.stairways().get(index);
      List<String> floors = floors(scenario, stairway);
      for (int upper = 1; upper < floors.size(); upper++) {
        add(list, stairway.id(), building.labels().ofStairway(index), "stairway")
            .put("from", floors.get(upper))
            .put("to", floors.get(upper - 1))
            .put("width", number(stairway.width()));
      }
    }
    for (Escalator one : scenario.escalators()) {
      add(list, one.id(), label(building, one), "escalator")
          .put("from", scenario.floors().get(one.from().floor()).id())
          .put("to", scenario.floors().get(one.to().floor()).id())
          .put("width", number(passage(building, one).width()));
    }
  }

  public static String label(Building building, Escalator escalator) {
    return building.labels().of(passage(building, escalator));
  }

  private static Passage passage(Building building, Escalator escalator) {
    return building.passages().stream()
        .filter(one -> one.kind() == Passage.Kind.ESCALATOR && one.id().equals(escalator.id()))
        .findFirst()
        .orElseThrow();
  }

  public static String words(Building building, int index) {
    Stairway stairway = building.scenario().stairways().get(index);
    List<String> floors = floors(building.scenario(), stairway);
    String label = building.labels().ofStairway(index);
    return Text.format(
        "  %s stairway%s serves %d floors, %s to %s: %.2f m wide, %.2f people/s",
        label,
        label.equals(stairway.id()) ? "" : " " + Text.quoted(stairway.id()),
        floors.size(),
        Text.quoted(floors.get(0)),
        Text.quoted(floors.get(floors.size() - 1)),
        stairway.width(),
        capacity(building, index));
  }

  static Markup table(Building building) {
    return Blocks.table(
        List.of(
            "Stairway",
            "Floors",
            "#Width",
            "#Riser, tread",
            "#Flights a storey",
            "#People per second",
            "Open"),
        IntStream.range(0, building.scenario().stairways().size())
            .mapToObj(index -> row(building, index))
            .toList());
  }

  private static List<Object> row(Building building, int index) {
    Stairway stairway = building.scenario().stairways().get(index);
    return List.of(
        Labels.name(building.labels().ofStairway(index), stairway.id()),
        String.join(", ", floors(building.scenario(), stairway)),
        Text.format("%.2f m", stairway.width()),
        Text.number(stairway.steps().riser()) + ", " + Text.number(stairway.steps().tread()) + " m",
        stairway.flights(),
        Text.format("%.2f", capacity(building, index)),
        Passages.hours(Conditions.schedule(building.scenario(), index)));
  }

  private static ObjectNode add(ArrayNode list, String id, String label, String kind) {
    return list.addObject().put("id", id).put("label", label).put("kind", kind);
  }

  /** Their ids, from the lowest up. */
  private static List<String> floors(Scenario scenario, Stairway stairway) {
    return stairway.doors().stream().map(door -> scenario.floors().get(door.floor()).id()).toList();
  }

  /** People per second on its flights. */
  private static double capacity(Building building, int stairway) {
    return building.levels().stream()
        .filter(level -> level.hasSteps() && building.stairwayOf(level) == stairway)
        .mapToDouble(level -> Objects.requireNonNull(level.connector()).capacity())
        .min()
        .orElseThrow();
  }
}
