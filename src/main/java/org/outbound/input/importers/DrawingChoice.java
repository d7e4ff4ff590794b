package org.outbound.input.importers;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.outbound.input.ImportOptions;
import org.outbound.input.dxf.Stroke;
import org.outbound.input.importers.Sheet.Drawing;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Text;

/**
 * Takes the drawings that {@code --drawing} or {@code --crop} names, or else the likeliest plan.
 */
final class DrawingChoice {
  /** A drawing under this share of the largest one's area is a detail or a title block. */
  private static final double DETAIL = 0.1;

  /** Metres within which a corner of one storey lies on a wall of another. */
  private static final double ALIGNED = 0.05;

  /** Metres from a drawing within which the user's exit is on its wall. */
  private static final double AT_WALL = 0.5;

  private static final int CORNERS_COMPARED = 500;

  private final Linework whole;
  private final List<Drawing> drawings;

  DrawingChoice(Linework whole, DoorSwings swings, ImportOptions options) {
    this.whole = whole;
    drawings =
        options.last("outline").isPresent() || options.all("drawing").equals(List.of("all"))
            ? List.of()
            : Sheet.drawings(whole, swings, Enclosure.widestOpening(options));
  }

  /** The lines of each storey from the ground up, in the ground's coordinates. */
  List<Linework> storeys(ImportOptions options, Storey storey) {
    List<String> picks =
        options.all("drawing").stream()
            .flatMap(list -> Stream.of(list.split(",")))
            .map(String::strip)
            .toList();
    if (!picks.isEmpty()) {
      return stacked(picks.stream().map(this::picked).toList(), storey);
    }
    if (drawings.isEmpty()) {
      return List.of(whole);
    }
    Optional<Geometry> crop = Crop.area(options, storey);
    if (crop.isPresent()) {
      List<Drawing> kept = near(List.of(crop.get()), 0);
      if (kept.isEmpty()) {
        throw new InputException("--crop holds none of the drawings: %s.", listed());
      }
      return List.of(together(kept));
    }
    List<Drawing> withExits = near(Importer.givenExits(options, storey), AT_WALL);
    List<Drawing> taken = withExits.isEmpty() ? List.of(likeliest()) : withExits;
    storey.guess(
        "Of the separate drawings on the sheet, number %s was taken as the plan, and nobody is in the others: %s. %s",
        taken.stream().map(this::number).collect(Collectors.joining("+")),
        listed(),
        remedy(taken.get(0)));
    return List.of(together(taken));
  }

  private String remedy(Drawing ground) {
    String upper =
        plans().stream()
            .filter(one -> one != ground)
            .findFirst()
            .map(
                one ->
                    Text.format(
                        " stack storeys from the ground up with --drawing %s,%s and a --stair,",
                        number(ground), number(one)))
            .orElse("");
    return Text.format(
        "Settle on one with --drawing %s or another number,%s or take all as one floor with --drawing all.",
        number(ground), upper);
  }

  private String number(Drawing drawing) {
    return String.valueOf(drawings.indexOf(drawing) + 1);
  }

  private List<Drawing> near(List<Geometry> shapes, double metres) {
    return drawings.stream()
        .filter(one -> !one.isFrame())
        .filter(one -> shapes.stream().anyMatch(own -> one.area().isWithinDistance(own, metres)))
        .toList();
  }

  /**
   * The largest plan. All as one floor would give each storey's balconies and stairs as exits, and
   * so a time that is too short.
   */
  private Drawing likeliest() {
    return Collections.max(
        plans().isEmpty() ? drawings : plans(),
        Comparator.comparingDouble(one -> one.area().getArea()));
  }

  /** Sections and title blocks have no door swings, or no way in. */
  private List<Drawing> plans() {
    List<Drawing> plans = drawings.stream().filter(one -> !one.isFrame()).toList();
    for (Predicate<Drawing> sign :
        List.<Predicate<Drawing>>of(
            one -> one.doors() > 0, one -> one.doors() + one.openings() > 0)) {
      plans = plans.stream().anyMatch(sign) ? plans.stream().filter(sign).toList() : plans;
    }
    double largest = plans.stream().mapToDouble(one -> one.area().getArea()).max().orElse(0);
    List<Drawing> large =
        plans.stream().filter(one -> one.area().getArea() >= DETAIL * largest).toList();
    // A much larger drawing without doors may be the building, beside a detail that has one.
    return drawings.stream()
        .filter(one -> large.contains(one) || !one.isFrame() && one.area().getArea() > 2 * largest)
        .toList();
  }

  private String listed() {
    return IntStream.range(0, drawings.size())
        .mapToObj(
            i -> {
              Drawing drawing = drawings.get(i);
              Envelope box = drawing.area().getEnvelopeInternal();
              return Text.format(
                  "%d: %.0f m² from %s to %s, %s",
                  i + 1,
                  drawing.area().getArea(),
                  PlanShapes.place(new Coordinate(box.getMinX(), box.getMinY())),
                  PlanShapes.place(new Coordinate(box.getMaxX(), box.getMaxY())),
                  drawing.isFrame() ? "a frame" : Text.count(drawing.doors(), "door", "doors"));
            })
        .collect(Collectors.joining("; "));
  }

  /** {@code 1+3} is two drawings as one floor. */
  private Linework picked(String pick) {
    if (pick.equals("all") || pick.equals("1") && drawings.isEmpty()) {
      return whole;
    }
    List<Drawing> parts = new ArrayList<>();
    for (String number : pick.split("\\+", -1)) {
      int index = number.strip().matches("\\d{1,6}") ? Integer.parseInt(number.strip()) - 1 : -1;
      if (index < 0 || index >= drawings.size()) {
        throw new InputException(
            "There is no drawing %s. %s",
            Text.quoted(number),
            drawings.isEmpty()
                ? "The sheet holds one: leave out --drawing."
                : "Give --drawing one of these numbers: " + listed() + ".");
      }
      parts.add(drawings.get(index));
    }
    return together(parts);
  }

  private Linework together(List<Drawing> parts) {
    Set<Stroke> strokes = Collections.newSetFromMap(new IdentityHashMap<>());
    parts.forEach(part -> strokes.addAll(part.lines().all()));
    return whole.only(strokes::contains);
  }

  private static List<Linework> stacked(List<Linework> storeys, Storey ground) {
    List<Linework> stack = new ArrayList<>(storeys.subList(0, 1));
    for (Linework upper : storeys.subList(1, storeys.size())) {
      Coordinate shift = shift(upper, stack.get(stack.size() - 1));
      ground.guess(
          "The drawing of floor %d was moved by %s to lie over the one below, where most corners agree. If it does not, export each storey as a file of its own.",
          stack.size(), PlanShapes.place(shift));
      stack.add(upper.transformed(AffineTransformation.translationInstance(shift.x, shift.y)));
    }
    return stack;
  }

  /** Of the shifts that bring a side of both storeys into line in x and in y, the best. */
  private static Coordinate shift(Linework upper, Linework lower) {
    Envelope from = PlanShapes.extent(Linework.lines(upper.walls()));
    Envelope to = PlanShapes.extent(Linework.lines(lower.walls()));
    SegmentIndex below = new SegmentIndex(Linework.lines(lower.walls()));
    List<LineSegment> pieces = PlanShapes.segments(Linework.lines(upper.walls()));
    List<Coordinate> corners =
        IntStream.iterate(0, i -> i < pieces.size(), i -> i + 1 + pieces.size() / CORNERS_COMPARED)
            .mapToObj(i -> pieces.get(i).p0)
            .toList();
    List<Coordinate> shifts = new ArrayList<>();
    for (double x :
        new double[] {to.getMinX() - from.getMinX(), to.getMaxX() - from.getMaxX(), 0}) {
      for (double y :
          new double[] {to.getMinY() - from.getMinY(), to.getMaxY() - from.getMaxY(), 0}) {
        shifts.add(new Coordinate(x, y));
      }
    }
    return Collections.max(
        shifts,
        Comparator.comparingLong(
            shift ->
                corners.stream()
                    .filter(
                        at ->
                            below.touches(new Coordinate(at.x + shift.x, at.y + shift.y), ALIGNED))
                    .count()));
  }
}
