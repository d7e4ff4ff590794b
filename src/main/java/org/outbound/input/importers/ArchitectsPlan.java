package org.outbound.input.importers;

import java.util.List;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Geometry;
import org.outbound.input.ImportOptions;
import org.outbound.input.dxf.Stroke;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Text;

/** Finds the storeys in the lines of an architect's drawing. */
final class ArchitectsPlan {
  /** What a refusal says of the file: its unit, and its layers in words. */
  record Source(Unit unit, String layers) {}

  private ArchitectsPlan() {}

  /** {@code storey} has the notes so far, and becomes the lowest. */
  static List<Storey> read(Linework lines, Source source, ImportOptions options, Storey storey) {
    DoorSwings swings = new DoorSwings(lines.walls(), lines.doors());
    storey.note(
        "Found %s. Door leaves block nobody, and inside the building every gap in a wall is open.",
        Text.count(swings.doorways().size(), "door swing", "door swings"));
    List<Geometry> others =
        Stream.concat(lines.doors().stream(), lines.others().stream())
            .<Geometry>map(Stroke::line)
            .toList();
    storey.drawn.addAll(others);
    lines.walls().forEach(stroke -> storey.drawn.add(stroke.line()));
    new Enclosure(swings, others, storey).build(options);
    if (storey.walkable.isEmpty()) {
      throw new InputException(
          "Its walls enclose no room. With the unit %s they measure %s: if that is wrong, give --unit. Otherwise name all layers with walls and windows in --walls, raise --widest-opening, or give the floor's --outline. Its layers: %s.",
          source.unit(),
          Unit.M.size(PlanShapes.extent(lines.walls().stream().map(Stroke::line).toList())),
          source.layers());
    }
    return List.of(storey);
  }
}
