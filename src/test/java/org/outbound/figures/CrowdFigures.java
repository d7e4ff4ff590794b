package org.outbound.figures;

import static org.outbound.Scenarios.box;
import static org.outbound.Scenarios.line;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.outbound.Scenarios;
import org.outbound.building.Building;
import org.outbound.figures.PlanPicture.Key;
import org.outbound.geometry.Shapes;
import org.outbound.grid.Lattice;
import org.outbound.population.Crowd;
import org.outbound.report.drawing.CellColours;
import org.outbound.report.markup.Markup;
import org.outbound.report.markup.Palette;
import org.outbound.report.markup.Svg;
import org.outbound.routing.RouteChoice;
import org.outbound.scenario.Seeds;
import org.outbound.scenario.Text;
import org.outbound.simulation.Model;
import org.outbound.simulation.Observer;
import org.outbound.simulation.Outcome;
import org.outbound.simulation.anticipation.AnticipationModel;
import org.outbound.simulation.ctm.BuildingCells;
import org.outbound.simulation.ctm.CtmModel;
import org.outbound.simulation.hex.HexModel;

/** One crowd at one door, as the models see it. */
final class CrowdFigures {
  private static final double SECONDS = 10;
  private static final double TRAIL_SECONDS = 2;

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
    for (List<Coordinate> track : tracks(building, new HexModel(building))) {
      people.add(PlanPicture.dot(picture.placing.of(last(track)), 11, Palette.GUIDED));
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

  static String discs() {
    Building building = room();
    PlanPicture picture = new PlanPicture(building);
    Markup lines = Markup.group();
    Markup bodies = Markup.group();
    double radius = picture.placing.scale() * building.scenario().groups().get(0).body().size() / 2;
    for (List<Coordinate> track : tracks(building, new AnticipationModel(building))) {
      lines.add(Svg.line(picture.placing.path(track), Palette.UNGUIDED, 1.3));
      bodies.add(PlanPicture.dot(picture.placing.of(last(track)), radius, Palette.GUIDED));
    }
    return picture.file(
        lines,
        bodies,
        Key.dot(Palette.GUIDED, 9, "Person, 10 s after the start"),
        Key.line(Palette.UNGUIDED, 1.3, "Their last 2 s"),
        Key.line(Palette.EXIT, 6, "Exit"));
  }

  static String fluid() {
    Building building = room();
    PlanPicture picture = new PlanPicture(building);
    CtmModel model = new CtmModel(building);
    BuildingCells cells = model.cells();
    double[] people = model.spread(firstCrowd(building), 0, SECONDS).people();
    Map<Integer, Envelope> extents = new TreeMap<>();
    for (int site = 0; site < building.lattice().size(); site++) {
      extents
          .computeIfAbsent(cells.cellOf(site), any -> new Envelope())
          .expandToInclude(building.lattice().at(site));
    }
    Markup tiles = Markup.group();
    Markup numbers = Markup.group();
    extents.forEach(
        (cell, extent) -> {
          double density = people[cell] / cells.area(cell);
          extent.expandBy(0.03, 0.15); // Metres, which leave a white joint between the cells.
          tiles.add(
              Svg.area(
                  picture.placing.path(Shapes.FACTORY.toGeometry(extent)),
                  CellColours.colour(density)));
          numbers.add(
              picture.label(extent.centre().x, extent.centre().y, Text.format("%.1f", density)));
        });
    return picture.file(
        tiles,
        numbers,
        new Key(
            Svg.rectangle(-9, -9, 18, 18, CellColours.colour(0.1)),
            "A cell, with its people per m² about 10 s after the start"),
        Key.line(Palette.EXIT, 6, "Exit"));
  }

  /** It walks on the lattice that is not turned. */
  private static Crowd firstCrowd(Building building) {
    return building.draw(Seeds.ofRun(building.settings().seed(), 0));
  }

  private static Coordinate last(List<Coordinate> track) {
    return track.get(track.size() - 1);
  }

  /** The recent places of those who are still inside. */
  private static Collection<List<Coordinate>> tracks(Building building, Model model) {
    Map<Integer, List<Coordinate>> tracks = new TreeMap<>();
    Outcome outcome =
        model.run(
            firstCrowd(building),
            RouteChoice.UNGUIDED,
            new Observer() {
              @Override
              public void moved(int person, double time, int level, double x, double y) {
                if (time <= SECONDS - TRAIL_SECONDS) {
                  tracks.remove(person);
                }
                if (time <= SECONDS) {
                  tracks
                      .computeIfAbsent(person, any -> new ArrayList<>())
                      .add(new Coordinate(x, y));
                }
              }
            });
    tracks.keySet().removeIf(person -> outcome.out(person) <= SECONDS);
    return tracks.values();
  }
}
