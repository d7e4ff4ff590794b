package org.outbound.coupling;

import org.outbound.flow.Conditions;
import org.outbound.flow.FlowPlan;

/** One method's way of correcting the planner's assumptions by what the simulation did. */
interface Feedback {
  Conditions conditions();

  void learn(FlowPlan plan, Observations seen);

  /** The time that the flow model expects of a plan that was made under the present conditions. */
  default double expectedTime(FlowPlan plan) {
    return plan.seconds();
  }
}
