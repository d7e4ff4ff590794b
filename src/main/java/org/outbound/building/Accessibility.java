package org.outbound.building;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.outbound.geometry.Shapes;
import org.outbound.grid.HexPacking;
import org.outbound.grid.Lattice;
import org.outbound.grid.Reachability;
import org.outbound.layout.Access;
import org.outbound.layout.Passage;
import org.outbound.layout.Region;
import org.outbound.layout.Survey;
import org.outbound.population.AgentPlacement;
import org.outbound.scenario.Group;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Mobility;
import org.outbound.scenario.Refuge;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Text;
import org.outbound.work.Lazy;

/** Who cannot get out alone, and where they can wait. */
public final class Accessibility {
  /** Square metres for one wheelchair in a refuge: 0.9 by 1.4 m (BS 9999). */
  private static final double REFUGE_AREA = 1.26;

  /** Metres from the middle of a refuge within which a cell stands for one that covers none. */
  private static final double NEAR = 0.6;

  private final Survey survey;
  private final Scenario scenario;
  private final BitSet helped = new BitSet();
  private final List<Geometry> refuges = new ArrayList<>();

  Accessibility(Survey survey, List<Region> regions, Lattice lattice, AgentPlacement placement) {
    this.survey = survey;
    scenario = survey.scenario;
    scenario
        .refuges()
        .forEach(
            refuge ->
                InputException.blaming(
                    InputException.Part.REFUGE, refuge.id(), () -> addRefuge(refuge, lattice)));
    boolean hasTeams = scenario.assistants().teams() > 0;
    boolean hasHelp = !refuges.isEmpty() || hasTeams;
    int[] inRefuges =
        IntStream.range(0, refuges.size())
            .flatMap(refuge -> Arrays.stream(cells(refuge, lattice)))
            .toArray();
    Lazy<Reachability> carried =
        new Lazy<>(() -> new Reachability(survey, regions, lattice, this::canCarryThrough));
    Map<Mobility, Reachability> reachable = new HashMap<>();
    Map<Mobility, Reachability> lasting = new HashMap<>();
    for (int index = 0; index < scenario.groups().size(); index++) {
      Group group = scenario.groups().get(index);
      Mobility mobility = group.body().mobility();
      boolean getsHelp = hasHelp && !mobility.stairs();
      if (getsHelp && meetsClosures(mobility)) {
        Reachability sure =
            lasting.computeIfAbsent(
                mobility,
                any ->
                    new Reachability(
                        survey,
                        regions,
                        lattice,
                        way -> way.admits(mobility) && !way.schedule().everShuts()));
        helped.set(index, placement.cellsOf(index).anyMatch(cell -> !sure.canLeave(cell, group)));
      }
      if (placement.headCounts()[index] == 0
          || survey.passages.stream().allMatch(passage -> passage.admits(mobility))) {
        continue;
      }
      Reachability own =
          reachable.computeIfAbsent(
              mobility,
              any ->
                  new Reachability(survey, regions, lattice, passage -> passage.admits(mobility)));
      int[] shutIn = placement.cellsOf(index).filter(cell -> !own.canLeave(cell, group)).toArray();
      if (shutIn.length == 0) {
        continue;
      }
      helped.set(index, getsHelp);
      // With teams, a refuge is of use only if they can fetch people from it.
      int[] safeCells =
          Arrays.stream(inRefuges)
              .filter(cell -> !hasTeams || carried.get().canLeave(cell, group))
              .toArray();
      Arrays.stream(shutIn)
          .filter(
              cell ->
                  !getsHelp
                      || !own.canReach(cell, safeCells)
                          && !(hasTeams && carried.get().canLeave(cell, group)))
          .findFirst()
          .ifPresent(cell -> survey.notes.add(noWay(group, lattice.at(cell))));
    }
  }

  /** Nobody is carried onto a ride, through a turnstile or through too narrow a gap. */
  public boolean canCarryThrough(Passage passage) {
    return passage.ride() == null
        && passage.access() != Access.BARRIER
        && passage.admits(scenario.assistants().mobility());
  }

  /** Whether people of the group may end up in a refuge, or be carried. No plan steers them. */
  public boolean isHelped(int group) {
    return helped.get(group);
  }

  /** Whether a way that they could take is lost, or closes. */
  private boolean meetsClosures(Mobility mobility) {
    return survey.passages.stream()
        .anyMatch(door -> door.admits(mobility) && door.schedule().everShuts());
  }

  /** The walkable part of a refuge, in local coordinates. */
  public Geometry refuge(int index) {
    return refuges.get(index);
  }

  /** The cells of a refuge on any lattice of the building. */
  public int[] cells(int refuge, Lattice lattice) {
    Geometry shape = refuges.get(refuge);
    HexPacking packing = lattice.packing(scenario.refuges().get(refuge).floor());
    Predicate<Coordinate> inside = Shapes.inside(shape);
    int[] covered =
        packing
            .cellsIn(packing.axes.extent(shape.getCoordinates()))
            .filter(cell -> inside.test(lattice.at(cell)))
            .toArray();
    Coordinate middle = shape.getInteriorPoint().getCoordinate();
    return covered.length > 0
        ? covered
        : packing
            .cellsNear(middle, NEAR)
            .filter(
                cell ->
                    lattice.at(cell).distance(middle) < NEAR
                        && packing.walls.clear(middle, lattice.at(cell)))
            .toArray();
  }

  private void addRefuge(Refuge refuge, Lattice lattice) {
    Geometry drawn = survey.frame.toLocal(refuge.shape());
    Geometry shape =
        Shapes.polygonal(Shapes.intersect(drawn, survey.levels.get(refuge.floor()).area()));
    refuges.add(shape);
    if (shape.getArea() == 0 || cells(refuges.size() - 1, lattice).length == 0) {
      Coordinate inside = drawn.getInteriorPoint().getCoordinate();
      throw new InputException(
          survey.frame.spot(refuge.floor(), inside),
          "Refuge %s at %s on floor %s is outside the plan, inside an obstacle or inside an exit. Move it onto the walkable area.",
          Text.quoted(refuge.id()),
          survey.frame.describe(inside),
          floorName(refuge.floor()));
    }
    if (refuge.capacity() * REFUGE_AREA > shape.getArea() + 0.01) {
      survey.notes.add(
          Text.format(
              "Refuge %s is to take %s on %.1f m², but a wheelchair needs %s m². Its \"capacity\" is used as given.",
              Text.quoted(refuge.id()),
              Text.count(refuge.capacity(), "person", "people"),
              shape.getArea(),
              Text.number(REFUGE_AREA)));
    }
  }

  private String noWay(Group group, Coordinate at) {
    Mobility mobility = group.body().mobility();
    return Text.format(
        "Group %s has people at %s on floor %s with no way to safety: %s",
        Text.quoted(group.id()),
        survey.frame.describe(at),
        floorName(group.floor()),
        mobility.stairs()
            ? "every way out is too narrow for them, or is a lift that is kept for others."
            : "every way out has steps or a turnstile, or is too narrow for them. Add a ramp, a lift, a refuge that they can reach, or \"assistants\" with a way that is wide enough.");
  }

  private String floorName(int floor) {
    return Text.quoted(scenario.floors().get(floor).id());
  }
}
