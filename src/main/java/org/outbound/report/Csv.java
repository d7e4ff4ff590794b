package org.outbound.report;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.outbound.scenario.Text;

/** A table in which users' text stays text: quoted where needed, and never read as a formula. */
public final class Csv {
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
        value instanceof String typed && typed.matches("(?s)(\\s*[=+\\-@]|[\t\r]).*")
            ? "'" + typed
            : value.toString();
    return cell.matches("(?s).*[\",;\r\n\t].*") ? '"' + cell.replace("\"", "\"\"") + '"' : cell;
  }
}
