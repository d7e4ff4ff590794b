package org.outbound.input;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.locationtech.jts.geom.Coordinate;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Text;

/** Reads measured trajectories: PeTrack text, or a table of id, x, y, and frame or time. */
public final class TrackFile {
  /** Where somebody was, in metres, at a second. */
  public record Fix(double time, Coordinate at) {}

  /** What the user says of a file that does not say it itself; {@code unit} may be empty. */
  public record Hints(OptionalDouble frameRate, String unit) {
    public static final Hints NONE = new Hints(OptionalDouble.empty(), "");
  }

  private static final Map<String, Double> METRES = Map.of("m", 1.0, "cm", 0.01, "mm", 0.001);
  private static final Pattern RATE =
      Pattern.compile("(?im)^\\W*frame ?rate[^\\d\\n]*(\\d+([.,]\\d+)?)");
  private static final Pattern UNIT = Pattern.compile("(?im)^[ \"]*#.*\\b(?:x/|in )(m|cm|mm)\\b");
  private static final double FAR = 1e10;

  private final String name;
  private final String text;
  private final Hints hints;
  private final Map<String, TreeMap<Double, Fix>> byPerson = new LinkedHashMap<>();

  private TrackFile(String text, String name, Hints hints) {
    this.text = text;
    this.name = name;
    this.hints = hints;
  }

  /** Each person's fixes, in order of time. */
  public static List<List<Fix>> read(String text, String name, Hints hints) {
    TrackFile file = new TrackFile(text, name, hints);
    Table.find(text, name, "id", "x", "y").ifPresentOrElse(file::readTable, file::readColumns);
    return file.byPerson.values().stream().map(fixes -> List.copyOf(fixes.values())).toList();
  }

  private void readTable(Table table) {
    boolean timed = table.has("time");
    table.requireSeconds("time");
    double rate = timed ? 1 : frameRate();
    double scale = metres(table.unit("x"));
    table.requireUnit(Pattern.quote(table.unit("x")), "the unit of x", "y");
    for (Table.Row row : table.rows()) {
      double time = row.number(timed ? "time" : "frame", -FAR, FAR) / rate;
      double x = scale * row.number("x", -FAR, FAR);
      double y = scale * row.number("y", -FAR, FAR);
      if (!row.has("id") || !add(row.text("id"), time, x, y)) {
        throw row.fault("The id is missing, or is in two places at once. Give each person one id.");
      }
    }
  }

  private void readColumns() {
    List<String> lines = text.lines().toList();
    List<double[]> rows = new ArrayList<>();
    int width = 0;
    for (int index = 0; index < lines.size(); index++) {
      String line = lines.get(index).replace('\u00a0', ' ').replace('−', '-').strip();
      if (line.isEmpty() || line.startsWith("#") || line.startsWith("\"#")) {
        continue;
      }
      // Two tabs or semicolons in a row are an empty cell, which must not shift the others.
      boolean spaced = line.chars().anyMatch(letter -> " \t;".indexOf(letter) >= 0);
      String[] cells = line.replace("\"", "").split(spaced ? " *[\t;] *| +" : ",");
      double[] row = {Double.NaN, Double.NaN, Double.NaN, Double.NaN, index + 1};
      for (int column = 0; column < Math.min(4, cells.length); column++) {
        row[column] = Json.decimal(cells[column].replace(',', '.'));
      }
      if (row[0] % 1 == 0 && row[1] % 1 == 0 && Math.abs(row[2]) + Math.abs(row[3]) < FAR) {
        if (!rows.isEmpty() && cells.length != width) {
          throw new InputException(
              "%s, line %d has %d values, but the line before has %d. Add the missing one.",
              name, index + 1, cells.length, width);
        }
        width = cells.length;
        rows.add(row);
      } else if (!rows.isEmpty() || !Double.isNaN(row[0])) {
        throw new InputException(
            "%s, line %d: %s is not \"id frame x y\". Mend the line, or start it with #.",
            name, index + 1, TextFile.excerpt(line.replace('\t', ' ')));
      }
    }
    if (rows.isEmpty()) {
      throw new InputException(
          "%s holds no measurements. Give a table with a travelTime column, a table of id, time, x and y, or PeTrack text.",
          name);
    }
    double rate = frameRate();
    double scale = metres("");
    for (double[] row : rows) {
      if (!add(Double.toString(row[0]), row[1] / rate, scale * row[2], scale * row[3])) {
        throw new InputException(
            "%s, line %.0f: this id is in two places in one frame. Give each person one id.",
            name, row[4]);
      }
    }
  }

  private boolean add(String person, double time, double x, double y) {
    Fix fix = new Fix(time, new Coordinate(x, y));
    Fix before = byPerson.computeIfAbsent(person, key -> new TreeMap<>()).put(time, fix);
    return before == null || before.equals(fix);
  }

  private double frameRate() {
    Optional<Double> stated = stated(RATE).map(rate -> Json.decimal(rate.replace(',', '.')));
    Optional<Double> given = hints.frameRate().stream().boxed().findFirst();
    double rate = agreed(stated, given, "frame rate", "--frame-rate N");
    if (!(rate > 0 && rate <= 10_000)) {
      throw new InputException("%s: the frame rate must be above 0 and at most 10000.", name);
    }
    return rate;
  }

  private double metres(String inHeading) {
    String unit =
        agreed(
            inHeading.isEmpty() ? stated(UNIT) : Optional.of(inHeading),
            Optional.of(hints.unit().toLowerCase(Locale.ROOT)).filter(given -> !given.isEmpty()),
            "unit",
            "--track-unit m, cm or mm");
    Double metres = METRES.get(unit);
    if (metres == null) {
      throw new InputException(
          "%s: the unit %s is not known. Use m, cm or mm.", name, TextFile.excerpt(unit));
    }
    return metres;
  }

  private Optional<String> stated(Pattern pattern) {
    Matcher found = pattern.matcher(text.substring(0, Math.min(text.length(), 10_000)));
    return found.find() ? Optional.of(found.group(1).toLowerCase(Locale.ROOT)) : Optional.empty();
  }

  private <T> T agreed(Optional<T> stated, Optional<T> given, String what, String option) {
    if (stated.isPresent() && given.isPresent() && !stated.equals(given)) {
      throw new InputException(
          "%s gives its %s as %s, but the option says %s. Leave the option out, or mend the file.",
          name, what, Text.quoted(stated.get().toString()), Text.quoted(given.get().toString()));
    }
    return stated
        .or(() -> given)
        .orElseThrow(
            () -> new InputException("%s does not give its %s. Add %s.", name, what, option));
  }
}
