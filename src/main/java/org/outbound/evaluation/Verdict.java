package org.outbound.evaluation;

/** What the bounds say about the available time. */
public enum Verdict {
  IMPOSSIBLE("impossible", "impossible under any routing"),
  MET_UNGUIDED("metUnguided", "met without guidance"),
  POSSIBLE_WITH_GUIDANCE("possibleWithGuidance", "possible with guidance, but missed without"),
  UNDECIDED(
      "undecided", "undecided: the bounds do not rule it out, but no plan that was found meets it");

  private final String key;
  private final String words;

  Verdict(String key, String words) {
    this.key = key;
    this.words = words;
  }

  /**
   * A time counts as met if the 95th percentile meets it, and as impossible if no run's bound does.
   */
  public static Verdict of(
      double available, Statistics lowerBound, Statistics guided, Statistics unguided) {
    if (unguided.p95() <= available) {
      return MET_UNGUIDED;
    }
    if (guided.p95() <= available) {
      return POSSIBLE_WITH_GUIDANCE;
    }
    return lowerBound.min() > available ? IMPOSSIBLE : UNDECIDED;
  }

  public String key() {
    return key;
  }

  public String words() {
    return words;
  }
}
