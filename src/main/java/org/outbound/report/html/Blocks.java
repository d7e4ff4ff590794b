package org.outbound.report.html;

import static org.outbound.report.markup.Markup.tag;

import java.util.List;
import java.util.stream.IntStream;
import org.outbound.evaluation.Statistics;
import org.outbound.report.Notes;
import org.outbound.report.Provisional;
import org.outbound.report.markup.Markup;
import org.outbound.scenario.Guess;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Text;

/** The small parts from which pages are made. */
public final class Blocks {
  /** A longer table is folded away on screen, and opened for printing. */
  public static final int LONGEST_OPEN = 25;

  /** More would push the result off the first screen. */
  private static final int GUESSES_OPEN = 8;

  private Blocks() {}

  public static Markup note(Object... words) {
    return tag("p", words).classed("note");
  }

  /** A heading that starts with {@code #} is that of a column of numbers. */
  public static Markup table(List<String> headings, List<List<Object>> rows) {
    Markup head = tag("tr");
    headings.forEach(heading -> head.add(cell("th", heading, heading.replaceFirst("^#", ""))));
    Markup body = tag("tbody");
    for (List<Object> row : rows) {
      body.add(
          tag(
              "tr",
              IntStream.range(0, row.size())
                  .mapToObj(column -> cell("td", headings.get(column), row.get(column)))
                  .toList()));
    }
    Markup table = tag("div", tag("table", tag("thead", head), body)).classed("scrolls");
    return rows.isEmpty()
        ? Markup.group()
        : rows.size() > LONGEST_OPEN
            ? tag("details", tag("summary", "Show " + rows.size() + " rows"), table)
            : table;
  }

  /** A time that is also in the summary, under this JSON pointer. */
  public static Markup time(double seconds, String pointer) {
    return tag("span", seconds(seconds)).set("data-summary", pointer);
  }

  /** Rounds to three decimals first, as the summary does, so that page and summary agree. */
  public static String seconds(double seconds) {
    return Double.isFinite(seconds)
        ? Text.seconds(Text.rounded(seconds, 3).doubleValue())
            .replace("-0.0 ", "0.0 ")
            .replace('-', '−')
            .replace(' ', '\u00a0')
        : "never";
  }

  /** Gives the negative times in a sentence a minus sign, and leaves a hyphen in a name alone. */
  public static String withMinus(String sentence) {
    return sentence.replaceAll(" -(?=[0-9.]+ s\\b)", " −");
  }

  /** The mean of paired differences, with its 95% interval if there is one. */
  public static String difference(Statistics seconds) {
    if (!Double.isFinite(seconds.mean())) {
      return "no figure: somebody does not get out";
    }
    return seconds(seconds.mean())
        + (seconds.halfInterval() >= 0.05 ? " ± " + seconds(seconds.halfInterval()) : "");
  }

  public static String percent(double share) {
    return share > 0 && share < 0.005 ? "under 1%" : Math.round(100 * share) + "%";
  }

  public static Markup warnings(List<String> lines) {
    return lines.isEmpty()
        ? Markup.group()
        : tag("ul", lines.stream().map(line -> tag("li", line)).toList()).classed("warnings");
  }

  /** The notes that matter, and the others folded away. */
  public static Markup warnings(Scenario scenario, List<String> lines) {
    Notes notes = Notes.of(lines, scenario.notes(), scenario.guesses());
    return Markup.group(warnings(notes.shown()), folded(notes.more(), notes.rest()));
  }

  /** The box at the top of a page; nothing without guesses. */
  public static Markup provisional(List<Guess> guesses) {
    if (guesses.isEmpty()) {
      return Markup.group();
    }
    List<String> lines = Provisional.listed(guesses);
    int open = Math.min(lines.size(), GUESSES_OPEN);
    return tag(
            "div",
            tag("p", tag("b", Provisional.headline(guesses))),
            warnings(lines.subList(0, open)),
            folded((lines.size() - open) + " more", lines.subList(open, lines.size())),
            note(Provisional.REMEDY))
        .classed("provisional");
  }

  private static Markup folded(String summary, List<String> lines) {
    return lines.isEmpty()
        ? Markup.group()
        : tag("details", tag("summary", summary), warnings(lines));
  }

  /** One figure, large, with its name and meaning. */
  public static Markup card(String name, String colour, Markup figure, String meaning) {
    return tag("div", tag("h3", name), tag("p", figure).classed("number"), note(meaning))
        .classed("card")
        .set("style", "--colour:" + colour);
  }

  public static Markup legend(List<Markup> keys) {
    return tag("p", keys).classed("legend");
  }

  public static Markup key(String colour, String meaning) {
    return tag("span", tag("i").set("style", "background:" + colour), meaning);
  }

  private static Markup cell(String name, String heading, Object content) {
    return heading.startsWith("#") ? tag(name, content).classed("figure") : tag(name, content);
  }
}
