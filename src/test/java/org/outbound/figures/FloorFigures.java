package org.outbound.figures;

import static org.outbound.Scenarios.box;
import static org.outbound.Scenarios.line;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;
import org.outbound.Scenarios;
import org.outbound.building.Building;
import org.outbound.figures.PlanPicture.Key;
import org.outbound.layout.Passage;
import org.outbound.network.Leg;
import org.outbound.network.RouteGraph;
import org.outbound.network.Source;
import org.outbound.report.markup.Markup;
import org.outbound.report.markup.Palette;
import org.outbound.report.markup.Svg;
import org.outbound.scenario.Text;

/** What the survey and the network make of one small floor. */
final class FloorFigures {
  private static final List<String> TINTS =
      List.of("#dcebf7", "#fdebd3", "#e0f2e4", "#eee3f6", "#fbf6cf");

  private FloorFigures() {}

  /** An office and a hall on a corridor. No door is listed, so the survey must find them. */
  private static Building floor() {
    return new Building(
        Scenarios.scenario(
            """
            'floors': [{'id': 'ground', 'walkable': '%s',
              'obstacles': ['%s', '%s', '%s', '%s', '%s', '%s', '%s']}],
            'exits': [{'id': 'west', 'shape': '%s'}, {'id': 'east', 'shape': '%s'}],
            'occupants': [{'id': 'office', 'shape': '%s', 'count': 40},
              {'id': 'hall', 'shape': '%s', 'count': 120}]
            """,
            box(0, 0, 24, 12),
            box(0, 2.4, 6.5, 2.6),
            box(7.4, 2.4, 20, 2.6),
            box(21.2, 2.4, 24, 2.6),
            box(9.9, 2.6, 10.1, 12),
            box(17, 6, 19, 9.5),
            box(4, 4.6, 9.9, 5.4),
            box(0.3, 8, 2.3, 10),
            line(0, 0.6, 0, 1.8),
            line(24, 8, 24, 9),
            box(3, 6.5, 9, 11),
            box(12.2, 4, 16.5, 11.5)));
  }

  static String regions() {
    Building building = floor();
    PlanPicture picture = new PlanPicture(building);
    Markup ground = Markup.group();
    for (int index = 0; index < building.regions().size(); index++) {
      String outline = picture.placing.path(building.regions().get(index).shape().norm());
      ground.add(Svg.area(outline, TINTS.get(index % TINTS.size())));
    }
    Markup lines = Markup.group();
    Markup words = Markup.group();
    for (Passage passage : building.passages()) {
      String path = picture.placing.path(passage.line());
      if (building.sides(passage).isEmpty()) {
        lines.add(dashed(path));
        continue;
      }
      if (!passage.isExit()) {
        lines.add(Svg.line(path, Palette.ALARM, 4));
      }
      Coordinate middle = passage.line().midPoint();
      words.add(
          picture.label(
              Math.max(2.4, Math.min(21.6, middle.x)),
              middle.y + (passage.isExit() ? -0.15 : 0.4),
              Text.format("%.1f m: %.2f people/s", passage.width(), passage.capacity())));
    }
    for (LineSegment gap : building.levels().get(0).closedGaps()) {
      Coordinate pixel = picture.placing.of(gap.midPoint());
      lines.add(Svg.at(pixel.x, pixel.y, cross()));
    }
    return picture.file(
        ground,
        Markup.group(lines, words),
        Key.line(Palette.EXIT, 6, "Exit"),
        Key.line(Palette.ALARM, 4, "Key passage"),
        new Key(dashed("M-10 0H10"), "Other passage"),
        new Key(cross(), "Gap that counts as a wall"),
        new Key(Svg.rectangle(-9, -9, 18, 18, TINTS.get(0)), "One colour for each region"));
  }

  static String visibilityGraph() {
    Building building = floor();
    RouteGraph graph = new RouteGraph(building);
    PlanPicture picture = new PlanPicture(building);
    Set<String> lines = new LinkedHashSet<>();
    Set<Coordinate> bends = new LinkedHashSet<>();
    for (Leg leg : graph.legs()) {
      leg.lines().forEach(one -> lines.add(picture.placing.path(List.of(one.from(), one.to()))));
      leg.lines().stream().skip(1).forEach(one -> bends.add(one.from()));
    }
    Markup above = Markup.group(Svg.line(String.join("", lines), Palette.GUIDED, 1.3));
    for (Passage passage : building.passages()) {
      if (!passage.isExit() && !building.sides(passage).isEmpty()) {
        above.add(Svg.line(picture.placing.path(passage.line()), Palette.ALARM, 4));
      }
    }
    bends.forEach(at -> above.add(PlanPicture.dot(picture.placing.of(at), 4, Palette.UNGUIDED)));
    for (Source source : graph.sources().all()) {
      above.add(
          PlanPicture.dot(picture.placing.of(source.at()), 8, Palette.GUIDED),
          picture.label(
              source.at().x - 1.6,
              source.at().y - 0.15,
              Text.format("%.0f people", source.people())));
    }
    return picture.file(
        Markup.group(),
        above,
        Key.dot(Palette.GUIDED, 8, "Source"),
        Key.dot(Palette.UNGUIDED, 4, "Orientation point"),
        Key.line(Palette.GUIDED, 1.3, "Sight line"),
        Key.line(Palette.ALARM, 4, "Key passage"),
        Key.line(Palette.EXIT, 6, "Exit"));
  }

  private static Markup dashed(String path) {
    return Svg.line(path, Palette.DOOR, 1.3).set("stroke-dasharray", "5 3");
  }

  private static Markup cross() {
    return Svg.line("M-4 -4L4 4M-4 4L4 -4", Palette.INK, 2);
  }
}
