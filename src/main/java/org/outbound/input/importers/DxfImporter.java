package org.outbound.input.importers;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.outbound.input.ImportOptions;
import org.outbound.input.Limits;
import org.outbound.input.Wkt;
import org.outbound.input.dxf.Drawing;
import org.outbound.input.dxf.Stroke;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Text;

/**
 * Imports a DXF: by JuPedSim's convention if it follows that, and else as an architect's drawing.
 */
final class DxfImporter {
  /** The options that no other format has. An IFC model shares --open. */
  static final String[] OPTIONS = {
    "walls",
    "doors",
    "ignore",
    "outline",
    "widest-opening",
    "drawing",
    "most-dropped",
    Marks.OUTDOORS,
    Marks.VOID
  };

  /** Unread things that may hold walls on any layer: missing blocks, and architectural objects. */
  private static final String MAY_BE_WALLS = "INSERT of .*|(AEC|TCH)_.*WALL.*|ACAD_PROXY_ENTITY";

  /** Unread things that are no walls even on a wall layer. */
  private static final String NO_WALLS =
      ".*(DIMENSION|LEADER|without length)|POINT|ATT(RIB|DEF)|XLINE|RAY|TOLERANCE|(invisible|upright) .*";

  /** The storeys of the architects' drawings so far. */
  private int floors;

  List<Storey> read(InputFile file, ImportOptions options) {
    Storey storey = new Storey();
    DxfLayers layers = new DxfLayers(options);
    Drawing drawing = Drawing.sketch(file.path(), layers::isNamed);
    if (!drawing.hiddenLayers().isEmpty()) {
      storey.note(
          "These layers are off or frozen and were left out: %s.",
          PlanShapes.listed(drawing.hiddenLayers().stream().map(Text::quoted).toList()));
    }
    List<String> hiddenWalls =
        drawing.hiddenLayers().stream()
            .filter(layer -> LayerNames.ofLayer(layer) == LayerNames.Kind.WALL)
            .map(Text::quoted)
            .toList();
    if (!hiddenWalls.isEmpty() && options.all("walls").isEmpty()) {
      storey.guess(
          "These layers are named like walls, but are off or frozen and block nobody: %s. If they should, name them in --walls with the other wall layers.",
          PlanShapes.listed(hiddenWalls));
    }
    if (options.all("walls").isEmpty() && JuPedSimDrawing.recognises(drawing)) {
      String kind = "a drawing in JuPedSim's layers, unless --walls is given";
      options.refuse(kind, OPTIONS);
      options.refuse(kind, Marks.OPEN);
      JuPedSimDrawing.read(drawing, options, storey);
      Crop.apply(options, List.of(storey));
      return List.of(storey);
    }
    layers.assign(drawing, storey);
    Linework sketch = layers.sort(drawing.strokes());
    layers.note(storey);
    Predicate<String> isWall = layer -> layers.roleOf(layer) == DxfLayers.Role.WALL;
    noteSkipped(drawing, isWall, storey);
    requireWalls(sketch.walls(), layers, storey);
    Unit unit = DrawingScale.unit(sketch, Unit.ofHeader(drawing.unitCode()), options, storey);
    List<Stroke> strokes =
        drawing.refined(unit.metres).strokes().stream()
            .map(stroke -> stroke.transformed(unit.toMetres()))
            .toList();
    Linework drawn = layers.sort(strokes);
    List<Stroke> thinHatches = layers.unknownThinHatches(strokes);
    boolean wireFrame =
        drawing.skipped().keySet().stream()
            .anyMatch(
                skipped -> skipped.what().equals(Drawing.UPRIGHT) && isWall.test(skipped.layer()));
    List<Storey> storeys = new ArrayList<>();
    try {
      for (Linework level : DxfLevels.split(drawn, wireFrame, storey)) {
        Storey own = storeys.isEmpty() ? storey : new Storey();
        Linework lines =
            outlined(DimensionLines.removedFrom(level, layers::isNamed, own), layers, own);
        layers.doubtUnknown(lines, thinHatches, own);
        ArchitectsPlan.Source source = new ArchitectsPlan.Source(unit, layers.names());
        storeys.addAll(ArchitectsPlan.read(lines, source, options, own, floors + storeys.size()));
      }
      Crop.apply(options, storeys);
    } catch (InputException fault) {
      throw DrawnRefusal.of(fault, file.path(), Overlay.ofLines(drawn, layers.shown(strokes)));
    }
    storeys.get(0).layers.addAll(layers.shown(strokes));
    floors += storeys.size();
    return storeys;
  }

  /** With the edges of its walls' bodies in place of them. */
  private static Linework outlined(Linework level, DxfLayers layers, Storey storey) {
    List<Stroke> walls = WallBodies.outlines(level.walls(), layers::isAllSolid, storey);
    requireWalls(walls, layers, storey);
    Limits.VERTICES.require(
        walls.stream().mapToDouble(stroke -> stroke.line().getNumPoints()).sum());
    walls.forEach(stroke -> Wkt.requireOnEarth(stroke.line()));
    return new Linework(walls, level.doors(), level.others());
  }

  /** The doubts so far may be the reason that there are no walls. */
  private static void requireWalls(List<Stroke> walls, DxfLayers layers, Storey storey) {
    if (walls.isEmpty()) {
      throw new InputException(
          "No walls were found. Name their layers with --walls. Layers with something on them: %s.%s",
          layers.names().isEmpty() ? "none" : layers.names(),
          storey.doubts.stream().map(doubt -> " " + doubt).collect(Collectors.joining()));
    }
  }

  /** What may be a wall is a doubt, and the rest a note. */
  static void noteSkipped(Drawing drawing, Predicate<String> layerMatters, Storey storey) {
    List<String> doubtful = new ArrayList<>();
    Map<String, Integer> harmless = new TreeMap<>();
    drawing
        .skipped()
        .forEach(
            (skipped, count) -> {
              String what = skipped.what().replaceAll("\\p{Cc}", "?");
              if (what.matches(MAY_BE_WALLS)
                  || layerMatters.test(skipped.layer()) && !what.matches(NO_WALLS)) {
                doubtful.add(count + " x " + what + " on " + Text.quoted(skipped.layer()));
              } else {
                harmless.merge(what, count, Integer::sum);
              }
            });
    if (!doubtful.isEmpty()) {
      storey.guess(
          "Not read: %s. If any of these is a wall, bind or explode it, or draw it as lines.",
          PlanShapes.listed(doubtful));
    }
    if (!harmless.isEmpty()) {
      storey.note(
          "Left out as no part of the walls: %s.",
          PlanShapes.listed(
              harmless.entrySet().stream()
                  .map(entry -> entry.getValue() + " x " + entry.getKey())
                  .toList()));
    }
  }
}
