package org.outbound.input.importers;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.outbound.input.Json;

/** What a feature stands for, in our own words or those of OpenStreetMap, IMDF or WRLD. */
enum GeoJsonRole {
  /** Floor, on which rooms and walls may stand. */
  FLOOR("walkable(area)?|floor|(building|floor)?outline"),
  /** The edge of a storey or a building, which holds more than its floor. */
  ENVELOPE("level|building|footprint"),
  /** Floor without walls of its own. */
  OPEN(
      "corridor|area|hall(way)?|walkway|lobby|foyer|ramp|movingwalkway|unenclosedarea|platform|footbridge"),
  ROOM(
      "room|unit|office|classroom|(bath|rest|meeting|conference|store)room.*|toilet|kitchen|shop|storage|nonpublic"),
  STAIR("stair(case|way|well)?|step|escalator"),
  WALL("obstacle|wall|column|pillar|furniture|window|glass|fixture|kiosk|structure|railing|fence"),
  /** Space in which nobody walks. */
  VOID("elevator|lift|inaccessible(space)?|opentobelow|void|shaft|nogeometry|floorop(ening)?"),
  DOOR("door(way)?|opening"),
  /** A door that is said to lead outside. */
  ENTRANCE("entrance"),
  EXIT("(emergency|fire)?exit"),
  PEOPLE("occupant|people|group|distribution|source"),
  UNKNOWN("(?!)");

  private static final List<String> KEYS =
      List.of("role", "indoor", "kind", "type", "category", "buildingpart", "layer");

  private final Pattern words;

  GeoJsonRole(String words) {
    this.words = Pattern.compile("(" + words + ")s?");
  }

  static GeoJsonRole of(GeoJsonFeature feature) {
    GeoJsonRole role =
        named(feature.word("role"))
            .or(() -> ofImdf(feature))
            .or(() -> ofOpenStreetMap(feature))
            .or(() -> KEYS.stream().flatMap(key -> named(feature.word(key)).stream()).findFirst())
            .orElse(feature.has("building") ? ENVELOPE : UNKNOWN);
    boolean counted = feature.scalar("count", "people", "density").isPresent();
    return role == UNKNOWN && counted && kind(feature).isEmpty() ? PEOPLE : role;
  }

  /** The feature's own word for what it is; empty text if it has none. */
  static String kind(GeoJsonFeature feature) {
    return feature.scalar(KEYS.toArray(String[]::new)).map(Json::word).orElse("");
  }

  /** Whether it follows a scheme in which rooms have walls, and much is no part of the plan. */
  static boolean isMapped(GeoJsonFeature feature) {
    return feature.has("indoor") || feature.has("buildingpart") || feature.has("feature_type");
  }

  boolean isSpace() {
    return this == FLOOR || this == OPEN || this == ROOM || this == STAIR;
  }

  private static Optional<GeoJsonRole> named(String word) {
    String plain = word.replaceAll("[ _.-]", "");
    return Stream.of(values()).filter(role -> role.words.matcher(plain).matches()).findFirst();
  }

  private static Optional<GeoJsonRole> ofImdf(GeoJsonFeature feature) {
    String type = feature.word("feature_type");
    String category = feature.word("category");
    return switch (type) {
      case "" -> Optional.empty();
      case "unit" ->
          named(category)
              .or(() -> Optional.of(category.matches("brick|concrete|drywall|wood") ? WALL : ROOM));
      case "opening" ->
          Optional.of(category.matches("emergencyexit|.*principal") ? ENTRANCE : DOOR);
      default -> named(type).filter(role -> role != PEOPLE).or(() -> Optional.of(UNKNOWN));
    };
  }

  private static Optional<GeoJsonRole> ofOpenStreetMap(GeoJsonFeature feature) {
    String use =
        feature.word("room")
            + " "
            + feature.word("highway")
            + " "
            + feature.word("buildingpart:verticalpassage");
    // A room may carry "door" or "entrance" to say what kind it has.
    boolean space = named(feature.word("indoor")).filter(GeoJsonRole::isSpace).isPresent();
    if (!space
        && (feature.has("entrance") || feature.has("exit"))
        && feature.shape().getDimension() < 2) {
      return Optional.of(ENTRANCE);
    }
    // "door=no" is an opening without a leaf.
    if (!space && feature.scalar("door").isPresent() && feature.shape().getDimension() < 2) {
      return Optional.of(DOOR);
    }
    if (use.contains("elevator") || space && feature.has("elevator")) {
      return Optional.of(VOID);
    }
    if (use.matches(".*(stair|steps|escalator).*") || space && feature.has("stairs")) {
      return Optional.of(STAIR);
    }
    return feature.word("barrier").matches("wall|fence|handrail")
        ? Optional.of(WALL)
        : Optional.empty();
  }
}
