package org.outbound.report;

import org.outbound.study.Sandwich;

/** The CSV files of a run. */
public final class Tables {
  private Tables() {}

  public static String cycles(Sandwich result) {
    Csv csv = new Csv("cycle", "quickestFlow", "simulation");
    result
        .cycles()
        .forEach(cycle -> csv.row(cycle.number(), cycle.quickestFlow(), cycle.simulation()));
    return csv.toString();
  }
}
