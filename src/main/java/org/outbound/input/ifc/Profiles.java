package org.outbound.input.ifc;

import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/** The cross-sections of extrusions, as faces in the plane z = 0. */
final class Profiles {
  private final Curves curves;

  Profiles(Curves curves) {
    this.curves = curves;
  }

  List<Face> faces(Entity profile, int depth) {
    curves.count(1);
    return switch (profile.type) {
      case "IFCARBITRARYCLOSEDPROFILEDEF", "IFCARBITRARYPROFILEDEFWITHVOIDS" ->
          List.of(
              new Face(
                  Stream.concat(Stream.of(profile.entity(2)), profile.entities(3).stream())
                      .map(curves::points)
                      .toList()));
      case "IFCCOMPOSITEPROFILEDEF" ->
          profile.entities(2).stream()
              .flatMap(part -> faces(part, profile.deeper(depth)).stream())
              .toList();
      case "IFCDERIVEDPROFILEDEF" -> {
        Transform change = Transform.ofOperator(profile.entity(3));
        yield faces(profile.entity(2), profile.deeper(depth)).stream()
            .map(face -> face.moved(change))
            .toList();
      }
      default -> List.of(new Face(List.of(parametric(profile))).moved(Transform.at(profile, 2)));
    };
  }

  static List<Vector3D> rectangle(double left, double bottom, double right, double top) {
    return List.of(
        new Vector3D(left, bottom, 0),
        new Vector3D(right, bottom, 0),
        new Vector3D(right, top, 0),
        new Vector3D(left, top, 0));
  }

  /** Nobody stands inside a tube or between the flanges of a steel section, so these are solid. */
  private static List<Vector3D> parametric(Entity profile) {
    return switch (profile.type) {
      case "IFCCIRCLEPROFILEDEF", "IFCCIRCLEHOLLOWPROFILEDEF" ->
          Curves.ellipse(profile.number(3), profile.number(3), 0, 2 * Math.PI);
      case "IFCELLIPSEPROFILEDEF" ->
          Curves.ellipse(profile.number(3), profile.number(4), 0, 2 * Math.PI);
      case "IFCRECTANGLEPROFILEDEF",
          "IFCRECTANGLEHOLLOWPROFILEDEF",
          "IFCROUNDEDRECTANGLEPROFILEDEF",
          "IFCISHAPEPROFILEDEF",
          "IFCASYMMETRICISHAPEPROFILEDEF" ->
          centred(profile.number(3), profile.number(4));
      case "IFCTSHAPEPROFILEDEF",
          "IFCUSHAPEPROFILEDEF",
          "IFCLSHAPEPROFILEDEF",
          "IFCCSHAPEPROFILEDEF",
          "IFCZSHAPEPROFILEDEF" ->
          centred(profile.number(4, profile.number(3)), profile.number(3));
      default -> throw new Unreadable(profile);
    };
  }

  private static List<Vector3D> centred(double width, double depth) {
    return rectangle(-width / 2, -depth / 2, width / 2, depth / 2);
  }
}
