package org.outbound.input.dxf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;

/** One record of a DXF file, with the group codes that can matter to a plan. */
final class Entity {
  final String type;
  final int line;
  String layer = "0";
  String name = "";
  String text = "";
  long handle;
  long owner;

  /** A block's entities, or a polyline's vertices. */
  final List<Entity> children = new ArrayList<>();

  private short[] codes = new short[6];
  private double[] values = new double[6];
  private int size;

  Entity(String type, int line) {
    this.type = type;
    this.line = line;
  }

  void add(int code, double value) {
    if (size == codes.length) {
      codes = Arrays.copyOf(codes, 2 * size);
      values = Arrays.copyOf(values, 2 * size);
    }
    codes[size] = (short) code;
    values[size++] = value;
  }

  int size() {
    return size;
  }

  int codeAt(int index) {
    return codes[index];
  }

  double[] all(int code) {
    return IntStream.range(0, size)
        .filter(i -> codes[i] == code)
        .mapToDouble(i -> values[i])
        .toArray();
  }

  double number(int code, double otherwise) {
    for (int i = 0; i < size; i++) {
      if (codes[i] == code) {
        return values[i];
      }
    }
    return otherwise;
  }

  /** A point's y has the code of its x plus 10. */
  Coordinate point(int code) {
    return new Coordinate(number(code, 0), number(code + 10, 0));
  }

  /** Every point with this code, in order. */
  List<Coordinate> points(int code) {
    return split(code).stream().map(part -> part.point(code)).toList();
  }

  /** The runs of values that each start with this code. What precedes the first is left out. */
  List<Entity> split(int code) {
    List<Entity> parts = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      if (codes[i] == code) {
        parts.add(new Entity(type, line));
      }
      if (!parts.isEmpty()) {
        parts.get(parts.size() - 1).add(codes[i], values[i]);
      }
    }
    return parts;
  }

  boolean hasFlag(int bits) {
    return ((int) number(70, 0) & bits) != 0;
  }
}
