package org.outbound.scenario;

/**
 * How someone takes up room and gets about. Size and scan angle count in the model without cells.
 *
 * @param size metres across
 * @param scanAngle degrees of the sector in which they choose their direction at a slow walk
 */
public record Body(double size, double scanAngle, Mobility mobility) {
  /** The class "normal" of Matsumoto et al., which also serves anyone who has no class. */
  public static final Body NORMAL = new Body(0.3, 60);

  public Body(double size, double scanAngle) {
    this(size, scanAngle, Mobility.ON_FOOT);
  }
}
