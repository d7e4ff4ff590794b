package org.outbound.input.importers;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.locationtech.jts.algorithm.MinimumDiameter;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.index.quadtree.Quadtree;
import org.locationtech.jts.math.Vector2D;
import org.outbound.input.ifc.Body;
import org.outbound.input.ifc.Element;
import org.outbound.input.ifc.Face;
import org.outbound.input.ifc.IfcModel;

/**
 * A door of an IFC model, or an opening without one. Its width is measured, since tools swap or
 * omit the attribute.
 *
 * @param depth metres through the wall
 * @param sill its height
 */
record IfcDoor(Element element, Threshold threshold, double depth, double sill) {
  /** Metres. A hatch is lower. */
  private static final double LOWEST = 1.5;

  /** Metres by which an opening may be wider than its door. Beyond it, the rest is fixed. */
  private static final double FRAME = 0.25;

  /** Some tools cut a wall with a box that is far deeper than it. */
  private static final double DEEPEST = 0.6;

  static List<IfcDoor> allOf(IfcModel model, IfcLeftOut leftOut) {
    List<IfcDoor> doors = new ArrayList<>();
    for (Element element : model.all("IFCDOOR", "IFCDOORSTANDARDCASE")) {
      Optional<IfcDoor> door = of(element);
      if (door.isEmpty()) {
        leftOut.doubt(element, "These doors have no shape or are hatches, and stay shut");
      } else if (door.get().threshold.width() < PlanShapes.NARROWEST) {
        leftOut.note(element, "These doors are too narrow to pass");
      } else {
        doors.add(door.get());
      }
    }
    return withoutTwins(doors);
  }

  /** Tools export a door twice, or as a part of a wall that is a door too. The narrower counts. */
  private static List<IfcDoor> withoutTwins(List<IfcDoor> doors) {
    Quadtree kept = new Quadtree();
    Set<IfcDoor> twins = new HashSet<>();
    for (IfcDoor door :
        doors.stream().sorted(Comparator.comparingDouble(one -> one.threshold.width())).toList()) {
      Envelope box = door.threshold.strip(-0.1, 0.1).getEnvelopeInternal();
      List<?> near = kept.query(box);
      if (near.stream()
          .map(IfcDoor.class::cast)
          .anyMatch(
              other ->
                  Math.abs(other.sill - door.sill) < 1
                      && door.threshold.line().distance(other.threshold.ahead(0)) < 0.1)) {
        twins.add(door);
      } else {
        kept.insert(box, door);
      }
    }
    return doors.stream().filter(door -> !twins.contains(door)).toList();
  }

  /** An opening in a wall, across that wall. */
  static IfcDoor bare(Element opening, Element wall) {
    return measure(opening, opening.body(), squared(axis(wall, wall.body()), opening.body()));
  }

  private static Optional<IfcDoor> of(Element door) {
    Body leaf = door.body();
    Body opening = door.filled().map(Element::body).filter(body -> !body.isEmpty()).orElse(leaf);
    if (opening.isEmpty() || opening.top() - opening.bottom() < LOWEST) {
      return Optional.empty();
    }
    Vector2D along = squared(axis(door, leaf), opening);
    IfcDoor hole = measure(door, opening, along);
    if (leaf.isEmpty() || leaf == opening) {
      return Optional.of(hole);
    }
    IfcDoor own = measure(door, leaf, along);
    if (own.threshold.width() < hole.threshold.width() - FRAME) {
      return Optional.of(own);
    }
    if (hole.depth < DEEPEST) {
      return Optional.of(hole);
    }
    Coordinate middle = own.threshold.line().project(hole.threshold.ahead(0));
    return Optional.of(
        new IfcDoor(
            door, Threshold.of(middle, along, hole.threshold.width()), own.depth, hole.sill));
  }

  /** The element's own x axis, unless its body plainly runs another way. */
  private static Vector2D axis(Element element, Body body) {
    Vector2D own = new Vector2D(element.along().getX(), element.along().getY());
    own = own.length() > 1e-9 ? own.normalize() : new Vector2D(1, 0);
    if (body.isEmpty()) {
      return own;
    }
    MinimumDiameter thinnest = new MinimumDiameter(body.hull());
    Coordinate[] side = thinnest.getSupportingSegment().getCoordinates();
    if (side.length < 2 || side[0].equals2D(side[1])) {
      return own;
    }
    Vector2D longest = new Vector2D(side[0], side[1]).normalize();
    boolean isThin =
        span(body, longest).getMax() - span(body, longest).getMin() > 2 * thinnest.getLength();
    return isThin && Math.abs(longest.dot(own)) < 0.95 ? longest : own;
  }

  /** The nearer side of a body that is a rectangle in plan. Measured askew, it would seem wider. */
  private static Vector2D squared(Vector2D along, Body body) {
    Geometry hull = body.hull();
    if (hull.getArea() == 0
        || hull.getArea() < 0.95 * MinimumDiameter.getMinimumRectangle(hull).getArea()) {
      return along;
    }
    LineSegment middle = PlanShapes.longAxis(hull);
    Vector2D side = new Vector2D(middle.p0, middle.p1).normalize();
    Vector2D nearer =
        IntStream.range(0, 4)
            .mapToObj(side::rotateByQuarterCircle)
            .max(Comparator.comparingDouble(along::dot))
            .orElseThrow();
    // The rectangle is on a grid, so the axis is the more exact where they nearly agree.
    return nearer.dot(along) > 0.9999 ? along : nearer;
  }

  private static IfcDoor measure(Element element, Body body, Vector2D along) {
    Vector2D across = along.rotateByQuarterCircle(1);
    DoubleSummaryStatistics width = span(body, along);
    DoubleSummaryStatistics depth = span(body, across);
    Vector2D middle =
        along
            .multiply((width.getMin() + width.getMax()) / 2)
            .add(across.multiply((depth.getMin() + depth.getMax()) / 2));
    return new IfcDoor(
        element,
        Threshold.of(middle.toCoordinate(), along, width.getMax() - width.getMin()),
        Math.min(DEEPEST, depth.getMax() - depth.getMin()),
        body.bottom());
  }

  private static DoubleSummaryStatistics span(Body body, Vector2D direction) {
    return body.faces()
        .flatMap(Face::points)
        .mapToDouble(point -> point.getX() * direction.getX() + point.getY() * direction.getY())
        .summaryStatistics();
  }
}
