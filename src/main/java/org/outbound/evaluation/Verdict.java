package org.outbound.evaluation;

import java.util.List;
import java.util.Optional;

/** What the bounds say about the available time. */
public enum Verdict {
  IMPOSSIBLE("impossible", "impossible under any routing"),
  MET_UNGUIDED("metUnguided", "met without guidance"),
  POSSIBLE_WITH_GUIDANCE("possibleWithGuidance", "possible with guidance, but missed without"),
  UNDECIDED(
      "undecided",
      "missed without guidance, and undecided with it: the bounds do not rule it out, but no plan that was found meets it");

  private final String key;
  private final String words;

  Verdict(String key, String words) {
    this.key = key;
    this.words = words;
  }

  /** Every available time must be met, by the same runs. Empty if there is none. */
  public static Optional<Verdict> of(List<? extends Criterion> all) {
    if (all.isEmpty()) {
      return Optional.empty();
    }
    if (all.stream().allMatch(one -> one.met(false))) {
      return Optional.of(MET_UNGUIDED);
    }
    if (all.stream().allMatch(one -> one.met(true))) {
      return Optional.of(POSSIBLE_WITH_GUIDANCE);
    }
    return Optional.of(all.stream().anyMatch(Criterion::ruledOut) ? IMPOSSIBLE : UNDECIDED);
  }

  public String key() {
    return key;
  }

  public String words() {
    return words;
  }
}
