package org.outbound.scenario;

import java.util.ArrayList;
import java.util.List;

/**
 * The floor area for each person, by the use of a room. All rows are second hand: docs/scenario.md
 * names the sources.
 */
public record OccupantLoad(String use, double areaPerPerson, String source) {
  private static final String ADB = "Approved Document B, table D1";
  private static final String IBC = "IBC 2021, table 1004.5";

  /** A plain name gives Approved Document B's value where it has one, and else the IBC's. */
  public static List<OccupantLoad> all() {
    List<OccupantLoad> all = new ArrayList<>();
    both(all, 0.3, 0.46, "standing");
    both(all, 0.5, 0.65, "hall", "dance floor");
    both(all, 1.0, 1.39, "dining", "meeting");
    both(all, 1.5, 2.79, "exhibition");
    both(all, 6.0, 13.94, "office");
    both(all, 7.0, 18.58, "kitchen");
    both(all, 8.0, 18.58, "bedroom", "dwelling");
    both(all, 30, 18.58, "car park");
    both(all, 30, 27.87, "storage");
    ibcAlone(all, 1.86, "classroom");
    ibcAlone(all, 4.65, "reading room", "school workshop");
    ibcAlone(all, 5.57, "shop");
    ibcAlone(all, 9.29, "outpatient", "industrial");
    return all;
  }

  public static OccupantLoad named(String use) {
    return Text.choice("use", use, all(), OccupantLoad::use);
  }

  private static void both(List<OccupantLoad> all, double adb, double ibc, String... uses) {
    for (String use : uses) {
      all.add(new OccupantLoad(use, adb, ADB));
      all.add(new OccupantLoad("ibc " + use, ibc, IBC));
    }
  }

  private static void ibcAlone(List<OccupantLoad> all, double ibc, String... uses) {
    for (String use : uses) {
      all.add(new OccupantLoad(use, ibc, IBC));
      all.add(new OccupantLoad("ibc " + use, ibc, IBC));
    }
  }
}
