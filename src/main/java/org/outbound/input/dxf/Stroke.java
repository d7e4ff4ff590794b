package org.outbound.input.dxf;

import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.util.AffineTransformation;

/**
 * A line of the drawing, with curves cut into chords.
 *
 * @param block the name of the outermost block that holds it, or empty
 * @param type the DXF entity that it came from
 * @param centre set if the whole stroke is one arc
 */
public record Stroke(
    String layer, String block, String type, LineString line, @Nullable Coordinate centre) {
  public Stroke transformed(AffineTransformation change) {
    return new Stroke(
        layer,
        block,
        type,
        (LineString) change.transform(line),
        centre == null ? null : change.transform(centre, new Coordinate()));
  }

  public Coordinate start() {
    return line.getCoordinateN(0);
  }

  public Coordinate end() {
    return line.getCoordinateN(line.getNumPoints() - 1);
  }
}
