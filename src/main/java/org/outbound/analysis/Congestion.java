package org.outbound.analysis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.locationtech.jts.geom.Coordinate;
import org.outbound.building.Building;
import org.outbound.grid.MeasurementGrid;
import org.outbound.layout.Connector;
import org.outbound.layout.Labels;
import org.outbound.layout.Level;

/**
 * A room, stair or stairway with congestion by the criterion of IMO's MSC.1/Circ.1533: over 4
 * people per m² for over 10% of the time. The time runs from the first start to the last person
 * out.
 *
 * @param worst the square that was congested for the greatest share of a run
 * @param runs how many had congestion here
 * @param area square metres, the mean of those runs
 */
public record Congestion(String place, Square worst, int runs, double area) {
  /** The share of the time. The density is {@link MeasurementGrid#CONGESTED}. */
  static final double SHARE = 0.1;

  /** One square in one run, with its centre in local coordinates. */
  public record Square(int level, Coordinate at, double area, double seconds, double share) {}

  /** The worst first. */
  public static List<Congestion> of(Building building, List<Measurement> runs) {
    Map<String, List<List<Square>>> byPlace = new LinkedHashMap<>();
    for (Measurement run : runs) {
      run.congested().stream()
          .collect(
              Collectors.groupingBy(
                  square -> place(building, square), LinkedHashMap::new, Collectors.toList()))
          .forEach(
              (place, squares) ->
                  byPlace.computeIfAbsent(place, any -> new ArrayList<>()).add(squares));
    }
    List<Congestion> all = new ArrayList<>();
    byPlace.forEach(
        (place, each) ->
            all.add(
                new Congestion(
                    place,
                    each.stream()
                        .flatMap(List::stream)
                        .max(Comparator.comparingDouble(Square::share))
                        .orElseThrow(),
                    each.size(),
                    each.stream().flatMap(List::stream).mapToDouble(Square::area).sum()
                        / each.size())));
    all.sort(Comparator.comparingDouble(one -> -one.worst.share()));
    return all;
  }

  private static String place(Building building, Square square) {
    Level level = building.levels().get(square.level());
    int stairway = building.stairwayOf(level);
    if (stairway >= 0) {
      return "stairway "
          + Labels.name(
              building.labels().ofStairway(stairway),
              building.scenario().stairways().get(stairway).id());
    }
    Connector stair = level.connector();
    return stair == null
        ? building.rooms().around(level.index(), square.at()).words()
        : "stair " + Labels.name(building.labels().ofStair(stair.index()), stair.id());
  }
}
