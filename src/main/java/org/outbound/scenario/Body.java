package org.outbound.scenario;

/**
 * How someone takes up room and looks about, in the model that has no cells.
 *
 * @param size metres across
 * @param scanAngle degrees of the sector in which they choose their direction at a slow walk
 */
public record Body(double size, double scanAngle) {
  /** The class "normal" of Matsumoto et al., which also serves anyone who has no class. */
  public static final Body NORMAL = new Body(0.3, 60);
}
