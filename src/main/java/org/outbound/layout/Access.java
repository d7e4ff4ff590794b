package org.outbound.layout;

import org.outbound.scenario.Mobility;
import org.outbound.scenario.Opening;

/** Who may cross a passage, whatever its width. */
public enum Access {
  EVERYONE,
  STEPS,
  /** A turnstile or a revolving door, through which nobody is carried either. */
  BARRIER,
  /** A lift that is kept for those who cannot take stairs. */
  ASSISTED;

  static Access of(Opening opening) {
    return opening.barrier().isPresent() ? BARRIER : EVERYONE;
  }

  boolean admits(Mobility mobility) {
    return this == EVERYONE || mobility.stairs() == (this != ASSISTED);
  }
}
