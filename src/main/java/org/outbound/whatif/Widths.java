package org.outbound.whatif;

import java.util.List;
import java.util.Optional;
import org.outbound.building.Building;
import org.outbound.layout.Passage;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Text;

/** Gives an exit, a listed door or a stair another clear width, which a new survey confirms. */
public final class Widths {
  private static final double CENTRED = 0.5;

  /** Metres. A smaller change of width is ignored. */
  private static final double SAME = 1e-4;

  private Widths() {}

  /**
   * An exit keeps its middle. So do a door and a stair, unless there is room on one side only.
   *
   * @param index its place in the scenario's list of that kind
   * @throws InputException if the building cannot take that width
   */
  public static Scenario set(Scenario scenario, Passage.Kind kind, int index, double width) {
    Building building = new Building(scenario);
    Passage passage = find(building, kind, index);
    String what = "The " + kind.words() + " " + Text.quoted(name(scenario, kind, index));
    if (width < scenario.settings().narrowestGap() - SAME) {
      throw new InputException(
          "%s cannot be %s m wide: nobody passes less than %s m.",
          what, Text.number(width), Text.number(scenario.settings().narrowestGap()));
    }
    if (Math.abs(width - passage.width()) < SAME) {
      return scenario;
    }
    Widener widener = new Widener(building, width - passage.width());
    Optional<Widener.Rebuilt> rebuilt =
        kind == Passage.Kind.EXIT
            ? widener.rebuild(List.of(new Widener.Change(passage, CENTRED, CENTRED)))
            : widener.widen(passage);
    return rebuilt
        .map(Widener.Rebuilt::building)
        .filter(after -> Math.abs(find(after, kind, index).width() - width) <= Widener.TOLERANCE)
        .map(Building::scenario)
        .orElseThrow(
            () ->
                new InputException(
                    "%s at %s cannot be made %s m wide: its wall ends, or another wall or opening is in the way. Draw that width in a scenario of its own.",
                    what,
                    building.describe(
                        building.levels().get(passage.floor()), passage.line().midPoint()),
                    Text.number(width)));
  }

  private static String name(Scenario scenario, Passage.Kind kind, int index) {
    return kind == Passage.Kind.STAIR
        ? scenario.stairs().get(index).id()
        : (kind == Passage.Kind.EXIT ? scenario.exits() : scenario.doors()).get(index).id();
  }

  private static Passage find(Building building, Passage.Kind kind, int index) {
    String name = name(building.scenario(), kind, index);
    return building.passages().stream()
        .map(passage -> kind == Passage.Kind.STAIR ? passage.withoutDoor() : passage)
        .filter(passage -> passage.kind() == kind)
        .filter(
            passage ->
                kind == Passage.Kind.STAIR && passage.connector() != null
                    ? passage.connector().index() == index
                    : passage.id().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "The %s %s has no width of its own: it is a safe area, or lies on the end of a stair that passes fewer people. Vary the door or the stair before it.",
                    kind.words(), Text.quoted(name)));
  }
}
