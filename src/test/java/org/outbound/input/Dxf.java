package org.outbound.input;

import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes small DXF files. Lengths are given in metres and written in the drawing's unit. */
final class Dxf {
  private final double perMetre;
  private final StringBuilder blocks = new StringBuilder();
  private final StringBuilder entities = new StringBuilder();

  Dxf(double perMetre) {
    this.perMetre = perMetre;
  }

  /** A 10 x 6 m room in single lines, with a 1 m gap from (4, 0) to (5, 0). */
  static Dxf room(double perMetre) {
    return new Dxf(perMetre).open("Walls", 4, 0, 0, 0, 0, 6, 10, 6, 10, 0, 5, 0);
  }

  /** Group codes and values in turn, added as they are to the last entity. */
  Dxf tags(Object... pairs) {
    Stream.of(pairs).forEach(value -> entities.append(value).append('\n'));
    return this;
  }

  Dxf at(int code, double x, double y) {
    return tags(code, x * perMetre, code + 10, y * perMetre);
  }

  Dxf line(String layer, double x0, double y0, double x1, double y1) {
    return tags(0, "LINE", 8, layer).at(10, x0, y0).at(11, x1, y1);
  }

  Dxf open(String layer, double... xy) {
    tags(0, "LWPOLYLINE", 8, layer);
    IntStream.range(0, xy.length / 2).forEach(i -> at(10, xy[2 * i], xy[2 * i + 1]));
    return this;
  }

  Dxf box(String layer, double left, double bottom, double right, double top) {
    return open(layer, left, bottom, right, bottom, right, top, left, top).tags(70, 1);
  }

  Dxf circle(String layer, double x, double y, double radius) {
    return tags(0, "CIRCLE", 8, layer, 40, radius * perMetre).at(10, x, y);
  }

  Dxf arc(String layer, double x, double y, double radius, double from, double to) {
    return tags(0, "ARC", 8, layer, 40, radius * perMetre, 50, from, 51, to).at(10, x, y);
  }

  Dxf text(String layer, String text, double x, double y) {
    return tags(0, "MTEXT", 8, layer, 1, text).at(10, x, y);
  }

  Dxf insert(String layer, String block, double x, double y) {
    return tags(0, "INSERT", 8, layer, 2, block).at(10, x, y);
  }

  Dxf block(String name, double baseX, double baseY, Dxf content) {
    blocks
        .append(new Dxf(perMetre).tags(0, "BLOCK", 2, name).at(10, baseX, baseY).entities)
        .append(content.entities)
        .append("0\nENDBLK\n");
    return this;
  }

  /** {@code unitCode} is the header's $INSUNITS: 0 none, 1 inches, 4 mm, 6 m. */
  String text(int unitCode) {
    return "0\nSECTION\n2\nHEADER\n9\n$INSUNITS\n70\n"
        + unitCode
        + "\n0\nENDSEC\n0\nSECTION\n2\nBLOCKS\n"
        + blocks
        + "0\nENDSEC\n0\nSECTION\n2\nENTITIES\n"
        + entities
        + "0\nENDSEC\n0\nEOF\n";
  }
}
