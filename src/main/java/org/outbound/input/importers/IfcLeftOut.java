package org.outbound.input.importers;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.outbound.input.ifc.Element;

/**
 * The elements of an IFC model that are left out, by reason. Each is named so that it can be found.
 */
final class IfcLeftOut {
  private enum Weight {
    NOTE,
    DOUBT,
    GUESS
  }

  private record Reason(String words, Weight weight) {}

  /** So many are given with their names. The rest follow in the last notes, by GlobalId alone. */
  private static final int NAMED = 8;

  private final Map<Reason, Set<Element>> elements = new LinkedHashMap<>();

  /** For what cannot change a time. */
  void note(Element element, String reason) {
    add(element, new Reason(reason, Weight.NOTE));
  }

  /** For what may make a time wrong. */
  void doubt(Element element, String reason) {
    add(element, new Reason(reason, Weight.DOUBT));
  }

  /** For what may make a time too short, so that the result is provisional. */
  void guess(Element element, String reason) {
    add(element, new Reason(reason, Weight.GUESS));
  }

  void tell(Storey storey) {
    elements.forEach((reason, set) -> tell(reason, List.copyOf(set), storey));
  }

  private static void tell(Reason reason, List<Element> all, Storey storey) {
    int named = Math.min(all.size(), NAMED);
    String text =
        reason.words()
            + ": "
            + joined(all.subList(0, named), Element::toString)
            + (named < all.size() ? " and " + (all.size() - named) + " more." : ".");
    switch (reason.weight()) {
      case GUESS -> storey.guess("%s", text);
      case DOUBT -> storey.doubt("%s", text);
      case NOTE -> storey.list("%s", text);
    }
    all.stream()
        .skip(named)
        .collect(Collectors.groupingBy(Element::type, TreeMap::new, Collectors.toList()))
        .forEach(
            (type, rest) ->
                storey.list(
                    "%s (continued): %s %s.", reason.words(), type, joined(rest, Element::id)));
  }

  private static String joined(List<Element> elements, Function<Element, String> name) {
    return elements.stream().map(name).collect(Collectors.joining(", "));
  }

  private void add(Element element, Reason reason) {
    elements.computeIfAbsent(reason, any -> new LinkedHashSet<>()).add(element);
  }
}
