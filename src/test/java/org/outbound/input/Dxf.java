package org.outbound.input;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.math.Vector2D;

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

  /** A hatch with one polyline loop for each list of coordinates. */
  Dxf hatch(String layer, double[]... loops) {
    tags(0, "HATCH", 8, layer).at(10, 0, 0).tags(2, "SOLID", 70, 1, 91, loops.length);
    for (double[] xy : loops) {
      tags(92, 2, 72, 0, 73, 1, 93, xy.length / 2);
      IntStream.range(0, xy.length / 2).forEach(i -> at(10, xy[2 * i], xy[2 * i + 1]));
      tags(97, 0);
    }
    return tags(75, 0, 76, 1, 98, 1).at(10, 0, 0);
  }

  /** A multiline of two lines, at these offsets to the left of its vertices. */
  Dxf multiline(String layer, double high, double low, double... xy) {
    int last = xy.length / 2 - 1;
    tags(0, "MLINE", 8, layer, 2, "STANDARD", 40, (high - low) * perMetre);
    tags(70, high == 0 ? 0 : low == 0 ? 2 : 1, 71, 1, 72, last + 1, 73, 2).at(10, xy[0], xy[1]);
    for (int i = 0; i <= last; i++) {
      Vector2D ahead = direction(xy, Math.min(i, last - 1));
      Vector2D mitre =
          ahead.add(direction(xy, Math.max(i - 1, 0))).normalize().rotateByQuarterCircle(1);
      double stretch = perMetre / mitre.dot(ahead.rotateByQuarterCircle(1));
      at(11, xy[2 * i], xy[2 * i + 1]);
      tags(12, ahead.getX(), 22, ahead.getY(), 13, mitre.getX(), 23, mitre.getY());
      tags(74, 2, 41, high * stretch, 41, 0, 75, 0, 74, 2, 41, low * stretch, 41, 0, 75, 0);
    }
    return this;
  }

  private static Vector2D direction(double[] xy, int from) {
    return new Vector2D(xy[2 * from + 2] - xy[2 * from], xy[2 * from + 3] - xy[2 * from + 1])
        .normalize();
  }

  /** The same drawing as binary DXF. Release 12 has group codes of one byte. */
  static byte[] binary(String text, boolean release12) {
    ByteBuffer out = ByteBuffer.allocate(4 * text.length() + 32).order(ByteOrder.LITTLE_ENDIAN);
    out.put("AutoCAD Binary DXF\r\n\u001a\0".getBytes(StandardCharsets.US_ASCII));
    List<String> lines = text.lines().toList();
    for (int i = 0; i < lines.size(); i += 2) {
      int code = Integer.parseInt(lines.get(i));
      String value = lines.get(i + 1);
      if (release12) {
        out.put((byte) Math.min(code, 255));
      }
      if (!release12 || code >= 255) {
        out.putShort((short) code);
      }
      if (code >= 10 && code < 60 || code >= 210 && code < 240) {
        out.putDouble(Double.parseDouble(value));
      } else if (code >= 60 && code < 80) {
        out.putShort(Short.parseShort(value));
      } else if (code >= 90 && code < 100) {
        out.putInt(Integer.parseInt(value));
      } else {
        out.put(value.getBytes(StandardCharsets.UTF_8)).put((byte) 0);
      }
    }
    return Arrays.copyOf(out.array(), out.position());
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
