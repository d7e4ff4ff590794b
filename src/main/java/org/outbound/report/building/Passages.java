package org.outbound.report.building;

import static org.outbound.report.JsonText.number;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;
import org.outbound.building.Building;
import org.outbound.layout.Passage;
import org.outbound.report.JsonText;
import org.outbound.scenario.Barrier;
import org.outbound.scenario.Floor;
import org.outbound.scenario.Lift;
import org.outbound.scenario.Opening;
import org.outbound.scenario.Schedule;
import org.outbound.scenario.Text;

/** A passage in JSON and in words. */
public final class Passages {
  private Passages() {}

  /**
   * The passages as a user knows them: the open edges of one safe area are one entry, and of a
   * stairway only the doors and the exit are listed.
   */
  public static List<Passage> listed(Building building) {
    List<Passage> listed = new ArrayList<>();
    Map<Integer, Integer> rowByExit = new HashMap<>();
    for (Passage passage : building.passages()) {
      if (isInsideStairway(building, passage)) {
        continue;
      }
      boolean openEdge = passage.floorBeyond() && Double.isInfinite(passage.capacity());
      Integer row = openEdge ? rowByExit.putIfAbsent(passage.exit(), listed.size()) : null;
      if (row == null) {
        listed.add(passage);
      } else {
        listed.set(row, listed.get(row).joinedWith(passage));
      }
    }
    return listed;
  }

  public static ObjectNode json(Building building, Passage passage) {
    ObjectNode node =
        JsonText.object()
            .put("id", passage.id())
            .put("label", building.labels().of(passage))
            .put("kind", passage.kind().words());
    return place(node, building, storey(building, passage), passage.line())
        .put("width", number(passage.width()))
        .put("capacity", number(passage.capacity()));
  }

  public static ObjectNode place(ObjectNode node, Building building, int floor, LineSegment line) {
    Coordinate middle = building.frame().toUser(line.midPoint());
    return node.put("floor", building.levels().get(floor).id())
        .put("x", number(middle.x))
        .put("y", number(middle.y));
  }

  public static String words(Building building, Passage passage) {
    Optional<Lift> lift = Lifts.of(building, passage);
    if (lift.isPresent()) {
      return Lifts.words(building, lift.get());
    }
    String label = building.labels().of(passage);
    String id =
        passage.id().startsWith(label + ", ")
            ? passage.id().substring(label.length() + 2)
            : passage.id();
    String name =
        label + " " + kind(building, passage) + (id.equals(label) ? "" : " " + Text.quoted(id));
    String place = where(building, passage);
    return Double.isInfinite(passage.capacity())
        ? Text.format("  %s at %s: a safe area", name, place)
        : Text.format(
            "  %s at %s: %.2f m wide, %.2f people/s",
            name, place, passage.width(), passage.capacity());
  }

  /** A narrowing is a door if it is a gap in a wall. */
  public static String kind(Building building, Passage passage) {
    Optional<Opening> barrier =
        Equipment.barriers(building.scenario())
            .filter(one -> one.id().equals(passage.id()) && one.floor() == passage.floor())
            .findFirst();
    if (barrier.isPresent()) {
      return (barrier.get().barrier().type() == Barrier.Type.TURNSTILE
              ? "turnstile "
              : "revolving ")
          + passage.kind().words();
    }
    if (passage.kind() == Passage.Kind.STAIR
        && passage.connector() != null
        && passage.connector().isRamp()) {
      return "ramp";
    }
    if (passage.kind() != Passage.Kind.NARROWING) {
      return passage.kind().words();
    }
    return building.isDoor(passage) ? "door" : "passage";
  }

  /** Nobody drew a stairway's landings, so a place on one is given by its height. */
  static String where(Building building, Passage passage) {
    Floor floor = building.scenario().floors().get(passage.floor());
    if (!floor.isLanding()) {
      return building.describe(building.levels().get(passage.floor()), passage.line().midPoint());
    }
    return (passage.isExit() ? "the foot of" : Text.number(floor.elevation()) + " m in")
        + " stairway "
        + Text.quoted(building.scenario().stairways().get(floor.stairway()).id());
  }

  /** When it is open, such as "from 0 s to 60 s". */
  static String hours(Schedule schedule) {
    String opens = Text.number(schedule.opens()) + " s";
    String closes = Text.number(schedule.closes()) + " s";
    if (!schedule.isTimed()) {
      return "always";
    }
    if (Double.isInfinite(schedule.nextOpen(0))) {
      return "never";
    }
    return schedule.reopens()
        ? "except from " + closes + " to " + opens
        : "from " + opens + (schedule.everShuts() ? " to " + closes : "");
  }

  /** A stairway's exit counts to its lowest storey. */
  private static int storey(Building building, Passage passage) {
    int stairway = building.scenario().floors().get(passage.floor()).stairway();
    return stairway >= 0 && passage.isExit()
        ? building.scenario().stairways().get(stairway).doors().get(0).floor()
        : passage.floor();
  }

  private static boolean isInsideStairway(Building building, Passage passage) {
    return !passage.isExit() && building.scenario().floors().get(passage.floor()).isLanding();
  }
}
