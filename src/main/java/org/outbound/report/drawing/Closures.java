package org.outbound.report.drawing;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Geometry;
import org.outbound.building.Building;
import org.outbound.geometry.Shapes;
import org.outbound.layout.Passage;
import org.outbound.report.markup.Markup;
import org.outbound.report.markup.Palette;
import org.outbound.report.markup.Svg;
import org.outbound.scenario.Opening;
import org.outbound.scenario.Schedule;
import org.outbound.scenario.Text;

/** Draws the doors, exits and ends of stairs that are shut, always or for a time. */
final class Closures {
  /** Its shape is in pixels. */
  record Closure(Geometry shape, Schedule schedule) {}

  private Closures() {}

  static List<Closure> of(FloorSheet sheet) {
    List<Closure> all = new ArrayList<>();
    List<Opening> listed = new ArrayList<>(sheet.shown(sheet.scenario.exits()));
    Building building = sheet.building;
    if (building == null) {
      listed.addAll(sheet.shown(sheet.scenario.doors()));
    } else {
      for (Passage passage : building.passages()) {
        if (passage.floor() == sheet.floor && !passage.isExit() && passage.schedule().isTimed()) {
          Geometry line = building.frame().toUser(passage.line().toGeometry(Shapes.FACTORY));
          all.add(new Closure(sheet.user.of(line), passage.schedule()));
        }
      }
    }
    listed.stream()
        .filter(one -> one.schedule().isTimed())
        .forEach(one -> all.add(new Closure(one.shape(), one.schedule())));
    return all;
  }

  static boolean isNeverOpen(Schedule schedule) {
    return Double.isInfinite(schedule.nextOpen(0));
  }

  /** Such as "shut from 30 s"; empty for what is always open. */
  static String words(Schedule schedule) {
    if (!schedule.isTimed()) {
      return "";
    }
    if (isNeverOpen(schedule)) {
      return "shut";
    }
    String opens = Text.number(schedule.opens());
    if (Double.isInfinite(schedule.closes())) {
      return "shut until " + opens + " s";
    }
    String closes = Text.number(schedule.closes());
    if (schedule.reopens()) {
      return "shut " + closes + "–" + opens + " s";
    }
    return schedule.opens() > 0
        ? "open " + opens + "–" + closes + " s"
        : "shut from " + closes + " s";
  }

  static Markup draw(FloorSheet sheet) {
    Markup all = Markup.group();
    for (Closure closure : of(sheet)) {
      String path = FloorSheet.PIXELS.path(closure.shape());
      Markup bar = Svg.line(path, Palette.INK, closure.shape().getDimension() == 2 ? 2 : 4);
      Markup shut = Markup.tag("g", Markup.tag("title", words(closure.schedule())));
      if (isNeverOpen(closure.schedule())) {
        String cross = "M-6 -6L6 6M-6 6L6 -6";
        shut.classed("shut")
            .add(
                bar,
                FloorDrawing.mark(
                    closure.shape().getCentroid().getCoordinate(),
                    Svg.line(cross, "#fff", 5),
                    Svg.line(cross, Palette.INK, 2.5)));
      } else {
        shut.classed("timed").add(bar.set("stroke-dasharray", "3 3"));
      }
      all.add(shut);
    }
    return all;
  }
}
