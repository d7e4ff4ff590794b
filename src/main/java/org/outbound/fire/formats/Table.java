package org.outbound.fire.formats;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Text;
import org.outbound.work.Cancellation;

/** A fire model's table of values through time, as it is written or as a spreadsheet saves it. */
public final class Table {
  /**
   * One column.
   *
   * @param room CFAST's compartment; empty for FDS
   */
  public record Column(int index, String name, String room, String unit) {}

  /** Sentences on what is wrong with the file, if it can still be used. */
  public final List<String> notes = new ArrayList<>();

  private final Path file;
  private final Lines lines;
  private final List<Column> columns = new ArrayList<>();
  private final List<float[]> rows = new ArrayList<>();
  private char separator = ',';
  private int timeColumn;
  private boolean hasPoints;
  private boolean hasCommas;

  private Table(Path file) {
    this.file = file;
    lines = new Lines(file);
  }

  /** FDS's devices have a row of units, and then one of names. */
  public static Table ofDevices(Path file) {
    Table table = new Table(file);
    List<List<String>> head = table.toNames("FDS's device table");
    return table.read(head.get(1), List.of(), head.get(0));
  }

  /** CFAST's compartments have rows of short names, long names, rooms and units. */
  public static Table ofCompartments(Path file) {
    Table table = new Table(file);
    List<String> names = table.toNames("CFAST's table that ends in _compartments.csv").get(1);
    table.next();
    return table.read(names, table.next(), table.next());
  }

  /** Without the time. */
  public List<Column> columns() {
    return columns;
  }

  /** Seconds, ascending. Empty if it has no whole row. */
  public float[] times() {
    return values(timeColumn);
  }

  /** NaN where a cell holds no number. */
  public float[] values(Column column) {
    return values(column.index());
  }

  private float[] values(int column) {
    float[] values = new float[rows.size()];
    for (int row = 0; row < values.length; row++) {
      values[row] = rows.get(row)[column];
    }
    return values;
  }

  /** The row of names, after the row before it. */
  private List<List<String>> toNames(String wanted) {
    String before = "";
    while (lines.hasNext()) {
      String line = lines.next();
      for (char tried : ",;\t".toCharArray()) {
        separator = tried;
        List<String> cells = split(line);
        timeColumn = (int) cells.stream().takeWhile(String::isEmpty).count();
        if (cells.size() > timeColumn + 1 && cells.get(timeColumn).matches("(?i)(FDS )?Time")) {
          return List.of(split(before), cells);
        }
      }
      before = line.matches("[\\s,;]*+") ? before : line;
    }
    throw new InputException(
        "%s has no row of names that starts with \"Time\". Give %s, as the model wrote it.",
        Lines.name(file), wanted);
  }

  private Table read(List<String> names, List<String> rooms, List<String> units) {
    if (!cell(units, timeColumn).toLowerCase(Locale.ROOT).equals("s")) {
      throw lines.fault(
          "The header should give the unit \"s\" for the time, but has %s. Keep the header as the model wrote it.",
          Lines.excerpt(cell(units, timeColumn)));
    }
    IntStream.range(timeColumn + 1, names.size())
        .filter(i -> !names.get(i).isEmpty())
        .forEach(i -> columns.add(new Column(i, names.get(i), cell(rooms, i), cell(units, i))));
    int width = columns.isEmpty() ? timeColumn + 1 : columns.get(columns.size() - 1).index() + 1;
    int lastLength = 0;
    for (List<String> cells = next(); !cells.isEmpty(); cells = next()) {
      Cancellation.check();
      // A last number without a line end may have lost digits.
      if (cells.size() < width && !lines.hasNext()
          || lines.isOpen() && cell(cells, width - 1).length() < lastLength) {
        notes.add(
            Text.format(
                "%s is cut off. Its data end at %s, and nothing is known from it after that.",
                Lines.name(file),
                Text.seconds(rows.isEmpty() ? 0 : rows.get(rows.size() - 1)[timeColumn])));
        break;
      }
      add(cells, width);
      lastLength = cells.get(width - 1).length();
    }
    return this;
  }

  private void add(List<String> cells, int width) {
    if (cells.size() < width || cells.stream().skip(width).anyMatch(cell -> !cell.isEmpty())) {
      throw lines.fault(
          "This row has %d cells, and the header has %d. Copy the file again from the fire run.",
          cells.size(), width);
    }
    float[] row = new float[width];
    for (int i = 0; i < width; i++) {
      row[i] = (float) number(cells.get(i));
    }
    if (!Float.isFinite(row[timeColumn])) {
      throw lines.fault(
          "%s is not a time in seconds. Delete the row, or copy the file again from the fire run.",
          Lines.excerpt(cells.get(timeColumn)));
    }
    while (!rows.isEmpty() && rows.get(rows.size() - 1)[timeColumn] >= row[timeColumn]) {
      if (rows.remove(rows.size() - 1)[timeColumn] > row[timeColumn] && notes.isEmpty()) {
        notes.add(
            Text.format(
                "In %s the time goes back to %s, as after a restart. The later rows replace those that they overlap.",
                Lines.name(file), Text.seconds(row[timeColumn])));
      }
    }
    rows.add(row);
  }

  /** Where both marks occur, one parts thousands, and 1.500 ppm would be read as 1.5. */
  private double number(String cell) {
    hasPoints |= cell.indexOf('.') >= 0;
    hasCommas |= cell.indexOf(',') >= 0;
    if (hasPoints && hasCommas) {
      throw lines.fault(
          "With %s, the numbers have both points and commas, so one of them may part thousands. Save the table without thousands marks, or copy it again from the fire run.",
          Lines.excerpt(cell));
    }
    return Lines.number(separator == ',' ? cell : cell.replace(',', '.'));
  }

  /** The next row that holds anything. Empty at the end of the file. */
  private List<String> next() {
    while (lines.hasNext()) {
      List<String> cells = split(lines.next());
      if (cells.stream().anyMatch(cell -> !cell.isEmpty())) {
        return cells;
      }
    }
    return List.of();
  }

  private List<String> split(String line) {
    List<String> cells = new ArrayList<>();
    boolean isQuoted = false;
    int start = 0;
    for (int i = 0; i <= line.length(); i++) {
      if (i == line.length() || line.charAt(i) == separator && !isQuoted) {
        cells.add(line.substring(start, i).replace("\"", "").strip());
        start = i + 1;
      } else if (line.charAt(i) == '"') {
        isQuoted = !isQuoted;
      }
    }
    return cells;
  }

  private static String cell(List<String> cells, int index) {
    return index < cells.size() ? cells.get(index) : "";
  }
}
