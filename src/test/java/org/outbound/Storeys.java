package org.outbound;

import static org.outbound.Scenarios.box;

import org.outbound.scenario.Scenario;
import org.outbound.scenario.Text;
import org.outbound.study.batch.Variant;

/**
 * Three storeys of 12 by 4 m, 3.4 m apart, called L0 to L2. The stairway "west" has its 1 m doors
 * at x = 0 and "east" at x = 12. Both are 1.2 m wide, with an exit of 1.2 m.
 */
public final class Storeys {
  /** One person on L2, who walks at 1 m/s and is 4 m from "west". */
  public static final String WALKER =
      "{'id': 'one', 'floor': 'L2', 'shape': 'POINT (4 2)', 'speed': 1}";

  private Storeys() {}

  /**
   * {@code west} are more keys of that stairway and {@code more} of the scenario, after a comma.
   */
  public static String members(String west, String occupants, String more) {
    return Text.format(
        """
        'floors': [{'id': 'L0', 'walkable': '%s'}, {'id': 'L1', 'elevation': 3.4, 'like': 'L0'},
                   {'id': 'L2', 'elevation': 6.8, 'like': 'L0'}],
        'stairways': [
          {'id': 'west', 'floors': ['L0', 'L1', 'L2'], 'shape': 'LINESTRING (0 1.5, 0 2.5)',
           'width': 1.2, 'exitWidth': 1.2%s},
          {'id': 'east', 'floors': ['L0', 'L1', 'L2'], 'shape': 'LINESTRING (12 1.5, 12 2.5)',
           'width': 1.2, 'exitWidth': 1.2}],
        'occupants': [%s]%s
        """,
        box(0, 0, 12, 4), west, occupants, more);
  }

  public static Scenario of(String west, String occupants, String more) {
    return Scenarios.scenario("%s", members(west, occupants, more));
  }

  /** So many in the western third of L2, at 1.2 m/s. */
  public static String crowd(int people) {
    return Text.format(
        "{'id': 'all', 'floor': 'L2', 'shape': '%s', 'count': %d, 'speed': 1.2}",
        box(0, 0, 4, 4), people);
  }

  /** With one case, whose keys are given, applied. */
  public static Scenario inCase(String west, String occupants, String keys) {
    Scenario base = of(west, occupants, ", 'cases': [{" + keys + "}]");
    return new Variant(base.cases().get(0).changes()).applyTo(base);
  }
}
