package org.outbound.input.importers;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import org.locationtech.jts.geom.Geometry;
import org.outbound.input.ImportOptions;
import org.outbound.input.Limits;
import org.outbound.scenario.Text;

/** Imports GeoJSON. One instance reads all files of a building, so that they share an origin. */
final class GeoJsonImporter {
  static final String[] OPTIONS = {"level", "door-width"};

  private final GeoJsonProjection projection = new GeoJsonProjection();

  List<Storey> read(InputFile file, ImportOptions options) {
    Storey whole = new Storey();
    List<GeoJsonFeature> features = GeoJsonFeature.allOf(file.root(), whole);
    boolean mapped =
        features.stream()
            .anyMatch(one -> GeoJsonRole.isMapped(one) && GeoJsonRole.of(one).isSpace());
    List<Geometry> shapes = features.stream().map(GeoJsonFeature::shape).toList();
    Limits.VERTICES.require(shapes.stream().mapToDouble(Geometry::getNumPoints).sum());
    double slack = projection.apply(file.root(), shapes, options, whole);
    List<IndoorPart> parts = new ArrayList<>();
    features.forEach(feature -> parts.addAll(IndoorPart.of(feature, mapped, whole)));
    noteIgnored(parts, whole);
    GeoJsonLevels levels = new GeoJsonLevels(features, floors(parts));
    List<Double> chosen = GeoJsonLevels.chosen(levels.all, options);
    noteLevels(levels, chosen, parts, whole);
    Map<Double, List<IndoorPart>> byLevel = byLevel(parts, levels);
    double street = street(byLevel, levels);
    double ground =
        Collections.min(chosen, Comparator.comparingDouble(level -> Math.abs(level - street)));
    List<IndoorFloor> floors = new ArrayList<>();
    for (double level : chosen) {
      Storey storey = level == ground ? whole : new Storey();
      storey.isGround = level == ground;
      storey.elevation = levels.elevation(level);
      if (levels.all.size() > 1) {
        storey.level = Text.number(level);
      }
      IndoorFloor floor = new IndoorFloor(byLevel.getOrDefault(level, List.of()), slack, storey);
      floor.build(options.number("door-width", PlanShapes.NARROWEST, 30), level == street);
      floors.add(floor);
    }
    for (int i = 1; i < floors.size() && options.all("stair").isEmpty(); i++) {
      IndoorStairs.join(floors.get(i - 1), floors.get(i));
    }
    List<Storey> storeys = floors.stream().map(floor -> floor.storey).toList();
    Crop.apply(options, storeys);
    return storeys.stream()
        .filter(storey -> storey.isGround || !storey.walkable.isEmpty())
        .toList();
  }

  /** A stair may name levels that the file does not hold, and a building has none. */
  private static List<GeoJsonFeature> floors(List<IndoorPart> parts) {
    return parts.stream()
        .filter(
            part ->
                part.role() == GeoJsonRole.ENVELOPE
                    ? !part.isBuilding()
                    : part.role().isSpace() && part.role() != GeoJsonRole.STAIR)
        .map(IndoorPart::feature)
        .toList();
  }

  private static Map<Double, List<IndoorPart>> byLevel(
      List<IndoorPart> parts, GeoJsonLevels levels) {
    Map<Double, List<IndoorPart>> byLevel = new TreeMap<>();
    for (IndoorPart part : parts) {
      if (part.role() == GeoJsonRole.UNKNOWN) {
        continue;
      }
      NavigableSet<Double> own = levels.of(part.feature());
      // A stair passes every level between its ends.
      Set<Double> on =
          part.role() == GeoJsonRole.STAIR
              ? levels.all.subSet(own.first(), true, own.last(), true)
              : part.isBuilding() && levels.isUnplaced(part.feature()) ? levels.all : own;
      on.forEach(level -> byLevel.computeIfAbsent(level, any -> new ArrayList<>()).add(part));
    }
    return byLevel;
  }

  /** The level nearest to the ground that has exits or entrances. */
  private static double street(Map<Double, List<IndoorPart>> byLevel, GeoJsonLevels levels) {
    return levels.all.stream()
        .filter(
            level ->
                byLevel.getOrDefault(level, List.of()).stream()
                    .anyMatch(
                        part ->
                            part.role() == GeoJsonRole.EXIT || part.role() == GeoJsonRole.ENTRANCE))
        .min(Comparator.comparingDouble(level -> Math.abs(level - levels.ground())))
        .orElse(levels.ground());
  }

  private static void noteIgnored(List<IndoorPart> parts, Storey storey) {
    List<IndoorPart> ignored =
        parts.stream().filter(part -> part.role() == GeoJsonRole.UNKNOWN).toList();
    if (!ignored.isEmpty()) {
      ignored.stream()
          .filter(part -> !part.feature().has("level"))
          .forEach(part -> storey.drawn.addAll(PlanShapes.lines(part.shape())));
      storey.note(
          "These features are no floor, wall, door or stair, and were left out: %s. Give one a \"role\" to have it read.",
          PlanShapes.listed(ignored.stream().map(IndoorPart::label).distinct().toList()));
    }
  }

  private static void noteLevels(
      GeoJsonLevels levels, List<Double> chosen, List<IndoorPart> parts, Storey storey) {
    if (chosen.size() < levels.all.size()) {
      storey.doubt(
          "It has the levels %s, and --level picks %s. People on the others may need the same stairs and exits.",
          GeoJsonLevels.listed(levels.all), GeoJsonLevels.listed(chosen));
    } else if (chosen.size() > 1) {
      storey.note(
          "It has the levels %s%s. Pick some with --level.",
          GeoJsonLevels.listed(chosen),
          levels.elevation(0).isPresent() ? ", told apart by their altitude" : "");
    }
    List<String> floorless =
        parts.stream()
            .filter(part -> part.role() != GeoJsonRole.UNKNOWN && part.role() != GeoJsonRole.STAIR)
            .filter(part -> Collections.disjoint(levels.of(part.feature()), levels.all))
            .map(IndoorPart::label)
            .toList();
    if (!floorless.isEmpty()) {
      storey.doubt(
          "These features are on a level without floor, and were left out: %s.",
          PlanShapes.listed(floorless));
    }
    List<String> unplaced =
        parts.stream()
            .filter(part -> part.role() != GeoJsonRole.UNKNOWN && !part.isBuilding())
            .filter(part -> levels.isUnplaced(part.feature()))
            .map(IndoorPart::label)
            .toList();
    if (!unplaced.isEmpty()) {
      storey.guess(
          "These features name no level, and were put on level %s: %s. Give each a \"level\".",
          Text.number(levels.ground()), PlanShapes.listed(unplaced));
    }
  }
}
