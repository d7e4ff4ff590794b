package org.outbound.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.outbound.building.Building;
import org.outbound.scenario.Escalator;
import org.outbound.scenario.Group;
import org.outbound.scenario.InputException;
import org.outbound.scenario.InputException.Part;
import org.outbound.scenario.InputException.Subject;
import org.outbound.scenario.Lift;
import org.outbound.scenario.Opening;
import org.outbound.scenario.Party;
import org.outbound.scenario.Refuge;
import org.outbound.scenario.Room;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Signal;
import org.outbound.scenario.Stair;
import org.outbound.scenario.Stairway;
import org.outbound.scenario.StairwayParts;
import org.outbound.scenario.Zone;

/**
 * Finds all independent faults of a scenario. The first is the one that a run would stop at, and
 * there are none if the scenario is valid.
 *
 * <p>It has no rules of its own. The reader reports every fault of the text and hands over what it
 * could read. That is then built as a run builds it; after each fault the item to blame is left out
 * and the rest is built again. So n faults in the plan cost up to n + 1 surveys.
 */
public final class ScenarioCheck {
  /** The check stops after so many faults, and after so many surveys. */
  public static final int MOST_FAULTS = 100;

  /** The reader's first fault, which also carries the others. */
  static final class Rejected extends InputException {
    private final List<InputException> faults;
    private final @Nullable Scenario rest;
    private final boolean lacksWayOut;

    /**
     * @param rest the items that could be read; null if a floor could not
     * @param lacksWayOut whether an exit or a stair may be missing from the rest
     */
    Rejected(List<InputException> faults, @Nullable Scenario rest, boolean lacksWayOut) {
      super("%s", String.valueOf(faults.get(0).getMessage()));
      this.faults = faults;
      this.rest = rest;
      this.lacksWayOut = lacksWayOut;
    }
  }

  private final List<InputException> faults = new ArrayList<>();
  private boolean lacksWayOut;

  private ScenarioCheck() {}

  /**
   * Checks a scenario from any source, such as {@code () -> InputFile.of(file).scenario(options)}
   * or {@code () -> scenario}.
   */
  public static List<InputException> of(Supplier<Scenario> source) {
    ScenarioCheck check = new ScenarioCheck();
    Scenario rest = check.read(source);
    for (int surveys = check.faults.size(); rest != null && surveys < MOST_FAULTS; surveys++) {
      rest = check.build(rest);
    }
    return List.copyOf(check.faults);
  }

  private @Nullable Scenario read(Supplier<Scenario> source) {
    try {
      return source.get();
    } catch (Rejected rejected) {
      faults.addAll(rejected.faults);
      lacksWayOut = rejected.lacksWayOut;
      return rejected.rest;
    } catch (InputException fault) {
      faults.add(fault);
      return null;
    }
  }

  /** Returns what is left to check; null if nothing is. */
  private @Nullable Scenario build(Scenario scenario) {
    try {
      new Building(scenario).fire();
      return null;
    } catch (InputException fault) {
      boolean followsFromAnother =
          switch (fault.kind()) {
            case NO_WAY_OUT -> lacksWayOut;
            case NO_PEOPLE -> !faults.isEmpty();
            case INDEPENDENT, OVER_LIMIT -> false;
          };
      if (!followsFromAnother) {
        faults.add(fault);
      }
      return fault.subject().map(subject -> without(scenario, subject)).orElse(null);
    }
  }

  private Scenario without(Scenario old, Subject subject) {
    lacksWayOut |=
        Set.of(Part.EXIT, Part.STAIR, Part.STAIRWAY, Part.LIFT, Part.ESCALATOR)
            .contains(subject.part());
    Scenario rest =
        old.withExits(except(subject, Part.EXIT, old.exits(), Opening::id))
            .withDoors(except(subject, Part.DOOR, old.doors(), Opening::id))
            .withStairs(except(subject, Part.STAIR, old.stairs(), Stair::id))
            .withLifts(except(subject, Part.LIFT, old.lifts(), Lift::id))
            .withEscalators(except(subject, Part.ESCALATOR, old.escalators(), Escalator::id))
            .withRefuges(except(subject, Part.REFUGE, old.refuges(), Refuge::id))
            .withRooms(except(subject, Part.ROOM, old.rooms(), Room::id))
            .withZones(except(subject, Part.ZONE, old.zones(), Zone::id))
            .withSignals(except(subject, Part.SIGNAL, old.signals(), Signal::id))
            .withGroups(except(subject, Part.GROUP, old.groups(), Group::id))
            .withParties(
                except(subject, Part.PARTY, old.parties(), Party::id).stream()
                    .filter(
                        party ->
                            subject.part() != Part.GROUP || !party.members().contains(subject.id()))
                    .toList());
    if (subject.part() == Part.STAIRWAY) {
      rest = StairwayParts.lay(rest, except(subject, Part.STAIRWAY, old.stairways(), Stairway::id));
    }
    return rest.exits().size() == old.exits().size()
        ? rest
        : rest.withGroups(allowedEveryExit(rest.groups(), rest.exits().size()));
  }

  /** Groups name exits by index, and the indexes shift when an exit is left out. */
  static List<Group> allowedEveryExit(List<Group> groups, int exits) {
    List<Integer> all = IntStream.range(0, exits).boxed().toList();
    return groups.stream().map(group -> group.withExits(all)).toList();
  }

  private static <T> List<T> except(
      Subject subject, Part part, List<T> items, Function<T, String> id) {
    return items.stream()
        .filter(item -> !subject.equals(new Subject(part, id.apply(item))))
        .toList();
  }
}
