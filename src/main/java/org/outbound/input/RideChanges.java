package org.outbound.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.outbound.scenario.Assistants;
import org.outbound.scenario.Escalator;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Lift;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Schedule;
import org.outbound.scenario.Stair;

/** What a {@link StudyParameter} does to a lift, an escalator or the assistants. */
final class RideChanges {
  private RideChanges() {}

  static Lift of(Lift old, String property, String value) {
    if (property.equals("serves")) {
      return old.serving(Lift.Serves.valueOf(value.toUpperCase(Locale.ROOT)));
    }
    double number = Double.parseDouble(value);
    Lift.Car car = old.car();
    return new Lift(
        old.id(),
        old.doors(),
        property.equals("cars") ? (int) number : old.cars(),
        new Lift.Car(
            property.equals("capacity") ? (int) number : car.capacity(),
            property.equals("speed") ? number : car.speed(),
            car.acceleration(),
            property.equals("doorTime") ? number : car.doorTime(),
            car.loadTime(),
            car.unloadTime()),
        old.serves(),
        old.first(),
        old.schedule());
  }

  static Lift timed(Lift old, Schedule schedule) {
    return new Lift(
        old.id(), old.doors(), old.cars(), old.car(), old.serves(), old.first(), schedule);
  }

  /** The escalator at this index becomes the stair that the reader makes of a stopped one. */
  static Scenario stopped(Scenario old, int index) {
    List<Escalator> escalators = new ArrayList<>(old.escalators());
    Escalator one = escalators.remove(index);
    boolean rises =
        old.floors().get(one.to().floor()).elevation()
            > old.floors().get(one.from().floor()).elevation();
    List<Stair> stairs = new ArrayList<>(old.stairs());
    // The parts of the stairways stay last.
    stairs.add(
        (int) stairs.stream().filter(stair -> old.stairwayOf(stair) < 0).count(),
        new Stair(
            one.id(),
            one.length(),
            rises ? one.to() : one.from(),
            rises ? one.from() : one.to(),
            one.specificFlow(),
            one.schedule(),
            false));
    return old.withEscalators(escalators).withStairs(stairs);
  }

  static Assistants counted(Assistants old, int count) {
    if (count > 0 && count < old.perPerson()) {
      throw new InputException(
          "The assistants are too few for one team of %d. Raise their count, or lower \"perPerson\".",
          old.perPerson());
    }
    return new Assistants(
        count, old.perPerson(), old.delay(), old.prepare(), old.speed(), old.width());
  }
}
