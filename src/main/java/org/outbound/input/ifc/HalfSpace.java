package org.outbound.input.ifc;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/** All that lies behind a plane. */
record HalfSpace(Vector3D on, Vector3D outwards) {
  static HalfSpace of(Entity solid, Transform place) {
    Transform plane = place.of(Transform.at(solid.entity(0), 0));
    // With the agreement flag, the normal points away from the material.
    return new HalfSpace(plane.origin(), plane.z().scalarMultiply(solid.isFalse(1) ? -1 : 1));
  }

  HalfSpace complement() {
    return new HalfSpace(on, outwards.negate());
  }

  /** The parts of the faces that lie in it. */
  List<Face> keep(List<Face> faces) {
    return faces.stream()
        .map(
            face ->
                new Face(
                    face.rings().stream()
                        .map(this::keepOfRing)
                        .filter(ring -> ring.size() > 2)
                        .toList()))
        .filter(face -> !face.rings().isEmpty())
        .toList();
  }

  /** Its section at a height, within a box round an area. */
  Geometry section(Geometry near, double height) {
    Envelope box = near.getEnvelopeInternal();
    return Plan.filled(
        keepOfRing(
            Profiles.rectangle(
                    box.getMinX() - 1, box.getMinY() - 1, box.getMaxX() + 1, box.getMaxY() + 1)
                .stream()
                .map(corner -> corner.add(height, Vector3D.PLUS_K))
                .toList()));
  }

  /** One pass of Sutherland and Hodgman's clipping. */
  private List<Vector3D> keepOfRing(List<Vector3D> ring) {
    List<Vector3D> kept = new ArrayList<>();
    for (int i = 0; i < ring.size(); i++) {
      Vector3D a = ring.get(i);
      Vector3D b = ring.get((i + 1) % ring.size());
      double fromA = a.subtract(on).dotProduct(outwards);
      double fromB = b.subtract(on).dotProduct(outwards);
      if (fromA <= 0) {
        kept.add(a);
      }
      if (fromA <= 0 != fromB <= 0) {
        kept.add(a.add(fromA / (fromA - fromB), b.subtract(a)));
      }
    }
    return kept;
  }
}
