package org.outbound.input;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.outbound.scenario.DesignCase;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Text;

/** Reads {@code cases} into the keys and values that a study would have. */
final class CaseReader {
  static final List<String> KEYS = List.of("id", "close", "settings", "set");

  private final Scenario base;
  private final Faults faults;
  private final Map<String, String> changes = new LinkedHashMap<>();
  private final List<StudyParameter> parameters = new ArrayList<>();

  private CaseReader(Scenario base, Faults faults) {
    this.base = base;
    this.faults = faults;
  }

  static DesignCase read(Json json, String id, Scenario base, Faults faults) {
    CaseReader reader = new CaseReader(base, faults);
    json.items("close").forEach(name -> faults.check(() -> reader.close(name)));
    reader.setAll(json, "settings", "settings.");
    reader.setAll(json, "set", "");
    return new DesignCase(id, reader.changes);
  }

  private void setAll(Json json, String key, String prefix) {
    json.find(key)
        .map(Json::members)
        .orElse(Map.of())
        .forEach((name, value) -> faults.check(() -> set(prefix + name, value)));
  }

  private void set(String key, Json value) {
    StudyParameter parameter = value.locating(() -> StudyParameter.named(key, base));
    requireNoClash(parameter, value);
    parameters.add(parameter);
    changes.put(key, parameter.read(value));
  }

  private void requireNoClash(StudyParameter parameter, Json value) {
    for (StudyParameter other : parameters) {
      if (other.clashesWith(parameter)) {
        throw value.fault(
            "This would undo %s of the same case. Remove one of them.", Text.quoted(other.key()));
      }
    }
  }

  /** A stairway's exit has its id, and is lost with it. */
  private void close(Json name) {
    String id = name.text().strip();
    List<StudyPart> kinds =
        List.of(
            StudyPart.STAIRWAYS,
            StudyPart.EXITS,
            StudyPart.DOORS,
            StudyPart.STAIRS,
            StudyPart.ESCALATORS,
            StudyPart.LIFTS);
    List<StudyPart> found = kinds.stream().filter(part -> part.indexOf(id, base) >= 0).toList();
    if (found.isEmpty()) {
      throw name.fault(
          "There is no exit, door, stair, stairway or lift %s. %s",
          TextFile.excerpt(id),
          Text.suggest(
              id, kinds.stream().flatMap(part -> part.ids(base).stream()).distinct().toList()));
    }
    boolean ownExit =
        found.equals(kinds.subList(0, 2))
            && base.stairways().get(StudyPart.STAIRWAYS.indexOf(id, base)).exitWidth() > 0;
    if (found.size() > 1 && !ownExit) {
      throw name.fault(
          "%s is among both the %s and the %s. Rename one, or write \"set\": {\"%s.%s.lost\": true}.",
          TextFile.excerpt(id), found.get(0).word(), found.get(1).word(), found.get(0).word(), id);
    }
    String key = found.get(0).word() + "." + id + ".lost";
    parameters.add(StudyParameter.named(key, base));
    changes.put(key, "true");
  }
}
