package org.outbound.input;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.algorithm.Angle;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.PrecisionModel;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.operation.buffer.BufferOp;
import org.locationtech.jts.operation.buffer.BufferParameters;
import org.locationtech.jts.operation.overlayng.UnaryUnionNG;
import org.outbound.input.DrawingStyle.Walls;

/**
 * Draws one building in any style. It measures 24 x 14 m between the inner faces of its outer
 * walls. A corridor runs along it, with three rooms to the south and two to the north.
 */
final class KnownBuilding {
  /** A gap in an inner face, running counter-clockwise. A window has no leaves. */
  record Opening(LineSegment face, int leaves) {
    Opening(double x0, double y0, double x1, double y1, int leaves) {
      this(new LineSegment(x0, y0, x1, y1), leaves);
    }
  }

  /** In order round the building, from its south-west corner. */
  static final List<Opening> OUTER =
      List.of(
          new Opening(3, 0, 4.5, 0, 0),
          new Opening(11, 0, 13, 0, 0),
          new Opening(19, 0, 20.2, 0, 0),
          new Opening(24, 6.2, 24, 7.8, 2),
          new Opening(24, 10, 24, 11.5, 0),
          new Opening(19, 14, 18.1, 14, 1),
          new Opening(7, 14, 4, 14, 0),
          new Opening(0, 7.6, 0, 6.4, 1));

  /** Metres of inner wall, except in single lines. */
  static final double PARTITION = 0.1;

  /** The centre lines of the inner walls. Each room has a door 1 m wide to the corridor. */
  static final List<double[]> INNER =
      List.of(
          new double[] {0, 6, 5, 6},
          new double[] {6, 6, 10, 6},
          new double[] {11, 6, 18, 6},
          new double[] {19, 6, 24, 6},
          new double[] {0, 8, 8, 8},
          new double[] {9, 8, 14, 8},
          new double[] {15, 8, 24, 8},
          new double[] {8, 0, 8, 6},
          new double[] {16, 0, 16, 6},
          new double[] {12, 8, 12, 14});

  private static final List<LineSegment> INNER_DOORS =
      List.of(
          new LineSegment(5, 6, 6, 6),
          new LineSegment(10, 6, 11, 6),
          new LineSegment(18, 6, 19, 6),
          new LineSegment(9, 8, 8, 8),
          new LineSegment(15, 8, 14, 8));

  private static final GeometryFactory FACTORY = new GeometryFactory();

  private final DrawingStyle style;
  private final double perMetre;
  private final Dxf file;
  private final Dxf plan;

  /** A plan that is in blocks is turned by its insert instead. */
  private final AffineTransformation toPlan;

  private KnownBuilding(DrawingStyle style) {
    this.style = style;
    perMetre = style.scale().perMetre();
    file = new Dxf(perMetre);
    plan = style.depth() == 0 ? file : new Dxf(perMetre);
    toPlan = style.depth() == 0 ? toSheet(style) : new AffineTransformation();
  }

  /** Where the style puts the building, in metres. */
  static AffineTransformation toSheet(DrawingStyle style) {
    return AffineTransformation.rotationInstance(Math.toRadians(style.turn())).translate(50, 70);
  }

  static byte[] drawn(DrawingStyle style) {
    String text = new KnownBuilding(style).draw().text(style.scale().code());
    return style.binary() ? Dxf.binary(text, false) : text.getBytes(StandardCharsets.UTF_8);
  }

  private Dxf draw() {
    walls();
    for (double x : new double[] {4, 8}) {
      Coordinate centre = placed(toPlan, x, 11);
      plan.circle(style.layers().column(), centre.x, centre.y, 0.25);
      box(style.layers().column(), x + 12, 11, x + 12.4, 11.4);
    }
    OUTER.forEach(this::fill);
    INNER_DOORS.forEach(door -> leaf(door, -1));
    if (style.clutter()) {
      clutter();
    }
    Dxf content = plan;
    for (int level = style.depth(); level > 0; level--) {
      String name = List.of("Ground floor", "A$C1F", "Level 0").get(level - 1);
      file.block(name, 0, 0, content);
      content =
          level > 1
              ? new Dxf(perMetre).insert("0", name, 0, 0)
              : file.insert("0", name, 50, 70).tags(50, style.turn());
    }
    if (style.clutter()) {
      file.box("Sheet", 5, 25, 95, 115)
          .box("Title block", 75, 25, 95, 33)
          .line("Title block", 75, 29, 95, 29);
      file.text("Title block", "Ground floor 1:100", 76, 30);
    }
    return file;
  }

  private void walls() {
    double outer = style.thickness();
    String layer = style.layers().wall();
    List<Geometry> bodies = new ArrayList<>();
    // Multilines are drawn along the inner face, as an architect would; the others along the
    // middle.
    List<double[]> runs = new ArrayList<>(runs(style.walls() == Walls.MULTILINES ? 0 : outer / 2));
    runs.addAll(INNER);
    for (double[] run : runs) {
      boolean inner = INNER.contains(run);
      double width = inner ? PARTITION : outer;
      double[] xy = placedAll(toPlan, run);
      switch (style.walls()) {
        case SINGLE -> plan.open(layer, xy);
        case WIDE_POLYLINES -> plan.open(layer, xy).tags(43, width * perMetre);
        case MULTILINES ->
            plan.multiline(layer, inner ? width / 2 : 0, inner ? -width / 2 : -width, xy);
        default ->
            bodies.add(
                BufferOp.bufferOp(
                    line(run),
                    width / 2,
                    new BufferParameters(
                        1, BufferParameters.CAP_FLAT, BufferParameters.JOIN_MITRE, 5)));
      }
    }
    if (!bodies.isEmpty()) {
      for (Geometry body : Wkt.parts(UnaryUnionNG.union(bodies, new PrecisionModel(1e6)))) {
        body(flat(toPlan.transform(((Polygon) body).getExteriorRing()).getCoordinates()));
      }
    }
  }

  private void body(double[] ring) {
    if (style.walls() == Walls.HATCHED || style.walls() == Walls.HATCHED_OUTLINES) {
      plan.hatch(style.layers().hatch(), ring);
    }
    if (style.walls() == Walls.LOOSE_LINES) {
      loose(plan, style.layers().wall(), ring);
    } else if (style.walls() != Walls.HATCHED) {
      plan.open(style.layers().wall(), Arrays.copyOf(ring, ring.length - 2)).tags(70, 1);
    }
  }

  /** The outer wall from each opening to the next, so far outside the inner face. */
  private static List<double[]> runs(double out) {
    List<double[]> runs = new ArrayList<>();
    for (int i = 0; i < OUTER.size(); i++) {
      LineSegment before = OUTER.get(i).face();
      LineSegment after = OUTER.get((i + 1) % OUTER.size()).face();
      Coordinate from = before.pointAlongOffset(1, -out);
      Coordinate to = after.pointAlongOffset(0, -out);
      Coordinate corner =
          before.isHorizontal() ? new Coordinate(to.x, from.y) : new Coordinate(from.x, to.y);
      runs.add(
          before.isHorizontal() == after.isHorizontal() ? flat(from, to) : flat(from, corner, to));
    }
    return runs;
  }

  private void fill(Opening opening) {
    LineSegment face = opening.face();
    if (opening.leaves() == 0) {
      DoubleStream.of(0, 0.5, 1)
          .map(share -> -share * style.thickness())
          .distinct()
          .mapToObj(out -> flat(face.pointAlongOffset(0, out), face.pointAlongOffset(1, out)))
          .forEach(pane -> loose(plan, style.layers().window(), placedAll(toPlan, pane)));
      return;
    }
    double out = -style.hinge() * style.thickness();
    int side = style.outwards() ? -1 : 1;
    Coordinate meet = face.pointAlongOffset(1.0 / opening.leaves(), out);
    leaf(new LineSegment(face.pointAlongOffset(0, out), meet), side);
    if (opening.leaves() == 2) {
      leaf(new LineSegment(face.pointAlongOffset(1, out), meet), -side);
    }
  }

  /** {@code shut} starts at the hinge, and the leaf opens to its left if {@code side} is 1. */
  private void leaf(LineSegment shut, int side) {
    Coordinate hinge = placed(toPlan, shut.p0.x, shut.p0.y);
    double angle = Angle.angle(hinge, placed(toPlan, shut.p1.x, shut.p1.y));
    double width = shut.getLength();
    if (style.doorBlocks()) {
      Dxf symbol = new Dxf(perMetre);
      symbol(symbol, "0", new Coordinate(), 0, 1, 1);
      String name = "B" + Math.round(1000 * shut.p0.x + 10 * shut.p0.y);
      file.block(name, 0, 0, symbol);
      plan.insert(style.layers().door(), name, hinge.x, hinge.y)
          .tags(41, width, 42, side * width, 50, Math.toDegrees(angle));
    } else {
      symbol(plan, style.layers().door(), hinge, angle, side, width);
    }
  }

  private void symbol(
      Dxf into, String layer, Coordinate hinge, double angle, int side, double width) {
    double[] swing =
        flat(
            IntStream.rangeClosed(0, 6)
                .mapToObj(step -> Angle.project(hinge, angle + side * step * Math.PI / 12, width))
                .toArray(Coordinate[]::new));
    double shut = Math.toDegrees(angle);
    switch (style.symbol()) {
      case ARC ->
          into.arc(
              layer,
              hinge.x,
              hinge.y,
              width,
              shut + Math.min(0, 90 * side),
              shut + Math.max(0, 90 * side));
      case HALF_CIRCLE -> into.arc(layer, hinge.x, hinge.y, width, shut - 90, shut + 90);
      case FOLDED_BACK ->
          into.arc(layer, hinge.x, hinge.y, width, shut + 90 * side - 90, shut + 90 * side + 90);
      case CHORDS -> into.open(layer, swing);
      case LOOSE_CHORDS -> loose(into, layer, swing);
      case BULGE ->
          into.open(layer, swing[0], swing[1])
              .tags(42, side * Math.tan(Math.PI / 8))
              .at(10, swing[12], swing[13])
              .at(10, hinge.x, hinge.y);
    }
    if (style.symbol() != DrawingStyle.Symbol.BULGE) {
      into.line(layer, hinge.x, hinge.y, swing[12], swing[13]);
    }
  }

  private void clutter() {
    file.block(
        "Desk", 0, 0, new Dxf(perMetre).box("0", 0, 0, 1.6, 0.8).circle("0", 0.8, 1.1, 0.25));
    for (double x = 1; x < 23; x += 4) {
      Coordinate desk = placed(toPlan, x, 2);
      plan.insert(x < 10 ? "A-FURN" : style.layers().wall(), "Desk", desk.x, desk.y)
          .tags(50, style.depth() == 0 ? style.turn() : 0);
      box("A-FURN", x, 12.5, x + 0.8, 13.5);
      loose(plan, "A-GRID", placedAll(toPlan, x, -4, x, 18));
      loose(plan, "A-ANNO-DIMS", placedAll(toPlan, x, -1.2, x, -2.5, x + 4, -2.5));
      plan.text("A-ANNO-TEXT", "Office", desk.x, desk.y);
    }
    plan.hatch("A-FLOR-PATT", placedAll(toPlan, 0, 6.05, 24, 6.05, 24, 7.95, 0, 7.95));
  }

  private void box(String layer, double left, double bottom, double right, double top) {
    plan.open(layer, placedAll(toPlan, left, bottom, right, bottom, right, top, left, top))
        .tags(70, 1);
  }

  private static void loose(Dxf into, String layer, double[] xy) {
    for (int i = 0; i + 2 < xy.length; i += 2) {
      into.line(layer, xy[i], xy[i + 1], xy[i + 2], xy[i + 3]);
    }
  }

  static LineString line(double... xy) {
    return FACTORY.createLineString(
        IntStream.range(0, xy.length / 2)
            .mapToObj(i -> new Coordinate(xy[2 * i], xy[2 * i + 1]))
            .toArray(Coordinate[]::new));
  }

  private static Coordinate placed(AffineTransformation change, double x, double y) {
    return change.transform(new Coordinate(x, y), new Coordinate());
  }

  private static double[] placedAll(AffineTransformation change, double... xy) {
    return flat(change.transform(line(xy)).getCoordinates());
  }

  private static double[] flat(Coordinate... points) {
    return Stream.of(points).flatMapToDouble(point -> DoubleStream.of(point.x, point.y)).toArray();
  }
}
