package org.outbound.input.importers;

import java.util.List;
import org.locationtech.jts.geom.Geometry;

/** What an import understood of each storey, beside the file's own lines. All is in metres. */
public record Overlay(List<Sheet> sheets, List<Layer> layers) {
  /** Of a scenario that was not imported just now. */
  public static final Overlay NONE = new Overlay(List.of(), List.of());

  /** Of a drawing in which no floor was found. */
  static Overlay ofLines(Linework lines, List<Layer> layers) {
    Storey storey = new Storey();
    storey.drawn.addAll(Linework.lines(lines.all()));
    storey.obstacles.addAll(Linework.lines(lines.walls()));
    return new Overlay(List.of(Sheet.of("whole sheet", storey)), layers);
  }

  /** A layer of a drawing. Its role is wall, door, other or ignored. */
  public record Layer(String name, String role, List<Geometry> lines) {}

  /** An exit as the scenario has it. */
  public record Exit(String id, Geometry shape, boolean guessed) {}

  /** One storey. */
  public record Sheet(
      String name,
      List<Geometry> drawn,
      List<Geometry> floor,
      List<Geometry> obstacles,
      List<Geometry> dropped,
      List<Geometry> doors,
      List<Geometry> shut,
      List<Exit> exits) {
    static Sheet of(String name, Storey storey) {
      return new Sheet(
          name,
          storey.drawn,
          List.of(storey.floor()),
          storey.obstacles,
          storey.dropped,
          storey.doors.stream().map(Storey.Item::shape).toList(),
          storey.shut,
          storey.exits.stream()
              .map(exit -> new Exit(exit.id(), exit.shape(), exit.keys().has("guessed")))
              .toList());
    }
  }
}
