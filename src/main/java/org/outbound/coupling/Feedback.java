package org.outbound.coupling;

import org.outbound.flow.Conditions;
import org.outbound.flow.FlowPlan;

/** One method's way of correcting the planner's assumptions by what the simulation did. */
interface Feedback {
  Conditions conditions();

  /** Seconds by which people are released ahead of the plan in the cycle's simulations. */
  double lead();

  void learn(FlowPlan plan, Observations seen);
}
