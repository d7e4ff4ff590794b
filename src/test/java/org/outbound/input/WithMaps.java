package org.outbound.input;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.outbound.Scenarios;
import org.outbound.building.Building;
import org.outbound.scenario.Guess;
import org.outbound.scenario.Opening;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Text;

/** Writes GeoJSON from shapes in metres. */
abstract class WithMaps extends WithFiles {
  /** Metres in a degree at 60° north, on the WGS 84 ellipsoid. */
  private static final double EAST = 55_800;

  private static final double NORTH = 111_412;

  /** Radians by which the plan is turned. */
  double angle;

  int decimals = 9;

  /** {@code properties} are JSON members without their braces. */
  String feature(String properties, String wkt) {
    Geometry shape = Wkt.parse(wkt, note -> {});
    String points =
        Stream.of(shape.getCoordinates()).map(this::position).collect(Collectors.joining(", "));
    String brackets = List.of("%s", "[%s]", "[[%s]]").get(shape.getDimension());
    return Text.format(
        "{type: 'Feature', properties: {%s}, geometry: {type: '%s', coordinates: %s}}",
        properties, shape.getGeometryType(), Text.format(brackets, points));
  }

  String box(String properties, double x1, double y1, double x2, double y2) {
    return feature(properties, Scenarios.box(x1, y1, x2, y2));
  }

  Path map(String... features) {
    return map(List.of(features));
  }

  Path map(List<String> features) {
    return write(
        "map.geojson",
        "{type: 'FeatureCollection', features: [\n" + String.join(",\n", features) + "]}");
  }

  static List<String> plus(List<String> features, String... more) {
    return Stream.concat(features.stream(), Stream.of(more)).toList();
  }

  static int people(Scenario scenario) {
    return new Building(scenario).people();
  }

  static String guesses(Scenario scenario) {
    return scenario.guesses().stream().map(Guess::text).collect(Collectors.joining("\n"));
  }

  static double[] widths(List<Opening> openings) {
    return openings.stream().mapToDouble(opening -> opening.shape().getLength()).sorted().toArray();
  }

  private String position(Coordinate point) {
    double x = point.x * Math.cos(angle) - point.y * Math.sin(angle);
    double y = point.x * Math.sin(angle) + point.y * Math.cos(angle);
    return "["
        + Text.rounded(10 + x / EAST, decimals)
        + ", "
        + Text.rounded(60 + y / NORTH, decimals)
        + "]";
  }
}
