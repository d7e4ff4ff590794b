package org.outbound.report.safety;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.outbound.analysis.Gauge;
import org.outbound.evaluation.JudgedTime;
import org.outbound.evaluation.Verdict;
import org.outbound.layout.Labels;
import org.outbound.report.Provisional;
import org.outbound.report.fire.FireText;
import org.outbound.report.html.Blocks;
import org.outbound.report.html.Page;
import org.outbound.report.markup.Markup;
import org.outbound.report.markup.Svg;
import org.outbound.scenario.Guess;
import org.outbound.scenario.Settings;
import org.outbound.scenario.Text;
import org.outbound.whatif.Alternative;

/** The {@link Findings} and the cases as sections of a page. */
public final class FindingTables {
  private static final double CURVE_WIDTH = 150;
  private static final double CURVE_HEIGHT = 22;

  /** So many stay in view where the other rooms are folded away. */
  private static final int ROOMS_OPEN = 5;

  /** A routing whose figures the summary has under this key. */
  public record Column(String key, String name, String colour) {}

  private final JsonNode summary;
  private final List<Column> columns;
  private final double required;
  private final String basis;

  /** The first column is the one that is judged. */
  public FindingTables(JsonNode summary, List<Column> columns, Settings settings) {
    this.summary = summary;
    this.columns = columns;
    required = settings.requiredMargin();
    basis = JudgedTime.basis(summary.path("runs").asInt());
  }

  public void addTo(Page page) {
    List<JsonNode> rooms =
        items("rooms").stream().sorted(Comparator.comparingDouble(this::urgency)).toList();
    int open =
        rooms.size() > Blocks.LONGEST_OPEN + ROOMS_OPEN
            ? ROOMS_OPEN
            : Math.min(rooms.size(), Blocks.LONGEST_OPEN);
    page.section(
        "clearance",
        "Floors and rooms",
        clearances("Floor", items("floors")),
        Blocks.note(
            "A place is clear when the last person has left it for good"
                + (staysInside() ? " or stays in a refuge, even one that lies in it" : "")
                + "; a stairway is no part of a floor. Times are the "
                + basis
                + ", but for the mean. A place without an available time of its own has its floor's or the building's.",
            summary.has("fire")
                ? " With the fire, ASET is also no later than that of the first square to become untenable. Margins are taken square by square, so one may exceed ASET less the time at which the whole place is clear."
                : ""),
        rooms.size() > 1 || rooms.stream().anyMatch(room -> room.has("lowerBound"))
            ? Markup.group(
                Markup.tag("h3", "Rooms, the most critical first"),
                clearances("Room", rooms.subList(0, open)),
                clearances("Room", rooms.subList(open, rooms.size())))
            : "",
        Markup.tag("h3", "Travel distances"),
        distances(),
        Markup.tag("h3", "Congestion"),
        congestion());
    if (!items("doors").isEmpty()) {
      page.section(
          "doors",
          "Doors and stairs",
          columns.stream()
              .map(column -> Markup.group(Markup.tag("h3", column.name()), doors(column)))
              .toList(),
          Blocks.note(
              "Means over the runs in which anybody passed. A stair counts people as they leave it, and a lift or an escalator as they board. The wait is the most time that anybody lost since the door before, and for a stair also on it. Each curve shows the share that has passed, on one time axis. Places that nobody passed are left out."));
    }
  }

  /** The base case first. */
  public static Markup cases(List<Alternative> all, List<Guess> guesses, JsonNode summary) {
    Map<Alternative.Kind, Integer> counts = new EnumMap<>(Alternative.Kind.class);
    List<List<Object>> rows = new ArrayList<>();
    for (Alternative one : all) {
      int index = counts.merge(one.kind(), 1, Integer::sum) - 1;
      String pointer =
          one.kind() == Alternative.Kind.BASE ? "" : "/" + one.kind().key() + "s/" + index;
      Optional<LeastMargin> least = LeastMargin.of(List.of(one));
      Optional<Verdict> verdict = one.verdict();
      String remark = Sheltered.ofCase(one) + FireText.ofCase(one);
      rows.add(
          List.of(
              one.kind() == Alternative.Kind.CASE
                  ? one.id()
                  : one.kind() == Alternative.Kind.BASE
                      ? "Base case"
                      : Text.capitalised(one.words()),
              Blocks.time(one.lowerBound(), pointer + "/lowerBound"),
              Blocks.time(one.upperBound(), pointer + "/upperBound"),
              Blocks.time(one.unguided(), pointer + "/unguided"),
              least.map(it -> Blocks.seconds(it.rset())).orElse("–"),
              least.map(it -> Blocks.seconds(it.aset())).orElse("–"),
              least
                  .map(LeastMargin::margin)
                  .filter(Double::isFinite)
                  .map(Blocks::seconds)
                  .orElse("–"),
              least.map(LeastMargin::place).orElse(""),
              Markup.tag(
                      "span",
                      one.fault().isEmpty() ? verdict.map(Verdict::words).orElse("") : one.fault(),
                      verdict.isPresent() && one.fault().isEmpty() && !remark.isEmpty() ? "." : "",
                      remark)
                  .classed(
                      verdict.equals(Optional.of(Verdict.MET_UNGUIDED))
                          ? Provisional.metStyle(guesses)
                          : "alarm")));
    }
    return Markup.group(
        Blocks.table(
            List.of(
                "Case",
                "#Lower bound",
                "#With the plan",
                "#Unguided",
                "#RSET",
                "#ASET",
                "#Least margin",
                "Where",
                "Verdict"),
            rows),
        Blocks.note(
            "The whole job was repeated for each, on the same seeds. Everyone knows of a loss from the start. The first three times are means for the whole building. The rest of this page shows the base case."));
  }

  private Markup clearances(String heading, List<JsonNode> spaces) {
    Column judged = columns.get(0);
    boolean bounded = spaces.stream().anyMatch(space -> space.has("lowerBound"));
    List<String> headings =
        new ArrayList<>(
            List.of(
                heading,
                "#People",
                "#ASET",
                (staysInside() ? "#Clear but for refuges, " : "#Clear, ")
                    + judged.name().toLowerCase(Locale.ROOT),
                "#Margin",
                "#Mean"));
    columns.stream().skip(1).forEach(column -> headings.add("#" + column.name()));
    headings.addAll(bounded ? List.of("#No plan beats") : List.of());
    List<List<Object>> rows = new ArrayList<>();
    for (JsonNode space : spaces) {
      JsonNode margin = space.path("margin");
      List<Object> row =
          new ArrayList<>(
              List.of(
                  name(space)
                      + (space.has("floor") && summary.path("floors").size() > 1
                          ? ", on " + space.path("floor").asText()
                          : ""),
                  Math.round(space.path("people").asDouble()),
                  seconds(space.path("availableTime"), "–"),
                  clear(space.path(judged.key())),
                  margin.asDouble(required) < required
                      ? Markup.tag("b", seconds(margin, "–")).classed("alarm")
                      : seconds(
                          margin,
                          space.path(judged.key()).path("unknown").asBoolean() ? "unknown" : "–"),
                  seconds(space.path(judged.key()).path("mean"), "never")));
      columns.stream().skip(1).forEach(column -> row.add(clear(space.path(column.key()))));
      row.addAll(
          bounded
              ? List.of(
                  space.has("lowerBound")
                      ? seconds(space.path("lowerBound").path("p95"), "never")
                      : "")
              : List.of());
      rows.add(row);
    }
    return Blocks.table(headings, rows);
  }

  private static Object clear(JsonNode figures) {
    return figures.path("incapacitated").asDouble() > 0
        ? Markup.tag("b", figure(figures.path("incapacitated"), "%.1f collapse")).classed("alarm")
        : seconds(figures.path("p95"), "never");
  }

  /** The least margin first, or without one the latest. */
  private double urgency(JsonNode room) {
    JsonNode judged = room.path(columns.get(0).key());
    return room.path("margin")
        .asDouble(
            judged.path("unknown").asBoolean() || judged.path("incapacitated").asDouble() > 0
                ? required
                : 1e9 - judged.path("p95").asDouble(Double.POSITIVE_INFINITY));
  }

  private Markup distances() {
    List<List<Object>> rows = new ArrayList<>();
    for (JsonNode floor : items("floors")) {
      for (Column column : columns) {
        JsonNode walks = floor.path(column.key());
        if (walks.path("meanWalk").isNumber()) {
          rows.add(
              List.of(
                  name(floor),
                  column.name(),
                  figure(walks.path("longestWalkOnFloor"), "%.1f m"),
                  figure(walks.path("meanWalk"), "%.1f m"),
                  figure(walks.path("longestWalk"), "%.1f m")));
        }
      }
    }
    return Markup.group(
        Blocks.table(
            List.of(
                "Those who start on",
                "Routing",
                "#Longest to leave the floor",
                staysInside() ? "#Mean to be safe" : "#Mean to be out",
                staysInside() ? "#Longest to be safe" : "#Longest to be out"),
            rows),
        Blocks.note(
            rows.isEmpty()
                ? "This model has no individuals to follow."
                : "Metres that people walked from where they stood, as means over the runs; rooms.csv has them by room. A code's travel distance starts at the remotest point, where perhaps nobody stood."));
  }

  private Markup congestion() {
    List<List<Object>> rows = new ArrayList<>();
    for (Column column : columns) {
      items("congestion").stream()
          .filter(place -> place.path("routing").asText().equals(column.key()))
          .forEach(
              place ->
                  rows.add(
                      List.of(
                          place.path("place").asText(),
                          place.path("floor").asText(),
                          column.name(),
                          place.path("runs").asInt() + " of " + summary.path("runs").asInt(),
                          figure(place.path("area"), "%.1f m²"),
                          seconds(place.path("seconds"), "–"),
                          Blocks.percent(place.path("share").asDouble()))));
    }
    return Markup.group(
        Blocks.table(
            List.of(
                "Place", "Worst on", "Routing", "#Runs", "#Area", "#Longest", "#Share of the time"),
            rows),
        Blocks.note(
            (items("doors").isEmpty()
                    ? "Not measured in this model. "
                    : rows.isEmpty() ? "None in any run. " : "")
                + "IMO's criterion is over 4 people per m² for over 10% of the time, which here runs from the first start until the last person is safe. A queue can be long without being that dense: see the waits at the doors."));
  }

  private Markup doors(Column column) {
    List<JsonNode> used =
        items("doors").stream()
            .filter(door -> door.path(column.key()).path("people").asDouble() > 0)
            .toList();
    DoubleSummaryStatistics span =
        used.stream()
            .flatMap(door -> Stream.of("first", "last").map(door.path(column.key())::path))
            .mapToDouble(JsonNode::asDouble)
            .summaryStatistics();
    List<List<Object>> main = new ArrayList<>();
    List<List<Object>> inner = new ArrayList<>();
    for (JsonNode door : used) {
      JsonNode count = door.path(column.key());
      String kind = door.path("kind").asText();
      (kind.equals(Gauge.Kind.DOOR.key()) || kind.equals(Gauge.Kind.NARROWING.key()) ? inner : main)
          .add(
              List.of(
                  name(door),
                  kind,
                  door.path("floor").asText(),
                  figure(door.path("width"), "%.2f m"),
                  figure(count.path("people"), "%.1f"),
                  seconds(count.path("first"), "–"),
                  seconds(count.path("last"), "–"),
                  figure(count.path("flow"), "%.2f/s"),
                  seconds(count.path("longestWait"), "–"),
                  curve(count.path("curve"), span, column.colour())));
    }
    List<String> headings =
        List.of(
            "Name",
            "Kind",
            "Floor",
            "#Width",
            "#People",
            "#First",
            "#Last",
            "#Flow",
            "#Longest wait",
            Text.format("Curve, %.0f to %.0f s", span.getMin(), span.getMax()));
    return Markup.group(Blocks.table(headings, main), Blocks.table(headings, inner));
  }

  private static Markup curve(JsonNode times, DoubleSummaryStatistics span, String colour) {
    StringBuilder path = new StringBuilder("M" + Svg.point(0, CURVE_HEIGHT - 1));
    for (int step = 0; step < times.size(); step++) {
      double share =
          (times.get(step).asDouble() - span.getMin())
              / Math.max(1e-3, span.getMax() - span.getMin());
      path.append('L')
          .append(
              Svg.point(
                  Math.rint(CURVE_WIDTH * share),
                  Math.rint(CURVE_HEIGHT - 1 - (CURVE_HEIGHT - 2) * step / (times.size() - 1))));
    }
    return Svg.canvas(CURVE_WIDTH, CURVE_HEIGHT)
        .classed("curve")
        .set("aria-hidden", true)
        .add(Svg.line(path + "H" + Markup.pixels(CURVE_WIDTH), colour, 1.5));
  }

  private boolean staysInside() {
    return summary.path("inRefuges").asInt() > 0;
  }

  private List<JsonNode> items(String key) {
    return summary.path(key).valueStream().toList();
  }

  private static String name(JsonNode node) {
    return Labels.name(
        node.path("label").asText(node.path("id").asText()), node.path("id").asText());
  }

  private static String seconds(JsonNode value, String otherwise) {
    return value.isNumber() ? Blocks.seconds(value.asDouble()) : otherwise;
  }

  private static String figure(JsonNode value, String format) {
    return value.isNumber() ? Text.format(format, value.asDouble()) : "–";
  }
}
