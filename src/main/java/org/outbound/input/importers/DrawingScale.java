package org.outbound.input.importers;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Envelope;
import org.outbound.input.ImportOptions;
import org.outbound.input.dxf.Stroke;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Text;

/** Settles the unit of an architect's drawing, and refuses one that its size or doors belie. */
final class DrawingScale {
  /** Metres. A larger plan without a unit is more likely a small one in inches or centimetres. */
  private static final double LARGEST_WITHOUT_UNIT = 80;

  /** Metres of a door's leaf beyond which even the user's own unit is refused. */
  private static final double LEAST_LEAF = 0.3;

  private static final double MOST_LEAF = 3;

  /** Metres: a single and a double door. */
  private static final double NARROWEST_EXIT = 0.7;

  private static final double WIDEST_EXIT = 2.1;

  /** The units that are tried against the doors, the usual ones first. */
  private static final List<Unit> LIKELY =
      List.of(Unit.M, Unit.MM, Unit.CM, Unit.IN, Unit.FT, Unit.DM, Unit.DAM, Unit.HM, Unit.KM);

  /** So many arcs with a leaf, on layers that are not for doors, are taken for doors. */
  private static final int FEWEST_ELSEWHERE = 3;

  /** The refusal of a unit, where the doors fit another. */
  static final class Belied extends InputException {
    final Unit fitting;

    Belied(Unit fitting, String format, Object... values) {
      super(format, values);
      this.fitting = fitting;
    }
  }

  private DrawingScale() {}

  /** The lines are in the drawing's own unit. */
  static Unit unit(Linework lines, Optional<Unit> header, ImportOptions options, Storey storey) {
    Envelope extent = PlanShapes.extent(Linework.lines(lines.walls()));
    OptionalDouble leaf = leaf(lines);
    Optional<Unit> given = Unit.given(options);
    Unit unit = given.or(() -> header).orElse(Unit.M);
    String reason =
        given.isPresent()
            ? "as given"
            : header.isPresent() ? "as its header says" : "for want of a unit in its header";
    double metres = leaf.orElse(1 / unit.metres) * unit.metres;
    String doubt = "";
    if (given.isEmpty()
        && header.isEmpty()
        && Math.max(extent.getWidth(), extent.getHeight()) > LARGEST_WITHOUT_UNIT) {
      doubt = "It names no unit that Outbound knows.";
    } else if (given.isEmpty() && !unit.suits(extent)) {
      doubt = unit.hardlyABuilding(extent, reason);
    } else if (given.isEmpty()
        ? !DoorSwings.isLeafWidth(metres)
        : metres < LEAST_LEAF || metres > MOST_LEAF) {
      doubt = Text.format("With the unit %s, its doors are %s m wide.", unit, Text.number(metres));
    }
    if (doubt.isEmpty()) {
      if (given.isEmpty() && header.isEmpty() && leaf.isEmpty()) {
        storey.guess(
            "The drawing names no unit and has no door swing to tell one by, so it was read in metres, which makes it %s. If that is wrong, give --unit.",
            unit.size(extent));
        return unit;
      }
      if (given.isEmpty() && leaf.isEmpty()) {
        storey.uncheckedUnit = Text.format("%s, which makes it %s", unit, unit.size(extent));
      }
      return unit.noted(extent, reason, storey);
    }
    throw leaf.isEmpty()
        ? Unit.question(extent, doubt)
        : question(extent, leaf.getAsDouble(), doubt);
  }

  /** Headers are often wrong. Without door swings, only the exits can bear one out. */
  static void questionByExits(Storey ground) {
    if (!ground.uncheckedUnit.isEmpty()
        && !ground.exits.isEmpty()
        && ground.exits.stream()
            .mapToDouble(exit -> exit.shape().getLength())
            .noneMatch(width -> width >= NARROWEST_EXIT && width <= WIDEST_EXIT)) {
      ground.guess(
          "The drawing has no door swing, and no exit as wide as a door, to bear out the unit in its header: %s. Confirm or correct that with --unit.",
          ground.uncheckedUnit);
    }
  }

  private static InputException question(Envelope extent, double leaf, String doubt) {
    Optional<Unit> fitting =
        LIKELY.stream()
            .filter(unit -> DoorSwings.isLeafWidth(leaf * unit.metres) && unit.suits(extent))
            .findFirst();
    if (fitting.isEmpty()) {
      return Unit.question(
          extent,
          doubt
              + " No unit fits its door swings: scale the drawing, or give their layer in --ignore if they are none.");
    }
    Unit unit = fitting.get();
    return new Belied(
        unit,
        "%s Say what it is drawn in: --unit %s makes it %s, with doors of %s m.",
        doubt,
        unit,
        unit.size(extent),
        Text.rounded(leaf * unit.metres, 2));
  }

  /** The width of the typical leaf, in the unit of the lines. Empty if no swing is drawn. */
  private static OptionalDouble leaf(Linework lines) {
    SegmentIndex doorLines = new SegmentIndex(Linework.lines(lines.doors()));
    SegmentIndex wallLines = new SegmentIndex(Linework.lines(lines.walls()));
    List<Arc> onDoorLayers = quarters(lines.doors()).toList();
    List<Arc> swings =
        Stream.concat(onDoorLayers.stream(), quarters(lines.others()))
            .filter(arc -> arc.hasOneLeaf(doorLines))
            .toList();
    if (swings.isEmpty()) {
      List<Arc> amongWalls =
          quarters(lines.walls()).filter(arc -> arc.hasOneLeaf(wallLines)).toList();
      swings = amongWalls.size() >= FEWEST_ELSEWHERE ? amongWalls : onDoorLayers;
    }
    // The median by area, so that hinges and handles do not count.
    double[] radii = swings.stream().mapToDouble(Arc::radius).sorted().toArray();
    double rest = Arrays.stream(radii).map(radius -> radius * radius).sum() / 2;
    for (double radius : radii) {
      rest -= radius * radius;
      if (rest <= 0) {
        return OptionalDouble.of(radius);
      }
    }
    return OptionalDouble.empty();
  }

  private static Stream<Arc> quarters(List<Stroke> strokes) {
    return Arc.in(strokes).stream().filter(arc -> !arc.isChord() && arc.degrees() >= 60);
  }
}
