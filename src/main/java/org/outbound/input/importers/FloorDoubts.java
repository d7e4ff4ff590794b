package org.outbound.input.importers;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.locationtech.jts.algorithm.construct.LargestEmptyCircle;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Location;
import org.outbound.input.Wkt;
import org.outbound.input.dxf.Stroke;
import org.outbound.scenario.Text;

/** Guesses about a floor that was found in a drawing: what may be outdoors, and what may block. */
final class FloorDoubts {
  /** Metres. Few roofs span more without a column. */
  private static final double WIDEST_SPAN = 15;

  /** Metres: the narrowest pane, and how far it stands from the walls at least. */
  private static final double PANE = 0.5;

  private static final double FREE = 0.2;

  private FloorDoubts() {}

  /** A walled yard looks like a hall, and spreads the people too thinly. */
  static void questionYard(Geometry floor, Storey storey) {
    Geometry walls =
        PlanShapes.FACTORY.buildGeometry(
            Stream.concat(Stream.of(floor.getBoundary()), storey.obstacles.stream()).toList());
    LineString radius = LargestEmptyCircle.getRadiusLine(walls, floor, 1);
    if (2 * radius.getLength() > WIDEST_SPAN) {
      storey.guess(
          "The space round %s, %.0f m across without a wall or column, was taken as indoor floor, so people start in it. If it is a yard or a void, leave it out with --crop, and give the doors to a safe yard as --exit.",
          PlanShapes.place(radius.getCoordinateN(0)), 2 * radius.getLength());
    }
  }

  /** Doors and windows often share a layer, and an inner gap is open whatever stands in it. */
  static void questionGlazing(
      List<Stroke> doorLayers, DoorSwings swings, Geometry floor, Storey storey) {
    IndexedPointInAreaLocator onFloor = new IndexedPointInAreaLocator(floor);
    SegmentIndex walls = new SegmentIndex(swings.walls());
    SegmentIndex edge = new SegmentIndex(Wkt.parts(floor.getBoundary()));
    SegmentIndex doorways = new SegmentIndex(PlanShapes.lines(swings.doorways()));
    Set<String> layers = new TreeSet<>();
    Set<String> places = new LinkedHashSet<>();
    for (Stroke stroke : doorLayers) {
      for (LineSegment line : PlanShapes.segments(List.of(stroke.line()))) {
        if (line.getLength() >= PANE
            && !walls.touches(line.midPoint(), FREE)
            && !edge.touches(line.midPoint(), FREE)
            && onFloor.locate(line.midPoint()) == Location.INTERIOR
            && doorways.near(line.p0, line.p1, FREE).stream()
                .noneMatch(door -> belongsTo(line, door))) {
          layers.add(Text.quoted(stroke.layer()));
          places.add(
              PlanShapes.place(
                  new Coordinate(Math.rint(line.midPoint().x), Math.rint(line.midPoint().y))));
        }
      }
    }
    if (!places.isEmpty()) {
      storey.guess(
          "Lines on %s that are no part of a door swing block nobody, near %s. If they are fixed glazing, name that layer in --walls with the other wall layers; its swings stay doors.",
          PlanShapes.listed(layers), PlanShapes.listed(places));
    }
  }

  /** As its open leaf or its threshold. */
  private static boolean belongsTo(LineSegment line, LineSegment door) {
    double along = door.projectionFactor(line.midPoint());
    return line.getLength() <= door.getLength() + 2 * FREE
        && (Math.abs(Math.cos(line.angle() - door.angle())) < 0.95 || along > 0 && along < 1);
  }
}
