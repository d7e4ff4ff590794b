package org.outbound.input;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Text;

/** A JSON value that knows where it stands, so that every complaint about it can say so. */
public final class Json {
  private static final JsonFactory FACTORY = new JsonFactory();

  private final String file;
  private final String path;
  private final int line;
  private final int column;
  private final JsonToken type;
  private final String text;
  private final Map<String, Json> members = new LinkedHashMap<>();
  private final List<Json> items = new ArrayList<>();

  private Json(String file, String path, JsonParser parser, JsonLocation place) throws IOException {
    this.file = file;
    this.path = path;
    line = place.getLineNr();
    column = place.getColumnNr();
    type = parser.currentToken();
    text = parser.getText();
    while (type == JsonToken.START_ARRAY && parser.nextToken() != JsonToken.END_ARRAY) {
      items.add(
          new Json(file, path + "[" + items.size() + "]", parser, parser.currentTokenLocation()));
    }
    while (type == JsonToken.START_OBJECT && parser.nextToken() != JsonToken.END_OBJECT) {
      String key = parser.currentName();
      JsonLocation keyPlace = parser.currentTokenLocation();
      parser.nextToken();
      Json member = new Json(file, path.isEmpty() ? key : path + "." + key, parser, keyPlace);
      if (members.put(key, member) != null) {
        throw member.fault("This key is given twice. Remove one.");
      }
    }
  }

  public static Json read(Path file) {
    return parse(TextFile.read(file), file.toString());
  }

  /** Parses text; {@code name} stands for it in messages. */
  public static Json parse(String json, String name) {
    try (JsonParser parser = FACTORY.createParser(json)) {
      if (parser.nextToken() == null) {
        throw new InputException("%s is empty. It must hold a JSON object.", name);
      }
      Json root = new Json(name, "", parser, parser.currentTokenLocation());
      if (parser.nextToken() != null) {
        throw new JsonParseException(parser, "More text follows the closing bracket");
      }
      return root;
    } catch (JsonProcessingException e) {
      JsonLocation place = Objects.requireNonNullElse(e.getLocation(), JsonLocation.NA);
      throw new InputException(
          "%s, line %d, column %d: this is not valid JSON. %s. Check the commas, quotes and brackets there.",
          name,
          place.getLineNr(),
          place.getColumnNr(),
          e.getOriginalMessage().replaceAll(" \\(?(start marker|for \\w+ starting) .*", ""));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public InputException fault(String format, Object... values) {
    return new InputException(
        "%s, line %d, column %d%s: %s",
        file, line, column, path.isEmpty() ? "" : " (" + path + ")", Text.format(format, values));
  }

  /** Runs a check that knows no place, and adds this value's place to its complaint. */
  public <T> T locating(Supplier<T> check) {
    try {
      return check.get();
    } catch (InputException e) {
      throw fault("%s", String.valueOf(e.getMessage()));
    }
  }

  public boolean isObject() {
    return type == JsonToken.START_OBJECT;
  }

  public boolean isList() {
    return type == JsonToken.START_ARRAY;
  }

  public Map<String, Json> members() {
    if (!isObject()) {
      throw fault("This must be an object: {\"key\": value, ...}.");
    }
    return Collections.unmodifiableMap(members);
  }

  /** Refuses any other key, since a misspelt one would silently change the result. */
  public Json allowing(String... keys) {
    members()
        .forEach(
            (key, member) -> {
              if (!List.of(keys).contains(key)) {
                throw member.fault(
                    "The key %s is not known here. %s",
                    Text.quoted(key), Text.suggest(key, List.of(keys)));
              }
            });
    return this;
  }

  /** A key that is null counts as absent. */
  public Optional<Json> find(String key) {
    return Optional.ofNullable(members().get(key))
        .filter(member -> member.type != JsonToken.VALUE_NULL);
  }

  public Json get(String key) {
    return find(key).orElseThrow(() -> fault("The key \"%s\" is missing. Add it.", key));
  }

  public List<Json> items() {
    if (!isList()) {
      throw fault("This must be a list: [ ... ].");
    }
    return Collections.unmodifiableList(items);
  }

  /** The items under a key, or none if it is absent. */
  public List<Json> items(String key) {
    return find(key).map(Json::items).orElse(List.of());
  }

  public String text() {
    if (!type.isScalarValue()) {
      throw fault("This must be a single value, not a list or an object.");
    }
    return text;
  }

  public boolean flag() {
    if (!type.isBoolean()) {
      throw fault("This must be true or false, not %s.", Text.quoted(text()));
    }
    return type == JsonToken.VALUE_TRUE;
  }

  public double number(double min, double max) {
    double value = type.isNumeric() ? Double.parseDouble(text) : Double.NaN;
    if (!(value >= min && value <= max)) {
      throw fault(
          "This must be a number from %s to %s, not %s.",
          Text.number(min), Text.number(max), Text.quoted(text()));
    }
    return value;
  }

  public double number(String key, double min, double max, double otherwise) {
    return find(key).map(value -> value.number(min, max)).orElse(otherwise);
  }

  public int wholeNumber(int min, int max) {
    double value = number(min, max);
    if (value != Math.rint(value)) {
      throw fault("This must be a whole number, not %s.", text);
    }
    return (int) value;
  }

  /** Checks that the file's {@code format} is one that this version reads. */
  public void requireFormat(int newest) {
    Json format =
        find("format")
            .orElseThrow(() -> fault("The key \"format\" is missing. Add \"format\": %d.", newest));
    if (format.wholeNumber(1, Integer.MAX_VALUE) > newest) {
      throw format.fault(
          "This Outbound reads formats up to %d. Use a newer Outbound for this file.", newest);
    }
  }
}
