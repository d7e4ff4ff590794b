package org.outbound.report.export;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.QuoteMode;
import org.outbound.scenario.Text;

/** A table in which users' text stays text: quoted where needed, and never read as a formula. */
public final class Csv {
  private static final Pattern FORMULA = Pattern.compile("\\s*[=+\\-@]|[\t\r]");
  private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",;\r\n\t]");

  // Each cell picks its format: QuoteMode.MINIMAL leaves semicolons and tabs unquoted, and
  // spreadsheets in many locales would split the cell there.
  private static final CSVFormat PLAIN = CSVFormat.RFC4180.builder().setQuote(null).get();
  private static final CSVFormat QUOTED =
      CSVFormat.RFC4180.builder().setQuoteMode(QuoteMode.ALL).get();

  private final StringBuilder text = new StringBuilder();

  public Csv(String... columns) {
    row((Object[]) columns);
  }

  /** Numbers get three decimals at most; a time that never came is an empty cell. */
  public Csv row(Object... cells) {
    try {
      for (int column = 0; column < cells.length; column++) {
        String cell = cell(cells[column]);
        (NEEDS_QUOTES.matcher(cell).find() ? QUOTED : PLAIN).print(cell, text, column == 0);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    text.append('\n');
    return this;
  }

  /**
   * Excel reads UTF-8 only after a byte-order mark. A table in ASCII gets none, because other
   * readers take the mark for a part of the first column's name.
   */
  @Override
  public String toString() {
    return text.chars().allMatch(letter -> letter < 128) ? text.toString() : "\uFEFF" + text;
  }

  private static String cell(Object value) {
    if (value instanceof Double number) {
      return Double.isFinite(number) ? Text.number(number) : "";
    }
    return value instanceof String typed && FORMULA.matcher(typed).lookingAt()
        ? "'" + typed
        : value.toString();
  }
}
