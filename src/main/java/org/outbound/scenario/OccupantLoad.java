package org.outbound.scenario;

import java.util.ArrayList;
import java.util.List;

/**
 * The floor area for each person, by the use of a room. All rows are second hand:
 * docs/guides/occupants.md names the sources.
 */
public record OccupantLoad(String use, double areaPerPerson, String source) {
  private static final String ADB = "Approved Document B, table D1";
  private static final String NET = "IBC 2021, table 1004.5";
  private static final String GROSS = NET + ", as gross area, which includes the corridors";

  /** A plain name gives Approved Document B's value where it has one, and else the IBC's. */
  public static List<OccupantLoad> all() {
    List<OccupantLoad> all = new ArrayList<>();
    both(all, 0.3, 0.46, NET, "standing");
    both(all, 0.5, 0.65, NET, "hall", "dance floor");
    both(all, 1.0, 1.39, NET, "dining", "meeting");
    both(all, 1.5, 2.79, NET, "exhibition");
    both(all, 6.0, 13.94, GROSS, "office");
    both(all, 7.0, 18.58, GROSS, "kitchen");
    both(all, 30, 18.58, GROSS, "car park");
    both(all, 30, 27.87, GROSS, "storage");
    all.add(new OccupantLoad("bedroom", 8.0, ADB));
    ibcAlone(all, 1.86, NET, "classroom");
    ibcAlone(all, 4.65, NET, "reading room", "school workshop");
    ibcAlone(all, 5.57, GROSS, "shop");
    ibcAlone(all, 9.29, GROSS, "outpatient", "industrial");
    ibcAlone(all, 18.58, GROSS, "dwelling");
    return all;
  }

  public static OccupantLoad named(String use) {
    return Text.choice("use", use, all(), OccupantLoad::use);
  }

  private static void both(
      List<OccupantLoad> all, double adb, double ibc, String ibcSource, String... uses) {
    for (String use : uses) {
      all.add(new OccupantLoad(use, adb, ADB));
      all.add(new OccupantLoad("ibc " + use, ibc, ibcSource));
    }
  }

  private static void ibcAlone(List<OccupantLoad> all, double ibc, String source, String... uses) {
    for (String use : uses) {
      all.add(new OccupantLoad(use, ibc, source));
      all.add(new OccupantLoad("ibc " + use, ibc, source));
    }
  }
}
