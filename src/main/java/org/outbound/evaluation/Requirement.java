package org.outbound.evaluation;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.outbound.analysis.Measurement;
import org.outbound.building.Building;
import org.outbound.layout.Space;
import org.outbound.scenario.Setting;

/**
 * An available time (ASET) that the user set.
 *
 * @param space the index of its storey or room, or {@link #BUILDING}
 * @param place in words
 * @param margin seconds that must be left over
 */
public record Requirement(int space, String place, double available, double margin) {
  public static final int BUILDING = -1;

  /**
   * A second past the available time of a storey or a room weighs as much as so many of the whole
   * time.
   */
  static final double LATE = 100;

  /** The building's, and then those of the storeys and rooms. */
  public static List<Requirement> of(Building building) {
    double margin = building.settings().requiredMargin();
    List<Requirement> all = new ArrayList<>();
    building
        .settings()
        .optional(Setting.AVAILABLE_TIME)
        .ifPresent(seconds -> all.add(new Requirement(BUILDING, "the building", seconds, margin)));
    for (Space space : building.rooms().all()) {
      space
          .deadline()
          .ifPresent(
              seconds -> all.add(new Requirement(space.index(), space.words(), seconds, margin)));
    }
    return all;
  }

  /** The least of a place's own available time, its floor's and the building's. */
  public static OptionalDouble availableIn(Building building, Space space) {
    return Stream.of(
            space.deadline(),
            building.rooms().all().get(space.floor()).deadline(),
            building.settings().optional(Setting.AVAILABLE_TIME))
        .flatMapToDouble(OptionalDouble::stream)
        .min();
  }

  /**
   * Rates a run in seconds: first by the fire and the available times of the storeys and rooms,
   * then by the whole time.
   */
  static double cost(Building building, List<Requirement> all, Measurement run) {
    return run.outcome().lastOut()
        + FireSafety.cost(run, building.settings().requiredMargin())
        + LATE
            * all.stream()
                .filter(one -> !one.concernsBuilding())
                .mapToDouble(one -> Math.max(0, run.of(one.space).seconds() - one.limit()))
                .sum();
  }

  public boolean concernsBuilding() {
    return space == BUILDING;
  }

  /** The latest time that meets it. */
  public double limit() {
    return available - margin;
  }

  public boolean admits(JudgedTime time) {
    return time.meets(limit());
  }

  /** ASET less RSET. */
  public double marginOf(JudgedTime time) {
    return available - time.seconds();
  }
}
