package org.outbound.simulation.hex;

import org.jspecify.annotations.Nullable;
import org.outbound.building.Building;
import org.outbound.grid.Lattice;
import org.outbound.layout.Side;
import org.outbound.population.Crowd;
import org.outbound.routing.Goal;
import org.outbound.routing.Locomotion;
import org.outbound.routing.Navigator;
import org.outbound.routing.RouteChoice;

/** Steers the hexagonal automaton's agents for the {@link Navigator}, by their floor fields. */
final class HexLocomotion implements Locomotion {
  private final Building building;
  private final Lattice lattice;
  private final DynamicFields dynamic;
  private final FloorFields fields;
  private final Agents agents;
  private final Shelter shelter;
  final Navigator navigator;

  /** The goal that was asked for last, and its field. Most people have the same. */
  private @Nullable Goal lastGoal;

  private @Nullable FloorField lastField;

  HexLocomotion(
      HexGrid grid,
      Crowd crowd,
      RouteChoice routeChoice,
      Agents agents,
      DynamicFields dynamic,
      Shelter shelter) {
    this.shelter = shelter;
    building = grid.building;
    this.dynamic = dynamic;
    lattice = grid.lattice;
    fields = grid.fields;
    this.agents = agents;
    navigator =
        new Navigator(grid.building, crowd, routeChoice, this, new HexSurroundings(grid, agents));
  }

  @Override
  public int region(int person) {
    return lattice.region(agents.all[person].cell);
  }

  @Override
  public boolean isWalking(int person) {
    return agents.all[person].state == Agent.WALKING || agents.all[person].state == Agent.BLOCKED;
  }

  @Override
  public boolean leadsOut(int person, Goal goal) {
    return out(goal).leadsFrom(agents.all[person].cell);
  }

  @Override
  public @Nullable Side shortestSide(int person, Goal goal) {
    return fields.leavesBy(out(goal), agents.all[person].cell);
  }

  @Override
  public double distanceTo(int person, Side side, Goal goal) {
    Agent agent = agents.all[person];
    FloorField field = fields.towards(side, agent.mobility);
    int cell = agent.cell;
    return field.leadsFrom(cell) && side.passage().admits(agent.mobility) && !agent.isHelped
        ? field.weightedDistance(cell)
        : Double.POSITIVE_INFINITY;
  }

  @Override
  public boolean headFor(int person, @Nullable Side named, Goal goal) {
    Agent agent = agents.all[person];
    // The way back to a party may be one that bars them, such as a lift that is kept for others.
    Side side =
        agent.isHelped || named == null || !named.passage().admits(agent.mobility) ? null : named;
    FloorField shortest = agent.isHelped ? shelter.fieldFor(agent, goal) : out(goal);
    Side own = fields.leavesBy(shortest, agent.cell);
    agent.hasStrayed |= missedTarget(agent);
    // The shortest way's field sees beyond the side, so it is kept where it agrees. Not at an exit
    // or a stair, since a wrong one cannot be undone.
    boolean agrees =
        side == null
            || side == own
                && !side.passage().isMouth()
                && !agent.hasStrayed
                && !navigator.isDiverted(person);
    agent.field = side == null || agrees ? shortest : fields.towards(side, agent.mobility);
    agent.toPartySide = side != null && agent.inParty ? fields.towards(side) : null;
    aim(agent, side == null ? own : side);
    return side != null;
  }

  /** Somebody on their shortest way may have been jostled to where it leads by another side. */
  void locate(Agent agent) {
    if (agent.target != null && agent.field != fields.towards(agent.target)) {
      Side side = fields.leavesBy(agent.field, agent.cell);
      if (side != agent.target) {
        aim(agent, side);
      }
    }
  }

  private FloorField out(Goal goal) {
    Goal last = lastGoal;
    FloorField field = lastField;
    if (last == null
        || field == null
        || last.demandClass() != goal.demandClass()
        || !last.shut().equals(goal.shut())) {
      field = fields.out(goal);
      lastGoal = goal;
      lastField = field;
    }
    return field;
  }

  private void aim(Agent agent, @Nullable Side target) {
    if (target != agent.target) {
      agents.stir(agent);
    }
    agent.target = target;
    // The fields that steer round a crowd know nothing of gaps that are too narrow.
    agent.approach =
        target == null || agent.isHelped || agent.mobility.width() > 0
            ? null
            : dynamic.approach(target, agent.field);
    agent.forgetWay();
  }

  private boolean missedTarget(Agent agent) {
    Side target = agent.target;
    Side beyond = target == null ? null : building.beyond(target);
    int region = lattice.region(agent.cell);
    return target != null
        && beyond != null
        && region != target.region()
        && region != beyond.region();
  }
}
