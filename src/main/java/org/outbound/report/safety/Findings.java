package org.outbound.report.safety;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.outbound.analysis.Congestion;
import org.outbound.analysis.Gauge;
import org.outbound.analysis.Measurement;
import org.outbound.building.Building;
import org.outbound.evaluation.Sandwich;
import org.outbound.evaluation.Simulation;
import org.outbound.evaluation.Statistics;
import org.outbound.layout.Level;
import org.outbound.layout.Space;
import org.outbound.report.JsonText;

/**
 * The figures of the storeys, rooms and doors over all runs, as a summary has them. Tables are made
 * from these.
 */
public final class Findings {
  private Findings() {}

  /**
   * Adds {@code floors}, {@code rooms}, {@code doors} and {@code congestion}.
   *
   * @param sets runs of one building, by the key under which their figures stand. The first gives
   *     the margins.
   */
  public static void addTo(
      ObjectNode root, Map<String, Simulation> sets, Optional<Sandwich> bounds) {
    Simulation judged = sets.values().iterator().next();
    Building building = judged.building();
    Map<String, PlaceMargins> margins = new LinkedHashMap<>();
    sets.forEach((key, runs) -> margins.put(key, new PlaceMargins(runs)));
    PlaceMargins quoted = margins.values().iterator().next();
    ArrayNode floors = root.putArray("floors");
    ArrayNode rooms = root.putArray("rooms");
    for (Space space : building.rooms().all()) {
      ObjectNode node = (space.isFloor() ? floors : rooms).addObject().put("id", space.id());
      if (!space.isFloor()) {
        node.put("label", space.label())
            .put("floor", floorId(building, space.floor()))
            .put("use", space.use().isEmpty() ? null : space.use());
      }

      node.put(
              "people",
              number(
                  Statistics.of(judged.measured(), run -> run.of(space.index()).people()).mean()))
          .put("availableTime", number(quoted.available(space)))
          .put("margin", number(quoted.margin(space)));
      margins.forEach(
          (key, own) -> node.set(key, own.addTo(clearance(own.runs, space.index()), space)));
      bounds
          .filter(any -> space.deadline().isPresent())
          .ifPresent(
              result ->
                  node.putObject("lowerBound")
                      .put(
                          "mean",
                          number(
                              Statistics.of(
                                      result.runs(), run -> run.bound(space.index()).seconds())
                                  .mean()))
                      .put("p95", number(result.judgedBound(space.index()).seconds())));
    }
    ArrayNode doors = root.putArray("doors");
    Measurement first = judged.measured().get(0);
    for (Gauge gauge : first.hasIndividuals() ? first.instruments().gauges() : List.<Gauge>of()) {
      if (gauge.kind() == Gauge.Kind.ASSISTANTS) {
        continue;
      }
      ObjectNode node =
          doors
              .addObject()
              .put("id", gauge.id())
              .put("label", gauge.label())
              .put("kind", gauge.kind().key())
              .put("floor", floorId(building, gauge.floor()))
              .put("width", number(gauge.width()));
      sets.forEach(
          (key, runs) ->
              node.set(
                  key,
                  counts(
                      runs.measured().stream()
                          .map(run -> run.counts().get(gauge.index()))
                          .toList())));
    }
    ArrayNode congestion = root.putArray("congestion");
    sets.forEach(
        (key, runs) ->
            Congestion.of(building, runs.measured())
                .forEach(
                    place -> add(congestion.addObject().put("routing", key), building, place)));
  }

  /** Empty if the model has individuals. */
  public static List<String> cautions(Simulation runs) {
    boolean matters =
        runs.building().scenario().hasLocalDeadlines()
            || runs.building().scenario().storeys().size() > 1;
    return runs.measured().get(0).hasIndividuals() || !matters
        ? List.of()
        : List.of(
            "The model "
                + runs.model().name()
                + " has no individuals, so every floor and room counts as clear only when the whole building is, and doors are not counted.");
  }

  private static ObjectNode clearance(Simulation runs, int space) {
    Statistics time = runs.clearance(space);
    List<Measurement.Clearance> each = runs.measured().stream().map(run -> run.of(space)).toList();
    return JsonText.object()
        .put("mean", number(time.mean()))
        .put("p95", number(time.p95()))
        .put("longestWalkOnFloor", number(mean(each, Measurement.Clearance::longestOnFloor)))
        .put("meanWalk", number(mean(each, Measurement.Clearance::meanToExit)))
        .put("longestWalk", number(mean(each, Measurement.Clearance::longestToExit)));
  }

  private static ObjectNode counts(List<Measurement.Count> each) {
    ObjectNode node =
        JsonText.object()
            .put("people", number(mean(each, Measurement.Count::people)))
            .put("first", number(mean(each, Measurement.Count::first)))
            .put("last", number(mean(each, Measurement.Count::last)))
            .put("flow", number(mean(each, Measurement.Count::flow)))
            .put("longestWait", number(mean(each, Measurement.Count::longestWait)));
    List<Measurement.Count> used = each.stream().filter(count -> count.people() > 0).toList();
    ArrayNode curve = node.putArray("curve");
    IntStream.rangeClosed(0, used.isEmpty() ? -1 : Measurement.Count.STEPS)
        .forEach(
            step -> curve.add(JsonText.number(mean(used, count -> count.curve().get(step)), 1)));
    return node;
  }

  private static void add(ObjectNode node, Building building, Congestion place) {
    Level level = building.levels().get(place.worst().level());
    Coordinate at =
        level.isConnector() ? place.worst().at() : building.frame().toUser(place.worst().at());
    node.put("place", place.place())
        .put("floor", level.id())
        .put("x", number(at.x))
        .put("y", number(at.y))
        .put("runs", place.runs())
        .put("area", number(place.area()))
        .put("seconds", number(place.worst().seconds()))
        .put("share", number(place.worst().share()));
  }

  /** Over the runs that have the figure. */
  private static <T> double mean(List<T> runs, ToDoubleFunction<T> figure) {
    return runs.stream()
        .mapToDouble(figure)
        .filter(value -> !Double.isNaN(value))
        .average()
        .orElse(Double.NaN);
  }

  private static String floorId(Building building, int floor) {
    return building.scenario().floors().get(floor).id();
  }

  private static @Nullable BigDecimal number(double value) {
    return JsonText.number(value);
  }
}
