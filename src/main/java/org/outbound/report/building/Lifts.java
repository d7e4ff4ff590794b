package org.outbound.report.building;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.outbound.building.Building;
import org.outbound.layout.Labels;
import org.outbound.layout.Passage;
import org.outbound.layout.Ride;
import org.outbound.scenario.Lift;
import org.outbound.scenario.Text;

/** A lift as one thing, although it has a passage on each floor. */
public final class Lifts {
  private Lifts() {}

  /** The lift whose door it is. */
  public static Optional<Lift> of(Building building, Passage passage) {
    return Optional.ofNullable(passage.ride())
        .filter(Ride::isLift)
        .map(ride -> building.scenario().lifts().get(ride.lift()));
  }

  /** That of the lift, for a lift's door. */
  public static String id(Building building, Passage passage) {
    return of(building, passage).map(Lift::id).orElse(passage.id());
  }

  /** Leaves out all but the first door of each lift. */
  public static List<Passage> once(List<Passage> passages) {
    Set<Integer> seen = new HashSet<>();
    return passages.stream()
        .filter(one -> one.ride() == null || !one.ride().isLift() || seen.add(one.ride().lift()))
        .toList();
  }

  public static String label(Building building, Lift lift) {
    return building.labels().ofLift(building.scenario().lifts().indexOf(lift));
  }

  /** The label, and the id if that says more. */
  public static String name(Building building, Lift lift) {
    return Labels.name(label(building, lift), lift.id());
  }

  /** A line for the terminal. */
  public static String words(Building building, Lift lift) {
    String label = label(building, lift);
    return Text.format(
        "  %s lift%s takes people from %s to %s: %s of %d places, %s m/s, %s",
        label,
        label.equals(lift.id()) ? "" : " " + Text.quoted(lift.id()),
        Text.count(lift.boardingDoors().size(), "floor", "floors"),
        Text.quoted(building.scenario().floors().get(lift.discharge().floor()).id()),
        Text.count(lift.cars(), "car", "cars"),
        lift.car().capacity(),
        Text.number(lift.car().speed()),
        serves(lift));
  }

  static String serves(Lift lift) {
    return switch (lift.serves()) {
      case EVERYONE -> "for everyone";
      case ASSISTED -> "for those who cannot take stairs";
      case NOBODY -> "out of service";
    };
  }
}
