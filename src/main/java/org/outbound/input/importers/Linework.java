package org.outbound.input.importers;

import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.outbound.input.dxf.Stroke;

/** The lines of an architect's drawing in metres, by the role of their layer. */
record Linework(List<Stroke> walls, List<Stroke> doors, List<Stroke> others) {
  static List<Geometry> lines(List<Stroke> strokes) {
    return strokes.stream().<Geometry>map(Stroke::line).toList();
  }

  List<Stroke> all() {
    return Stream.of(walls, doors, others).flatMap(List::stream).toList();
  }

  Linework only(Predicate<Stroke> wanted) {
    return each(strokes -> strokes.stream().filter(wanted).toList());
  }

  Linework transformed(AffineTransformation change) {
    return each(strokes -> strokes.stream().map(stroke -> stroke.transformed(change)).toList());
  }

  private Linework each(UnaryOperator<List<Stroke>> change) {
    return new Linework(change.apply(walls), change.apply(doors), change.apply(others));
  }
}
