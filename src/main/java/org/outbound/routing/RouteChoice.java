package org.outbound.routing;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.outbound.layout.Side;
import org.outbound.population.Population;

/**
 * A rule of route choice for one run, which the {@link Navigator} applies in every model of
 * individuals. A null side means: take your own shortest way from here on.
 */
public interface RouteChoice {
  /** Everybody knows every exit and takes their own shortest way. */
  RouteChoice SHORTEST =
      new RouteChoice() {
        @Override
        public boolean namesSides() {
          return false;
        }
      };

  /**
   * Nobody is guided. It is {@link #SHORTEST} unless the scenario has an {@link ExitChoice} that
   * applies, and the model has {@link Surroundings}.
   */
  RouteChoice UNGUIDED =
      new RouteChoice() {
        @Override
        public boolean namesSides() {
          return false;
        }

        @Override
        public boolean leavesAlone(int person) {
          return true;
        }
      };

  /** Whether the person is told nothing and asks nothing, and so chooses their own exit. */
  default boolean leavesAlone(int person) {
    return false;
  }

  /** False for a rule that never names a side, which spares the navigator the questions. */
  default boolean namesSides() {
    return true;
  }

  /** Whether people are told which doors have closed for good, and which will open again. */
  default boolean announcesClosures() {
    return namesSides();
  }

  /** The second before which the person is held back, beyond their own start time. */
  default double release(int person) {
    return 0;
  }

  /** The second at which the person may set off. A party is released with its leader. */
  default double start(Population people, int person) {
    return Math.max(people.start(person), release(people.parties().leader(person)));
  }

  /** The side of their starting region to head for. */
  default @Nullable Side first(int person) {
    return null;
  }

  /** The side to head for after entering a region. Ask once for each entry. */
  default @Nullable Side next(int person, Side entered, double time) {
    return null;
  }

  /** Whether the side last named leads away from a door that would shut on the person. */
  default boolean diverts(int person) {
    return false;
  }

  /** By passage: the doors that would shut on somebody who was last left to their own way. */
  default BitSet tooLateFor(int person) {
    return new BitSet();
  }
}
