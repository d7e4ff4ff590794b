package org.outbound.scenario;

/**
 * Which ways somebody can take.
 *
 * @param width metres that a way must have for them; 0 if any gap will do
 * @param stairs whether they can take steps, escalators, turnstiles and revolving doors
 * @param rampFactor the share of their speed that they keep on a ramp
 */
public record Mobility(double width, boolean stairs, double rampFactor) {
  public static final Mobility ON_FOOT = new Mobility(0, true, 1);

  /** Just under the IBC's clear door of 0.813 m. ISO 20414 test 7 halves the speed on a ramp. */
  public static final Mobility WHEELCHAIR = new Mobility(0.8, false, 0.5);

  /** Square metres of a person in a packed car (Fruin). */
  private static final double PACKED = 0.17;

  /** A wheelchair is about half as long again as it is wide. */
  private static final double LENGTH = 1.5;

  /** Metres from front to back, if they are wider than somebody on foot. */
  public double length() {
    return LENGTH * width;
  }

  /** The people on foot in whose place they stand: 6 for a wheelchair. */
  public int places() {
    return (int) Math.max(1, Math.round(length() * width / PACKED));
  }
}
