package org.outbound.scenario;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.locationtech.jts.geom.Geometry;

/**
 * Where a fire's conditions come from, and what they do to people. Its times count from the start
 * of the fire, as all times do.
 *
 * @param clearElsewhere whether places for which nothing is given are known to stay clear
 * @param turnsBack metres of visibility under which unguided people seek another way; 0 for never
 * @param incapacitation the dose at which somebody collapses
 */
public record Fire(
    Output output,
    List<Conditions> zones,
    boolean clearElsewhere,
    Tenability limits,
    SmokeLaw law,
    double turnsBack,
    double incapacitation) {
  /** Half of all people are disabled by it (ISO 13571). */
  public static final double DISABLING_DOSE = 1;

  /**
   * The files of a fire model.
   *
   * @param fds the path of an index, or empty
   * @param cfast the path of a compartment table, or empty
   * @param rooms the id of the room that a compartment or a device stands for, by its name
   * @param height metres above each floor at which conditions are read
   * @param offset metres that are added to the plan's x, y and elevation to give the fire model's
   */
  public record Output(
      String fds, String cfast, Map<String, String> rooms, double height, List<Double> offset) {
    public static final Output NONE = new Output("", "", Map.of(), 2, List.of(0.0, 0.0, 0.0));

    public Output {
      rooms = Collections.unmodifiableMap(new TreeMap<>(rooms));
      offset = List.copyOf(offset);
    }

    public boolean hasFiles() {
      return !fds.isEmpty() || !cfast.isEmpty();
    }
  }

  /**
   * Typed conditions. They change evenly between the times, and hold before the first and after the
   * last.
   *
   * @param floor -1 unless it is an area of one floor
   * @param stairway the id of the stairway that it fills, or empty. With neither, it is everywhere
   * @param values for each hazard that is not as in clean air, one for each time
   */
  public record Conditions(
      int floor,
      Geometry shape,
      String stairway,
      List<Double> times,
      Map<Hazard, List<Double>> values) {
    public Conditions {
      times = List.copyOf(times);
      values = Collections.unmodifiableMap(new TreeMap<>(values));
    }

    public boolean isUniform() {
      return floor < 0 && stairway.isEmpty();
    }
  }

  public Fire {
    zones = List.copyOf(zones);
  }

  /** The fire model's coordinates stay as they are. */
  Fire transformed(UnaryOperator<Geometry> change) {
    return new Fire(
        output,
        zones.stream()
            .map(
                one ->
                    new Conditions(
                        one.floor(),
                        change.apply(one.shape()),
                        one.stairway(),
                        one.times(),
                        one.values()))
            .toList(),
        clearElsewhere,
        limits,
        law,
        turnsBack,
        incapacitation);
  }
}
