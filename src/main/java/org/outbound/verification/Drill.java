package org.outbound.verification;

import java.util.List;

/**
 * A drill or a published example, with the times that its source gives. The drills, the open office
 * and the hall are read off the figures of the FDS+Evac guide, to about 2 s. The others are second
 * hand, through jupedsim-network.
 *
 * @param file under topographies/verification/drills
 * @param exit the one at which people were counted; empty for all
 */
record Drill(String id, String file, String subject, String exit, List<Mark> marks) {
  /** Stands for the last person, however many there are. */
  static final int LAST = Integer.MAX_VALUE;

  /** When so many people were out, by whose account. */
  record Mark(String source, int people, double seconds) {}

  private static final String MEASURED = "measured";

  static final Drill LIBRARY =
      new Drill(
          "Library drill",
          "library",
          "The 1st, 80th and 103rd at the north door, with the doors assigned as observed",
          "north",
          List.of(
              new Mark(MEASURED, 1, 66),
              new Mark(MEASURED, 80, 178),
              new Mark(MEASURED, 103, 224)));

  static final List<Drill> ALL =
      List.of(
          example("SFPE nine storeys", "sfpe-nine", last("SFPE Handbook", 1524)),
          new Drill(
              "Office drill",
              "office-stair",
              "The 100th, 200th, 250th and last out of a stair",
              "",
              List.of(
                  new Mark(MEASURED, 100, 187),
                  new Mark(MEASURED, 200, 259),
                  new Mark(MEASURED, 250, 301),
                  last(MEASURED, 360))),
          LIBRARY,
          example("SFPE Guide", "sfpe-guide", last("SFPE Guide", 246)),
          example(
              "Station",
              "station",
              last("Simulex", 188),
              last("Exodus", 202),
              last("EvacuatioNZ", 272)),
          example(
              "Open office, one door",
              "open-office-d1",
              last("FDS+Evac", 232),
              last("Simulex", 200)),
          example(
              "Open office, three doors",
              "open-office-d123",
              last("FDS+Evac", 158),
              last("Simulex", 145)),
          example(
              "Assembly hall",
              "assembly-door",
              last("FDS+Evac", 96),
              last("Exodus", 90),
              last("Simulex", 120)));

  /** The head counts for which there is a time, ascending. */
  int[] counts() {
    return marks.stream().mapToInt(Mark::people).distinct().sorted().toArray();
  }

  /** The mean of the sources' times for a head count. */
  double reference(int people) {
    return marks.stream()
        .filter(mark -> mark.people() == people)
        .mapToDouble(Mark::seconds)
        .average()
        .orElseThrow();
  }

  private static Drill example(String id, String file, Mark... marks) {
    return new Drill(id, file, "The last person out", "", List.of(marks));
  }

  private static Mark last(String source, double seconds) {
    return new Mark(source, LAST, seconds);
  }
}
