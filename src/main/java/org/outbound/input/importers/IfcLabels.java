package org.outbound.input.importers;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.outbound.input.ifc.Element;

/**
 * Gives doors, stairs and lifts short ids, since a model's names are those of types. The notes say
 * which element each is.
 */
final class IfcLabels {
  private final Map<String, List<String>> byLetter = new TreeMap<>();

  String door(Element door) {
    return next("D", door);
  }

  String stair(Element stair) {
    return next("S", stair);
  }

  String lift(Element lift) {
    return next("L", lift);
  }

  void tell(Storey storey) {
    byLetter.forEach(
        (letter, entries) ->
            storey.list(
                "The GlobalIds of the %s: %s.",
                letter.equals("D") ? "doors" : letter.equals("L") ? "lifts" : "stairs",
                String.join(", ", entries)));
  }

  private String next(String letter, Element element) {
    List<String> entries = byLetter.computeIfAbsent(letter, any -> new ArrayList<>());
    String id = letter + (entries.size() + 1);
    entries.add(id + " " + element.globalId());
    return id;
  }
}
