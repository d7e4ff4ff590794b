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

  /** All three times are judged at the same percentile. */
  public static Verdict of(
      double available, JudgedTime lowerBound, JudgedTime guided, JudgedTime unguided) {
    if (unguided.meets(available)) {
      return MET_UNGUIDED;
    }
    if (guided.meets(available)) {
      return POSSIBLE_WITH_GUIDANCE;
    }
    return lowerBound.seconds() > available ? IMPOSSIBLE : UNDECIDED;
  }

  public String key() {
    return key;
  }

  public String words() {
    return words;
  }
}
