package org.outbound.simulation.anticipation;

import org.outbound.geometry.Signals;

/** The paper's three zones at a signal: waiting before it, crossing, and leaving the crossing. */
final class Kerbs {
  /** Metres before a red light within which people queue for it. */
  private static final double QUEUE = 6;

  /** Metres from the line within which they make straight for it, and so spread along it. */
  private static final double SPREAD = 2.5;

  /** Seconds after the crossing for which they swerve more freely. */
  private static final double LEAVING = 3;

  private Kerbs() {}

  /** Sets the stage from where the way ahead meets a stop line, and the wish of those who wait. */
  static void heed(Disc disc, Signals signals, double time) {
    if (signals.covers(disc.ground.level.index(), disc.at())) {
      disc.stage = Disc.Stage.CROSSING;
      disc.leftCrossing = time;
    } else {
      disc.stage = time < disc.leftCrossing + LEAVING ? Disc.Stage.LEAVING : Disc.Stage.ELSEWHERE;
    }
    double ahead = Math.min(QUEUE, disc.toAim() + disc.radius);
    for (Edge line : disc.ground.stopLines) {
      double before = line.left(disc.x, disc.y);
      if (line.isRed(time)
          && before > 0
          && line.crossing(disc.x, disc.y, ahead * disc.wishX, ahead * disc.wishY) <= 1) {
        disc.stage = Disc.Stage.WAITING;
        double at = line.nearest(disc.x, disc.y);
        if (before < SPREAD && at > 0 && at < line.length) {
          disc.wishX = line.alongY;
          disc.wishY = -line.alongX;
        }
        return;
      }
    }
  }
}
