package org.outbound.simulation.hex;

import org.outbound.layout.Passage;

/** A lift or an escalator in one run. It takes people off the lattice, and sets them down later. */
interface Conveyance {
  /** Where riders step off. */
  interface Landing {
    /** Returns false if there is no room for the person now. */
    boolean setDown(Agent person, Passage boarded, double time);
  }

  /** The second from which the person may board; infinite while there is no room for them. */
  double turn(Agent person, Passage door);

  /** Somebody who could be through the door at this second has found no room. */
  default void call(double time) {}

  /** To be called straight after a {@link #turn} that was finite. */
  void board(Agent person, Passage door, double time);

  void advance(double now, Landing landing);

  boolean hasRiders();

  /** The last second at which it is known to do something. */
  double lastEvent();
}
