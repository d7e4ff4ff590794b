package org.outbound.input.importers;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.LineString;
import org.outbound.input.ImportOptions;
import org.outbound.input.dxf.Drawing;
import org.outbound.input.dxf.Stroke;
import org.outbound.input.importers.LayerNames.Kind;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Text;

/**
 * Which layers of an architect's drawing hold walls and doors: as the user says, or by their names.
 */
final class DxfLayers {
  enum Role {
    WALL,
    DOOR,
    /** Blocks nobody, but a line of it across a gap in the outer wall may be a window. */
    OTHER,
    IGNORED
  }

  /** Layer 0 holds the walls alone if it has this share of the lines on unknown layers. */
  private static final double DEFAULT_LAYER_SHARE = 0.2;

  /** Metres. A straight line this long, and this far from any wall, may be a wall that we miss. */
  private static final double WALL_LIKE = 1.5;

  private static final double BESIDE_WALL = 0.3;

  /** Such lines raise a doubt where a layer has this share of the walls' length in them. */
  private static final double MUCH = 0.05;

  /** Metres. */
  private static final double TWO_TREADS = 0.7;

  private final Map<Role, List<String>> named = new EnumMap<>(Role.class);
  private final Map<String, Role> roles = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final Map<String, Kind> kinds = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final Set<String> withLines = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
  private final Map<String, Kind> blockKinds = new HashMap<>();
  private final Set<String> openBlocks = new TreeSet<>();

  DxfLayers(ImportOptions options) {
    Map.of(Role.WALL, "walls", Role.DOOR, "doors", Role.IGNORED, "ignore")
        .forEach(
            (role, key) ->
                named.put(
                    role,
                    options.all(key).stream()
                        .flatMap(list -> Stream.of(list.split(",")))
                        .map(String::strip)
                        .toList()));
  }

  boolean isNamed(String layer) {
    return isNamed(layer, Role.WALL) || isNamed(layer, Role.DOOR);
  }

  Role roleOf(String layer) {
    return roles.getOrDefault(layer, Role.OTHER);
  }

  String names() {
    return roles.keySet().stream().map(Text::quoted).collect(Collectors.joining(", "));
  }

  /** A layer of hatches alone that the user names as walls. */
  boolean isAllSolid(String layer) {
    return !withLines.contains(layer) && isNamed(layer, Role.WALL);
  }

  List<Overlay.Layer> shown(List<Stroke> strokes) {
    Map<String, List<Stroke>> byLayer = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    strokes.forEach(
        stroke -> byLayer.computeIfAbsent(stroke.layer(), any -> new ArrayList<>()).add(stroke));
    return byLayer.entrySet().stream()
        .map(
            layer ->
                new Overlay.Layer(
                    layer.getKey(),
                    roleOf(layer.getKey()).name().toLowerCase(Locale.ROOT),
                    Linework.lines(layer.getValue())))
        .toList();
  }

  /** Gives each layer its role. */
  void assign(Drawing drawing, Storey storey) {
    drawing.strokes().forEach(stroke -> roles.put(stroke.layer(), Role.OTHER));
    drawing.skipped().keySet().stream()
        .filter(skipped -> !skipped.layer().isEmpty())
        .forEach(skipped -> roles.put(skipped.layer(), Role.OTHER));
    named.values().stream()
        .flatMap(List::stream)
        .forEach(
            name -> {
              if (Stream.concat(roles.keySet().stream(), drawing.hiddenLayers().stream())
                  .noneMatch(layer -> matches(name, layer))) {
                throw new InputException(
                    "Nothing is drawn on a layer %s. %s",
                    Text.quoted(name), Text.suggest(name, roles.keySet()));
              }
            });
    roles.keySet().forEach(layer -> kinds.put(layer, LayerNames.ofLayer(layer)));
    Map<String, Double> lengths = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (Stroke stroke : drawing.strokes()) {
      lengths.merge(stroke.layer(), stroke.line().getLength(), Double::sum);
      if (!WallBodies.isHatch(stroke)) {
        withLines.add(stroke.layer());
      }
    }
    lengths.keySet().removeIf(layer -> isNamed(layer, Role.IGNORED));
    Set<String> standIns = named(Role.WALL).isEmpty() ? standIns(lengths) : Set.of();
    roles.replaceAll((layer, any) -> decide(layer, standIns.contains(layer)));
    if (!standIns.isEmpty()) {
      storey.guess(
          "No layer is named like walls, so all lines on %s were taken as walls. If some are none, name the right layers in --walls.",
          PlanShapes.listed(standIns.stream().map(Text::quoted).toList()));
    }
  }

  /** Where no name says "wall", the walls are on the default layer, or else on any unknown one. */
  private Set<String> standIns(Map<String, Double> lengths) {
    Set<String> layers = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    if (lengths.keySet().stream().anyMatch(layer -> kindOf(layer) == Kind.WALL)) {
      return layers;
    }
    lengths.keySet().stream().filter(layer -> kindOf(layer) == Kind.UNKNOWN).forEach(layers::add);
    double unknown = layers.stream().mapToDouble(layer -> lengths.getOrDefault(layer, 0.0)).sum();
    double filled =
        lengths.entrySet().stream()
            .filter(entry -> kindOf(entry.getKey()) == Kind.WALL_FILL)
            .mapToDouble(Map.Entry::getValue)
            .sum();
    if (filled >= DEFAULT_LAYER_SHARE * unknown) {
      layers.clear();
    } else if (lengths.getOrDefault("0", 0.0) >= DEFAULT_LAYER_SHARE * unknown) {
      layers.retainAll(Set.of("0"));
    }
    return layers;
  }

  private Role decide(String layer, boolean standIn) {
    for (Role role : List.of(Role.IGNORED, Role.DOOR, Role.WALL)) {
      if (isNamed(layer, role)) {
        return role;
      }
    }
    return switch (kindOf(layer)) {
      case EVERYWHERE -> Role.IGNORED;
      case DOOR -> named(Role.DOOR).isEmpty() ? Role.DOOR : Role.OTHER;
      case WALL, WALL_FILL, BARRIER -> named(Role.WALL).isEmpty() ? Role.WALL : Role.OTHER;
      case UNKNOWN -> standIn ? Role.WALL : Role.OTHER;
      case FURNITURE, STAIR, NOT_BUILT, FILL -> Role.OTHER;
    };
  }

  /** The strokes by role, in the unit that they come in. Only walls keep their hatches. */
  Linework sort(List<Stroke> strokes) {
    boolean outlined =
        strokes.stream()
            .anyMatch(
                stroke ->
                    roleOf(stroke.layer()) == Role.WALL
                        && kindOf(stroke.layer()) != Kind.BARRIER
                        && !isPattern(stroke));
    Linework sorted = new Linework(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    for (Stroke stroke : strokes) {
      Role role = roleOf(stroke);
      if (role == Role.WALL && !(outlined && isPattern(stroke))) {
        sorted.walls().add(stroke);
      } else if (role != Role.IGNORED && !WallBodies.isHatch(stroke)) {
        (role == Role.DOOR ? sorted.doors() : sorted.others()).add(stroke);
      }
    }
    return sorted;
  }

  /** A line of exploded hatching. It counts only where nothing else gives the walls. */
  private boolean isPattern(Stroke stroke) {
    return kindOf(stroke.layer()) == Kind.WALL_FILL
        && stroke.body() == null
        && !stroke.line().isClosed()
        && !isNamed(stroke.layer(), Role.WALL);
  }

  /** The innermost block whose name says anything overrules the layer. */
  private Role roleOf(Stroke stroke) {
    Role role = roleOf(stroke.layer());
    for (int i = stroke.blocks().size() - 1; i >= 0; i--) {
      String block = stroke.blocks().get(i);
      Kind kind = blockKinds.computeIfAbsent(block, LayerNames::ofBlock);
      if (kind == Kind.WALL) {
        break;
      } else if (kind != Kind.UNKNOWN && role == Role.WALL) {
        openBlocks.add(block);
        return kind == Kind.DOOR ? Role.DOOR : Role.OTHER;
      } else if (kind == Kind.DOOR && role == Role.OTHER && named(Role.DOOR).isEmpty()) {
        return Role.DOOR;
      }
    }
    return role;
  }

  void note(Storey storey) {
    storey.note(
        "Layers taken as walls: %s. As doors: %s. Blocking nobody: %s. Change this with --walls, --doors and --ignore.",
        having(Set.of(Role.WALL)),
        having(Set.of(Role.DOOR)),
        having(Set.of(Role.OTHER, Role.IGNORED)));
    if (!openBlocks.isEmpty()) {
      storey.note(
          "These blocks on wall layers are named like doors or furniture and block nobody: %s. Explode any that should.",
          PlanShapes.listed(openBlocks.stream().map(Text::quoted).toList()));
    }
  }

  /** The edges of hatches that are as thin as walls, on layers of unknown meaning. Takes metres. */
  List<Stroke> unknownThinHatches(List<Stroke> strokes) {
    return strokes.stream()
        .filter(
            stroke ->
                WallBodies.isHatch(stroke)
                    && roleOf(stroke) == Role.OTHER
                    && named(Role.WALL).isEmpty())
        .filter(hatch -> Set.of(Kind.UNKNOWN, Kind.FILL).contains(kindOf(hatch.layer())))
        .filter(hatch -> hatch.line().getLength() >= 2 * WALL_LIKE)
        .flatMap(
            hatch ->
                WallBodies.areas(hatch).stream()
                    .filter(WallBodies::isThin)
                    .flatMap(area -> hatch.along(area).stream()))
        .toList();
  }

  /**
   * Doubts unknown layers and stair layers with long straight lines among the walls. Takes metres.
   */
  void doubtUnknown(Linework lines, List<Stroke> thinHatches, Storey storey) {
    if (!named(Role.WALL).isEmpty()) {
      return;
    }
    List<LineString> walls = lines.walls().stream().map(Stroke::line).toList();
    Envelope extent = PlanShapes.extent(walls);
    SegmentIndex index = new SegmentIndex(walls);
    SegmentIndex stairs =
        new SegmentIndex(
            Linework.lines(
                lines.others().stream()
                    .filter(stroke -> kindOf(stroke.layer()) == Kind.STAIR)
                    .toList()),
            TWO_TREADS);
    Map<String, Double> lengths = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (Stroke stroke : Stream.concat(lines.others().stream(), thinHatches.stream()).toList()) {
      boolean isStair = kindOf(stroke.layer()) == Kind.STAIR;
      if ((kindOf(stroke.layer()) == Kind.UNKNOWN || isStair || WallBodies.isHatch(stroke))
          && roleOf(stroke.layer()) != Role.WALL
          && stroke.blocks().stream().noneMatch(block -> blockKinds.get(block) == Kind.FURNITURE)) {
        PlanShapes.segments(List.of(stroke.line())).stream()
            .filter(piece -> piece.getLength() >= WALL_LIKE && extent.contains(piece.midPoint()))
            .filter(piece -> !index.touches(piece.midPoint(), BESIDE_WALL))
            .filter(piece -> !isStair || !isAmongTreads(piece, stairs))
            .forEach(piece -> lengths.merge(stroke.layer(), piece.getLength(), Double::sum));
      }
    }
    double known = walls.stream().mapToDouble(LineString::getLength).sum();
    lengths.values().removeIf(length -> length < MUCH * known);
    if (!lengths.isEmpty()) {
      storey.guess(
          "These layers block nobody, but have long straight lines among the walls: %s. If one holds walls, name it in --walls with the other wall layers; if not, in --ignore.",
          PlanShapes.listed(
              lengths.entrySet().stream()
                  .map(
                      entry ->
                          Text.format("%s (%.0f m)", Text.quoted(entry.getKey()), entry.getValue()))
                  .toList()));
    }
  }

  /** A partition has two faces at most, and a tread or a stringer has more lines beside it. */
  private static boolean isAmongTreads(LineSegment piece, SegmentIndex stairs) {
    return stairs.near(piece.midPoint(), piece.midPoint(), TWO_TREADS).size() > 2;
  }

  private Kind kindOf(String layer) {
    return kinds.getOrDefault(layer, Kind.UNKNOWN);
  }

  private String having(Set<Role> wanted) {
    String names =
        roles.keySet().stream()
            .filter(layer -> wanted.contains(roleOf(layer)))
            .map(layer -> Text.quoted(LayerNames.own(layer)))
            .distinct()
            .collect(Collectors.joining(", "));
    return names.isEmpty() ? "none" : names;
  }

  private List<String> named(Role role) {
    return named.getOrDefault(role, List.of());
  }

  private boolean isNamed(String layer, Role role) {
    return named(role).stream().anyMatch(name -> matches(name, layer));
  }

  private static boolean matches(String name, String layer) {
    Pattern glob =
        Pattern.compile(
            Pattern.quote(name).replace("*", "\\E.*\\Q"),
            Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE);
    return glob.matcher(layer).matches() || glob.matcher(LayerNames.own(layer)).matches();
  }
}
