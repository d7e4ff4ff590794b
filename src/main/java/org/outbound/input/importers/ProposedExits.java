package org.outbound.input.importers;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.outbound.input.importers.Openings.Kind;
import org.outbound.input.importers.Openings.Opening;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Text;

/** Proposes openings of the outer wall as exits, and says why the others stay shut. */
final class ProposedExits {
  /** A drawing with so many door swings draws its doors, so a bare gap is something else. */
  private static final int DRAWS_DOORS = 3;

  /** The share of the floor up to which dead ends that only open outwards are recesses. */
  private static final double RECESSES = 0.2;

  /** Square metres. */
  private static final double LARGEST_RECESS = 30;

  /** Metres by which --open may miss its opening. */
  private static final double REACH = 0.5;

  /** Metres: a wide double door. */
  private static final double WIDEST_DOOR = 2.5;

  private final List<LineSegment> doorways;
  private final List<Geometry> given;
  private final List<Geometry> numbered;
  private final Marks marks;
  private final Storey storey;

  /** The lines that --open points at. */
  private final Set<LineSegment> opened = new LinkedHashSet<>();

  /** {@code given} are the user's own exits, on which no advice is needed. */
  ProposedExits(
      List<LineSegment> doorways,
      List<Geometry> given,
      List<Geometry> numbered,
      Marks marks,
      Storey storey) {
    this.doorways = doorways;
    this.given = given;
    this.numbered = new ArrayList<>(numbered);
    this.marks = marks;
    this.storey = storey;
  }

  /** Returns the openings that it proposes. */
  List<Opening> add(List<Opening> outer, Supplier<List<LineSegment>> stairs) {
    if (!marks.open().isEmpty()) {
      List<List<LineSegment>> kinds =
          List.of(outer.stream().map(Opening::line).toList(), doorways, stairs.get());
      marks.open().forEach(point -> opened.add(pointedAt(point, kinds)));
    }
    opened.stream().filter(line -> line.getLength() > WIDEST_DOOR).forEach(this::doubtWidth);
    List<Opening> open = new ArrayList<>(outer);
    open.removeIf(one -> one.kind() == Kind.WINDOW && Enclosure.isAt(given, one.line(), 0.1));
    shut(
        open,
        one -> one.kind() == Kind.WINDOW,
        "have lines across them and no door swing, so they may be windows");
    if (doorways.size() >= DRAWS_DOORS && open.stream().anyMatch(one -> one.kind().isDoor())) {
      shut(open, one -> one.kind() == Kind.BARE, "have no door swing, unlike the others");
    }
    shut(open, recesses(open)::contains, "lead to no more than a recess");
    for (Opening exit : open) {
      ObjectNode keys = addExit(exit.line());
      if (!opened.remove(exit.line())) {
        keys.put(Importer.BASIS, exit.kind().words);
      }
    }
    for (LineSegment line : opened) {
      storey.note(
          "Opened %s, %.2f m wide, as %s asks.",
          Text.quoted(addExit(line).path("id").asText()),
          line.getLength(),
          marks.flag(Marks.OPEN, line.midPoint()));
    }
    if (storey.exits.isEmpty() && given.isEmpty() && marks.floor() == 0) {
      offer(stairs.get(), "If this is an upper floor, its stairs are the ways out");
      offer(doorways, "No door is in the outer wall. Any of the doors found can be a way out");
    }
    return open;
  }

  /** The doors that --open points at, and that are not in the outer wall. */
  List<LineSegment> openedInnerDoors() {
    return opened.stream().filter(doorways::contains).toList();
  }

  /** The user has said that it is an exit, but not that all of it opens. */
  private void doubtWidth(LineSegment line) {
    storey.guess(
        "The exit that %s opens is clear over all of its %.2f m. If a part is fixed, as beside a sliding door, give the clear part as --exit instead.",
        marks.flag(Marks.OPEN, line.midPoint()), line.getLength());
  }

  private ObjectNode addExit(LineSegment line) {
    Geometry shape = line.toGeometry(PlanShapes.FACTORY);
    int index = 0;
    while (index < numbered.size() && !numbered.get(index).equalsExact(shape, 1e-3)) {
      index++;
    }
    if (index == numbered.size()) {
      numbered.add(shape);
    }
    return storey.add(storey.exits, "exit " + (index + 1), shape);
  }

  /** An outer door is also a doorway, and a stair's door also its mouth: the first kind counts. */
  private LineSegment pointedAt(Coordinate point, List<List<LineSegment>> kinds) {
    Comparator<LineSegment> byDistance = Comparator.comparingDouble(line -> line.distance(point));
    return kinds.stream()
        .flatMap(kind -> kind.stream().min(byDistance).stream())
        .filter(line -> line.distance(point) <= REACH)
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "No opening, door or stair is within %s m of %s. %sGive any other line as --exit.",
                    Text.number(REACH),
                    marks.flag(Marks.OPEN, point),
                    kinds.stream()
                        .flatMap(List::stream)
                        .min(byDistance)
                        .map(line -> "The nearest is " + marks.offers(List.of(line)) + ". ")
                        .orElse("")));
  }

  private void shut(List<Opening> open, Predicate<Opening> which, String reason) {
    List<LineSegment> lines =
        open.stream()
            .filter(which)
            .map(Opening::line)
            .filter(line -> !opened.contains(line))
            .sorted(Comparator.comparingDouble(line -> -line.getLength()))
            .toList();
    open.removeIf(which);
    offer(lines, "These openings in the outer wall " + reason + ", and stay shut");
  }

  private void offer(List<LineSegment> lines, String what) {
    if (!lines.isEmpty()) {
      storey.shut.addAll(PlanShapes.lines(lines));
      storey.doubt("%s. Add the option of each that is an exit: %s.", what, marks.offers(lines));
    }
  }

  /** The gaps of small spaces that have no door, and no way into the rest. */
  private List<Opening> recesses(List<Opening> open) {
    double most = RECESSES * storey.walkable.stream().mapToDouble(Geometry::getArea).sum();
    List<Opening> mouths = new ArrayList<>();
    double area = 0;
    for (Geometry space :
        storey.walkable.stream()
            .filter(one -> one.getArea() < Math.min(most, LARGEST_RECESS))
            .toList()) {
      List<Opening> own =
          open.stream().filter(one -> Enclosure.isAt(List.of(space), one.line(), 0.01)).toList();
      if (!own.isEmpty()
          && own.stream().allMatch(one -> one.kind() == Kind.BARE || one.kind() == Kind.MOUTH)) {
        mouths.addAll(own);
        area += space.getArea();
      }
    }
    return area < most ? mouths : List.of();
  }
}
