package org.outbound.report;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.Iterator;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.outbound.scenario.Text;

/** Writes JSON the same way on every system: one line for each small object, and LF line ends. */
public final class JsonText {
  private static final ObjectMapper MAPPER =
      new ObjectMapper().enable(JsonGenerator.Feature.WRITE_BIGDECIMAL_AS_PLAIN);

  private JsonText() {}

  public static ObjectNode object() {
    return MAPPER.createObjectNode();
  }

  /** Null for infinity and for not-a-number, which JSON lacks. */
  public static @Nullable BigDecimal number(double value, int decimals) {
    return Double.isFinite(value) ? Text.rounded(value, decimals) : null;
  }

  /** A time, a length or a number of people, to three decimals. */
  public static @Nullable BigDecimal number(double value) {
    return number(value, 3);
  }

  public static String of(JsonNode root) {
    StringBuilder text = new StringBuilder();
    append(root, "", text);
    return text.append('\n').toString();
  }

  private static void append(JsonNode node, String indent, StringBuilder text) {
    if (!node.isContainerNode()) {
      text.append(scalar(node));
      return;
    }
    boolean flat =
        node.isEmpty()
            || !indent.isEmpty()
                && node.valueStream().noneMatch(JsonNode::isObject)
                && (node.isArray() || indent.length() > 2);
    String inner = indent + "  ";
    text.append(node.isArray() ? '[' : '{');
    Iterator<String> keys = node.fieldNames();
    String separator = flat ? "" : "\n" + inner;
    for (JsonNode child : node) {
      text.append(separator).append(node.isObject() ? scalar(keys.next()) + ": " : "");
      append(child, inner, text);
      separator = flat ? ", " : ",\n" + inner;
    }
    text.append(flat ? "" : "\n" + indent).append(node.isArray() ? ']' : '}');
  }

  private static String scalar(Object value) {
    try {
      return MAPPER.writeValueAsString(value);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A new summary, which starts with the format and the version. */
  public static ObjectNode versioned() {
    return object().put("format", Version.FORMAT).put("version", Version.number());
  }

  /** Adds the key {@code settings}, with numbers as numbers and without trailing zeros. */
  public static void putSettings(ObjectNode root, Map<String, Object> settings) {
    ObjectNode node = root.putObject("settings");
    settings.forEach(
        (key, value) -> {
          if (value instanceof Number) {
            node.put(key, new BigDecimal(value.toString()).stripTrailingZeros());
          } else {
            node.putPOJO(key, value);
          }
        });
  }
}
