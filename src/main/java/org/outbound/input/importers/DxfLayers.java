package org.outbound.input.importers;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.outbound.input.ImportOptions;
import org.outbound.input.dxf.Drawing;
import org.outbound.input.dxf.Stroke;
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

  // English, German, French, Spanish, Italian and Dutch, without accents.
  private static final Pattern WALLS =
      words("wall|wand|waende|mauer|murs?\\b|mur[oi]|muur|pared|paret[ei]|cloison|partition");
  private static final Pattern OTHER_BARRIERS =
      words(
          "column|cols\\b|pillar|pilar|stue?tze|poteau|window|glaz|glas|cr[iy]stal|fenster|fenetre|ventana|finestr|railing|gelae?nder");
  private static final Pattern DOORS =
      words("door|tue?r(en?)?\\b|portes?\\b|porta\\b|puerta|deur|opening|oe?ffnung");
  private static final Pattern FURNITURE =
      words("furn|moe?bel|mobili|mueble|chair|desk|table|sofa|stuhl|tisch");
  private static final Pattern NOT_BUILT =
      words(
          "dim|note|text|anno|hatch|patt|iden|schraff|bemass|defpoints|title|stem|footer|foundation|roof|ceiling|demo|abbruch");

  /** Such lines cross doors and windows alike, and so say nothing about either. */
  private static final Pattern EVERYWHERE = words("flooring|tiles?\\b|paving|fliese|grid|axis");

  private final Map<Role, List<String>> named = new EnumMap<>(Role.class);
  private final Map<String, Role> roles = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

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

  Map<Role, List<Stroke>> sort(Drawing drawing, Storey storey) {
    drawing.strokes().forEach(stroke -> roles.put(stroke.layer(), Role.OTHER));
    drawing.skipped().keySet().forEach(skipped -> roles.put(skipped.layer(), Role.OTHER));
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
    boolean wallsByName =
        roles.keySet().stream().anyMatch(layer -> says(WALLS, layer) && !says(NOT_BUILT, layer));
    roles.replaceAll((layer, any) -> decide(layer, wallsByName));
    Map<Role, List<Stroke>> sorted = new EnumMap<>(Role.class);
    Map<String, Role> blocks = new TreeMap<>();
    for (Stroke stroke : drawing.strokes()) {
      Role role = roleOf(stroke.layer());
      if (role == Role.WALL && !stroke.block().isEmpty()) {
        role = blocks.computeIfAbsent(stroke.block(), DxfLayers::roleOfBlock);
      }
      sorted.computeIfAbsent(role, any -> new ArrayList<>()).add(stroke);
    }
    if (!sorted.containsKey(Role.WALL)) {
      throw new InputException(
          "No walls were found. Name their layers with --walls. Layers with something on them: %s.",
          roles.isEmpty() ? "none" : names());
    }
    storey.note(
        "Layers taken as walls: %s. As doors: %s. Blocking nobody: %s. Change this with --walls, --doors and --ignore.",
        having(Set.of(Role.WALL)),
        having(Set.of(Role.DOOR)),
        having(Set.of(Role.OTHER, Role.IGNORED)));
    blocks.values().removeIf(Role.WALL::equals);
    if (!blocks.isEmpty()) {
      storey.note(
          "These blocks on wall layers are named like doors or furniture and block nobody: %s. Explode any that should.",
          PlanShapes.listed(blocks.keySet().stream().map(Text::quoted).toList()));
    }
    return sorted;
  }

  private Role decide(String layer, boolean wallsByName) {
    for (Role role : List.of(Role.IGNORED, Role.DOOR, Role.WALL)) {
      if (isNamed(layer, role)) {
        return role;
      }
    }
    if (says(EVERYWHERE, layer)) {
      return Role.IGNORED;
    }
    if (says(NOT_BUILT, layer) || says(FURNITURE, layer)) {
      return Role.OTHER;
    }
    if (says(DOORS, layer) && !says(WALLS, layer)) {
      return named(Role.DOOR).isEmpty() ? Role.DOOR : Role.OTHER;
    }
    // Where no name says "wall", the walls are on the default layer, or else on any.
    boolean fallback = !wallsByName && (layer.equals("0") || !roles.containsKey("0"));
    return named(Role.WALL).isEmpty()
            && (says(WALLS, layer) || says(OTHER_BARRIERS, layer) || fallback)
        ? Role.WALL
        : Role.OTHER;
  }

  private static Role roleOfBlock(String name) {
    return says(WALLS, name)
        ? Role.WALL
        : says(DOORS, name) ? Role.DOOR : says(FURNITURE, name) ? Role.OTHER : Role.WALL;
  }

  private String having(Set<Role> wanted) {
    String names =
        roles.keySet().stream()
            .filter(layer -> wanted.contains(roleOf(layer)))
            .map(layer -> Text.quoted(ownName(layer)))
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
    return glob.matcher(layer).matches() || glob.matcher(ownName(layer)).matches();
  }

  /** A layer from a referenced drawing has that drawing's name in front, up to a $ or |. */
  private static String ownName(String layer) {
    return layer.substring(Math.max(layer.lastIndexOf('$'), layer.lastIndexOf('|')) + 1);
  }

  private static boolean says(Pattern words, String name) {
    String plain =
        Normalizer.normalize(ownName(name), Normalizer.Form.NFKD).replaceAll("\\p{M}", "");
    return words
        .matcher(plain.replaceAll("(?<=[a-z])(?=[A-Z])|[_\\d]", " ").toLowerCase(Locale.ROOT))
        .find();
  }

  /** Matches at the start of a word, or after the first half of a usual compound. */
  private static Pattern words(String stems) {
    return Pattern.compile("\\b(aussen|außen|innen|trenn|ext|int|dry|curtain)?(" + stems + ")");
  }
}
