package org.outbound.editor;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * Rewrites a scenario in the one form that the page reads. The reader also takes keys in any case,
 * and a single item in place of a list.
 */
final class SchemaForm {
  /** Their keys are the user's own words. */
  private static final Set<String> FREE_KEYS = Set.of("profiles", "set");

  /** The schema's keys, by their lower case. */
  private final Map<String, String> keys = new HashMap<>();

  private final JsonNode schema;

  SchemaForm(JsonNode schema) {
    this.schema = schema;
    schema.findValues("properties").forEach(this::learnKeys);
  }

  void apply(ObjectNode scenario) {
    respell(scenario, "", false);
    schema.path("properties").properties().stream()
        .filter(key -> key.getValue().path("type").asText().equals("array"))
        .forEach(key -> enlist(scenario, key.getKey()));
    scenario.path("floors").forEach(floor -> enlist(floor, "obstacles"));
    enlist(scenario.path("fire"), "zones");
  }

  private void learnKeys(JsonNode properties) {
    properties.fieldNames().forEachRemaining(key -> keys.put(key.toLowerCase(Locale.ROOT), key));
    properties.findValues("properties").forEach(this::learnKeys);
  }

  private void respell(JsonNode node, String owner, boolean isFree) {
    if (node instanceof ObjectNode object) {
      Map<String, JsonNode> members = new LinkedHashMap<>();
      for (Map.Entry<String, JsonNode> member : object.properties()) {
        String tidy =
            isFree
                ? member.getKey()
                : keys.getOrDefault(
                    member.getKey().strip().toLowerCase(Locale.ROOT), member.getKey());
        members.put(
            object.has(tidy) || members.containsKey(tidy) ? member.getKey() : tidy,
            member.getValue());
        respell(member.getValue(), tidy, !isFree && isFree(owner, tidy));
      }
      object.removeAll().setAll(members);
    } else {
      node.forEach(item -> respell(item, owner, false));
    }
  }

  private static boolean isFree(String owner, String key) {
    return FREE_KEYS.contains(key) || owner.equals("fire") && key.equals("rooms");
  }

  private static void enlist(JsonNode owner, String key) {
    if (owner instanceof ObjectNode object
        && object.hasNonNull(key)
        && !object.get(key).isArray()) {
      JsonNode single = object.get(key);
      object.putArray(key).add(single);
    }
  }
}
