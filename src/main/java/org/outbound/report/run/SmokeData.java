package org.outbound.report.run;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.outbound.analysis.LevelOfService;
import org.outbound.building.Building;
import org.outbound.fire.Aset;
import org.outbound.fire.Curve;
import org.outbound.grid.MeasurementGrid;
import org.outbound.layout.Level;
import org.outbound.report.JsonText;
import org.outbound.report.html.Blocks;
import org.outbound.report.markup.Markup;
import org.outbound.scenario.Hazard;

/**
 * Packs the smoke for replay.js. Places with the same history share it. The numbers are the class
 * of each history in each frame, and then for each level the history of each square, row by row.
 */
final class SmokeData {
  /**
   * The extinction coefficients at which the classes begin: visibilities of 30, 10, 5, 3 and 1 m.
   */
  private static final double[] CLASSES = {0.1, 0.3, 0.6, 1, 3};

  /** By class, as red, green, blue and opacity. The last is for what is unknown. */
  private static final List<String> COLOURS =
      List.of(
          "#00000000",
          "#30303022",
          "#30303048",
          "#30303068",
          "#30303088",
          "#303030a8",
          "#f0c00040");

  private static final List<String> NAMES =
      List.of(
          "",
          "visibility under 30 m",
          "under 10 m",
          "under 5 m",
          "under 3 m",
          "under 1 m",
          "unknown");
  private static final int MOST_FRAMES = 120;
  private static final int FEWEST_FRAMES = 12;

  /** Limits the page's size: a fire of many places gets fewer frames. */
  private static final int MOST_VALUES = 1_000_000;

  /** What decides a place's classes. */
  private record Source(@Nullable Curve curve, double knownUntil) {}

  private static final Source CLEAR = new Source(null, Double.POSITIVE_INFINITY);

  private SmokeData() {}

  static Markup legend() {
    return Blocks.legend(
        Stream.concat(
                IntStream.range(1, COLOURS.size())
                    .mapToObj(index -> Blocks.key(COLOURS.get(index), NAMES.get(index))),
                Stream.of(
                    Markup.tag("span", Markup.tag("b", "×").classed("alarm"), " incapacitated")))
            .toList());
  }

  /** Up to so many seconds. */
  static ObjectNode of(Building building, Aset aset, double end) {
    ObjectNode root = JsonText.object();
    COLOURS.forEach(root.putArray("colours")::add);
    ArrayNode grids = root.putArray("grids");
    List<Source> squares = new ArrayList<>();
    for (Level level : building.levels()) {
      int first = aset.places.of(level.index(), 0);
      Envelope extent = level.area().getEnvelopeInternal();
      ObjectNode node =
          grids
              .addObject()
              .put("x", JsonText.number(extent.getMinX()))
              .put("y", JsonText.number(extent.getMinY()));
      if (aset.places.isStorey(level.index())) {
        MeasurementGrid grid = aset.places.grid(level.index());
        node.put("columns", grid.columns)
            .put("rows", grid.rows)
            .put("width", grid.columns * grid.side)
            .put("height", grid.rows * grid.side);
        IntStream.range(0, grid.size())
            .forEach(
                square ->
                    squares.add(grid.isWalkable(square) ? source(aset, first + square) : CLEAR));
      } else {
        node.put("columns", 1)
            .put("rows", 1)
            .put("width", extent.getWidth())
            .put("height", extent.getHeight());
        squares.add(source(aset, first));
      }
    }
    List<Source> sources = squares.stream().distinct().toList();
    int frames = Math.max(FEWEST_FRAMES, Math.min(MOST_FRAMES, MOST_VALUES / sources.size()));
    double interval = Math.max(1, Math.ceil(end / (frames - 1)));
    Map<List<Integer>, Integer> histories = new LinkedHashMap<>();
    Map<Source, Integer> indexes = new HashMap<>();
    for (Source source : sources) {
      List<Integer> history =
          IntStream.range(0, frames).mapToObj(frame -> classOf(source, frame * interval)).toList();
      histories.putIfAbsent(history, histories.size());
      indexes.put(source, histories.getOrDefault(history, 0));
    }
    Stream<Integer> numbers =
        Stream.concat(
            histories.keySet().stream().flatMap(List::stream),
            squares.stream().map(source -> indexes.getOrDefault(source, 0)));
    return root.put("interval", interval)
        .put("frames", frames)
        .put("histories", histories.size())
        .put("numbers", ReplayData.of(numbers.mapToInt(number -> number)));
  }

  private static Source source(Aset aset, int place) {
    return new Source(aset.field.curve(place, Hazard.EXTINCTION), aset.knownUntil(place));
  }

  private static int classOf(Source source, double time) {
    Curve curve = source.curve();
    return time > source.knownUntil()
        ? COLOURS.size() - 1
        : curve == null ? 0 : LevelOfService.limitsReached(curve.at(time), CLASSES);
  }
}
