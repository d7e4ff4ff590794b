package org.outbound.input.dxf;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.util.AffineTransformation;

/**
 * A line of the drawing, with curves cut into chords.
 *
 * @param blocks the names of the blocks that hold it, from the outermost in
 * @param type the DXF entity that it came from
 * @param elevation its height, in the unit of its line
 * @param body what a hatch, a multiline or a wide polyline covers. It is worked out on demand,
 *     because only walls need it.
 */
public record Stroke(
    String layer,
    List<String> blocks,
    String type,
    LineString line,
    double elevation,
    @Nullable Supplier<Geometry> body) {
  public Stroke transformed(AffineTransformation change) {
    Supplier<Geometry> before = body;
    return new Stroke(
        layer,
        blocks,
        type,
        (LineString) change.transform(line),
        elevation * Math.sqrt(Math.abs(change.getDeterminant())),
        before == null ? null : () -> change.transform(before.get()));
  }

  /** Plain strokes of the same origin along the lines and rings of a shape. */
  public List<Stroke> along(Geometry shape) {
    return Shapes.lines(shape).stream()
        .map(part -> new Stroke(layer, blocks, type, part, elevation, null))
        .toList();
  }

  /** The edges of its body, or the stroke itself if it has none. */
  public List<Stroke> outline() {
    return body == null ? List.of(this) : along(body.get());
  }

  public Coordinate start() {
    return line.getCoordinateN(0);
  }

  public Coordinate end() {
    return line.getCoordinateN(line.getNumPoints() - 1);
  }
}
