package org.outbound.report.drawing;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.outbound.analysis.LevelOfService;
import org.outbound.analysis.MarginMap;
import org.outbound.building.Building;
import org.outbound.evaluation.FireSpot;
import org.outbound.fire.Aset;
import org.outbound.grid.MeasurementGrid;
import org.outbound.report.html.Blocks;
import org.outbound.report.markup.Markup;
import org.outbound.report.markup.Palette;
import org.outbound.report.markup.Svg;
import org.outbound.scenario.Text;
import org.outbound.simulation.Harm;

/** A map of ASET, of RSET or of their difference, in classes. */
public final class FireMap {
  /** From early to late. */
  private static final List<String> TIMES =
      List.of("#440154", "#46408b", "#31688e", "#21918c", "#35b779", "#90d743", "#fde725");

  private static final List<String> MARGINS =
      List.of("#7f0a24", "#cf3a34", "#f59a7a", "#cfe5f2", "#85bcdc", "#3f8bc2");
  private static final double[] MARGIN_STEPS = {-60, -30, 0, 30, 60};
  private static final String NO_LIMIT = "#d9e8d6";
  private static final int UNKNOWN = -2;
  private static final int TENABLE = -3;

  /** Pixels between the lines of the hatching. */
  private static final double HATCH = 9;

  private static final double KEY_HEIGHT = 48;
  private static final String CROSS = "M-4 -4L4 4M-4 4L4 -4";

  private final Building building;
  private final Aset aset;
  private final String id;
  private final List<String> colours;
  private final double[] steps;
  private final IntUnaryOperator classOf;
  private Optional<MarginMap> marked = Optional.empty();
  private List<Harm.Collapse> collapsed = List.of();

  private FireMap(
      Building building,
      String id,
      List<String> colours,
      double[] steps,
      IntPredicate unknown,
      IntToDoubleFunction value) {
    this.building = building;
    aset = building.fire().orElseThrow();
    this.id = id;
    this.colours = colours;
    this.steps = steps;
    classOf =
        place -> {
          double seconds = value.applyAsDouble(place);
          return unknown.test(place)
              ? UNKNOWN
              : Double.isNaN(seconds)
                  ? Squares.BLANK
                  : seconds == Double.POSITIVE_INFINITY
                      ? TENABLE
                      : LevelOfService.limitsReached(seconds, steps);
        };
  }

  /** The classes of time span {@code latest} seconds, in this map and those of RSET alike. */
  public static FireMap ofAset(Building building, double latest) {
    Aset aset = building.fire().orElseThrow();
    return new FireMap(
        building,
        "aset",
        TIMES,
        steps(latest),
        place -> aset.knownUntil(place) < 0 && Double.isInfinite(aset.of(place)),
        aset::of);
  }

  /** {@code key} names the runs. */
  public static FireMap ofRset(Building building, String key, MarginMap map, double latest) {
    return new FireMap(
        building,
        "rset-" + key,
        TIMES,
        steps(latest),
        place -> false,
        place -> Math.min(map.rset(place), Double.MAX_VALUE));
  }

  /** With the least margin of each storey, and those who collapsed. */
  public static FireMap ofMargin(
      Building building, String key, MarginMap map, List<Harm.Collapse> collapsed) {
    FireMap margins =
        new FireMap(building, "margin-" + key, MARGINS, MARGIN_STEPS, map::isUnknown, map::margin);
    margins.marked = Optional.of(map);
    margins.collapsed = collapsed;
    return margins;
  }

  /** Such as "rset-guided". */
  public String id() {
    return id;
  }

  public Markup layers(FloorSheet sheet) {
    String hatch = "hatch-" + id + "-" + sheet.floor;
    double side = aset.places.grid(sheet.floor).side;
    IntFunction<String> fill =
        index ->
            index == UNKNOWN
                ? "url(#" + hatch + ")"
                : index == TENABLE ? NO_LIMIT : colours.get(index);
    Markup paint =
        Markup.tag("g")
            .set("shape-rendering", "crispEdges")
            .add(hatching(hatch, HATCH / sheet.user.scale() / side));
    Map<Integer, FloorSheet.Placing> levels = sheet.levels(building);
    levels.forEach(
        (level, placing) -> {
          int first = aset.places.of(level, 0);
          if (aset.places.isStorey(level)) {
            MeasurementGrid grid = aset.places.grid(level);
            paint.add(
                Squares.paint(
                    grid,
                    placing,
                    square ->
                        grid.isWalkable(square)
                            ? classOf.applyAsInt(first + square)
                            : Squares.BLANK,
                    fill));
          } else if (classOf.applyAsInt(first) != Squares.BLANK) {
            paint.add(
                Squares.whole(
                    building.levels().get(level).area(),
                    placing,
                    side,
                    fill.apply(classOf.applyAsInt(first))));
          }
        });
    Markup all = Markup.group(new FloorDrawing(sheet).building(paint));
    for (Harm.Collapse one : collapsed) {
      FloorSheet.Placing placing = levels.get(one.level());
      if (placing != null) {
        all.add(
            FloorDrawing.mark(
                    placing.of(one.at()),
                    cross(),
                    Markup.tag("title", "Incapacitated at " + Text.seconds(one.time())))
                .classed("collapse"));
      }
    }
    marked.ifPresent(map -> all.add(least(map, levels)));
    return all;
  }

  /** For maps of one kind. */
  public static Markup legend(List<FireMap> maps) {
    List<Markup> keys = new ArrayList<>();
    maps.stream()
        .flatMap(map -> map.keys().entrySet().stream())
        .distinct()
        .forEach(key -> keys.add(Blocks.key(key.getValue(), key.getKey())));
    if (maps.stream().anyMatch(map -> map.has(UNKNOWN))) {
      keys.add(
          Blocks.key(
              "repeating-linear-gradient(45deg," + Palette.WALL + " 0 1px,#fff 1px 4px)",
              "unknown"));
    }
    if (maps.get(0).marked.isPresent()) {
      keys.add(Markup.tag("span", "○ least margin of the floor"));
    }
    if (maps.stream().anyMatch(map -> !map.collapsed.isEmpty())) {
      keys.add(Markup.tag("span", "× incapacitated, in the worst run"));
    }
    return Blocks.legend(keys);
  }

  /** Every storey under a title and the legend. */
  public String file(FloorViews floors, String title) {
    Markup head =
        Markup.group(Svg.text(12, 20, title, "start", Palette.INK).set("font-weight", "bold"));
    Map<String, String> keys = keys();
    if (has(UNKNOWN)) {
      head.add(hatching("hatch", HATCH / 2));
      keys.put("unknown", "url(#hatch)");
    }
    double x = 12;
    for (Map.Entry<String, String> key : keys.entrySet()) {
      head.add(
          Svg.rectangle(x, 30, 12, 12, key.getValue()),
          Svg.text(x + 16, 40, key.getKey(), "start", Palette.INK).set("font-size", 11));
      x += 26 + 5.5 * key.getKey().length();
    }
    if (!collapsed.isEmpty()) {
      head.add(
          Svg.at(x + 6, 36, cross()),
          Svg.text(x + 16, 40, "incapacitated", "start", Palette.INK).set("font-size", 11));
    }
    return floors.file(head, KEY_HEIGHT, this::layers);
  }

  /** The colours by their meanings. */
  private Map<String, String> keys() {
    Map<String, String> keys = new LinkedHashMap<>();
    for (int index = 0; index <= steps.length; index++) {
      String words =
          index == 0
              ? "under " + Text.number(steps[0])
              : Text.number(steps[index - 1])
                  + (index < steps.length ? " to " + Text.number(steps[index]) : " s or more");
      keys.put(words.replace('-', '−'), colours.get(index));
    }
    if (has(TENABLE)) {
      keys.put("no limit met", NO_LIMIT);
    }
    return keys;
  }

  private boolean has(int index) {
    return IntStream.range(0, building.levels().size())
        .flatMap(aset.places::on)
        .anyMatch(place -> classOf.applyAsInt(place) == index);
  }

  private Markup least(MarginMap map, Map<Integer, FloorSheet.Placing> levels) {
    OptionalInt place = map.tightest(levels.keySet().stream().flatMapToInt(aset.places::on));
    if (place.isEmpty() || map.margin(place.getAsInt()) == Double.POSITIVE_INFINITY) {
      return Markup.group();
    }
    FireSpot spot = FireSpot.of(building, place.getAsInt());
    Coordinate pixel = Objects.requireNonNull(levels.get(spot.level())).of(spot.at());
    double margin = map.margin(place.getAsInt());
    String words =
        Double.isInfinite(margin)
            ? "trapped"
            : (Double.isFinite(aset.of(place.getAsInt())) ? "" : "at least ")
                + Text.seconds(margin).replace('-', '−');
    boolean left = pixel.x > FloorSheet.WIDTH / 2;
    return FloorDrawing.mark(
            pixel,
            ring("#fff", 5),
            ring(Palette.INK, 2.5),
            Svg.label(left ? -14 : 14, -8, words, left ? "end" : "start", Palette.INK)
                .set("font-weight", "bold")
                .set("font-size", 16))
        .classed("least");
  }

  private static Markup ring(String colour, double width) {
    return Markup.tag("circle")
        .set("r", 10)
        .set("fill", "none")
        .set("stroke", colour)
        .set("stroke-width", width);
  }

  private static Markup cross() {
    return Markup.group(Svg.line(CROSS, "#fff", 3), Svg.line(CROSS, "#000", 1.5));
  }

  private static Markup hatching(String name, double size) {
    return Markup.tag("pattern", Svg.rectangle(0, 0, 1, 4, Palette.WALL))
        .set("id", name)
        .set("width", 4)
        .set("height", 4)
        .set("patternUnits", "userSpaceOnUse")
        .set("patternTransform", Text.format("rotate(45) scale(%.5f)", size / 4));
  }

  /** Round steps, the last of which is near the latest time. */
  private static double[] steps(double latest) {
    double least = latest / TIMES.size();
    double step =
        DoubleStream.of(2, 5, 10, 15, 20, 30, 45)
            .filter(one -> one >= least)
            .findFirst()
            .orElse(60 * Math.ceil(least / 60));
    return IntStream.range(1, TIMES.size()).mapToDouble(index -> index * step).toArray();
  }
}
