package org.outbound.input.importers;

import org.outbound.scenario.OccupantLoad;
import org.outbound.scenario.Text;

/**
 * What a room is for, and how many people that makes.
 *
 * @param name a use of {@link OccupantLoad}, or else empty
 * @param areaPerPerson square metres; infinite where {@code people} gives the number
 * @param isGuess whether neither the model nor the user has said so
 */
record RoomUse(Kind kind, String name, double areaPerPerson, double people, boolean isGuess) {
  enum Kind {
    ROOM,
    /** A lift, a shaft, a void, a roof or a balcony. A door to it is no way out. */
    NO_FLOOR,
    /** A terrace or a yard. A door to it may be an exit. */
    OUTDOORS
  }

  static final RoomUse NOBODY = new RoomUse(Kind.ROOM, "", Double.POSITIVE_INFINITY, 0, true);
  static final RoomUse NO_FLOOR = NOBODY.of(Kind.NO_FLOOR);
  static final RoomUse OUTDOORS = NOBODY.of(Kind.OUTDOORS);

  /** A room whose name says nothing is filled like an office. */
  static final RoomUse UNKNOWN =
      new RoomUse(Kind.ROOM, "", OccupantLoad.named("office").areaPerPerson(), 0, true);

  static RoomUse named(String use) {
    OccupantLoad load = OccupantLoad.named(use);
    return new RoomUse(Kind.ROOM, load.use(), load.areaPerPerson(), 0, true);
  }

  static RoomUse stated(String name, double people) {
    return new RoomUse(Kind.ROOM, name, Double.POSITIVE_INFINITY, people, false);
  }

  static RoomUse statedArea(String name, double areaPerPerson) {
    return new RoomUse(Kind.ROOM, name, areaPerPerson, 0, false);
  }

  RoomUse confirmed() {
    return new RoomUse(kind, name, areaPerPerson, people, false);
  }

  /** For a part of the room. */
  RoomUse share(double share) {
    return new RoomUse(kind, name, areaPerPerson, share * people, isGuess);
  }

  long headCount(double area) {
    // Somebody is in each room that has a use, so that the longest way out counts.
    return Double.isInfinite(areaPerPerson)
        ? Math.round(people)
        : Math.max(1, Math.round(area / areaPerPerson));
  }

  /** Where the head count comes from, to follow "Head counts". */
  String basis() {
    if (Double.isInfinite(areaPerPerson)) {
      return isGuess ? "of corridors, stairs and toilets" : "as stated";
    }
    String load = Text.format("at %s m² a person", Text.rounded(areaPerPerson, 2));
    if (name.isEmpty() || !isGuess) {
      return (isGuess ? "of rooms of unknown use, like offices " : "as stated, ") + load;
    }
    return Text.format(
        "for the use %s, %s (%s, second hand)",
        Text.quoted(name), load, OccupantLoad.named(name).source());
  }

  private RoomUse of(Kind other) {
    return new RoomUse(other, name, areaPerPerson, people, isGuess);
  }
}
