package org.outbound.layout;

import java.util.OptionalDouble;
import org.locationtech.jts.geom.Geometry;
import org.outbound.scenario.Text;

/**
 * A storey or a room: something that is clear at some time.
 *
 * @param label a storey's is its id
 * @param shape in local coordinates
 * @param use empty unless a listed room has one
 * @param deadline its own available time
 */
public record Space(
    int index,
    Kind kind,
    String id,
    String label,
    int floor,
    Geometry shape,
    String use,
    OptionalDouble deadline) {
  /** A room is listed by the user, or found between the doors. */
  public enum Kind {
    FLOOR,
    LISTED_ROOM,
    FOUND_ROOM
  }

  public boolean isFloor() {
    return kind == Kind.FLOOR;
  }

  public String name() {
    return Labels.name(label, id);
  }

  /** Such as {@code floor "L2"}. */
  public String words() {
    return isFloor()
        ? "floor " + Text.quoted(id)
        : "room " + label + (id.equals(label) ? "" : " " + Text.quoted(id));
  }
}
