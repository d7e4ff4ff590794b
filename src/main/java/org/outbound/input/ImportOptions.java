package org.outbound.input;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Text;

/** What the user says about a file to import. docs/guides/import.md explains each key. */
public record ImportOptions(Map<String, List<String>> given) {
  public static final ImportOptions NONE = new ImportOptions(Map.of());

  private static final List<String> KEYS =
      List.of(
          "unit",
          "walls",
          "doors",
          "ignore",
          "outline",
          "widest-opening",
          "most-dropped",
          "drawing",
          "crop",
          "level",
          "door-width",
          "exit",
          "open",
          "outdoors",
          "void",
          "accept",
          "confirm",
          "reject",
          "people",
          "density",
          "floor",
          "storey-height",
          "stair",
          "use",
          "furniture");

  public ImportOptions {
    given = Map.copyOf(given);
  }

  /** Adds a value. Of a key that takes only one, the last holds. */
  public ImportOptions with(String key, String value) {
    if (!KEYS.contains(key)) {
      throw new InputException(
          "There is no import option %s. %s", Text.quoted(key), Text.suggest(key, KEYS));
    }
    Map<String, List<String>> more = new HashMap<>(given);
    more.put(key, Stream.concat(all(key).stream(), Stream.of(value)).toList());
    return new ImportOptions(more);
  }

  public List<String> all(String key) {
    return given.getOrDefault(key, List.of());
  }

  public Optional<String> last(String key) {
    return all(key).stream().reduce((earlier, later) -> later).map(String::strip);
  }

  public boolean isSet(String key) {
    return last(key)
        .map(word -> Text.choice("value of " + key, word, List.of(true, false), String::valueOf))
        .orElse(false);
  }

  public Optional<Double> number(String key, double min, double max) {
    return last(key)
        .map(
            text -> {
              double value = Json.decimal(text);
              if (!(value >= min && value <= max)) {
                throw new InputException(
                    "--%s cannot be %s. Give a number from %s to %s.",
                    key, Text.quoted(text), Text.number(min), Text.number(max));
              }
              return value;
            });
  }

  /** Refuses options that would have no effect on this kind of file. */
  public void refuse(String kindOfFile, String... keys) {
    for (String key : keys) {
      if (given.containsKey(key)) {
        throw new InputException("--%s does not apply to %s. Leave it out.", key, kindOfFile);
      }
    }
  }

  public void refuseAll(String kindOfFile) {
    refuse(kindOfFile, KEYS.toArray(String[]::new));
  }
}
