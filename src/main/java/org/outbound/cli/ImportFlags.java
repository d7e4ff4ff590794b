package org.outbound.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.outbound.Import;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that say how to read a drawing or another tool's file. */
final class ImportFlags {
  @Spec private CommandSpec own;

  @Option(
      names = "--unit",
      paramLabel = "UNIT",
      description = "Import: what the plan is drawn in: m, cm, mm, dm, in or ft.")
  private List<String> unit = new ArrayList<>();

  @Option(
      names = "--walls",
      paramLabel = "LAYERS",
      description =
          "Import: DXF layers that block the way, with commas between; * stands for any letters.")
  private List<String> walls = new ArrayList<>();

  @Option(
      names = "--doors",
      paramLabel = "LAYERS",
      description = "Import: DXF layers with door symbols.")
  private List<String> doors = new ArrayList<>();

  @Option(
      names = "--ignore",
      paramLabel = "LAYERS",
      description = "Import: DXF layers to leave out.")
  private List<String> ignore = new ArrayList<>();

  @Option(
      names = "--outline",
      paramLabel = "WKT",
      description = "Import: the floor's outline in metres, where the walls do not enclose it.")
  private List<String> outline = new ArrayList<>();

  @Option(
      names = "--widest-opening",
      paramLabel = "M",
      description = "Import: the widest gap in an outer wall (default: 5).")
  private List<String> widestOpening = new ArrayList<>();

  @Option(
      names = "--most-dropped",
      paramLabel = "PERCENT",
      description = "Import: how much of the enclosed floor may reach no exit (default: 50).")
  private List<String> mostDropped = new ArrayList<>();

  @Option(
      names = "--drawing",
      paramLabel = "N",
      description =
          "Import: one of the drawings on a DXF sheet. Repeat it to stack them from the ground up.")
  private List<String> drawings = new ArrayList<>();

  @Option(
      names = "--crop",
      paramLabel = "WKT",
      description = "Import: the part to keep, in metres, as a polygon or a box x1,y1,x2,y2.")
  private List<String> crop = new ArrayList<>();

  @Option(
      names = "--level",
      paramLabel = "LEVELS",
      description =
          "Import: the levels of a GeoJSON or IFC file to read, such as 0,1 (default: all).")
  private List<String> levels = new ArrayList<>();

  @Option(
      names = "--door-width",
      paramLabel = "M",
      description = "Import: the width of GeoJSON doors that have none (default: 0.9).")
  private List<String> doorWidth = new ArrayList<>();

  @Option(
      names = "--exit",
      paramLabel = "WKT",
      description = "Import: an exit in metres, as WKT or x1,y1,x2,y2. May be repeated.")
  private List<String> exits = new ArrayList<>();

  @Option(
      names = "--open",
      paramLabel = "X,Y",
      description =
          "Import: make the opening, door or stair at this place an exit. May be repeated.")
  private List<String> open = new ArrayList<>();

  @Option(
      names = "--outdoors",
      paramLabel = "X,Y",
      description = "Import: the space round this place is a yard or a porch. May be repeated.")
  private List<String> outdoors = new ArrayList<>();

  @Option(
      names = "--void",
      paramLabel = "X,Y",
      description =
          "Import: the space round this place is no floor and no way out. May be repeated.")
  private List<String> voids = new ArrayList<>();

  @Option(
      names = "--accept",
      description = "Import: confirm all guesses, once you have checked them on the overlay.")
  private boolean accept;

  @Option(
      names = "--confirm",
      paramLabel = "IDS",
      description = "Import: confirm some guesses, such as 1,3,g1. A number is a proposed exit.")
  private List<String> confirm = new ArrayList<>();

  @Option(
      names = "--reject",
      paramLabel = "NUMBERS",
      description = "Import: proposed exits that are no way out, such as 2,4.")
  private List<String> reject = new ArrayList<>();

  @Option(
      names = "--people",
      paramLabel = "N",
      description = "Import: people to spread over the plan.")
  private List<String> people = new ArrayList<>();

  @Option(
      names = "--density",
      paramLabel = "X",
      description = "Import: people per square metre instead.")
  private List<String> density = new ArrayList<>();

  @Option(
      names = "--floor",
      paramLabel = "FILE",
      description = "Import: the plan of the next floor up. May be repeated.")
  private List<Path> floors = new ArrayList<>();

  @Option(
      names = "--storey-height",
      paramLabel = "M",
      description = "Import: height from floor to floor (default: 3).")
  private List<String> storeyHeight = new ArrayList<>();

  @Option(
      names = "--stair",
      paramLabel = "WKT",
      description =
          "Import: two lines, the top and the foot of a stair between all floors. May be repeated.")
  private List<String> stairs = new ArrayList<>();

  @Option(
      names = "--use",
      paramLabel = "ROOM=USE",
      description =
          "Import: the use or head count of IFC rooms, such as \"Lab*=classroom\" or 101=12. May be repeated.")
  private List<String> uses = new ArrayList<>();

  @Option(
      names = "--furniture",
      description = "Import: let the furniture of an IFC model block the way.")
  private boolean furniture;

  /** Each option has the name in the API that it has here. */
  Import of(Path file) {
    Import source = Import.of(file);
    for (OptionSpec option : own.options()) {
      if (option.isMultiValue()) {
        for (Object value : option.<List<?>>getValue()) {
          source = source.with(option.longestName().substring("--".length()), value);
        }
      }
    }
    source = furniture ? source.with("furniture", true) : source;
    return accept ? source.with("accept", true) : source;
  }
}
