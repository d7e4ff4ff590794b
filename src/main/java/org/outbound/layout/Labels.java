package org.outbound.layout;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.outbound.scenario.Escalator;
import org.outbound.scenario.Floor;
import org.outbound.scenario.Lift;
import org.outbound.scenario.Opening;
import org.outbound.scenario.Room;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Stair;
import org.outbound.scenario.Stairway;

/**
 * The short names that plans and tables share: E for an exit, D for a door, S for a stair or a
 * stairway or an escalator, LT for a lift, P for any other passage and R for a room, each with a
 * number. An id that looks like a label is its own.
 */
public final class Labels {
  private static final Pattern LABEL = Pattern.compile("[A-Z]{1,2}\\d{1,3}");

  private final Set<String> taken = new HashSet<>();
  private final Map<String, Integer> counts = new HashMap<>();
  private final List<String> stairways;
  private final List<String> lifts;
  private final List<String> stairs = new ArrayList<>();
  private final String[] passages;

  Labels(Survey survey) {
    Scenario scenario = survey.scenario;
    Stream.of(
            scenario.storeys().stream().map(Floor::id),
            scenario.exits().stream().map(Opening::id),
            scenario.doors().stream().map(Opening::id),
            scenario.stairs().stream().map(Stair::id),
            scenario.stairways().stream().map(Stairway::id),
            scenario.lifts().stream().map(Lift::id),
            scenario.escalators().stream().map(Escalator::id),
            scenario.rooms().stream().map(Room::id))
        .forEach(ids -> ids.forEach(taken::add));
    stairways = scenario.stairways().stream().map(one -> next("S", one.id())).toList();
    for (Stair stair : scenario.stairs()) {
      int stairway = scenario.stairwayOf(stair);
      stairs.add(stairway < 0 ? next("S", stair.id()) : stairways.get(stairway));
    }
    lifts = scenario.lifts().stream().map(one -> next("LT", one.id())).toList();
    List<String> exits = scenario.exits().stream().map(exit -> next("E", exit.id())).toList();
    passages = new String[survey.passages.size()];
    for (Passage passage : survey.passages.stream().sorted(readingOrder()).toList()) {
      Connector connector = passage.connector();
      if (passage.isExit()) {
        passages[passage.index()] = exits.get(passage.exit());
      } else if (passage.ride() != null) {
        passages[passage.index()] =
            passage.ride().isLift() ? lifts.get(passage.ride().lift()) : next("S", passage.id());
      } else if (connector != null && passage.kind() == Passage.Kind.STAIR) {
        passages[passage.index()] = stairs.get(connector.index());
      } else {
        boolean isDoor =
            passage.kind() == Passage.Kind.DOOR || survey.doorways.get(passage.index());
        passages[passage.index()] = next(isDoor ? "D" : "P", passage.id());
      }
    }
  }

  public String of(Passage passage) {
    return passages[passage.index()];
  }

  /** The label, and the id if that says more. */
  public String name(Passage passage) {
    return name(of(passage), passage.id());
  }

  public static String name(String label, String id) {
    return id.equals(label) || id.startsWith(label + ", ") ? id : label + " " + id;
  }

  /** By index among the scenario's stairs. A stairway's parts have its label. */
  public String ofStair(int index) {
    return stairs.get(index);
  }

  public String ofLift(int index) {
    return lifts.get(index);
  }

  public String ofStairway(int index) {
    return stairways.get(index);
  }

  /** A passage that was found in the plan takes its label as its id. */
  Passage named(Passage passage) {
    return switch (passage.kind()) {
      case NARROWING -> passage.named(of(passage));
      case ZONE_EDGE -> passage.named(of(passage) + ", " + passage.id());
      default -> passage;
    };
  }

  String next(String letter, String id) {
    if (LABEL.matcher(id).matches()) {
      return id;
    }
    String label;
    do {
      label = letter + counts.merge(letter, 1, Integer::sum);
    } while (taken.contains(label));
    return label;
  }

  /** Floor by floor, in rows of a metre from the top left. */
  private static Comparator<Passage> readingOrder() {
    return Comparator.comparingInt(Passage::floor)
        .thenComparingDouble(passage -> -Math.rint(passage.line().midPoint().y))
        .thenComparingDouble(passage -> passage.line().midPoint().x);
  }
}
