package org.outbound.input.importers;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.outbound.input.ImportOptions;
import org.outbound.input.Json;
import org.outbound.input.Limits;
import org.outbound.input.TextFile;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Text;

/** Sorts the features of a GeoJSON file into levels, by their properties or else their altitude. */
final class GeoJsonLevels {
  /** Metres. Floors closer in altitude than this are one storey. */
  private static final double HEADROOM = 2;

  private static final String NUMBER = "([-+]?\\d{1,3}(?:\\.\\d{1,3})?)";
  private static final Pattern RANGE = Pattern.compile(NUMBER + " ?- ?" + NUMBER);
  private static final Pattern LABEL = Pattern.compile("(l|f|level|floor|b)? ?" + NUMBER + "f?");

  /** The levels that have floor. */
  final NavigableSet<Double> all = new TreeSet<>();

  /** IMDF's levels by their ids. */
  private final Map<String, Json> ordinals = new HashMap<>();

  /** The altitude of each level from the lowest up, where no property gives levels. */
  private final NavigableSet<Double> altitudes = new TreeSet<>();

  /** Set where all features that name a level name the same, in whatever words. */
  private final boolean oneName;

  private final double ground;

  /** {@code floors} are the features that give a level its floor. */
  GeoJsonLevels(List<GeoJsonFeature> features, List<GeoJsonFeature> floors) {
    for (GeoJsonFeature feature : features) {
      feature.scalar("ordinal").ifPresent(ordinal -> ordinals.put(feature.word("@id"), ordinal));
    }
    oneName =
        features.stream()
                .flatMap(one -> one.scalar("level").stream())
                .map(Json::word)
                .distinct()
                .count()
            == 1;
    floors.forEach(floor -> all.addAll(stated(floor)));
    requireLevelFeatures(floors);
    if (all.isEmpty()) {
      floors.stream()
          .flatMapToDouble(floor -> altitude(floor).stream())
          .sorted()
          .forEachOrdered(
              altitude -> {
                if (altitudes.isEmpty() || altitude >= altitudes.last() + HEADROOM) {
                  all.add((double) altitudes.size());
                  altitudes.add(altitude);
                }
              });
    }
    if (all.isEmpty()) {
      // Walls and doors may name the level of a floor that names none.
      all.add(
          features.stream()
              .filter(one -> GeoJsonRole.of(one) != GeoJsonRole.UNKNOWN)
              .flatMap(one -> stated(one).stream())
              .min(Comparator.comparingDouble(Math::abs))
              .orElse(0.0));
    }
    Limits.ITEMS.require(all.size(), "levels");
    ground = Objects.requireNonNullElse(all.ceiling(0.0), all.last());
  }

  private void requireLevelFeatures(List<GeoJsonFeature> floors) {
    List<Json> ids =
        floors.stream()
            .filter(floor -> stated(floor).isEmpty())
            .flatMap(floor -> floor.scalar("level_id").stream())
            .toList();
    if (ids.stream().map(Json::word).distinct().count() > 1) {
      throw ids.get(0)
          .fault(
              "No feature says which level this id is. Add IMDF's level features to the file, or give each feature a \"level\".");
    }
  }

  /** Level 0, or else the lowest above it. */
  double ground() {
    return ground;
  }

  /** The levels that a feature is on. One that names none is on the ground. */
  NavigableSet<Double> of(GeoJsonFeature feature) {
    NavigableSet<Double> levels = stated(feature);
    if (levels.isEmpty() && altitudes.size() > 1) {
      Stream.of(feature.shape().getCoordinates())
          .filter(point -> !Double.isNaN(point.getZ()))
          .map(
              point ->
                  Math.max(0.0, altitudes.headSet(point.getZ() + HEADROOM / 4, true).size() - 1))
          .forEach(levels::add);
    }
    if (levels.isEmpty()) {
      levels.add(ground);
    }
    return levels;
  }

  /** Whether the feature has neither a level nor an altitude in a file that needs one. */
  boolean isUnplaced(GeoJsonFeature feature) {
    return all.size() > 1
        && stated(feature).isEmpty()
        && (altitudes.isEmpty() || altitude(feature).isEmpty());
  }

  /** Metres above the lowest level, if levels were told apart by altitude. */
  OptionalDouble elevation(double level) {
    return altitudes.size() < 2
        ? OptionalDouble.empty()
        : OptionalDouble.of(List.copyOf(altitudes).get((int) level) - altitudes.first());
  }

  /** The levels that {@code --level} picks, or else all, from the lowest up. */
  static List<Double> chosen(NavigableSet<Double> all, ImportOptions options) {
    NavigableSet<Double> chosen = new TreeSet<>();
    for (String text : options.all("level")) {
      List<Double> named = parse(text.toLowerCase(Locale.ROOT)).orElse(List.of());
      if (named.isEmpty() || !all.containsAll(named)) {
        throw new InputException(
            "--level %s is not in it. Its levels are %s.", TextFile.excerpt(text), listed(all));
      }
      chosen.addAll(named);
    }
    if (chosen.isEmpty()) {
      return List.copyOf(all);
    }
    NavigableSet<Double> between = all.subSet(chosen.first(), true, chosen.last(), true);
    if (!chosen.equals(between)) {
      throw new InputException(
          "--level skips a level that people must pass. Give --level=%s.",
          listed(between).replace(" ", ""));
    }
    return List.copyOf(chosen);
  }

  static String listed(Collection<Double> levels) {
    return String.join(", ", levels.stream().map(Text::number).toList());
  }

  private NavigableSet<Double> stated(GeoJsonFeature feature) {
    NavigableSet<Double> levels = new TreeSet<>();
    Optional<Json> own =
        Stream.of("level", "ordinal", "z_order")
            .flatMap(key -> Stream.ofNullable(feature.tags().get(key)))
            .findFirst()
            .filter(value -> !oneName || value.isList() || parse(value.word()).isPresent())
            .or(
                () ->
                    feature
                        .scalar("floor", "storey")
                        .filter(value -> parse(value.word()).isPresent()))
            .or(() -> feature.scalar("level_id").map(id -> ordinals.get(id.word())));
    Stream.concat(own.stream(), feature.scalar("repeat_on").stream())
        .flatMap(value -> value.isList() ? value.items().stream() : Stream.of(value))
        .forEach(
            value ->
                levels.addAll(
                    parse(value.word())
                        .orElseThrow(
                            () ->
                                value.fault(
                                    "The level %s cannot be put in order. Write a number, a list like \"0;1\" or a range like \"0-3\".",
                                    TextFile.excerpt(value.text())))));
    return levels;
  }

  /** Empty if the text is no list of levels and ranges. */
  private static Optional<List<Double>> parse(String text) {
    List<Double> levels = new ArrayList<>();
    for (String part : Stream.of(text.split("[;,]")).map(String::strip).toList()) {
      Matcher range = RANGE.matcher(part);
      Matcher label = LABEL.matcher(part);
      if (range.matches()) {
        double from = Json.decimal(range.group(1));
        double to = Json.decimal(range.group(2));
        levels.addAll(List.of(from + 0.0, to + 0.0));
        for (int level = (int) Math.ceil(Math.min(from, to)); level < Math.max(from, to); level++) {
          levels.add((double) level);
        }
      } else if (label.matches()) {
        // B1 is the first basement. Adding zero turns -0 into 0.
        levels.add(("b".equals(label.group(1)) ? -1 : 1) * Json.decimal(label.group(2)) + 0.0);
      } else if (part.matches("g|gf|eg|ground( floor)?")) {
        levels.add(0.0);
      } else if (!part.isEmpty()) {
        return Optional.empty();
      }
    }
    return Optional.of(levels);
  }

  private static OptionalDouble altitude(GeoJsonFeature feature) {
    return Stream.of(feature.shape().getCoordinates())
        .mapToDouble(Coordinate::getZ)
        .filter(z -> !Double.isNaN(z))
        .min();
  }
}
