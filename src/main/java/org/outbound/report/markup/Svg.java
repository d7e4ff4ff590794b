package org.outbound.report.markup;

import org.outbound.report.Version;

/** The few SVG elements that the drawings share. */
public final class Svg {
  static final int FONT = 13;

  /** Pixels that an average letter takes, for leaving room. */
  public static final double LETTER = 7;

  private Svg() {}

  public static Markup canvas(double width, double height) {
    return Markup.tag("svg")
        .set("xmlns", "http://www.w3.org/2000/svg")
        .set("viewBox", "0 0 " + Markup.pixels(width) + " " + Markup.pixels(height))
        .set("font-family", "Helvetica, Arial, sans-serif")
        .set("font-size", FONT);
  }

  /** A file of its own, on white. */
  public static String file(double width, double height, Markup content) {
    Markup paper = rectangle(0, 0, width, height, "#fff");
    return canvas(width, height)
            .set("width", width)
            .set("height", height)
            .set("data-format", Version.FORMAT)
            .add(paper, content)
        + "\n";
  }

  public static Markup at(double x, double y, Object... children) {
    return Markup.tag("g", children).set("transform", "translate(" + point(x, y) + ")");
  }

  public static Markup rectangle(double x, double y, double width, double height, String fill) {
    return Markup.tag("rect")
        .set("x", x)
        .set("y", y)
        .set("width", width)
        .set("height", height)
        .set("fill", fill);
  }

  public static Markup area(String path, String fill) {
    return Markup.tag("path").set("d", path).set("fill", fill).set("fill-rule", "evenodd");
  }

  /** On the page its width holds at any zoom. */
  public static Markup line(String path, String colour, double width) {
    return Markup.tag("path")
        .classed("line")
        .set("d", path)
        .set("fill", "none")
        .set("stroke", colour)
        .set("stroke-width", width);
  }

  public static Markup text(double x, double y, String words, String anchor, String colour) {
    return Markup.tag("text", words)
        .set("x", x)
        .set("y", y)
        .set("text-anchor", anchor)
        .set("fill", colour);
  }

  /** Text with a white rim, which can be read over anything. */
  public static Markup label(double x, double y, String words, String anchor, String colour) {
    return text(x, y, words, anchor, colour)
        .set("stroke", "#fff")
        .set("stroke-width", 3)
        .set("stroke-linejoin", "round")
        .set("paint-order", "stroke");
  }

  public static String point(double x, double y) {
    return Markup.pixels(x) + " " + Markup.pixels(y);
  }

  public static String segment(double x0, double y0, double x1, double y1) {
    return "M" + point(x0, y0) + "L" + point(x1, y1);
  }

  public static String shortened(String name, int letters) {
    return name.codePointCount(0, name.length()) <= letters
        ? name
        : name.substring(0, name.offsetByCodePoints(0, letters - 1)) + "…";
  }
}
