package org.outbound.input.importers;

import java.util.List;
import org.locationtech.jts.geom.Coordinate;

/**
 * A space that was taken as floor, and may be outdoors.
 *
 * @param option what the user adds if it is
 */
record MaybeOutdoors(Kind kind, Coordinate at, String option) {
  enum Kind {
    YARD(
        "Each wide space without a wall or column was taken as indoor floor, so people start in it. If it is a yard, add its option, and its doors become exits: %s. For a void, or a yard that is not safe, write --void in place of --outdoors."),
    COURT(
        "Each wide space with an open end was taken as a corridor, so people start in it. If it is a court, add its option, and its doors become exits: %s."),
    BESIDE_EXIT(
        "An inner door was opened as an exit, so people start on both its sides. If one side is outdoors, give its option in place of --open: %s."),
    PORCH(
        "Small spaces behind a single line, where other outer walls have two, were taken as rooms. If one is a porch or a terrace, add its option, and its doors become exits: %s.");

    private final String advice;

    Kind(String advice) {
      this.advice = advice;
    }
  }

  /** Tells of those that were not dropped. A porch only hides an exit, so it is no guess. */
  static void tell(Storey storey) {
    for (Kind kind : Kind.values()) {
      List<String> options =
          storey.maybeOutdoors.stream()
              .filter(space -> space.kind() == kind)
              .filter(
                  space ->
                      storey.dropped.stream()
                          .noneMatch(PlanShapes.FACTORY.createPoint(space.at())::intersects))
              .map(MaybeOutdoors::option)
              .toList();
      if (!options.isEmpty() && kind == Kind.PORCH) {
        storey.doubt(kind.advice, PlanShapes.listed(options));
      } else if (!options.isEmpty()) {
        storey.guess(kind.advice, PlanShapes.listed(options));
      }
    }
  }
}
