package org.outbound.input.importers;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.outbound.input.ImportOptions;
import org.outbound.scenario.InputException;

/** Finds the storeys in the lines of an architect's drawing. */
final class ArchitectsPlan {
  /** What a refusal says of the file: its unit, and its layers in words. */
  record Source(Unit unit, String layers) {}

  private ArchitectsPlan() {}

  /** {@code storey} has the notes so far, and becomes the lowest: number {@code floor}. */
  static List<Storey> read(
      Linework lines, Source source, ImportOptions options, Storey storey, int floor) {
    DoorSwings swings = new DoorSwings(lines);
    List<Linework> chosen = new DrawingChoice(lines, swings, options).storeys(options, storey);
    List<Storey> storeys = new ArrayList<>();
    for (Linework own : chosen) {
      Storey next = storeys.isEmpty() ? storey : new Storey();
      next.drawn.addAll(Linework.lines(own.all()));
      Marks marks = Marks.of(options, floor + storeys.size());
      DoorSwings doors = own == lines ? swings : new DoorSwings(own);
      List<Geometry> exits = marks.floor() == 0 ? exitLines(options, next) : List.of();
      // The user has taken the numbers for --reject from an overlay that was drawn without marks.
      Storey unmarked = new Storey();
      if (marks.movesOutline() && marks.floor() == 0) {
        new Enclosure(own, doors, Marks.of(ImportOptions.NONE, 0), unmarked)
            .build(options, exits, List.of());
      }
      new Enclosure(own, doors, marks, next)
          .build(options, exits, unmarked.exits.stream().map(Storey.Item::shape).toList());
      if (next.walkable.stream().noneMatch(ClosedRooms::isRoom)) {
        throw new InputException(
            "Its walls enclose no room. With the unit %s they measure %s: if that is wrong, give --unit. Otherwise name all layers with walls and windows in --walls, raise --widest-opening, or give the floor's --outline. Its layers: %s.",
            source.unit(),
            Unit.M.size(PlanShapes.extent(Linework.lines(own.walls()))),
            source.layers());
      }

      storeys.add(next);
    }
    return storeys;
  }

  private static List<Geometry> exitLines(ImportOptions options, Storey storey) {
    return Importer.givenExits(options, storey).stream()
        .filter(LineString.class::isInstance)
        .toList();
  }
}
