package org.outbound.layout;

import org.outbound.scenario.Mobility;
import org.outbound.scenario.Opening;

/** Who may cross a passage, whatever its width. */
public enum Access {
  EVERYONE,
  /** It has steps, a turnstile or a revolving door. */
  ON_FOOT,
  /** A lift that is kept for those who cannot take stairs. */
  ASSISTED;

  static Access of(Opening opening) {
    return opening.barrier().isPresent() ? ON_FOOT : EVERYONE;
  }

  boolean admits(Mobility mobility) {
    return this == EVERYONE || mobility.stairs() == (this == ON_FOOT);
  }
}
