package org.outbound.layout;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.index.strtree.STRtree;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.polygonize.Polygonizer;
import org.outbound.geometry.Shapes;

/** A piece of a level between walls and passages, and the stretches of passage around it. */
public record Face(Level level, Polygon shape, List<Survey.Trace> borders) {

  /** Cuts every level along the chosen passages. Exits and stairs always count as borders. */
  public static List<Face> cut(Survey survey, Predicate<Passage> chosen) {
    List<Face> faces = new ArrayList<>();
    Map<Integer, List<Survey.Trace>> byLevel =
        survey.traces.stream().collect(Collectors.groupingBy(Survey.Trace::level));
    for (Level level : survey.levels) {
      List<Survey.Trace> traces =
          byLevel.getOrDefault(level.index(), List.of()).stream()
              .filter(trace -> trace.passage().isMouth() || chosen.test(trace.passage()))
              .toList();
      STRtree index = new STRtree();
      traces.forEach(
          trace ->
              trace
                  .segments()
                  .forEach(segment -> index.insert(Shapes.around(segment, Shapes.TOUCH), trace)));
      for (Polygon shape : pieces(level.area(), traces)) {
        List<?> near = index.query(shape.getEnvelopeInternal());
        List<Survey.Trace> candidates =
            near.stream()
                .map(Survey.Trace.class::cast)
                .distinct()
                .sorted(Comparator.comparingInt(trace -> trace.passage().index()))
                .toList();
        faces.add(new Face(level, shape, borders(shape, candidates)));
      }
    }
    return faces;
  }

  private static List<Polygon> pieces(Geometry area, List<Survey.Trace> traces) {
    List<Geometry> lines = new ArrayList<>(List.of(area.getBoundary()));
    for (Survey.Trace trace : traces) {
      if (!trace.passage().isMouth()) {
        lines.add(Shapes.overshooting(trace.passage().line(), Shapes.TOUCH));
      }
    }
    if (lines.size() == 1) {
      return Shapes.polygons(area);
    }
    Geometry cuts = Shapes.FACTORY.buildGeometry(lines.subList(1, lines.size()));
    Polygonizer polygonizer = new Polygonizer();
    polygonizer.add(Shapes.overlay(lines.get(0), cuts, OverlayNG.UNION));
    Predicate<Coordinate> walkable = Shapes.inside(area);
    return Shapes.polygons(polygonizer.getGeometry()).stream()
        .filter(
            piece ->
                piece.getArea() > 1e-6 && walkable.test(piece.getInteriorPoint().getCoordinate()))
        .toList();
  }

  private static List<Survey.Trace> borders(Polygon shape, List<Survey.Trace> traces) {
    List<LineSegment> edges = Shapes.edges(shape);
    List<Survey.Trace> borders = new ArrayList<>();
    for (Survey.Trace trace : traces) {
      List<LineSegment> shared = new ArrayList<>();
      for (LineSegment segment : trace.segments()) {
        if (shape.getEnvelopeInternal().intersects(Shapes.around(segment, Shapes.TOUCH))) {
          shared.addAll(Shapes.along(edges, segment, Shapes.TOUCH));
        }
      }
      if (shared.stream().mapToDouble(LineSegment::getLength).sum() > 0.005) {
        borders.add(new Survey.Trace(trace.passage(), trace.level(), shared));
      }
    }
    return borders;
  }
}
