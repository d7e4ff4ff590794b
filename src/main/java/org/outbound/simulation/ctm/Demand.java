package org.outbound.simulation.ctm;

import java.util.List;

/** Who sets off where and when. */
record Demand(List<SpeedClass> classes, List<Cohort> cohorts, List<Departure> departures) {
  /** People of one route and class who are followed apart from the rest: the paper's group. */
  record Cohort(Route route, int kind) {}

  /**
   * People who are put in a cell, or wait there for room.
   *
   * @param step counted in the steps of their class; their first move ends one step later
   * @param standing whether they take up room in the cell until then
   */
  record Departure(int cohort, int cell, long step, double people, boolean standing) {}
}
