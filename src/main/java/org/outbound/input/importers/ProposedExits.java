package org.outbound.input.importers;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.outbound.input.importers.Openings.Kind;
import org.outbound.input.importers.Openings.Opening;

/** Proposes openings of the outer wall as exits, and says why the others stay shut. */
final class ProposedExits {
  /** A drawing with so many door swings draws its doors, so a bare gap is something else. */
  private static final int DRAWS_DOORS = 3;

  /** The share of the floor up to which dead ends that only open outwards are recesses. */
  private static final double RECESSES = 0.2;

  /** Square metres. */
  private static final double LARGEST_RECESS = 30;

  private ProposedExits() {}

  /** {@code given} are the user's own exits, on which no advice is needed. */
  static void add(
      List<Opening> openings, List<LineSegment> doorways, List<Geometry> given, Storey storey) {
    List<Opening> open = new ArrayList<>(openings);
    open.removeIf(
        one ->
            one.kind() == Kind.WINDOW
                && given.stream()
                    .anyMatch(
                        exit ->
                            exit.isWithinDistance(
                                PlanShapes.FACTORY.createPoint(one.line().midPoint()), 0.1)));
    shut(
        open,
        one -> one.kind() == Kind.WINDOW,
        "have lines across them and no door swing, so they may be windows",
        storey);
    if (doorways.size() >= DRAWS_DOORS && open.stream().anyMatch(one -> one.kind().isDoor())) {
      shut(open, one -> one.kind() == Kind.BARE, "have no door swing, unlike the others", storey);
    }
    shut(open, recesses(open, storey)::contains, "lead to no more than a recess", storey);
    for (Opening exit : open) {
      storey
          .add(
              storey.exits,
              "exit " + (storey.exits.size() + 1),
              exit.line().toGeometry(PlanShapes.FACTORY))
          .put(Importer.BASIS, exit.kind().words);
    }
    if (open.isEmpty() && given.isEmpty() && !doorways.isEmpty()) {
      storey.doubt(
          "No door is in the outer wall. The doors found, any of which --exit takes: %s.",
          quoted(doorways));
    }
  }

  private static void shut(
      List<Opening> open, Predicate<Opening> which, String reason, Storey storey) {
    List<LineSegment> lines =
        open.stream()
            .filter(which)
            .map(Opening::line)
            .sorted(Comparator.comparingDouble(line -> -line.getLength()))
            .toList();
    if (open.removeIf(which)) {
      storey.doubt(
          "These openings in the outer wall %s, and stay shut: %s. Give any that is a way out as --exit, and name the proposed exits that should stay in --confirm.",
          reason, quoted(lines));
    }
  }

  /** The gaps of small spaces that have no door, and no way into the rest. */
  private static List<Opening> recesses(List<Opening> open, Storey storey) {
    double most = RECESSES * storey.walkable.stream().mapToDouble(Geometry::getArea).sum();
    List<Opening> mouths = new ArrayList<>();
    double area = 0;
    for (Geometry space :
        storey.walkable.stream()
            .filter(one -> one.getArea() < Math.min(most, LARGEST_RECESS))
            .toList()) {
      List<Opening> own =
          open.stream()
              .filter(
                  one ->
                      space.isWithinDistance(
                          PlanShapes.FACTORY.createPoint(one.line().midPoint()), 0.01))
              .toList();
      if (!own.isEmpty()
          && own.stream().allMatch(one -> one.kind() == Kind.BARE || one.kind() == Kind.MOUTH)) {
        mouths.addAll(own);
        area += space.getArea();
      }
    }
    return area < most ? mouths : List.of();
  }

  private static String quoted(List<LineSegment> lines) {
    return PlanShapes.listed(
        PlanShapes.lines(lines).stream().map(line -> '"' + PlanShapes.wkt(line) + '"').toList());
  }
}
