package org.outbound.input.importers;

import java.util.Optional;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygonal;
import org.outbound.input.ImportOptions;
import org.outbound.input.TextFile;
import org.outbound.scenario.InputException;

/** The part of a plan that {@code --crop} keeps. */
final class Crop {
  private Crop() {}

  /** In metres. Empty if the option is not given. */
  static Optional<Geometry> area(ImportOptions options, Storey storey) {
    return options.last("crop").map(text -> parse(text, storey));
  }

  private static Geometry parse(String text, Storey storey) {
    Geometry shape = Importer.option("crop", text, storey);
    // Four bare numbers arrive as the box's diagonal.
    Geometry area = shape.getNumPoints() == 2 ? shape.getEnvelope() : shape;
    if (!(area instanceof Polygonal)) {
      throw new InputException(
          "--crop %s has no area. Give a polygon, or opposite corners of a box: x1,y1,x2,y2.",
          TextFile.excerpt(text));
    }
    return storey.area("--crop", area);
  }
}
