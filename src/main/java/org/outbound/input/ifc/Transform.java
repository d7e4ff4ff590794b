package org.outbound.input.ifc;

import java.util.List;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/** An affine map of space: the images of the three axes and of the origin. */
record Transform(Vector3D x, Vector3D y, Vector3D z, Vector3D origin) {
  static final Transform NONE = scaling(1);

  static Transform scaling(double factor) {
    return new Transform(
        new Vector3D(factor, 0, 0),
        new Vector3D(0, factor, 0),
        new Vector3D(0, 0, factor),
        Vector3D.ZERO);
  }

  /** An IfcAxis2Placement in two or three dimensions. */
  static Transform ofAxes(Entity axes) {
    boolean flat = axes.type.endsWith("2D");
    Vector3D up = flat ? Vector3D.PLUS_K : direction(axes, 1, Vector3D.PLUS_K);
    Vector3D along = across(up, direction(axes, flat ? 1 : 2, Vector3D.PLUS_I));
    return new Transform(along, up.crossProduct(along), up, point(axes.entity(0)));
  }

  /** An IfcCartesianTransformationOperator, which may scale and mirror. */
  static Transform ofOperator(Entity operator) {
    boolean flat = operator.type.contains("2D");
    Vector3D up = flat ? Vector3D.PLUS_K : direction(operator, 4, Vector3D.PLUS_K);
    Vector3D along = across(up, direction(operator, 0, Vector3D.PLUS_I));
    Vector3D left = up.crossProduct(along);
    double mirror = direction(operator, 1, left).dotProduct(left) < 0 ? -1 : 1;
    double scale = operator.number(3, 1);
    return new Transform(
        along.scalarMultiply(scale),
        left.scalarMultiply(mirror * operator.number(flat ? 4 : 5, scale)),
        up.scalarMultiply(flat ? 1 : operator.number(6, scale)),
        point(operator.entity(2)));
  }

  /** The placement in one attribute, if that is set. */
  static Transform at(Entity owner, int position) {
    return owner.optional(position).map(Transform::ofAxes).orElse(NONE);
  }

  /** An IfcCartesianPoint or an IfcDirection. */
  static Vector3D point(Entity point) {
    return point(point, point.list(0));
  }

  static Vector3D point(Entity owner, List<?> ordinates) {
    if (ordinates.size() < 2) {
      throw owner.fault("has a point with fewer than two coordinates");
    }
    return new Vector3D(
        owner.asNumber(ordinates.get(0)),
        owner.asNumber(ordinates.get(1)),
        ordinates.size() > 2 ? owner.asNumber(ordinates.get(2)) : 0);
  }

  static Vector3D direction(Entity owner, int position, Vector3D otherwise) {
    return owner
        .optional(position)
        .map(Transform::point)
        .filter(vector -> vector.getNorm() > 1e-9)
        .map(Vector3D::normalize)
        .orElse(otherwise);
  }

  /** The part of a direction that is at right angles to a unit vector. */
  private static Vector3D across(Vector3D up, Vector3D wanted) {
    Vector3D rest = wanted.subtract(wanted.dotProduct(up), up);
    return rest.getNorm() > 1e-6
        ? rest.normalize()
        : across(up, Math.abs(up.getY()) < 0.5 ? Vector3D.PLUS_J : Vector3D.PLUS_I);
  }

  Vector3D apply(Vector3D point) {
    return new Vector3D(point.getX(), x, point.getY(), y, point.getZ(), z, 1, origin);
  }

  List<Vector3D> apply(List<Vector3D> points) {
    return points.stream().map(this::apply).toList();
  }

  Vector3D turn(Vector3D vector) {
    return new Vector3D(vector.getX(), x, vector.getY(), y, vector.getZ(), z);
  }

  /** The inner map first, and then this one. */
  Transform of(Transform inner) {
    return new Transform(turn(inner.x), turn(inner.y), turn(inner.z), apply(inner.origin));
  }
}
