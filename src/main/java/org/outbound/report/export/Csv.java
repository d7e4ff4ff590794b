package org.outbound.report.export;

import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.outbound.scenario.Text;

/** A table in which users' text stays text: quoted where needed, and never read as a formula. */
public final class Csv {
  private static final Pattern FORMULA = Pattern.compile("\\s*[=+\\-@]|[\t\r]");
  private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",;\r\n\t]");

  private final StringBuilder text = new StringBuilder();

  public Csv(String... columns) {
    row((Object[]) columns);
  }

  /** Numbers get three decimals at most; a time that never came is an empty cell. */
  public Csv row(Object... cells) {
    text.append(Arrays.stream(cells).map(Csv::cell).collect(Collectors.joining(","))).append('\n');
    return this;
  }

  @Override
  public String toString() {
    return text.toString();
  }

  private static String cell(Object value) {
    if (value instanceof Double number) {
      return Double.isFinite(number) ? Text.number(number) : "";
    }
    String cell =
        value instanceof String typed && FORMULA.matcher(typed).lookingAt()
            ? "'" + typed
            : value.toString();
    return NEEDS_QUOTES.matcher(cell).find() ? '"' + cell.replace("\"", "\"\"") + '"' : cell;
  }
}
