package org.outbound.simulation.anticipation;

import org.outbound.building.Signals;

/** The paper's three zones at a signal: waiting before it, crossing, and leaving the crossing. */
final class SignalZones {
  /** Metres before a red light within which people queue for it. */
  private static final double QUEUE = 6;

  /** Metres from the line within which they make straight for it, and so spread along it. */
  private static final double SPREAD = 2.5;

  /** Seconds after the crossing for which they swerve more freely. */
  private static final double LEAVING = 3;

  private SignalZones() {}

  /** Sets the stage from where the way ahead meets a stop line, and the wish of those who wait. */
  static void heed(Agent agent, Signals signals, double time) {
    if (signals.covers(agent.ground.level.index(), agent.at())) {
      agent.stage = Agent.Stage.CROSSING;
      agent.leftCrossing = time;
    } else {
      agent.stage =
          time < agent.leftCrossing + LEAVING ? Agent.Stage.LEAVING : Agent.Stage.ELSEWHERE;
    }
    double ahead = Math.min(QUEUE, agent.toAim() + agent.radius);
    for (Edge line : agent.ground.stopLines) {
      double before = line.left(agent.x, agent.y);
      if (line.isRed(time)
          && before > 0
          && line.crossing(agent.x, agent.y, ahead * agent.wishX, ahead * agent.wishY) <= 1) {
        agent.stage = Agent.Stage.WAITING;
        double at = line.nearest(agent.x, agent.y);
        if (before < SPREAD && at > 0 && at < line.length) {
          agent.wishX = line.alongY;
          agent.wishY = -line.alongX;
        }
        return;
      }
    }
  }
}
