package org.outbound.input.importers;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LinearRing;
import org.outbound.input.Json;
import org.outbound.input.TextFile;
import org.outbound.input.Wkt;
import org.outbound.scenario.Text;

/**
 * One feature of a GeoJSON file.
 *
 * @param tags its properties that are not null, by their keys in lower case
 * @param source where it stands in the file
 */
record GeoJsonFeature(Geometry shape, Map<String, Json> tags, Json source) {
  /** All features that have a shape, in the file's own coordinates. */
  static List<GeoJsonFeature> allOf(Json root, Storey notes) {
    List<GeoJsonFeature> features = new ArrayList<>();
    List<String> empty = new ArrayList<>();
    collect(root, features, empty);
    if (features.isEmpty()) {
      throw root.fault("There is no shape in it. Draw the floor as a Polygon.");
    }
    if (!empty.isEmpty()) {
      notes.note(
          "These features have no geometry and were left out: %s.", PlanShapes.listed(empty));
    }
    return features;
  }

  /** The property as text in lower case; empty text unless it is a single value. */
  String word(String key) {
    return scalar(key).map(Json::word).orElse("");
  }

  Optional<Json> scalar(String... keys) {
    return Stream.of(keys)
        .flatMap(key -> Stream.ofNullable(tags.get(key)))
        .filter(value -> !value.isList() && !value.isObject() && !value.word().isEmpty())
        .findFirst();
  }

  /** Whether the property is there and does not deny itself, as {@code entrance=no} does. */
  boolean has(String key) {
    return !word(key).matches("|no|false|0");
  }

  Optional<String> name() {
    // IMDF gives a name in each language.
    Stream<Json> translations =
        Stream.ofNullable(tags.get("name"))
            .filter(Json::isObject)
            .flatMap(names -> names.members().values().stream())
            .filter(name -> !name.isList() && !name.isObject());
    Optional<Json> id = scalar("id").filter(given -> !given.word().matches("(node|way)/\\d+"));
    return id.or(() -> scalar("name"))
        .or(translations::findFirst)
        .or(() -> scalar("id", "@id"))
        .map(Json::text);
  }

  /** For the start of a sentence. */
  String what() {
    return "The feature " + name().map(TextFile::excerpt).orElse(source.path()).strip();
  }

  /** Metres, from a value such as {@code 0.9}, {@code "90 cm"} or {@code "3'6\""}. */
  Optional<Double> width() {
    return scalar("width", "door:width", "est_width").map(GeoJsonFeature::metres);
  }

  private static double metres(Json value) {
    Matcher imperial = Pattern.compile("(\\d{1,3})' ?(?:(\\d{1,2})\")?").matcher(value.word());
    // No width has thousands, so a comma marks decimals.
    Matcher metric =
        Pattern.compile("([\\d.]*+) ?([a-z]*+)").matcher(value.word().replace(',', '.'));
    double metres = Double.NaN;
    if (imperial.matches()) {
      metres =
          Json.decimal(imperial.group(1)) * Unit.FT.metres
              + (imperial.group(2) == null ? 0 : Json.decimal(imperial.group(2)) * Unit.IN.metres);
    } else if (metric.matches()) {
      String unit = metric.group(2).isEmpty() ? "m" : metric.group(2);
      metres =
          Stream.of(Unit.values())
              .filter(one -> one.toString().equals(unit))
              .mapToDouble(one -> one.metres * Json.decimal(metric.group(1)))
              .sum();
    }
    if (!(metres >= 0.1 && metres <= 30)) {
      throw value.fault(
          "The width %s is not from 0.1 to 30 m. Write it like 0.9 or \"90 cm\".",
          Text.quoted(value.text()));
    }
    return metres;
  }

  private static void collect(Json json, List<GeoJsonFeature> features, List<String> empty) {
    switch (json.get("type").word()) {
      case "featurecollection" ->
          json.get("features").items().forEach(item -> collect(item, features, empty));
      case "feature" ->
          json.find("geometry")
              .map(GeoJsonFeature::shape)
              .filter(shape -> !shape.isEmpty())
              .ifPresentOrElse(
                  shape -> features.add(new GeoJsonFeature(shape, tags(json), json)),
                  () -> empty.add(json.path()));
      default ->
          Wkt.parts(shape(json))
              .forEach(part -> features.add(new GeoJsonFeature(part, Map.of(), json)));
    }
  }

  private static Map<String, Json> tags(Json feature) {
    Map<String, Json> tags = new HashMap<>();
    // PHP writes an empty object as [].
    feature.find("properties").filter(Json::isObject).ifPresent(own -> putAll(own, tags));
    // Older versions of osmtogeojson nest OpenStreetMap's tags.
    Optional.ofNullable(tags.get("tags"))
        .filter(Json::isObject)
        .ifPresent(nested -> putAll(nested, tags));
    feature.find("id").ifPresent(id -> tags.put("@id", id));
    feature.find("feature_type").ifPresent(type -> tags.put("feature_type", type));
    return tags;
  }

  /** Of two keys that differ in case, the one in lower case holds. */
  private static void putAll(Json object, Map<String, Json> tags) {
    object
        .members()
        .forEach(
            (key, value) -> {
              String plain = key.strip().toLowerCase(Locale.ROOT);
              if (!value.isNull() && (plain.equals(key) || !tags.containsKey(plain))) {
                tags.put(plain, value);
              }
            });
  }

  private static Geometry shape(Json json) {
    String type = json.get("type").word();
    if (type.equals("geometrycollection")) {
      return collection(json.get("geometries").items().stream().map(GeoJsonFeature::shape));
    }
    Function<Json, Geometry> part =
        switch (type.replaceFirst("^multi", "")) {
          case "point" -> point -> PlanShapes.FACTORY.createPoint(position(point));
          case "linestring" -> GeoJsonFeature::line;
          case "polygon" -> GeoJsonFeature::polygon;
          default ->
              throw json.get("type")
                  .fault(
                      "%s is no GeoJSON geometry. Use Polygon, LineString or Point.",
                      TextFile.excerpt(type));
        };
    Json coordinates = json.get("coordinates");
    // RFC 7946, section 3.1: empty coordinates stand for no geometry.
    return collection(
        (type.startsWith("multi") ? coordinates.items().stream() : Stream.of(coordinates))
            .filter(one -> !one.isList() || !one.items().isEmpty())
            .map(part));
  }

  private static Geometry collection(Stream<Geometry> parts) {
    return PlanShapes.FACTORY.buildGeometry(
        parts.flatMap(part -> Wkt.parts(part).stream()).toList());
  }

  private static Coordinate position(Json json) {
    Coordinate point = PlanShapes.point(json);
    if (json.isList() && json.items().size() > 2 && !json.items().get(2).isNull()) {
      point.setZ(PlanShapes.ordinate(json.items().get(2)));
    }
    return point;
  }

  private static List<Coordinate> positions(Json list) {
    return list.items().stream().map(GeoJsonFeature::position).toList();
  }

  private static Geometry line(Json points) {
    if (points.items().size() < 2) {
      throw points.fault("A line needs two points. Add one.");
    }
    return PlanShapes.line(positions(points).toArray(Coordinate[]::new));
  }

  private static Geometry polygon(Json json) {
    List<LinearRing> rings =
        json.items().stream().map(ring -> PlanShapes.ring(positions(ring))).toList();
    return rings.get(0).isEmpty()
        ? PlanShapes.FACTORY.createPolygon()
        : PlanShapes.FACTORY.createPolygon(
            rings.get(0),
            rings.stream().skip(1).filter(ring -> !ring.isEmpty()).toArray(LinearRing[]::new));
  }
}
