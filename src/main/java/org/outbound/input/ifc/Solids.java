package org.outbound.input.ifc;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.locationtech.jts.geom.Geometry;

/** Turns the items of a shape representation into solids in metres. */
final class Solids {
  /** Tools clip a wall once for each roof plane or opening, so this chain may be long. */
  private static final int MOST_CLIPPINGS = 500;

  /** Metres from the origin. Nothing on Earth is further in any map projection. */
  private static final double FURTHEST = 1e8;

  private final Curves curves;
  private final Profiles profiles;

  Solids(Units units) {
    curves = new Curves(units);
    profiles = new Profiles(curves);
  }

  /** Counts one more part of an element towards the limit. */
  void count() {
    curves.count(1);
  }

  /** The area within a closed curve, as a flat solid. */
  Solid flat(Entity curve, Transform place) {
    return extruded(curve, List.of(new Face(List.of(curves.points(curve)))), place, Vector3D.ZERO);
  }

  List<Solid> of(Entity item, Transform place, int depth) {
    curves.count(1);
    return switch (item.type) {
      case "IFCMAPPEDITEM" -> {
        Entity source = item.entity(0);
        Transform moved =
            place.of(Transform.ofOperator(item.entity(1))).of(Transform.at(source, 0));
        yield all(source.entity(1).entities(3), moved, item.deeper(depth));
      }
      case "IFCEXTRUDEDAREASOLID", "IFCEXTRUDEDAREASOLIDTAPERED" ->
          List.of(
              extruded(
                  item,
                  profiles.faces(item.entity(0), 0),
                  place.of(Transform.at(item, 1)),
                  Transform.direction(item, 2, Vector3D.PLUS_K).scalarMultiply(item.number(3))));
      case "IFCBLOCK" -> box(item, place.of(Transform.at(item, 0)), Vector3D.ZERO);
      case "IFCBOUNDINGBOX" -> box(item, place, Transform.point(item.entity(0)));
      case "IFCRIGHTCIRCULARCYLINDER" ->
          List.of(
              extruded(
                  item,
                  List.of(
                      new Face(
                          List.of(Curves.ellipse(item.number(2), item.number(2), 0, 2 * Math.PI)))),
                  place.of(Transform.at(item, 0)),
                  new Vector3D(0, 0, item.number(1))));
      case "IFCCSGSOLID" -> of(item.entity(0), place, item.deeper(depth));
      case "IFCBOOLEANRESULT", "IFCBOOLEANCLIPPINGRESULT" -> combined(item, place, depth);
      case "IFCFACETEDBREP",
          "IFCFACETEDBREPWITHVOIDS",
          "IFCADVANCEDBREP",
          "IFCADVANCEDBREPWITHVOIDS" ->
          List.of(shell(item.entity(0), place));
      case "IFCFACEBASEDSURFACEMODEL", "IFCSHELLBASEDSURFACEMODEL" ->
          item.entities(0).stream().map(shell -> shell(shell, place)).toList();
      case "IFCTRIANGULATEDFACESET", "IFCTRIANGULATEDIRREGULARNETWORK", "IFCPOLYGONALFACESET" ->
          List.of(faceSet(item, place));
      case "IFCGEOMETRICCURVESET", "IFCGEOMETRICSET", "IFCPOLYLINE" -> List.of();
      default -> throw new Unreadable(item);
    };
  }

  List<Solid> all(List<Entity> items, Transform place, int depth) {
    List<Solid> solids = new ArrayList<>();
    items.forEach(item -> solids.addAll(of(item, place, depth)));
    return solids;
  }

  private List<Solid> box(Entity item, Transform place, Vector3D corner) {
    Face base = new Face(List.of(Profiles.rectangle(0, 0, item.number(1), item.number(2))));
    Transform moved =
        place.of(new Transform(Vector3D.PLUS_I, Vector3D.PLUS_J, Vector3D.PLUS_K, corner));
    return List.of(extruded(item, List.of(base), moved, new Vector3D(0, 0, item.number(3))));
  }

  private Solid extruded(Entity item, List<Face> profile, Transform place, Vector3D along) {
    Vector3D shift = place.turn(along);
    Transform shifted = new Transform(place.x(), place.y(), place.z(), place.origin().add(shift));
    List<Face> faces = new ArrayList<>();
    for (Face section : profile) {
      Face base = section.moved(place);
      faces.add(base);
      faces.add(section.moved(shifted));
      for (List<Vector3D> ring : base.rings()) {
        for (int i = 0; i < ring.size(); i++) {
          Vector3D a = ring.get(i);
          Vector3D b = ring.get((i + 1) % ring.size());
          faces.add(new Face(List.of(List.of(a, b, b.add(shift), a.add(shift)))));
        }
      }
    }
    Solid mesh = mesh(item, faces);
    double tilt = (Math.abs(place.x().getZ()) + Math.abs(place.y().getZ())) / place.x().getNorm();
    if (!(tilt < 1e-6 && Math.hypot(shift.getX(), shift.getY()) < 1e-4)) {
      return mesh;
    }
    double base = place.origin().getZ();
    return new Solid.Prism(
        faces,
        Plan.union(profile.stream().map(section -> section.moved(place).plan()).toList()),
        base + Math.min(0, shift.getZ()),
        base + Math.max(0, shift.getZ()));
  }

  private Solid mesh(Entity item, List<Face> faces) {
    for (Face face : faces) {
      for (List<Vector3D> ring : face.rings()) {
        curves.count(ring.size());
        if (!ring.stream().allMatch(point -> point.getNormInf() < FURTHEST)) {
          throw item.fault("lies further away than any place on Earth");
        }
      }
    }
    return new Solid.Mesh(faces);
  }

  private Solid shell(Entity shell, Transform place) {
    List<Face> faces = new ArrayList<>();
    for (Entity face : shell.entities(0)) {
      // Not every tool marks the outer bound, but it is the largest.
      faces.add(
          new Face(
              face.entities(0).stream()
                  .map(bound -> place.apply(curves.points(bound.entity(0))))
                  .sorted(
                      Comparator.comparingDouble(
                          ring -> -new Face(List.of(ring)).normal().getNorm()))
                  .toList()));
    }
    return mesh(shell, faces);
  }

  private Solid faceSet(Entity set, Transform place) {
    boolean polygonal = set.type.equals("IFCPOLYGONALFACESET");
    List<Vector3D> listed = place.apply(curves.pointList(set.entity(0)));
    // The first release of IFC4 has indexes of normals where later ones have those of points.
    List<?> order = set.list(polygonal ? 3 : 4);
    List<Vector3D> points =
        order.isEmpty() || order.get(0) instanceof List ? listed : Curves.pick(set, order, listed);
    List<Face> faces = new ArrayList<>();
    for (Object entry : set.list(polygonal ? 2 : 3)) {
      List<List<Vector3D>> rings = new ArrayList<>();
      if (polygonal) {
        Entity face = set.asEntity(entry);
        rings.add(Curves.pick(face, face.list(0), points));
        face.list(1).forEach(hole -> rings.add(Curves.pick(face, face.asList(hole), points)));
      } else {
        rings.add(Curves.pick(set, set.asList(entry), points));
      }
      faces.add(new Face(rings));
    }
    return mesh(set, faces);
  }

  private List<Solid> combined(Entity result, Transform place, int depth) {
    Deque<Entity> steps = new ArrayDeque<>();
    Entity first = result;
    for (; first.type.startsWith("IFCBOOLEAN"); first = first.entity(1)) {
      if (steps.size() == MOST_CLIPPINGS) {
        throw result.fault(
            "is part of a cycle of references, or is clipped over " + MOST_CLIPPINGS + " times");
      }
      steps.push(first);
    }
    List<Solid> solids = new ArrayList<>(of(first, place, result.deeper(depth)));
    for (Entity step : steps) {
      Entity second = step.entity(2);
      if (step.word(0).equals("UNION")) {
        solids.addAll(of(second, place, result.deeper(depth)));
        continue;
      }
      BiFunction<Geometry, Double, Geometry> tool = tool(second, place, result.deeper(depth));
      boolean keeps = step.word(0).equals("INTERSECTION");
      Optional<HalfSpace> left =
          Optional.of(second)
              .filter(operand -> operand.type.matches("IFCHALFSPACESOLID|IFCBOXEDHALFSPACE"))
              .map(operand -> HalfSpace.of(operand, place))
              .map(half -> keeps ? half : half.complement());
      solids.forEach(solid -> curves.count(solid.faces().size()));
      BinaryOperator<Geometry> operation = keeps ? Plan::common : Plan::minus;
      solids.replaceAll(
          solid ->
              new Solid.Clipped(
                  solid,
                  left.map(half -> half.keep(solid.faces())).orElse(solid.faces()),
                  (section, height) -> operation.apply(section, tool.apply(section, height))));
    }
    return solids;
  }

  /** The second operand's section at a height, as far as it can meet a given section. */
  private BiFunction<Geometry, Double, Geometry> tool(Entity operand, Transform place, int depth) {
    if (!operand.type.contains("HALFSPACE")) {
      List<Solid> solids = of(operand, place, depth);
      return (section, height) ->
          Plan.union(solids.stream().map(solid -> solid.section(height)).toList());
    }
    HalfSpace half = HalfSpace.of(operand, place);
    if (!operand.type.equals("IFCPOLYGONALBOUNDEDHALFSPACE")) {
      return half::section;
    }
    Transform frame = place.of(Transform.at(operand, 2));
    Vector3D reach = new Vector3D(0, 0, 1e3 / Math.max(1e-9, frame.z().getNorm()));
    Solid bounds =
        extruded(
            operand,
            List.of(new Face(List.of(curves.points(operand.entity(3))))),
            new Transform(frame.x(), frame.y(), frame.z(), frame.apply(reach.negate())),
            reach.scalarMultiply(2));
    return (section, height) -> Plan.common(half.section(section, height), bounds.section(height));
  }
}
