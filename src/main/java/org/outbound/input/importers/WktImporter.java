package org.outbound.input.importers;

import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Polygon;
import org.outbound.input.ImportOptions;
import org.outbound.input.Wkt;
import org.outbound.scenario.InputException;

/** Imports WKT: an area with walls, or JuPedSim's five collections. */
final class WktImporter {
  private static final Pattern START =
      Pattern.compile("(?i)\\s*+(#|SRID=|GEOMETRYC|MULTI|POLYGON|LINESTRING|POINT)");

  private WktImporter() {}

  static boolean recognises(InputFile file) {
    String text = file.text();
    return file.isNamed(".wkt") || !file.isNamed("json") && START.matcher(text).lookingAt();
  }

  static void read(InputFile file, ImportOptions options, Storey storey) {
    read(file.text(), extent -> Unit.givenOrMetres(options, extent, storey), storey);
  }

  static void read(String text, Function<Envelope, Unit> unitOf, Storey storey) {
    Geometry drawn = Wkt.parse(text, storey.notes::add);
    Envelope extent = drawn.getEnvelopeInternal();
    if (Wkt.polygons(drawn).isEmpty() || !Double.isFinite(extent.getArea())) {
      throw new InputException(
          "There is no area in it. Draw the floor as a POLYGON, with obstacles as holes.");
    }
    Geometry all = unitOf.apply(extent).toMetres().transform(drawn);
    Wkt.requireOnEarth(all);
    List<Geometry> members =
        IntStream.range(0, all.getNumGeometries()).mapToObj(all::getGeometryN).toList();
    boolean nested =
        members.size() > 1
            && members.stream()
                .allMatch(
                    member ->
                        member.getGeometryType().equals(Geometry.TYPENAME_GEOMETRYCOLLECTION));
    for (Geometry part : Wkt.parts(nested ? members.get(0) : all)) {
      storey.drawn.addAll(PlanShapes.lines(part));
      if (part instanceof Polygon) {
        Geometry floor = storey.area("The outline", part);
        storey.walkable.add(floor);
        // A hole's spike that is thinner than the grid still blocks the way.
        if (part.isValid() && part.getLength() > floor.getLength() + 0.01) {
          storey.obstacles.addAll(PlanShapes.spikes(part, floor.getBoundary()));
        }
      } else {
        storey.addObstacle("The line or point", part);
      }
    }
    if (storey.walkable.size() > 1) {
      storey.note(
          "All %d polygons are taken as floor. An obstacle must be a hole in one.",
          storey.walkable.size());
    }
    if (!nested) {
      return;
    }
    for (Geometry exit : Wkt.parts(members.get(1))) {
      storey.add(
          storey.exits,
          "exit " + (storey.exits.size() + 1),
          exit instanceof LineString ? exit : storey.area("The exit", exit));
    }
    for (Geometry start : members.size() > 2 ? Wkt.parts(members.get(2)) : List.<Geometry>of()) {
      storey.add(
          storey.groups,
          "group " + (storey.groups.size() + 1),
          storey.area("The start area", start));
    }
    int routes = members.stream().skip(3).mapToInt(member -> Wkt.parts(member).size()).sum();
    if (routes > 0) {
      storey.note(
          "%d waypoints and journeys were left out: Outbound finds the routes itself.", routes);
    }
  }
}
