package org.outbound.input.importers;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.outbound.input.ImportOptions;
import org.outbound.input.Limits;
import org.outbound.input.TextFile;
import org.outbound.input.Wkt;
import org.outbound.input.dxf.Drawing;
import org.outbound.input.dxf.Stroke;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Text;

/** Imports a DXF in JuPedSim's convention, where a word in a layer's name gives its role. */
final class JuPedSimDrawing {
  private static final Pattern NUMBER = Pattern.compile("(?i)number\\s*=\\s*([^\\s\\\\;}]*)");
  private static final List<String> ROLES =
      List.of("walkablearea", "obstacles", "exits", "distributions", "waypoints", "journeys");

  /** Metres by which the ends of a closed polyline may miss each other. */
  private static final double CLOSED = 1e-3;

  private JuPedSimDrawing() {}

  static boolean recognises(Drawing drawing) {
    return drawing.strokes().stream()
        .anyMatch(
            stroke -> role(stroke.layer()).equals("walkablearea") && !WallBodies.isHatch(stroke));
  }

  static void read(Drawing drawing, ImportOptions options, Storey storey) {
    Unit unit = unit(drawing, options, storey);
    AffineTransformation toMetres = unit.toMetres();
    Set<String> unused = new TreeSet<>();
    List<Geometry> looseEdges = new ArrayList<>();
    for (Stroke drawn : drawing.refined(unit.metres).strokes()) {
      Stroke stroke = drawn.transformed(toMetres);
      switch (role(stroke.layer())) {
        case "" -> unused.add(Text.quoted(stroke.layer()));
        case "waypoints", "journeys" ->
            storey.note(
                "Waypoints and journeys were left out: Outbound finds the routes itself, to any exit.");
        case "obstacles" -> addObstacle(stroke, storey);
        default -> add(stroke, looseEdges, storey);
      }
    }
    if (storey.walkable.isEmpty()) {
      throw new InputException(
          "The walkable area is drawn in loose lines, the first at %s. Join them into a closed polyline.",
          PlanShapes.place(looseEdges.get(0)));
    }
    if (!unused.isEmpty()) {
      storey.note(
          "These layers have no role in JuPedSim and were left out: %s.",
          PlanShapes.listed(unused));
    }
    DxfImporter.noteSkipped(drawing, layer -> !role(layer).isEmpty(), storey);
    assignNumbers(
        drawing.labels().stream()
            .filter(
                label ->
                    label
                        .layer()
                        .toLowerCase(Locale.ROOT)
                        .matches(".*(parameters|distributions).*"))
            .toList(),
        toMetres,
        storey);
  }

  private static String role(String layer) {
    return ROLES.stream().filter(layer.toLowerCase(Locale.ROOT)::contains).findFirst().orElse("");
  }

  /**
   * JuPedSim takes every drawing as metres, so the header counts only where metres make no sense.
   */
  private static Unit unit(Drawing drawing, ImportOptions options, Storey storey) {
    Envelope extent =
        PlanShapes.extent(
            drawing.strokes().stream()
                .filter(stroke -> role(stroke.layer()).equals("walkablearea"))
                .map(Stroke::line)
                .toList());
    Optional<Unit> header =
        Unit.ofHeader(drawing.unitCode()).filter(unit -> unit != Unit.M && unit.suits(extent));
    if (Unit.given(options).isPresent() || header.isEmpty()) {
      return Unit.givenOrMetres(options, extent, storey);
    }
    if (Unit.M.suits(extent)) {
      throw Unit.question(
          extent, "Its header says " + header.get() + ", but JuPedSim would read it in metres.");
    }
    return header.get().noted(extent, "as its header says", storey);
  }

  /** A hatch, a multiline or a wide polyline blocks all that it covers. */
  private static void addObstacle(Stroke stroke, Storey storey) {
    Supplier<Geometry> body = stroke.body();
    if (body != null) {
      String what = "The " + stroke.type() + " on layer " + Text.quoted(stroke.layer());
      Wkt.parts(body.get()).forEach(part -> storey.addObstacle(what, part));
    }
    if (body == null || stroke.type().endsWith("POLYLINE") && stroke.line().isClosed()) {
      add(stroke, List.of(), storey);
    }
  }

  private static void add(Stroke stroke, List<Geometry> looseEdges, Storey storey) {
    String role = role(stroke.layer());
    if (WallBodies.isHatch(stroke)) {
      // A hatch mostly fills a polyline that is there too, and would count twice.
      storey.doubt(
          "A hatch on layer %s was left out. If it has no outline, draw one as a closed polyline.",
          Text.quoted(stroke.layer()));
      return;
    }
    String what = "The " + stroke.type() + " on layer " + Text.quoted(stroke.layer());
    String span =
        " from " + PlanShapes.place(stroke.start()) + " to " + PlanShapes.place(stroke.end());
    if (stroke.start().distance(stroke.end()) <= CLOSED && stroke.line().getNumPoints() > 3) {
      Polygon shape =
          PlanShapes.polygon(
              List.of(stroke.line().getCoordinates()).subList(0, stroke.line().getNumPoints() - 1));
      switch (role) {
        case "walkablearea" -> storey.walkable.add(storey.area(what, shape));
        case "obstacles" -> storey.addObstacle(what, shape);
        case "exits" ->
            storey.add(storey.exits, "exit " + (storey.exits.size() + 1), storey.area(what, shape));
        default ->
            storey.add(
                storey.groups, "group " + (storey.groups.size() + 1), storey.area(what, shape));
      }
    } else if (role.equals("obstacles")) {
      storey.addObstacle(what, stroke.line());
      storey.note("%s%s is open, and was taken as a wall without thickness.", what, span);
    } else if (stroke.line().getNumPoints() > 2) {
      throw new InputException("%s%s is open. Close it.", what, span);
    } else if (role.equals("exits")) {
      storey.add(storey.exits, "exit " + (storey.exits.size() + 1), stroke.line());
    } else {
      if (role.equals("walkablearea")) {
        looseEdges.add(stroke.line());
      }
      storey.note("%s%s encloses nothing and was left out.", what, span);
    }
  }

  /** A text belongs to the nearest start area, and to the smallest of several that hold it. */
  private static void assignNumbers(
      List<Drawing.Label> labels, AffineTransformation toMetres, Storey storey) {
    record Pair(Storey.Item group, double distance) {}
    Limits.ITEMS.require(labels.size(), "parameter texts");
    for (Drawing.Label label : labels) {
      Matcher number = NUMBER.matcher(label.text());
      if (!number.find()) {
        continue;
      }
      Point at = PlanShapes.FACTORY.createPoint(toMetres.transform(label.at(), new Coordinate()));
      String what = "The text " + TextFile.excerpt(number.group()) + " at " + PlanShapes.place(at);
      if (!number.group(1).matches("\\d{1,9},?")) {
        throw new InputException("%s is no whole number. Write it like number=20.", what);
      }
      Pair nearest =
          storey.groups.stream()
              .map(group -> new Pair(group, group.shape().distance(at)))
              .min(
                  Comparator.comparingDouble(Pair::distance)
                      .thenComparingDouble(pair -> pair.group().shape().getArea()))
              .orElseThrow(
                  () ->
                      new InputException(
                          "%s has no start area. Draw one on the layer jps-distributions.", what));
      if (nearest.group().keys().has("count")) {
        throw new InputException(
            "%s is the second one for the start area at %s. Move each text into its own area.",
            what, PlanShapes.place(nearest.group().shape()));
      }
      nearest.group().keys().put("count", Integer.parseInt(number.group(1).replace(",", "")));
      if (nearest.distance() > 0) {
        storey.note(
            "%s lies in no start area, and was given to the nearest, %s.",
            what, Text.quoted(nearest.group().id()));
      }
      storey.note("Of the parameter texts only number= was read.");
    }
  }
}
