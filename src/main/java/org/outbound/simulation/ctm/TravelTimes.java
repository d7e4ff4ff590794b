package org.outbound.simulation.ctm;

import java.util.Collection;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** The distribution of travel times among those of some groups who arrived. */
public final class TravelTimes {
  private final NavigableMap<Double, Double> peopleBySeconds = new TreeMap<>();
  private double people;
  private double arrived;
  private double seconds;

  public TravelTimes(Collection<CellRun.Group> groups) {
    for (CellRun.Group group : groups) {
      people += group.people();
      arrived += group.arrived();
      seconds += group.travelSeconds();
      double[] byMoves = group.byMoves();
      for (int moves = 0; moves < byMoves.length; moves++) {
        if (byMoves[moves] > 0) {
          peopleBySeconds.merge(group.travelTime(moves), byMoves[moves], Double::sum);
        }
      }
    }
  }

  public double people() {
    return people;
  }

  public double arrived() {
    return arrived;
  }

  /** Not a number if nobody arrived. */
  public double mean() {
    return seconds / arrived;
  }

  /** The time within which this share of all who set off arrived; infinite if fewer did. */
  public double quantile(double share) {
    return shareWithin().entrySet().stream()
        .filter(entry -> entry.getValue() >= share)
        .mapToDouble(Map.Entry::getKey)
        .findFirst()
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** By seconds of travel, the share of all who set off. */
  public NavigableMap<Double, Double> shareWithin() {
    NavigableMap<Double, Double> within = new TreeMap<>();
    double sum = 0;
    for (Map.Entry<Double, Double> entry : peopleBySeconds.entrySet()) {
      sum += entry.getValue();
      within.put(entry.getKey(), sum / people);
    }
    return within;
  }
}
