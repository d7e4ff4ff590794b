package org.outbound.report.run;

import static org.outbound.report.markup.Markup.tag;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.locationtech.jts.geom.Coordinate;
import org.outbound.building.Building;
import org.outbound.evaluation.Simulation;
import org.outbound.grid.Lattice;
import org.outbound.report.building.InputTables;
import org.outbound.report.drawing.CellColours;
import org.outbound.report.drawing.FloorDrawing;
import org.outbound.report.drawing.FloorSheet;
import org.outbound.report.drawing.FloorViews;
import org.outbound.report.export.Csv;
import org.outbound.report.export.ResultFiles;
import org.outbound.report.html.Blocks;
import org.outbound.report.html.Page;
import org.outbound.report.markup.Markup;
import org.outbound.scenario.Setting;
import org.outbound.scenario.Text;
import org.outbound.simulation.Outcome;
import org.outbound.simulation.ctm.BuildingCells;
import org.outbound.simulation.ctm.CtmModel;
import org.outbound.simulation.ctm.Densities;

/** What the cell transmission model adds to a run's page: density maps and travel times. */
public final class CtmReport {
  private final Simulation simulation;
  private final CtmModel model;
  private final Building building;
  private final BuildingCells cells;

  private CtmReport(Simulation simulation, CtmModel model) {
    this.simulation = simulation;
    this.model = model;
    building = simulation.building();
    cells = model.cells();
  }

  /** Empty for the other models. */
  public static Optional<CtmReport> of(Simulation result) {
    return result.model() instanceof CtmModel fluid
        ? Optional.of(new CtmReport(result, fluid))
        : Optional.empty();
  }

  /** Lines for the terminal. */
  public String words() {
    return "\n" + caveat() + "\n";
  }

  /** The model's biases in the last person's time, one sentence on each line. */
  private String caveat() {
    return String.join(
        "\n",
        "The crowd is a fluid here: all are out when less than half a person is left.",
        "The cells smear it out, which makes that time later.",
        building.settings().number(Setting.CTM_CLASSES) > 1
            ? "Each class walks at its mean speed, which makes it earlier."
            : "Each group walks at its mean speed, which makes it earlier: ctmClasses adds slow walkers.",
        "Where two ways are about as long, the fluid takes both, which can make it earlier too.");
  }

  /** The settings that the model cannot honour. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (building.settings().speedLaw(false).linear()) {
      warnings.add(
          "The model ctm has no linear speed law. It uses Weidmann's curve, with ctmGamma and ctmJamDensity.");
    }
    return warnings;
  }

  void addTo(Page page, FloorViews floors, ResultFiles files, Densities densities) {
    page.section(
        "cells",
        "Density",
        tag("p", caveat()),
        Blocks.note(
            Text.format(
                "The first run, on %s of about %s m. Free speeds: %s. Each cell shows its level of service in its busiest minute.",
                Text.count(cells.count(), "cell", "cells"),
                Text.number(building.settings().number(Setting.CTM_CELL_SIZE)),
                InputTables.speeds(model))),
        floors.controls(),
        CellColours.legend(),
        floors.each(sheet -> sheet.picture(map(sheet, densities::busiestMinute))));
    files.add(
        "density.svg",
        floors.file(sheet -> map(sheet, densities::busiestMinute).add(CellColours.key(18))));
    files.add("density.csv", table(densities));
    addTravelTimes(page, files);
  }

  /** Draws each cell as dots at its lattice sites, clipped to the cell's region. */
  private Markup map(FloorSheet sheet, IntToDoubleFunction density) {
    Lattice lattice = building.lattice();
    Markup paint = Markup.group();
    Map<Integer, FloorSheet.Placing> placings = sheet.levels(building);
    for (int region = 0; region < building.regions().size(); region++) {
      FloorSheet.Placing placing = placings.get(building.regions().get(region).level().index());
      if (placing == null) {
        continue;
      }
      Map<String, StringBuilder> dots = new TreeMap<>();
      for (int site = lattice.firstCell(region); site < lattice.firstCell(region + 1); site++) {
        Coordinate pixel = placing.of(lattice.at(site));
        dots.computeIfAbsent(
                CellColours.colour(density.applyAsDouble(cells.cellOf(site))),
                colour -> new StringBuilder())
            .append(Text.format("M%.1f %.1fh0", pixel.x, pixel.y));
      }
      String clip = "region-" + region;
      Markup layer = tag("g").set("clip-path", "url(#" + clip + ")");
      // Wide dots first reach the walls; narrow ones on top then draw the borders between cells.
      for (double width : new double[] {2.6, 1.2}) {
        dots.forEach(
            (colour, path) ->
                layer.add(
                    tag("path")
                        .set("d", path)
                        .set("stroke", colour)
                        .set("stroke-linecap", "round")
                        .set("stroke-width", width * lattice.spacing() * placing.scale())));
      }
      // The vertex at which JTS starts a ring depends on identity hash codes, unless normalised.
      String outline = placing.path(building.regions().get(region).shape().norm());
      paint.add(
          tag("clipPath", tag("path").set("d", outline).set("clip-rule", "evenodd"))
              .set("id", clip),
          layer);
    }
    return new FloorDrawing(sheet).building(paint);
  }

  private String table(Densities densities) {
    Csv csv =
        new Csv("cell", "level", "area", "x", "y", "floorArea", "peak", "busiestMinute", "grade");
    for (int cell = 0; cell < cells.count(); cell++) {
      Coordinate at =
          cells.level(cell).isConnector()
              ? cells.centre(cell)
              : building.frame().toUser(cells.centre(cell));
      csv.row(
          cell,
          cells.level(cell).id(),
          cells.region(cell),
          at.x,
          at.y,
          cells.area(cell),
          densities.peak(cell),
          densities.busiestMinute(cell),
          CellColours.SCALE.grade(densities.busiestMinute(cell)));
    }
    return csv.toString();
  }

  private void addTravelTimes(Page page, ResultFiles files) {
    Map<List<Integer>, DescriptiveStatistics> times = new TreeMap<>(CtmReport::compare);
    List<Outcome> runs = simulation.runs();
    for (Outcome run : runs) {
      for (int person = 0; person < run.crowd().size(); person++) {
        if (run.exit(person) >= 0) {
          times
              .computeIfAbsent(
                  List.of(run.crowd().people().group(person), run.exit(person)),
                  key -> new DescriptiveStatistics())
              .addValue(run.out(person) - run.crowd().people().start(person));
        }
      }
    }
    Csv csv = new Csv("group", "exit", "people", "mean", "p5", "p50", "p95");
    List<List<Object>> rows = new ArrayList<>();
    times.forEach(
        (key, sample) -> {
          String group = building.scenario().groups().get(key.get(0)).id();
          String exit = building.scenario().exits().get(key.get(1)).id();
          double people = (double) sample.getN() / runs.size();
          Double[] seconds = {
            sample.getMean(),
            sample.getPercentile(5),
            sample.getPercentile(50),
            sample.getPercentile(95)
          };
          csv.row(Stream.concat(Stream.of(group, exit, people), Arrays.stream(seconds)).toArray());
          rows.add(
              Stream.<Object>concat(
                      Stream.of(group, exit, Text.number(people)),
                      Arrays.stream(seconds).map(Blocks::seconds))
                  .toList());
        });
    page.section(
        "travel",
        "Travel times",
        Blocks.note(
            "From being ready to being out, by group and exit, over all runs. Within a group and class, people leave in the order in which they set off."),
        Blocks.table(List.of("Group", "Exit", "#People", "#Mean", "#5%", "#Median", "#95%"), rows));
    files.add("travel-times.csv", csv.toString());
  }

  private static int compare(List<Integer> a, List<Integer> b) {
    return a.get(0).equals(b.get(0)) ? a.get(1) - b.get(1) : a.get(0) - b.get(0);
  }
}
