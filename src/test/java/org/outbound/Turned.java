package org.outbound;

import org.locationtech.jts.geom.util.AffineTransformation;
import org.outbound.scenario.Scenario;

/** Turns and shifts a whole scenario, to show that nothing depends on how it lies on the grid. */
public final class Turned {
  private Turned() {}

  public static Scenario by(Scenario scenario, double degrees) {
    return scenario.transformed(
        AffineTransformation.rotationInstance(Math.toRadians(degrees))::transform);
  }

  public static Scenario shifted(Scenario scenario, double x, double y) {
    return scenario.transformed(AffineTransformation.translationInstance(x, y)::transform);
  }
}
