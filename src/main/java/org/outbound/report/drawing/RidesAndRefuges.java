package org.outbound.report.drawing;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.outbound.building.Building;
import org.outbound.report.building.Stairs;
import org.outbound.report.html.Blocks;
import org.outbound.report.markup.Markup;
import org.outbound.report.markup.Palette;
import org.outbound.report.markup.Svg;
import org.outbound.scenario.Escalator;
import org.outbound.scenario.Lift;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Stair;

/** The doors of lifts, the ends of escalators and the refuges of one storey. */
final class RidesAndRefuges {
  /**
   * One of them, in the user's coordinates.
   *
   * @param words its short label
   * @param isIdle whether it is a lift that is out of service
   */
  record Item(Geometry shape, String id, String label, String words, boolean isIdle) {
    boolean isRefuge() {
      return shape.getDimension() == 2;
    }

    String colour() {
      return isIdle ? Palette.MUTED : isRefuge() ? Palette.REFUGE : Palette.RIDE;
    }
  }

  private RidesAndRefuges() {}

  /** Without a building the labels are the user's ids. */
  static List<Item> on(Scenario scenario, @Nullable Building building, int floor) {
    List<Item> items = new ArrayList<>();
    for (Lift lift : scenario.lifts()) {
      String label =
          building == null ? lift.id() : building.labels().ofLift(scenario.lifts().indexOf(lift));
      String state = lift.runs() ? Closures.words(lift.schedule()) : "out of service";
      lift.doors().stream()
          .filter(door -> door.floor() == floor)
          .forEach(
              door ->
                  items.add(
                      new Item(
                          door.shape(),
                          lift.id(),
                          label,
                          ("Lift " + label + " " + state).strip(),
                          !lift.runs())));
    }
    for (Escalator one : scenario.escalators()) {
      String label = building == null ? one.id() : Stairs.label(building, one);
      if (one.from().floor() == floor) {
        items.add(
            new Item(
                one.from().shape(),
                one.id(),
                label,
                "Escalator " + label + " to " + scenario.floors().get(one.to().floor()).id(),
                false));
      }
      if (one.to().floor() == floor) {
        items.add(
            new Item(
                one.to().shape(),
                one.id(),
                label,
                "Escalator " + label + " from " + scenario.floors().get(one.from().floor()).id(),
                false));
      }
    }
    scenario.refuges().stream()
        .filter(one -> one.floor() == floor)
        .forEach(
            one ->
                items.add(
                    new Item(one.shape(), one.id(), "", "Refuge for " + one.capacity(), false)));
    return items;
  }

  static Markup draw(FloorSheet sheet) {
    Markup all = Markup.group();
    for (Item item : on(sheet.scenario, sheet.building, sheet.floor)) {
      String path = sheet.user.path(item.shape());
      all.add(
          Markup.tag(
                  "g",
                  Markup.tag("title", item.words() + ": " + item.id()),
                  item.isRefuge() ? Svg.area(path, item.colour()).set("opacity", 0.18) : "",
                  Svg.line(path, item.colour(), item.isRefuge() ? 1.5 : 6))
              .classed(item.isRefuge() ? "refuge" : "ride"));
    }
    return all;
  }

  static List<Markup> legend(Scenario scenario) {
    List<Markup> keys = new ArrayList<>();
    if (scenario.lifts().stream().anyMatch(Lift::runs)) {
      keys.add(Blocks.key(Palette.RIDE, "doors of a lift"));
    }
    if (!scenario.lifts().stream().allMatch(Lift::runs)) {
      keys.add(Blocks.key(Palette.MUTED, "lift out of service"));
    }
    if (!scenario.escalators().isEmpty()) {
      keys.add(Blocks.key(Palette.RIDE, "end of a running escalator"));
    }
    if (scenario.stairs().stream().anyMatch(Stair::isRamp)) {
      keys.add(Blocks.key(Palette.ESTIMATE, "ramp (laid flat below its upper floor)"));
    }
    if (!scenario.refuges().isEmpty()) {
      keys.add(Blocks.key(Palette.REFUGE, "refuge"));
    }
    return keys;
  }
}
