package org.outbound.simulation.hex;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.outbound.grid.Lattice;
import org.outbound.layout.Side;
import org.outbound.population.Crowd;
import org.outbound.routing.Goal;
import org.outbound.routing.Locomotion;
import org.outbound.routing.Navigator;
import org.outbound.routing.RouteChoice;

/** Steers the hexagonal automaton's agents for the {@link Navigator}, by their floor fields. */
final class HexLocomotion implements Locomotion {
  private final Lattice lattice;
  private final FloorFields fields;
  private final Agent[] agents;
  final Navigator navigator;

  /** A member, a side that they approached by their shortest way, and their route's length then. */
  private final Set<List<Integer>> sidesTried = new HashSet<>();

  HexLocomotion(HexModel model, Crowd crowd, RouteChoice routeChoice, Agents agents) {
    lattice = model.lattice;
    fields = model.fields;
    this.agents = agents.all;
    navigator = new Navigator(model.building, crowd, routeChoice, this);
  }

  @Override
  public int region(int person) {
    return lattice.region(agents[person].cell);
  }

  @Override
  public boolean isWalking(int person) {
    return agents[person].state == Agent.WALKING || agents[person].state == Agent.BLOCKED;
  }

  @Override
  public boolean leadsOut(int person, Goal goal) {
    return fields.out(goal).leadsFrom(agents[person].cell);
  }

  @Override
  public @Nullable Side shortestSide(int person, Goal goal) {
    return fields.leavesBy(fields.out(goal), agents[person].cell);
  }

  @Override
  public double distanceTo(int person, Side side, Goal goal) {
    FloorField field = fields.towards(side);
    int cell = agents[person].cell;
    return field.leadsFrom(cell) ? field.weightedDistance(cell) : Double.POSITIVE_INFINITY;
  }

  /** An agent finds out at its next step, and then takes its own way. */
  @Override
  public boolean canHeadFor(int person, Side side, Goal goal) {
    return true;
  }

  @Override
  public boolean headFor(int person, @Nullable Side side, Goal goal) {
    Agent agent = agents[person];
    FloorField shortest = fields.out(goal);
    agent.toPartySide = side != null && agent.inParty ? fields.towards(side) : null;
    if (side == null) {
      agent.field = shortest;
    } else if (agent.inParty) {
      agent.field = keepsShortestField(person, side, goal) ? shortest : fields.towards(side);
    } else {
      agent.field = fields.towards(side, shortest);
    }
    return side != null;
  }

  /**
   * The shortest way's field sees beyond the side, so a member keeps it where it agrees with the
   * party. They try it once, and never at an exit or a stair, since a wrong one cannot be undone.
   */
  private boolean keepsShortestField(int member, Side side, Goal goal) {
    return !side.passage().isMouth()
        && side == shortestSide(member, goal)
        && sidesTried.add(List.of(member, side.index(), navigator.partyRoutes().legs(member)));
  }
}
