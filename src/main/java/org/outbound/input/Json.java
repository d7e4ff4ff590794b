package org.outbound.input;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Text;

/** A JSON value that knows where it stands, so that every complaint about it can say so. */
public final class Json {
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .streamReadConstraints(
              StreamReadConstraints.builder().maxStringLength(Integer.MAX_VALUE).build())
          .enable(
              JsonReadFeature.ALLOW_JAVA_COMMENTS,
              JsonReadFeature.ALLOW_YAML_COMMENTS,
              JsonReadFeature.ALLOW_TRAILING_COMMA,
              JsonReadFeature.ALLOW_SINGLE_QUOTES,
              JsonReadFeature.ALLOW_UNQUOTED_FIELD_NAMES,
              JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS,
              JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS,
              JsonReadFeature.ALLOW_LEADING_DECIMAL_POINT_FOR_NUMBERS)
          .build();
  private static final Pattern DECIMAL =
      Pattern.compile("[-+]?(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d++)?");

  /** What the values of one file share. */
  private static final class Source {
    final String name;
    final JsonParser parser;
    final @Nullable UnaryOperator<String> entities;
    int values;

    Source(String name, JsonParser parser, @Nullable UnaryOperator<String> entities) {
      this.name = name;
      this.entities = entities;
      this.parser = parser;
    }
  }

  private final String file;
  private final @Nullable UnaryOperator<String> entities;
  private final @Nullable Json parent;

  /** The key or index under which the parent holds this value. */
  private final Object slot;

  private final int line;
  private final int column;
  private final JsonToken type;
  private final String text;
  private final Map<String, Json> members;
  private final List<Json> items;

  private Json(Source source, @Nullable Json parent, Object slot, JsonLocation place)
      throws IOException {
    JsonParser parser = source.parser;
    file = source.name;
    entities = source.entities;
    this.parent = parent;
    this.slot = slot;
    line = place.getLineNr();
    column = place.getColumnNr();
    type = parser.currentToken();
    text = parser.getText();
    members = isObject() ? new LinkedHashMap<>(4) : Map.of();
    items = isList() ? new ArrayList<>(2) : List.of();
    require(Limits.JSON_VALUES, ++source.values);
    require(Limits.NESTING, parser.getParsingContext().getNestingDepth());
    while (isList() && parser.nextToken() != JsonToken.END_ARRAY) {
      items.add(new Json(source, this, items.size(), parser.currentTokenLocation()));
    }
    while (isObject() && parser.nextToken() != JsonToken.END_OBJECT) {
      String key = parser.currentName();
      JsonLocation keyPlace = parser.currentTokenLocation();
      parser.nextToken();
      Json member = new Json(source, this, key, keyPlace);
      if (members.put(key, member) != null) {
        throw member.givenTwice();
      }
    }
  }

  /** As {@link #parse}, for a program that changes the text and writes it back. */
  public static ObjectNode tree(String json, String name) {
    parse(json, name).members();
    try {
      return (ObjectNode) new ObjectMapper(FACTORY.copy()).readTree(json);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Whether valid text has comments, which {@link #tree} drops. */
  public static boolean hasComments(String json) {
    JsonFactory without =
        FACTORY
            .rebuild()
            .disable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_YAML_COMMENTS)
            .build();
    try (JsonParser parser = without.createParser(json)) {
      while (parser.nextToken() != null) {
        parser.finishToken();
      }
      return false;
    } catch (IOException comment) {
      return true;
    }
  }

  public static Json read(Path file) {
    return parse(TextFile.read(file, guessedEncoding -> {}), file.toString());
  }

  /** Parses text; {@code name} stands for it in messages. */
  public static Json parse(String json, String name) {
    return parse(json, name, null);
  }

  /**
   * The same for text that the user never sees. In place of a line and a column, a complaint gives
   * what {@code entities} makes of the value's {@link #path}.
   */
  public static Json parse(String json, String name, @Nullable UnaryOperator<String> entities) {
    try (JsonParser parser = FACTORY.createParser(json)) {
      if (parser.nextToken() == null) {
        throw new InputException("%s is empty. It must hold a JSON object.", name);
      }
      Json root =
          new Json(new Source(name, parser, entities), null, "", parser.currentTokenLocation());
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
          e.getOriginalMessage()
              .replaceAll(" \\(?(start marker|for \\w+ starting) .*|, from `.*`", "")
              .replaceAll("\\p{Cc}", "?"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public InputException fault(String format, Object... values) {
    String path = path();
    if (entities != null) {
      return new InputException(
          "%s%s: %s", file, entities.apply(path), Text.format(format, values));
    }
    return new InputException(
        "%s, line %d, column %d%s: %s",
        file, line, column, path.isEmpty() ? "" : " (" + path + ")", Text.format(format, values));
  }

  /** Where the value stands in its file, such as {@code floors[0].walkable}. */
  public String path() {
    if (parent == null) {
      return "";
    }
    String above = parent.path();
    return slot instanceof String key
        ? (above.isEmpty() ? "" : above + ".") + key.replaceAll("\\p{Cc}", "?")
        : above + "[" + slot + "]";
  }

  private InputException givenTwice() {
    return fault("This key is given twice. Remove one.");
  }

  public void require(Limits limit, double amount) {
    require(limit, amount, limit.what);
  }

  /** {@code what} names the things counted, in the plural. */
  public void require(Limits limit, double amount, String what) {
    if (amount > limit.most()) {
      throw fault("%s", limit.complaint(what)).ofKind(InputException.Kind.OVER_LIMIT);
    }
  }

  /** Runs a check that knows no place, and adds this value's place to its complaint. */
  public <T> T locating(Supplier<T> check) {
    try {
      return check.get();
    } catch (InputException e) {
      throw fault("%s", String.valueOf(e.getMessage())).ofKind(e.kind());
    }
  }

  public boolean isObject() {
    return type == JsonToken.START_OBJECT;
  }

  boolean isScalar() {
    return type.isScalarValue();
  }

  public boolean isNull() {
    return type == JsonToken.VALUE_NULL;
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
    List<InputException> unknown = unknownKeys(List.of(keys));
    if (!unknown.isEmpty()) {
      throw unknown.get(0);
    }
    return this;
  }

  List<InputException> unknownKeys(List<String> keys) {
    return members().entrySet().stream()
        .filter(member -> keys.stream().noneMatch(member.getKey().strip()::equalsIgnoreCase))
        .limit(ScenarioCheck.MOST_FAULTS)
        .map(
            member ->
                member
                    .getValue()
                    .fault(
                        "The key %s is not known here. %s",
                        TextFile.excerpt(member.getKey()), Text.suggest(member.getKey(), keys)))
        .toList();
  }

  /** Finds a key in any letter case. One that is null counts as absent. */
  public Optional<Json> find(String key) {
    Json found = null;
    for (Map.Entry<String, Json> member : members().entrySet()) {
      if (member.getKey().strip().equalsIgnoreCase(key)) {
        if (found != null) {
          throw member.getValue().givenTwice();
        }
        found = member.getValue();
      }
    }
    return Optional.ofNullable(found).filter(member -> member.type != JsonToken.VALUE_NULL);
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

  /** One of a fixed set of words, in lower case. */
  public String word() {
    return text().strip().toLowerCase(Locale.ROOT);
  }

  /** The option whose key this is, in any letter case. */
  <T> T choice(String kind, List<T> options, Function<T, String> key) {
    String typed = text();
    return locating(() -> Text.choice(kind, typed, options, key));
  }

  public boolean flag() {
    if (!word().matches("true|false")) {
      throw fault("This must be true or false, not %s.", TextFile.excerpt(text));
    }
    return word().equals("true");
  }

  public boolean flag(String key, boolean otherwise) {
    return find(key).map(Json::flag).orElse(otherwise);
  }

  /** Not-a-number unless the text is a plain decimal; Java would also take "1d" or "0x1p3". */
  public static double decimal(String text) {
    return DECIMAL.matcher(text.strip()).matches() ? Double.parseDouble(text.strip()) : Double.NaN;
  }

  public double number(double min, double max) {
    double value = decimal(text());
    if (text.matches("[-+ \\d.]*+,[\\d., ]++")) {
      throw fault(
          "The comma in %s could mark decimals or thousands. Write numbers like 1234.5.",
          TextFile.excerpt(text));
    }
    if (!(value >= min && value <= max)) {
      throw fault(
          "This must be a number from %s to %s, not %s.",
          Text.number(min), Text.number(max), TextFile.excerpt(text));
    }
    return value;
  }

  public double number(String key, double min, double max, double otherwise) {
    return find(key).map(value -> value.number(min, max)).orElse(otherwise);
  }

  public int wholeNumber(int min, int max) {
    double value = number(min, max);
    if (text.strip().matches("[1-9]\\d{0,2}\\.000")) {
      throw fault(
          "The point in %s could mark decimals or thousands. Write the number without it.", text);
    }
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
