package org.outbound.input;

import java.text.Normalizer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.outbound.scenario.Text;

/** The ids of one kind of thing: each used once, and looked up by name. */
public final class Ids {
  private static final int LONGEST = 500;

  private final String kind;
  private final Map<String, Integer> indexes = new LinkedHashMap<>();
  private final Map<Integer, String> spellings = new LinkedHashMap<>();
  private int size;

  public Ids(String kind) {
    this.kind = kind;
  }

  /** Takes the item's {@code id}, or numbers it if it has none. */
  public String add(Json item) {
    int index = size++;
    return take(item.find("id").map(Json::text).orElse(kind + " " + size), index, item);
  }

  /** Takes an id that the item implies. */
  void add(String id, Json item) {
    take(id, size++, item);
  }

  private String take(String id, int index, Json item) {
    if (id.length() > LONGEST) {
      throw item.fault("This id has more than %d characters. Shorten it.", LONGEST);
    }
    if (indexes.putIfAbsent(key(id), index) != null) {
      throw item.fault(
          "Another %s is called %s too. Give each its own \"id\".", kind, Text.quoted(id));
    }
    spellings.put(index, id);
    return id;
  }

  public int indexOf(Json reference) {
    return indexOf(reference.text(), reference);
  }

  /** The id as its owner spells it, for a reference that is the key of a value. */
  String spelling(String id, Json value) {
    return spellings.getOrDefault(indexOf(id, value), id);
  }

  private int indexOf(String id, Json reference) {
    Integer index = indexes.get(key(id));
    if (index == null) {
      id = id.substring(0, Math.min(id.length(), LONGEST));
      throw reference.fault(
          "There is no %s %s. %s", kind, Text.quoted(id), Text.suggest(id, indexes.keySet()));
    }
    return index;
  }

  /**
   * Checks a list item's keys, and takes its id even if one is unknown, so that references to the
   * item still resolve. Empty if the item cannot be read further.
   */
  Optional<String> add(Json item, List<String> keys, Faults faults) {
    boolean known = faults.or(false, () -> faults.allows(item, keys));
    String id = faults.or(item.path(), () -> add(item));
    return known ? Optional.of(id) : Optional.empty();
  }

  /** Ids that look the same are the same, however their accents are encoded. */
  static String key(String id) {
    return Normalizer.normalize(id.strip(), Normalizer.Form.NFC);
  }

  public int size() {
    return size;
  }
}
