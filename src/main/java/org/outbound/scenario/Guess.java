package org.outbound.scenario;

import org.locationtech.jts.geom.Geometry;

/**
 * Something that an import guessed and nobody has confirmed.
 *
 * @param id for an exit, the exit's own
 */
public record Guess(String id, boolean isExit, String text) {
  public static Guess ofExit(String id, Geometry shape) {
    double x = shape.getEnvelopeInternal().centre().x;
    double y = shape.getEnvelopeInternal().centre().y;
    String width =
        shape.getDimension() == 1 ? Text.format(", %.2f m wide,", shape.getLength()) : "";
    return new Guess(
        id, true, Text.format("The opening at (%.1f, %.1f)%s is a way out.", x, y, width));
  }
}
