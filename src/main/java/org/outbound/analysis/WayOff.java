package org.outbound.analysis;

/** How somebody reaches safety. Of several ways, the last in this list counts. */
public enum WayOff {
  ON_FOOT("onFoot"),
  ESCALATOR("escalator"),
  LIFT("lift"),
  CARRIED("carried"),
  IN_REFUGE("inRefuge"),
  TRAPPED("trapped"),
  INCAPACITATED("incapacitated");

  private final String key;

  WayOff(String key) {
    this.key = key;
  }

  public String key() {
    return key;
  }
}
