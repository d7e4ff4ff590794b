package org.outbound.routing;

import org.jspecify.annotations.Nullable;
import org.outbound.layout.Side;

/**
 * What a model of individuals supplies to the {@link Navigator} in one run: where people are, what
 * a way costs them, and steering towards a target. Distances are weighted distances.
 */
public interface Locomotion {
  /** The index of the region that the person is in. */
  int region(int person);

  /** Whether the person has set off, is still inside and is not trapped. */
  boolean isWalking(int person);

  /** Whether the person can reach the goal from where they are. */
  boolean leadsOut(int person, Goal goal);

  /** The next side on the person's shortest way to the goal; null if there is no way. */
  @Nullable Side shortestSide(int person, Goal goal);

  /** Infinite if the person cannot reach the side. */
  double distanceTo(int person, Side side, Goal goal);

  /**
   * Steers the person to a side that they can reach, or with null along their shortest way.
   *
   * @return whether they now follow the side rather than their shortest way
   */
  boolean headFor(int person, @Nullable Side side, Goal goal);

  /**
   * Whether people hold their course until they are beyond their side, as bodies on a path do. In
   * an automaton they may be jostled into any neighbouring region, and are routed on from there.
   */
  default boolean holdsCourse() {
    return false;
  }

  /** Whether the model moves the person's whole party as one body, under this person's index. */
  default boolean isOneBody(int person) {
    return false;
  }
}
