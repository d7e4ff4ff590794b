package org.outbound.input.importers;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.Polygonal;
import org.outbound.input.TextFile;
import org.outbound.input.Wkt;

/** One polygon, line or point of a GeoJSON feature, valid and in metres. */
record IndoorPart(GeoJsonRole role, Geometry shape, GeoJsonFeature feature) {
  /** Metres. A closed wall that is thicker than this stands round a room. */
  private static final double THICKEST_WALL = 2;

  /**
   * {@code mapped}: the file is a map, in which a feature without a role is no part of the plan.
   */
  static List<IndoorPart> of(GeoJsonFeature feature, boolean mapped, Storey storey) {
    GeoJsonRole stated = GeoJsonRole.of(feature);
    List<IndoorPart> parts = new ArrayList<>();
    feature
        .source()
        .locating(
            () -> {
              Wkt.requireOnEarth(feature.shape());
              for (Geometry drawn :
                  stated == GeoJsonRole.PEOPLE
                      ? List.of(feature.shape())
                      : Wkt.parts(feature.shape())) {
                Geometry shape = asMeant(stated, drawn, feature);
                GeoJsonRole role = roleOf(stated, shape, mapped);
                if (stated == GeoJsonRole.UNKNOWN && role != stated) {
                  noteUnknown(feature, storey);
                }
                boolean asDrawn = role == GeoJsonRole.UNKNOWN || shape.getDimension() == 0;
                Geometry mended =
                    asDrawn
                        ? shape
                        : role == GeoJsonRole.PEOPLE
                                || role == GeoJsonRole.EXIT && shape instanceof Polygon
                            ? storey.area(feature.what(), shape)
                            : storey.mended(feature.what(), shape);
                // What has lost its area is a wall, if anything.
                boolean flat =
                    mended.getDimension() < shape.getDimension() && role != GeoJsonRole.DOOR;
                for (Geometry piece :
                    role == GeoJsonRole.PEOPLE ? List.of(mended) : Wkt.parts(mended)) {
                  parts.add(
                      new IndoorPart(
                          flat && role != GeoJsonRole.WALL ? GeoJsonRole.UNKNOWN : role,
                          piece,
                          feature));
                }
                if (role == GeoJsonRole.WALL && mended instanceof Polygonal) {
                  PlanShapes.spikes(shape, mended)
                      .forEach(spike -> parts.add(new IndoorPart(role, spike, feature)));
                }
              }
              return parts;
            });
    return parts;
  }

  /** OpenStreetMap has only closed ways, and converters make lines or polygons of them at will. */
  private static Geometry asMeant(GeoJsonRole role, Geometry shape, GeoJsonFeature feature) {
    boolean area =
        role.isSpace()
            || role == GeoJsonRole.ENVELOPE
            || role == GeoJsonRole.VOID
            || feature.word("indoor").equals("column");
    if (area && shape instanceof LineString line && line.isClosed() && line.getNumPoints() > 3) {
      return PlanShapes.polygon(List.of(line.getCoordinates()));
    }
    return shape instanceof Polygon polygon
            && feature.word("indoor").equals("wall")
            && !feature.has("area")
            && polygon.getNumInteriorRing() == 0
            && !polygon.buffer(-THICKEST_WALL / 2).isEmpty()
        ? PlanShapes.line(polygon.getCoordinates())
        : shape;
  }

  private static GeoJsonRole roleOf(GeoJsonRole stated, Geometry shape, boolean mapped) {
    int dimension = shape.getDimension();
    return switch (stated) {
      case DOOR, ENTRANCE, EXIT, PEOPLE -> stated;
      case WALL, STAIR -> dimension > 0 ? stated : GeoJsonRole.UNKNOWN;
      default ->
          dimension == 2 && stated != GeoJsonRole.UNKNOWN
              ? stated
              : mapped || dimension == 0
                  ? GeoJsonRole.UNKNOWN
                  : dimension == 2 ? GeoJsonRole.FLOOR : GeoJsonRole.WALL;
    };
  }

  private static void noteUnknown(GeoJsonFeature feature, Storey storey) {
    String kind = GeoJsonRole.kind(feature);
    String rule =
        "taken as floor if they are polygons and as walls if they are lines. Set \"role\" to change that.";
    if (kind.isEmpty()) {
      storey.note("Features without a role are %s", rule);
    } else {
      storey.guess("Features of the kind %s are %s", TextFile.excerpt(kind), rule);
    }
  }

  boolean isBuilding() {
    return role == GeoJsonRole.ENVELOPE
        && Stream.of("role", "indoor", "kind", "type", "feature_type")
            .noneMatch(key -> feature.word(key).equals("level"));
  }

  /** Its name and place, for a list. */
  String label() {
    return feature.name().map(TextFile::excerpt).orElse(feature.source().path())
        + " at "
        + PlanShapes.place(shape);
  }
}
