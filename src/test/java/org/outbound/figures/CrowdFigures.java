package org.outbound.figures;

import static org.outbound.Scenarios.box;
import static org.outbound.Scenarios.line;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.locationtech.jts.geom.Coordinate;
import org.outbound.Scenarios;
import org.outbound.building.Building;
import org.outbound.figures.PlanPicture.Key;
import org.outbound.grid.Lattice;
import org.outbound.report.markup.Markup;
import org.outbound.report.markup.Palette;
import org.outbound.report.markup.Svg;
import org.outbound.routing.RouteChoice;
import org.outbound.scenario.Seeds;
import org.outbound.simulation.Model;
import org.outbound.simulation.Observer;
import org.outbound.simulation.Outcome;
import org.outbound.simulation.hex.HexModel;

/** One crowd at one door, as the models see it. */
final class CrowdFigures {
  private static final double SECONDS = 10;

  private CrowdFigures() {}

  private static Building room() {
    return new Building(
        Scenarios.scenario(
            """
            'floors': [{'id': 'ground', 'walkable': '%s', 'obstacles': ['%s', '%s']}],
            'exits': [{'id': 'out', 'shape': '%s'}],
            'occupants': [{'id': 'all', 'shape': '%s', 'count': 45}]
            """,
            box(0, 0, 12, 5),
            line(7, 0, 7, 2),
            line(7, 3, 7, 5),
            line(12, 0, 12, 5),
            box(0, 0, 6, 5)));
  }

  static String cells() {
    Building building = room();
    PlanPicture picture = new PlanPicture(building);
    Lattice lattice = building.lattice();
    StringBuilder plain = new StringBuilder();
    StringBuilder gated = new StringBuilder();
    StringBuilder cells = new StringBuilder();
    for (int link = 0; link < Lattice.DIRECTIONS * lattice.size(); link++) {
      int cell = link / Lattice.DIRECTIONS;
      if (lattice.target(link) > cell) {
        (lattice.crossing(link) == null ? plain : gated)
            .append(
                picture.placing.path(List.of(lattice.at(cell), lattice.at(lattice.target(link)))));
      }
    }
    for (int cell = 0; cell < lattice.size(); cell++) {
      cells.append(picture.placing.path(List.of(lattice.at(cell), lattice.at(cell))));
    }
    Markup people = Markup.group();
    for (Coordinate place : places(building, new HexModel(building))) {
      people.add(PlanPicture.dot(picture.placing.of(place), 11, Palette.GUIDED));
    }
    return picture.file(
        Markup.group(
            Svg.line(plain.toString(), Palette.RULE, 1),
            Svg.line(gated.toString(), Palette.ALARM, 2.5),
            Svg.line(cells.toString(), Palette.MUTED, 4).set("stroke-linecap", "round")),
        people,
        Key.dot(Palette.MUTED, 2, "Cell"),
        Key.line(Palette.RULE, 1.5, "Link"),
        Key.line(Palette.ALARM, 2.5, "Link through the door"),
        Key.dot(Palette.GUIDED, 9, "Person, 10 s after the start"),
        Key.line(Palette.EXIT, 6, "Exit"));
  }

  /** Where those stand who are still inside. The first run's lattice is not turned. */
  private static List<Coordinate> places(Building building, Model model) {
    Map<Integer, Coordinate> places = new TreeMap<>();
    Outcome outcome =
        model.run(
            building.draw(Seeds.ofRun(building.settings().seed(), 0)),
            RouteChoice.UNGUIDED,
            new Observer() {
              @Override
              public void moved(int person, double time, int level, double x, double y) {
                if (time <= SECONDS) {
                  places.put(person, new Coordinate(x, y));
                }
              }
            });
    places.keySet().removeIf(person -> outcome.out(person) <= SECONDS);
    return new ArrayList<>(places.values());
  }
}
