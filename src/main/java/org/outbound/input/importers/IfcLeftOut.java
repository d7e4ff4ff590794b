package org.outbound.input.importers;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.outbound.input.ifc.Element;
import org.outbound.scenario.Text;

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

  /** Elements in one note. More make further notes. */
  private static final int PER_NOTE = 8;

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
    elements.forEach(
        (reason, set) -> {
          List<String> names = set.stream().map(Element::toString).toList();
          for (int first = 0; first < names.size(); first += PER_NOTE) {
            String text =
                Text.format(
                    "%s%s: %s.",
                    reason.words(),
                    first == 0 ? "" : " (continued)",
                    String.join(
                        ", ", names.subList(first, Math.min(names.size(), first + PER_NOTE))));
            switch (first == 0 ? reason.weight() : Weight.NOTE) {
              case GUESS -> storey.guess("%s", text);
              case DOUBT -> storey.doubt("%s", text);
              default -> storey.list("%s", text);
            }
          }
        });
  }

  private void add(Element element, Reason reason) {
    elements.computeIfAbsent(reason, any -> new LinkedHashSet<>()).add(element);
  }
}
