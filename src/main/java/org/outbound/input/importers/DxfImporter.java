package org.outbound.input.importers;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Envelope;
import org.outbound.input.ImportOptions;
import org.outbound.input.Limits;
import org.outbound.input.Wkt;
import org.outbound.input.dxf.Drawing;
import org.outbound.input.dxf.Stroke;
import org.outbound.scenario.Text;

/**
 * Imports a DXF: by JuPedSim's convention if it follows that, and else as an architect's drawing.
 */
final class DxfImporter {
  static final String[] OPTIONS = {
    "walls", "doors", "ignore", "outline", "widest-opening", "drawing"
  };

  /** Metres. A larger plan without a unit is more likely a small one in inches or centimetres. */
  private static final double LARGEST_WITHOUT_UNIT = 80;

  private DxfImporter() {}

  static List<Storey> read(InputFile file, ImportOptions options) {
    Storey storey = new Storey();
    DxfLayers layers = new DxfLayers(options);
    Drawing drawing = new Drawing(file.path(), layers::isNamed);
    if (!drawing.hiddenLayers().isEmpty()) {
      storey.note(
          "These layers are off or frozen and were left out: %s.",
          PlanShapes.listed(drawing.hiddenLayers().stream().map(Text::quoted).toList()));
    }
    if (options.all("walls").isEmpty() && JuPedSimDrawing.recognises(drawing)) {
      options.refuse("a drawing in JuPedSim's layers, unless --walls is given", OPTIONS);
      JuPedSimDrawing.read(drawing, options, storey);
      Crop.apply(options, List.of(storey));
      return List.of(storey);
    }
    Map<DxfLayers.Role, List<Stroke>> drawn = layers.sort(drawing, storey);
    noteSkipped(drawing, layer -> layers.roleOf(layer) == DxfLayers.Role.WALL, storey);
    Unit unit = unit(drawing, drawn, options, storey);
    Function<DxfLayers.Role, List<Stroke>> inMetres =
        role ->
            drawn.getOrDefault(role, List.of()).stream()
                .map(stroke -> stroke.transformed(unit.toMetres()))
                .toList();
    List<Stroke> wallLayers = inMetres.apply(DxfLayers.Role.WALL);
    Limits.VERTICES.require(
        wallLayers.stream().mapToDouble(stroke -> stroke.line().getNumPoints()).sum());
    wallLayers.forEach(stroke -> Wkt.requireOnEarth(stroke.line()));
    return ArchitectsPlan.read(
        new Linework(
            wallLayers, inMetres.apply(DxfLayers.Role.DOOR), inMetres.apply(DxfLayers.Role.OTHER)),
        new ArchitectsPlan.Source(unit, layers.names()),
        options,
        storey);
  }

  static void noteSkipped(Drawing drawing, Predicate<String> layerMatters, Storey storey) {
    List<String> skipped =
        drawing.skipped().entrySet().stream()
            .filter(
                entry ->
                    layerMatters.test(entry.getKey().layer())
                        || entry.getKey().what().startsWith("INSERT"))
            .map(
                entry ->
                    entry.getValue()
                        + " x "
                        + entry.getKey().what().replaceAll("\\p{Cc}", "?")
                        + " on "
                        + Text.quoted(entry.getKey().layer()))
            .toList();
    if (!skipped.isEmpty()) {
      storey.note("Not read: %s. Explode any of these that is a wall.", PlanShapes.listed(skipped));
    }
  }

  private static Unit unit(
      Drawing drawing,
      Map<DxfLayers.Role, List<Stroke>> drawn,
      ImportOptions options,
      Storey storey) {
    Envelope extent =
        PlanShapes.extent(
            drawn.getOrDefault(DxfLayers.Role.WALL, List.of()).stream().map(Stroke::line).toList());
    if (Unit.given(options).isPresent()) {
      return Unit.givenOrMetres(options, extent, storey);
    }
    Optional<Unit> header = Unit.ofHeader(drawing.unitCode());
    if (header.isEmpty()
        && Math.max(extent.getWidth(), extent.getHeight()) > LARGEST_WITHOUT_UNIT) {
      throw Unit.question(extent, "It names no unit that Outbound knows.");
    }
    Unit unit =
        header
            .orElse(Unit.M)
            .believed(
                extent,
                header.isPresent() ? "as its header says" : "for want of a unit in its header",
                storey);
    double[] leaves =
        drawn.getOrDefault(DxfLayers.Role.DOOR, List.of()).stream()
            .flatMap(stroke -> Stream.ofNullable(stroke.centre()).map(stroke.start()::distance))
            .mapToDouble(radius -> radius * unit.metres)
            .toArray();
    if (leaves.length > 0 && Arrays.stream(leaves).noneMatch(DoorSwings::isLeafWidth)) {
      throw Unit.question(
          extent,
          Text.format(
              "With the unit %s, its doors are %s m wide.",
              unit, Text.number(Arrays.stream(leaves).max().orElseThrow())));
    }
    return unit;
  }
}
