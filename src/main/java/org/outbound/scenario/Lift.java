package org.outbound.scenario;

import java.util.List;
import java.util.Locale;

/**
 * A bank of like cars that shuttle people to one floor. A trip serves one floor.
 *
 * @param doors one for each floor that it serves; it unloads at the first
 * @param first the floors at risk, which are served in this order before the others
 * @param schedule when it can be boarded
 */
public record Lift(
    String id,
    List<Stairway.Door> doors,
    int cars,
    Car car,
    Serves serves,
    List<Integer> first,
    Schedule schedule) {
  /** Who may board. */
  public enum Serves {
    EVERYONE,
    /** Only those who cannot take stairs. */
    ASSISTED,
    /** It is out of service, as an ordinary lift is in a fire. */
    NOBODY;

    public String key() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * One car. Times are in seconds.
   *
   * @param capacity people on foot
   * @param doorTime to open and to close, together
   * @param loadTime for one person to board
   * @param unloadTime for one person to leave
   */
  public record Car(
      int capacity,
      double speed,
      double acceleration,
      double doorTime,
      double loadTime,
      double unloadTime) {
    public static final Car USUAL = new Car(13, 1.6, 1, 5.3, 1, 0.6);

    /** From rest to rest over so many metres, at an even acceleration up to the top speed. */
    public double flight(double metres) {
      return metres >= speed * speed / acceleration
          ? metres / speed + speed / acceleration
          : 2 * Math.sqrt(metres / acceleration);
    }

    /** To a floor so many metres away and back, with a full load. */
    public double roundTrip(double metres) {
      return 2 * (flight(metres) + doorTime) + capacity * (loadTime + unloadTime);
    }
  }

  public Lift {
    doors = List.copyOf(doors);
    first = List.copyOf(first);
  }

  /** The door at which it unloads. */
  public Stairway.Door discharge() {
    return doors.get(0);
  }

  public List<Stairway.Door> boardingDoors() {
    return doors.subList(1, doors.size());
  }

  public boolean runs() {
    return serves != Serves.NOBODY;
  }

  public Lift withDoors(List<Stairway.Door> others) {
    return new Lift(id, others, cars, car, serves, first, schedule);
  }

  public Lift serving(Serves others) {
    return new Lift(id, doors, cars, car, others, first, schedule);
  }
}
