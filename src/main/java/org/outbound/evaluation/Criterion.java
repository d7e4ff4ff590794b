package org.outbound.evaluation;

/** Something that the verdict asks of the runs: an available time, or safety from the fire. */
public interface Criterion {
  boolean met(boolean withPlan);

  /** Whether no plan can meet it. */
  boolean ruledOut();
}
