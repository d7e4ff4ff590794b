package org.outbound.simulation.ctm;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import org.outbound.input.Json;
import org.outbound.input.Limits;
import org.outbound.scenario.Schedule;
import org.outbound.scenario.Text;
import org.outbound.simulation.ctm.CellNetwork.Cell;
import org.outbound.simulation.ctm.CellNetwork.Door;
import org.outbound.simulation.ctm.CellNetwork.Link;

/** The cells, links and routes of a file that gives them directly, on a square grid. */
public final class CellGrid {
  /** A place on the grid. A boundary cell may cover many. */
  public record Square(int column, int row) {}

  /** A route and the boundary cell at which it starts. */
  record Way(String id, Route route, int origin) {}

  private static final int FURTHEST = 10_000;

  final CellNetwork network;
  final List<Way> ways = new ArrayList<>();

  /** Warnings of keys that have no effect. */
  final Set<String> unused = new LinkedHashSet<>();

  private final Map<Square, Integer> cellAt = new LinkedHashMap<>();
  private final List<Cell> cells = new ArrayList<>();
  private final List<String> areaOf = new ArrayList<>();

  CellGrid(Json root, double size) {
    root.get("cells").items().forEach(block -> addBlock(block, size));
    network = link(root.items("links"));
    root.get("routes").items().forEach(this::addRoute);
    if (ways.isEmpty()) {
      throw root.get("routes").fault("There is no route. Add one.");
    }
  }

  /** The cell of each square. */
  public Map<Square, Integer> squares() {
    return new LinkedHashMap<>(cellAt);
  }

  public String area(int cell) {
    return areaOf.get(cell);
  }

  public boolean isBoundary(int cell) {
    return network.isBoundary(cell);
  }

  public List<String> routes() {
    return ways.stream().map(Way::id).toList();
  }

  private void addBlock(Json block, double size) {
    block.allowing("area", "column", "row", "boundary", "floorArea");
    String area = block.get("area").text();
    boolean boundary = block.flag("boundary", false);
    int namesake = areaOf.indexOf(area);
    if (namesake >= 0 && (boundary || cells.get(namesake).equals(Cell.BOUNDARY))) {
      throw block.fault("A boundary cell is an area of its own. Rename %s.", Text.quoted(area));
    }
    if (boundary && block.find("floorArea").isPresent()) {
      unused.add(
          "Not used: \"floorArea\" of area "
              + Text.quoted(area)
              + ". A boundary cell holds any number.");
    }
    Cell cell =
        boundary
            ? Cell.BOUNDARY
            : new Cell(block.number("floorArea", 0.01, 1e4, size * size), OptionalDouble.empty());
    int[] columns = range(block.get("column"));
    int[] rows = range(block.get("row"));
    block.require(
        Limits.NODES,
        cellAt.size() + (columns[1] - columns[0] + 1.0) * (rows[1] - rows[0] + 1),
        "squares");
    for (int column = columns[0]; column <= columns[1]; column++) {
      for (int row = rows[0]; row <= rows[1]; row++) {
        if (!boundary || column == columns[0] && row == rows[0]) {
          cells.add(cell);
          areaOf.add(area);
        }
        if (cellAt.put(new Square(column, row), cells.size() - 1) != null) {
          throw block.fault(
              "Column %d, row %d is already taken. Let the blocks not overlap.", column, row);
        }
      }
    }
  }

  private static int[] range(Json json) {
    List<Json> ends = json.isList() ? pair(json, "[first, last]") : List.of(json, json);
    int first = ends.get(0).wholeNumber(-FURTHEST, FURTHEST);
    return new int[] {first, ends.get(1).wholeNumber(first, FURTHEST)};
  }

  private static List<Json> pair(Json json, String shape) {
    if (json.items().size() != 2) {
      throw json.fault("This must be a list of two: %s.", shape);
    }
    return json.items();
  }

  private int cell(Json place) {
    List<Json> both = pair(place, "[column, row]");
    Integer cell =
        cellAt.get(
            new Square(
                both.get(0).wholeNumber(-FURTHEST, FURTHEST),
                both.get(1).wholeNumber(-FURTHEST, FURTHEST)));
    if (cell == null) {
      throw place.fault("There is no cell here. Give the [column, row] of one under \"cells\".");
    }
    return cell;
  }

  private CellNetwork link(List<Json> listed) {
    Map<List<Integer>, List<Integer>> doorsBetween = new LinkedHashMap<>();
    cellAt.forEach(
        (square, cell) -> {
          for (Square beside :
              List.of(
                  new Square(square.column() + 1, square.row()),
                  new Square(square.column(), square.row() + 1))) {
            int other = cellAt.getOrDefault(beside, cell);
            if (other != cell) {
              doorsBetween.put(List.of(Math.min(cell, other), Math.max(cell, other)), List.of());
            }
          }
        });
    List<Door> doors = new ArrayList<>();
    Set<List<Integer>> named = new HashSet<>();
    for (Json link : listed) {
      Json between = link.allowing("between", "capacity").get("between");
      List<Integer> ends =
          pair(between, "[[column, row], [column, row]]").stream()
              .map(this::cell)
              .sorted()
              .toList();
      if (ends.get(0).equals(ends.get(1))) {
        throw between.fault("Both ends are the same cell. Name two.");
      }
      if (!named.add(ends)) {
        unused.add(
            Text.format(
                "Not used: all but the last link between the same two cells of %s and %s. Give one link with their whole capacity.",
                Text.quoted(area(ends.get(0))), Text.quoted(area(ends.get(1)))));
      }
      double capacity = link.number("capacity", 0, 1e6, Double.POSITIVE_INFINITY);
      if (capacity == 0) {
        doorsBetween.remove(ends);
      } else {
        doorsBetween.put(ends, List.of(doors.size()));
        doors.add(new Door(capacity, Schedule.ALWAYS));
      }
    }
    List<Link> links = new ArrayList<>();
    doorsBetween.forEach(
        (ends, through) -> {
          links.add(new Link(ends.get(0), ends.get(1), 1, 1, 1, through));
          links.add(new Link(ends.get(1), ends.get(0), 1, 1, 1, through));
        });
    return new CellNetwork(cells, links, doors);
  }

  private void addRoute(Json json) {
    String id = json.allowing("id", "areas").get("id").text();
    if (routes().contains(id)) {
      throw json.fault("There is another route %s. Rename one.", Text.quoted(id));
    }
    List<Json> areas = json.get("areas").items();
    if (areas.size() < 2) {
      throw json.fault("A route needs a first and a last area. List both.");
    }
    Map<String, Integer> position = new HashMap<>();
    for (int index = 0; index < areas.size(); index++) {
      Json area = areas.get(index);
      int cell = areaOf.indexOf(area.text());
      if (cell < 0) {
        throw area.fault(
            "There is no area %s. %s",
            Text.quoted(area.text()),
            Text.suggest(area.text(), areaOf.stream().distinct().toList()));
      }
      if (isBoundary(cell) != (index == 0 || index == areas.size() - 1)
          || position.put(area.text(), index) != null) {
        throw area.fault(
            "A route leads from a boundary cell to another, through other areas, each once. Mend its list.");
      }
    }
    int[] stage = areaOf.stream().mapToInt(area -> position.getOrDefault(area, -1)).toArray();
    BitSet end = new BitSet();
    end.set(areaOf.indexOf(areas.get(areas.size() - 1).text()));
    Route route =
        new Route(
            network,
            link ->
                Math.min(stage[link.from()], stage[link.to()]) >= 0
                    && Math.abs(stage[link.from()] - stage[link.to()]) <= 1,
            end,
            false);
    int origin = areaOf.indexOf(areas.get(0).text());
    if (Double.isInfinite(route.field(0).distance()[origin])) {
      throw json.fault(
          "No chain of cells leads through the areas of route %s in this order. Add the missing area or link.",
          Text.quoted(id));
    }
    ways.add(new Way(id, route, origin));
  }
}
