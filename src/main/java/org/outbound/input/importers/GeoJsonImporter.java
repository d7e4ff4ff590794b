package org.outbound.input.importers;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateFilter;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;
import org.outbound.input.ImportOptions;
import org.outbound.input.Json;
import org.outbound.input.Limits;
import org.outbound.input.TextFile;
import org.outbound.input.Wkt;

/** Imports GeoJSON. One instance reads all floors of a building, so that they share an origin. */
final class GeoJsonImporter {
  /** The WGS 84 ellipsoid: its equatorial radius in metres, and its eccentricity squared. */
  private static final double RADIUS = 6_378_137;

  private static final double ECCENTRICITY = 6.69437999014e-3;

  private static final List<String> ROLE_KEYS = List.of("role", "kind", "type", "layer", "indoor");
  private static final List<String> COUNT_KEYS = List.of("count", "people", "number");

  private record Feature(Geometry shape, Json properties) {}

  private @Nullable Coordinate origin;

  void read(InputFile file, ImportOptions options, Storey storey) {
    Json root = file.root();
    List<Feature> features = new ArrayList<>();
    collect(root, features, storey);
    if (features.isEmpty()) {
      throw root.fault("There is no shape in it. Draw the floor as a Polygon.");
    }
    Set<String> levels =
        features.stream()
            .flatMap(feature -> feature.properties().find("level").stream())
            .map(Json::text)
            .collect(Collectors.toCollection(TreeSet::new));
    if (levels.size() > 1) {
      throw root.fault(
          "Its features lie on several levels (%s). Save each in a file of its own, and join them with --floor.",
          PlanShapes.listed(levels));
    }
    CoordinateFilter projection =
        projection(
            root,
            PlanShapes.extent(features.stream().map(Feature::shape).toList()),
            options,
            storey);
    for (Feature feature : features) {
      feature.shape().apply(projection);
      feature.shape().geometryChanged();
      Wkt.requireOnEarth(feature.shape());
      add(feature.shape(), feature.properties(), storey);
    }
  }

  private static void collect(Json json, List<Feature> features, Storey storey) {
    Json none = Json.parse("{}", "");
    switch (json.get("type").word()) {
      case "featurecollection" ->
          json.get("features").items().forEach(item -> collect(item, features, storey));
      case "feature" ->
          json.find("geometry")
              .map(GeoJsonImporter::shape)
              .filter(shape -> !shape.isEmpty())
              .ifPresentOrElse(
                  shape -> features.add(new Feature(shape, json.find("properties").orElse(none))),
                  () ->
                      storey.note("The feature %s has no geometry and was left out.", json.path()));
      default -> Wkt.parts(shape(json)).forEach(part -> features.add(new Feature(part, none)));
    }
  }

  private static Geometry shape(Json json) {
    String type = json.get("type").word();
    if (type.equals("geometrycollection")) {
      return PlanShapes.FACTORY.buildGeometry(
          json.get("geometries").items().stream().map(GeoJsonImporter::shape).toList());
    }
    Function<Json, Geometry> part =
        switch (type.replaceFirst("^multi", "")) {
          case "point" -> point -> PlanShapes.FACTORY.createPoint(PlanShapes.point(point));
          case "linestring" -> GeoJsonImporter::line;
          case "polygon" -> GeoJsonImporter::polygon;
          default ->
              throw json.get("type")
                  .fault(
                      "%s is no GeoJSON geometry. Use Polygon, LineString or Point.",
                      TextFile.excerpt(type));
        };
    Json coordinates = json.get("coordinates");
    return type.startsWith("multi")
        ? PlanShapes.FACTORY.buildGeometry(coordinates.items().stream().map(part).toList())
        : part.apply(coordinates);
  }

  private static Geometry line(Json points) {
    if (points.items().size() < 2) {
      throw points.fault("A line needs two points. Add one.");
    }
    return PlanShapes.line(PlanShapes.points(points).toArray(Coordinate[]::new));
  }

  private static Geometry polygon(Json json) {
    List<LinearRing> rings =
        json.items().stream().map(ring -> PlanShapes.ring(PlanShapes.points(ring))).toList();
    if (rings.isEmpty() || rings.stream().anyMatch(Geometry::isEmpty)) {
      throw json.fault("This polygon has an empty ring. Give it points, or remove it.");
    }
    return PlanShapes.FACTORY.createPolygon(
        rings.get(0), rings.stream().skip(1).toArray(LinearRing[]::new));
  }

  private CoordinateFilter projection(
      Json root, Envelope extent, ImportOptions options, Storey storey) {
    String system =
        root.find("crs").map(crs -> crs.get("properties").get("name").word()).orElse("crs84");
    boolean mercator = system.matches(".*\\D(3857|900913)");
    // These codes are the UTM zones.
    if (!mercator
        && (options.last("unit").isPresent() || system.matches(".*\\D(32[67]|258)\\d\\d"))) {
      double metres = Unit.givenOrMetres(options, extent, storey).metres;
      return point -> point.setCoordinate(new Coordinate(point.x * metres, point.y * metres));
    }
    UnaryOperator<Coordinate> degrees =
        point ->
            mercator
                ? new Coordinate(
                    Math.toDegrees(point.x / RADIUS),
                    Math.toDegrees(Math.atan(Math.sinh(point.y / RADIUS))))
                : point;
    Coordinate low = degrees.apply(new Coordinate(extent.getMinX(), extent.getMinY()));
    Coordinate high = degrees.apply(new Coordinate(extent.getMaxX(), extent.getMaxY()));
    if (!mercator && !system.matches(".*(crs84|4326|4258)")
        || low.distance(high) > 0.2
        || Math.abs(low.y) > 89
        || Math.abs(low.x) > 360) {
      throw Unit.question(
          extent, "Its coordinates are not the longitudes and latitudes of one site.");
    }
    Coordinate zero = origin == null ? low : origin;
    origin = zero;
    double latitude = Math.toRadians(zero.y);
    double flattening = 1 - ECCENTRICITY * Math.pow(Math.sin(latitude), 2);
    double east = Math.toRadians(RADIUS / Math.sqrt(flattening) * Math.cos(latitude));
    double north = Math.toRadians(RADIUS * (1 - ECCENTRICITY) / Math.pow(flattening, 1.5));
    storey.note(
        "The plan measures %.1f x %.1f m. Its coordinates are now metres east and north of longitude %.7f, latitude %.7f.",
        (high.x - low.x) * east, (high.y - low.y) * north, zero.x, zero.y);
    return point -> {
      Coordinate place = degrees.apply(point);
      point.setCoordinate(new Coordinate((place.x - zero.x) * east, (place.y - zero.y) * north));
    };
  }

  private static void add(Geometry shape, Json properties, Storey storey) {
    Optional<Json> count = first(properties, COUNT_KEYS.subList(0, 2));
    Optional<Json> density = properties.find("density");
    String role =
        first(properties, ROLE_KEYS)
            .map(Json::word)
            .orElse(count.isPresent() || density.isPresent() ? "occupants" : "");
    Optional<String> name = first(properties, List.of("id", "name")).map(Json::text);
    String what = "The feature " + name.map(TextFile::excerpt).orElse("without a name");
    if (role.matches("exits?|doors?")) {
      List<Storey.Item> list = role.startsWith("exit") ? storey.exits : storey.doors;
      for (Geometry part : Wkt.parts(shape)) {
        if (part instanceof Point) {
          throw properties.fault(
              "A point has no width. Draw this %s as a line from jamb to jamb.", role);
        }
        storey.add(
            list,
            name.orElse(role + " " + (list.size() + 1)),
            part instanceof Polygon ? storey.area(what, part) : part);
      }
      return;
    }
    boolean people = role.matches("occupants?|people|groups?|distributions?|sources?");
    if (people || count.isPresent() || density.isPresent()) {
      ObjectNode group =
          storey.add(
              storey.groups,
              name.orElse("group " + (storey.groups.size() + 1)),
              shape.getDimension() == 0 ? shape : storey.area(what, shape));
      if (shape.getDimension() == 0) {
        group.put("count", shape.getNumPoints());
      }
      first(properties, COUNT_KEYS)
          .ifPresent(value -> group.put("count", value.wholeNumber(0, Limits.PEOPLE.most())));
      density.ifPresent(value -> group.put("density", value.number(0, 10)));
    }
    if (people) {
      return;
    }
    boolean solid = role.matches("(obstacle|wall|column|pillar|furniture)s?");
    if (!solid && !role.matches("walkable(area)?|floor|room|corridor|area|outline")) {
      storey.note(
          "Features %s are taken as floor if they are polygons and as walls if they are lines. Set \"role\" to change that.",
          role.isEmpty() ? "without a role" : "of the kind " + TextFile.excerpt(role));
    }
    for (Geometry part : Wkt.parts(shape)) {
      if (part instanceof Polygon && !solid) {
        storey.walkable.add(storey.area(what, part));
      } else {
        storey.addObstacle(what, part);
      }
    }
    if (storey.walkable.size() > 1) {
      storey.note(
          "Floor polygons that touch are joined with no wall between them. Draw walls as features with \"role\": \"wall\".");
    }
  }

  private static Optional<Json> first(Json properties, List<String> keys) {
    return keys.stream().flatMap(key -> properties.find(key).stream()).findFirst();
  }
}
