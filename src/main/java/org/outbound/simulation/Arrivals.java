package org.outbound.simulation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.outbound.building.Building;
import org.outbound.population.Crowd;
import org.outbound.population.Place;

/** Lines up those who are not in the building from the start. */
public final class Arrivals {
  private Arrivals() {}

  /** For each entrance its people, by the second at which they are due, and party by party. */
  public static List<int[]> lines(Building building, Crowd crowd, IntToDoubleFunction due) {
    Map<Place, List<Integer>> lines = new LinkedHashMap<>();
    for (int person = 0; person < crowd.size(); person++) {
      if (!stands(building, crowd, person)) {
        lines.computeIfAbsent(crowd.place(person), any -> new ArrayList<>()).add(person);
      }
    }
    Comparator<Integer> order =
        Comparator.<Integer>comparingDouble(due::applyAsDouble)
            .thenComparingInt(crowd.people().parties()::leader);
    return lines.values().stream()
        .map(line -> line.stream().sorted(order).mapToInt(Integer::intValue).toArray())
        .toList();
  }

  /** Whether the person is there from the start. */
  public static boolean stands(Building building, Crowd crowd, int person) {
    return building.scenario().groups().get(crowd.people().group(person)).stands();
  }
}
