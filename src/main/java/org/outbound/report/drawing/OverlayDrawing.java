package org.outbound.report.drawing;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.outbound.input.importers.Overlay;
import org.outbound.report.markup.Markup;
import org.outbound.report.markup.Palette;
import org.outbound.report.markup.Svg;
import org.outbound.scenario.Text;

/** Draws what an import understood over the file's own lines, one storey under the other. */
public final class OverlayDrawing {
  private static final String FLOOR = "#cfe4f7";
  private static final String DROPPED = "#f6c3ca";
  private static final String DRAWN = "#7b8590";

  /** Pixels. The plan is as wide as 12 pixels a metre need, within these limits. */
  private static final double NARROWEST = 900;

  private static final double WIDEST = 2400;
  private static final double MARGIN = 60;
  private static final double HEADING = 56;
  private static final double BADGE = 11;

  private final Overlay.Sheet sheet;
  private final Envelope view;
  private final double scale;

  /** Lettering grows with the picture, so that it can be read when the whole is in view. */
  private final double zoom;

  private final Pen pen;
  private final List<Envelope> labels = new ArrayList<>();

  private OverlayDrawing(Overlay.Sheet sheet) {
    this.sheet = sheet;
    view = view(sheet);
    double side = Math.max(view.getWidth(), view.getHeight());
    double pixels = Math.max(NARROWEST, Math.min(WIDEST, 12 * side));
    scale = pixels / side;
    zoom = Math.max(1, pixels / 1200);
    pen = new Pen(view, scale, zoom * MARGIN, zoom * (HEADING + MARGIN / 2));
  }

  public static String file(Overlay overlay) {
    List<OverlayDrawing> all = overlay.sheets().stream().map(OverlayDrawing::new).toList();
    return Svg.file(width(all), height(all), stacked(all));
  }

  /** For a page, where it takes the width that there is. */
  public static Markup picture(Overlay overlay) {
    List<OverlayDrawing> all = overlay.sheets().stream().map(OverlayDrawing::new).toList();
    return Svg.canvas(width(all), height(all)).add(stacked(all));
  }

  private static double width(List<OverlayDrawing> all) {
    return all.stream()
        .mapToDouble(
            one ->
                Math.max(NARROWEST * one.zoom, one.scale * one.view.getWidth())
                    + 2 * one.zoom * MARGIN)
        .max()
        .orElse(0);
  }

  private static double height(List<OverlayDrawing> all) {
    return all.stream().mapToDouble(OverlayDrawing::height).sum();
  }

  private double height() {
    return scale * view.getHeight() + zoom * (HEADING + 1.5 * MARGIN);
  }

  private static Markup stacked(List<OverlayDrawing> all) {
    Markup group = Markup.group();
    double top = 0;
    for (OverlayDrawing one : all) {
      group.add(Svg.at(0, top, one.draw()).set("font-size", 13 * one.zoom));
      top += one.height();
    }
    return group;
  }

  /** What was understood, and the lines around it: a wing that was missed must be in sight. */
  private static Envelope view(Overlay.Sheet sheet) {
    Envelope view = new Envelope();
    Stream.of(
            sheet.floor(),
            sheet.dropped(),
            sheet.exits().stream().map(Overlay.Exit::shape).toList())
        .flatMap(List::stream)
        .forEach(shape -> view.expandToInclude(shape.getEnvelopeInternal()));
    if (view.isNull()) {
      sheet.drawn().forEach(line -> view.expandToInclude(line.getEnvelopeInternal()));
    }
    Envelope reach = view.copy();
    reach.expandBy(Math.max(10, view.maxExtent() / 2));
    sheet
        .drawn()
        .forEach(line -> view.expandToInclude(line.getEnvelopeInternal().intersection(reach)));
    view.expandBy(Math.max(0.5, view.maxExtent() / 100));
    return view;
  }

  private Markup draw() {
    Markup all = Markup.group(axes());
    all.add(
        layer("floor", pen.areas(sheet.floor(), FLOOR)),
        layer("dropped", pen.areas(sheet.dropped(), DROPPED)),
        layer("solid", pen.areas(sheet.obstacles(), Palette.RULE)),
        layer("drawn", pen.lines(sheet.drawn(), DRAWN, sheet.drawn().size() > 20_000 ? 0.25 : 0.6)),
        layer("walls", pen.lines(sheet.floor(), Palette.GUIDED, zoom)),
        layer("walls", pen.lines(sheet.obstacles(), Palette.GUIDED, zoom)),
        layer("dropped", pen.lines(sheet.dropped(), Palette.ALARM, 1)),
        layer("doors", pen.lines(sheet.doors(), Palette.DOOR, 2)),
        layer("shut", pen.lines(sheet.shut(), Palette.ESTIMATE, 4 * zoom)));
    sheet
        .exits()
        .forEach(exit -> all.add(pen.lines(List.of(exit.shape()), colour(exit), 4 * zoom)));
    sheet.exits().forEach(exit -> all.add(badge(exit)));
    return all.add(
        Markup.tag("g", heading())
            .set("transform", "scale(" + Markup.pixels(zoom) + ")")
            .set("font-size", 13));
  }

  private static Markup layer(String name, Markup content) {
    return Markup.tag("g", content).set("data-shows", name);
  }

  private static String colour(Overlay.Exit exit) {
    return exit.guessed() ? Palette.UNGUIDED : Palette.EXIT;
  }

  private Markup heading() {
    String title =
        "Floor "
            + Text.quoted(sheet.name())
            + ": "
            + Text.count(sheet.exits().size(), "exit", "exits")
            + ". Axes in metres.";
    Markup heading =
        Markup.group(
            Svg.text(MARGIN, 24, title, "start", Palette.INK)
                .set("font-size", 16)
                .set("font-weight", "bold"));
    String[][] keys = {
      {FLOOR, "floor"},
      {Palette.GUIDED, "taken as a wall"},
      {DROPPED, "dropped floor"},
      {Palette.UNGUIDED, "guessed exit"},
      {Palette.EXIT, "exit"},
      {Palette.ESTIMATE, "shut opening"},
      {Palette.DOOR, "door"},
      {DRAWN, "other lines"}
    };
    double x = MARGIN;
    for (String[] key : keys) {
      heading.add(
          Svg.rectangle(x, 36, 14, 12, key[0]), Svg.text(x + 19, 47, key[1], "start", Palette.INK));
      x += 36 + Svg.LETTER * key[1].length();
    }
    return heading;
  }

  /** With the coordinates that --exit and --crop take. */
  private Markup axes() {
    double least = 70 * zoom / scale;
    double power = Math.pow(10, Math.floor(Math.log10(least)));
    double step = power * (least <= 2 * power ? 2 : least <= 5 * power ? 5 : 10);
    double left = pen.x(view.getMinX());
    double bottom = pen.y(view.getMinY());
    Markup axes = Markup.group();
    for (long i = (long) Math.ceil(view.getMinX() / step); i * step <= view.getMaxX(); i++) {
      double x = pen.x(i * step);
      axes.add(
          Svg.line(Svg.segment(x, pen.y(view.getMaxY()), x, bottom), Palette.OUTSIDE, 1),
          Svg.text(x, bottom + 40 * zoom, Text.number(i * step), "middle", Palette.MUTED));
    }
    for (long i = (long) Math.ceil(view.getMinY() / step); i * step <= view.getMaxY(); i++) {
      double y = pen.y(i * step);
      axes.add(
          Svg.line(Svg.segment(left, y, pen.x(view.getMaxX()), y), Palette.OUTSIDE, 1),
          Svg.text(2, y + 4, Text.number(i * step), "start", Palette.MUTED));
    }
    return axes;
  }

  /** The exit's number, beside it where no other number is. */
  private Markup badge(Overlay.Exit exit) {
    String words = Svg.shortened(exit.id().replaceFirst("^exit ", ""), 16);
    double high = BADGE * zoom;
    double wide = Math.max(high, zoom * (Svg.LETTER * words.length() / 2 + 5));
    Geometry shape = exit.shape();
    Coordinate middle = shape.getEnvelopeInternal().centre();
    Coordinate at = new Coordinate(pen.x(middle.x), pen.y(middle.y));
    boolean level =
        shape.getEnvelopeInternal().getWidth() > shape.getEnvelopeInternal().getHeight();
    double outwards =
        level
            ? Math.copySign(Math.PI / 2, view.centre().y - middle.y)
            : middle.x > view.centre().x ? 0 : Math.PI;
    Envelope box = new Envelope();
    for (int tried = 0; tried < 32; tried++) {
      int round = tried / 8;
      double angle = outwards + tried * Math.PI / 4;
      double x = at.x + Math.cos(angle) * (wide + high * (1 + 2 * round));
      double y = at.y + Math.sin(angle) * high * (2 + 2 * round);
      box.init(x - wide, x + wide, y - high, y + high);
      if (labels.stream().noneMatch(box::intersects)) {
        break;
      }
    }
    labels.add(box);
    Coordinate centre = box.centre();
    return Markup.tag(
        "g",
        Markup.tag("title", exit.id()),
        Svg.line(Svg.segment(at.x, at.y, centre.x, centre.y), colour(exit), zoom),
        Svg.rectangle(box.getMinX(), box.getMinY(), 2 * wide, 2 * high, colour(exit))
            .set("rx", high),
        Svg.text(centre.x, centre.y + 4.5 * zoom, words, "middle", "#fff")
            .set("font-weight", "bold"));
  }
}
