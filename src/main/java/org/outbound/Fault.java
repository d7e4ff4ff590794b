package org.outbound;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.outbound.input.ScenarioCheck;
import org.outbound.scenario.Scenario;
import org.outbound.work.Cancellation;

/**
 * A reason why a scenario cannot run.
 *
 * @param message names the item, its place and a remedy
 * @param place empty unless the fault lies at a point of a floor
 */
public record Fault(String message, Optional<Place> place) {
  /** A point in the scenario's coordinates, with the index of its floor. */
  public record Place(int floor, double x, double y) {}

  static List<Fault> allOf(Supplier<Scenario> source) {
    return Cancellation.await(() -> ScenarioCheck.of(source)).stream()
        .map(
            fault ->
                new Fault(
                    String.valueOf(fault.getMessage()),
                    fault.spot().map(at -> new Place(at.floor(), at.x(), at.y()))))
        .toList();
  }
}
