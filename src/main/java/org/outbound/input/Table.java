package org.outbound.input;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Text;

/**
 * A table as spreadsheets save it: separated by commas, semicolons, tabs or bars, with decimal
 * points or commas, and with any title above the header. Columns are found by name.
 */
public final class Table {
  private static final String DELIMITERS = ",;\t|";
  private static final Pattern HEADING = Pattern.compile("([^(\\[/]*+)(?:[(\\[/]([^)\\]]*+))?.*");

  /** Numbers such as 1,250, whose separator could mark decimals or thousands. */
  private static final Pattern EITHER = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");

  private static final Pattern MARKED = Pattern.compile("[-+]?\\d*+[.,]\\d++([eE][-+]?\\d++)?");

  /** A heading's unit that makes a count a rate, a share or a multiple. */
  private static final Pattern NO_COUNT =
      Pattern.compile("(?s).*(/|%|\\d00|\\b(per|pro|rate|flow|percent|thousands?|k|s|min|h)\\b).*");

  /** {@code runsOn} is set where a quote was left open, so that a cell holds the rows below. */
  private record Line(int number, List<String> cells, boolean runsOn) {}

  /** One row under the header. */
  public final class Row {
    private final Line line;

    private Row(Line line) {
      this.line = line;
    }

    /** Empty where the column or the cell is. */
    public String text(String column) {
      int index = columns.getOrDefault(key(column), Integer.MAX_VALUE);
      return index < line.cells().size() ? line.cells().get(index) : "";
    }

    public boolean has(String column) {
      return !text(column).isEmpty();
    }

    public double number(String column, double min, double max) {
      String text = text(column).replace('−', '-');
      if (EITHER.matcher(text).matches() && !marksDecimals(text.contains(",") ? ',' : '.')) {
        throw fault(
            "The mark in %s, in column \"%s\", could part decimals or thousands. Save numbers without thousands marks and with another number of decimals.",
            text, column);
      }
      double value = Json.decimal(text.replace(',', '.'));
      if (!(value >= min && value <= max)) {
        throw fault(
            "Column \"%s\" must hold a plain number from %s to %s, not %s.",
            column, Text.number(min), Text.number(max), TextFile.excerpt(text));
      }
      return value;
    }

    public int wholeNumber(String column, int min, int max) {
      double value = number(column, min, max);
      if (value != Math.rint(value)) {
        throw fault("Column \"%s\" must hold a whole number, not %s.", column, text(column));
      }
      return (int) value;
    }

    /** The index of the cell's text among some ids. It may be empty where there is just one. */
    public int choice(String column, List<String> ids) {
      int index =
          !has(column) && ids.size() == 1
              ? 0
              : ids.stream().map(Ids::key).toList().indexOf(Ids.key(text(column)));
      if (index < 0) {
        String remedy = Text.suggest(text(column), ids);
        throw has(column)
            ? fault("There is no %s %s. %s", column, TextFile.excerpt(text(column)), remedy)
            : fault("Nothing stands in a column \"%s\". %s", column, remedy);
      }
      return index;
    }

    public InputException fault(String format, Object... values) {
      return new InputException(
          "%s, line %d: %s", name, line.number(), Text.format(format, values));
    }
  }

  private final String name;
  private final char delimiter;
  private final Line header;
  private final List<Line> body;
  private final Map<String, Integer> columns = new HashMap<>();
  private final boolean hasDecimalPoints;
  private final boolean hasDecimalCommas;

  private Table(String name, char delimiter, List<Line> lines) {
    this.name = name;
    this.delimiter = delimiter;
    header = lines.get(0);
    body = lines.subList(1, lines.size());
    for (Line line : lines) {
      if (line.runsOn()) {
        throw new Row(line)
            .fault("A quote opens in this row and takes in the rows below. Close or remove it.");
      }
    }
    for (int index = 0; index < header.cells().size(); index++) {
      String key = key(header.cells().get(index));
      if (!key.isEmpty() && columns.put(key, index) != null) {
        throw new Row(header)
            .fault("The column %s is there twice. Remove one.", TextFile.excerpt(key));
      }
    }
    for (Line line : body) {
      if (line.cells().size() > header.cells().size()) {
        throw new Row(line)
            .fault(
                "This row has more cells than the header. Put text or numbers that hold the delimiter in quotes.");
      }
    }
    if (body.isEmpty()) {
      throw new Row(header).fault("There are no rows under this header. Add some.");
    }
    hasDecimalPoints = hasPlainDecimal(".");
    hasDecimalCommas = hasPlainDecimal(",");
    refuseTotals();
  }

  /** Refuses a last row that is labelled as a total and holds the sum of a column. */
  private void refuseTotals() {
    Line last = body.get(body.size() - 1);
    if (body.size() < 3 || !key(last.cells().get(0)).matches("totals?|summe|sum|gesamt")) {
      return;
    }
    for (int column = 1; column < last.cells().size(); column++) {
      int index = column;
      ToDoubleFunction<Line> value =
          line ->
              index < line.cells().size()
                  ? Json.decimal(line.cells().get(index).replace(',', '.'))
                  : 0;
      double sum = body.subList(0, body.size() - 1).stream().mapToDouble(value).sum();
      if (Math.abs(value.applyAsDouble(last) - sum) < 1e-3 * sum) {
        throw new Row(last)
            .fault("This row is the total of those above, and would be read as data. Remove it.");
      }
    }
  }

  /** The table whose header is the first line that names all these columns. */
  public static Optional<Table> find(String text, String name, String... required) {
    for (char delimiter : DELIMITERS.toCharArray()) {
      List<Line> lines = split(text, delimiter);
      for (int index = 0; index < lines.size(); index++) {
        List<String> cells = lines.get(index).cells();
        if (cells.size() > 1
            && List.of(required).stream()
                .allMatch(column -> cells.stream().map(Table::key).anyMatch(key(column)::equals))) {
          return Optional.of(new Table(name, delimiter, lines.subList(index, lines.size())));
        }
      }
    }
    return Optional.empty();
  }

  public List<Row> rows() {
    return body.stream().map(Row::new).toList();
  }

  public boolean has(String column) {
    return columns.containsKey(key(column));
  }

  /** What a heading gives in brackets or after a slash, in lower case; else empty. */
  public String unit(String column) {
    Matcher parts = HEADING.matcher(plain(new Row(header).text(column)));
    return parts.matches() && parts.group(2) != null
        ? parts.group(2).strip().toLowerCase(Locale.ROOT)
        : "";
  }

  /** Refuses columns whose headings give a unit that does not match. */
  public void requireUnit(String pattern, String words, String... named) {
    for (String column : named) {
      if (!unit(column).isEmpty() && !unit(column).matches(pattern)) {
        throw new Row(header)
            .fault(
                "Column \"%s\" is in %s. Convert it to %s.",
                column, TextFile.excerpt(unit(column)), words);
      }
    }
  }

  /** Refuses a heading such as "people/min" over what is read as a head count. */
  public void requireCount(String column) {
    String heading = plain(new Row(header).text(column)).toLowerCase(Locale.ROOT);
    // In a table of steps, people per step are the people of one row.
    String rest = has("step") ? heading.replaceFirst("(/|per )\\s*step", "") : heading;
    if (NO_COUNT.matcher(rest).matches()) {
      throw new Row(header)
          .fault(
              "The heading %s is no head count. Give the number who leave in each row, under \"%s\".",
              TextFile.excerpt(new Row(header).text(column)), column);
    }
  }

  public void requireSeconds(String... named) {
    requireUnit("s|secs?|seconds?", "seconds", named);
  }

  /** Names every other column, since a misspelt one would silently change the result. */
  public void noteOthersThan(Consumer<String> notes, String... known) {
    List<String> keys = List.of(known).stream().map(Table::key).toList();
    header.cells().stream()
        .filter(heading -> !key(heading).isEmpty() && !keys.contains(key(heading)))
        .forEach(
            heading ->
                notes.accept(
                    Text.format(
                        "The column %s was not read. %s",
                        TextFile.excerpt(heading), Text.suggest(heading, List.of(known)))));
  }

  private boolean marksDecimals(char mark) {
    return mark == ','
        ? !hasDecimalPoints && (hasDecimalCommas || delimiter == ';')
        : !hasDecimalCommas && (hasDecimalPoints || delimiter != ';');
  }

  private boolean hasPlainDecimal(String mark) {
    return body.stream()
        .flatMap(line -> line.cells().stream())
        .anyMatch(
            cell ->
                cell.contains(mark)
                    && MARKED.matcher(cell).matches()
                    && !EITHER.matcher(cell).matches());
  }

  /** East Asian keyboards type brackets of full width. */
  private static String plain(String heading) {
    return Normalizer.normalize(heading, Normalizer.Form.NFKC);
  }

  /** "Travel time (s)" and "travel_time" are both "traveltime". */
  private static String key(String heading) {
    StringBuilder key = new StringBuilder();
    plain(heading)
        .chars()
        .takeWhile(letter -> "([/".indexOf(letter) < 0)
        .filter(Character::isLetterOrDigit)
        .forEach(letter -> key.append((char) letter));
    return key.toString().toLowerCase(Locale.ROOT);
  }

  /** A cell may have several lines, but none that has a number among the cells of a row. */
  private static boolean runsOn(CSVRecord record, char delimiter) {
    for (int column = 0; column < record.size(); column++) {
      int before = Math.max(1, column - 1);
      if (record
          .get(column)
          .lines()
          .skip(1)
          .map(line -> List.of(line.split(Pattern.quote(String.valueOf(delimiter)), -1)))
          .anyMatch(
              cells ->
                  cells.size() > before
                      && cells.stream().anyMatch(cell -> cell.strip().matches("[-+]?[\\d.,]+")))) {
        return true;
      }
    }
    return false;
  }

  /** Leaves out empty cells at the end of a row, empty rows and comments. */
  private static List<Line> split(String text, char delimiter) {
    CSVFormat format =
        CSVFormat.RFC4180
            .builder()
            .setDelimiter(delimiter)
            .setIgnoreSurroundingSpaces(true)
            .setTrailingData(true)
            .setLenientEof(true)
            .get();
    String plain = text.replace("\r\n", "\n").replace('\r', '\n').replace('\u00a0', ' ') + "\n";
    List<Line> lines = new ArrayList<>();
    try (CSVParser parser = CSVParser.parse(plain, format)) {
      int number = 1;
      for (CSVRecord record : parser) {
        List<String> cells = record.stream().map(String::strip).toList();
        int size = cells.size();
        while (size > 0 && cells.get(size - 1).isEmpty()) {
          size--;
        }
        if (size > 0 && (!cells.get(0).startsWith("# ") || runsOn(record, delimiter))) {
          lines.add(new Line(number, cells.subList(0, size), runsOn(record, delimiter)));
        }
        number = (int) parser.getCurrentLineNumber() + 1;
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return lines;
  }
}
