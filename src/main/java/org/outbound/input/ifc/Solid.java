package org.outbound.input.ifc;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.polygonize.Polygonizer;
import org.outbound.input.Limits;

/** One piece of a body, in metres. */
interface Solid {
  /** Its faces. Those of a clipped solid are cut by whole planes alone, and the cut stays open. */
  List<Face> faces();

  /** The area in which a level plane cuts it. */
  Geometry section(double height);

  /** What it covers, seen from above. */
  Geometry outline();

  /** An upright extrusion, which is most of a building and needs no slicing. */
  record Prism(List<Face> faces, Geometry outline, double bottom, double top) implements Solid {
    @Override
    public Geometry section(double height) {
      return height >= bottom && height <= top ? outline : Plan.EMPTY;
    }
  }

  /** Any faces. They need not be closed, nor turned one way. */
  record Mesh(List<Face> faces) implements Solid {
    /** Metres on each side of a line that encloses nothing. */
    private static final double SHEET = 0.005;

    @Override
    public Geometry section(double height) {
      Set<LineSegment> cuts = new LinkedHashSet<>();
      for (Face face : faces) {
        for (LineSegment cut : face.cut(height)) {
          cut.normalize();
          if (cut.getLength() > 0) {
            cuts.add(cut);
          }
        }
      }
      if (cuts.isEmpty()) {
        return Plan.EMPTY;
      }
      List<LineString> lines = cuts.stream().map(cut -> cut.toGeometry(Plan.FACTORY)).toList();
      Limits.requireUntangled(lines);
      Polygonizer polygonizer = new Polygonizer(true);
      polygonizer.add(
          OverlayNG.overlay(
              Plan.FACTORY.buildGeometry(lines),
              Plan.FACTORY.createLineString(),
              OverlayNG.UNION,
              Plan.GRID));
      Geometry inside = Plan.union(List.of(polygonizer.getGeometry()));
      List<Geometry> parts = new ArrayList<>(List.of(inside));
      for (LineString line : lines) {
        if (inside.isEmpty() || !inside.isWithinDistance(line.getCentroid(), SHEET)) {
          parts.add(line.buffer(SHEET, 1));
        }
      }
      return Plan.union(parts);
    }

    @Override
    public Geometry outline() {
      return Plan.union(faces.stream().map(Face::plan).toList());
    }
  }

  /**
   * A solid of which only a part is left.
   *
   * @param cut from a section of the whole and its height, what is left of it
   */
  record Clipped(Solid whole, List<Face> faces, BiFunction<Geometry, Double, Geometry> cut)
      implements Solid {

    @Override
    public Geometry section(double height) {
      Geometry section = whole.section(height);
      return section.isEmpty() ? section : cut.apply(section, height);
    }

    /** From sections near the bottom, in the middle and near the top. */
    @Override
    public Geometry outline() {
      DoubleSummaryStatistics heights =
          faces().stream().flatMap(Face::points).mapToDouble(Vector3D::getZ).summaryStatistics();
      return Plan.union(
          Stream.of(0.001, 0.25, 0.5, 0.999)
              .map(
                  share ->
                      section(heights.getMin() + share * (heights.getMax() - heights.getMin())))
              .toList());
    }
  }
}
