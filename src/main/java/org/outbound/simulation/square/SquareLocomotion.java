package org.outbound.simulation.square;

import org.jspecify.annotations.Nullable;
import org.outbound.layout.Side;
import org.outbound.routing.Goal;
import org.outbound.routing.Locomotion;

/** Steers the square automaton's agents for the {@link Navigator}, by their floor fields. */
record SquareLocomotion(SquareModel model, Agent[] agents) implements Locomotion {
  @Override
  public int region(int person) {
    return model.grid.region[agents[person].cell];
  }

  @Override
  public boolean isWalking(int person) {
    return agents[person].isWalking();
  }

  @Override
  public boolean leadsOut(int person, Goal goal) {
    return model.out(goal).leadsFrom(agents[person].cell);
  }

  @Override
  public @Nullable Side shortestSide(int person, Goal goal) {
    return model.out(goal).leavesBy(agents[person].cell);
  }

  @Override
  public double distanceTo(int person, Side side, Goal goal) {
    return model.towards(side).weightedDistance(agents[person].cell);
  }

  @Override
  public boolean headFor(int person, @Nullable Side side, Goal goal) {
    agents[person].field = side == null ? model.out(goal) : model.towards(side);
    return side != null;
  }
}
