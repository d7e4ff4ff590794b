package org.outbound.fire.formats;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One entry of a fire model's input, such as {@code &COMP ID='hall', HEIGHT=3 /}. */
public record Namelist(String group, Map<String, List<String>> values) {
  private static final Pattern START = Pattern.compile("(?m)^[ \\t]*+&(\\w++)");

  /** A text, a comment, a key with its equals sign, a bare value, or the end. */
  private static final Pattern PART =
      Pattern.compile(
          "'([^'\\n]*+)'|\"([^\"\\n]*+)\"|![^\\n]*+|(\\w++)(?:\\([\\d:, ]*+\\))?\\s*+=|([^\\s,/'\"!&]++)|([/&])");

  /** The entries of some groups. What stands between entries is comment. */
  public static List<Namelist> read(Path file, String... groups) {
    String text = Lines.text(file);
    List<Namelist> entries = new ArrayList<>();
    Matcher start = START.matcher(text);
    Matcher part = PART.matcher(text);
    while (start.find()) {
      String group = start.group(1).toUpperCase(Locale.ROOT);
      if (List.of(groups).contains(group)) {
        entries.add(new Namelist(group, values(part.region(start.end(), text.length()))));
      }
    }
    return entries;
  }

  private static Map<String, List<String>> values(Matcher part) {
    Map<String, List<String>> values = new HashMap<>();
    List<String> open = new ArrayList<>();
    while (part.find() && part.group(5) == null) {
      if (part.group(3) != null) {
        open = new ArrayList<>();
        values.put(part.group(3).toUpperCase(Locale.ROOT), open);
      }
      for (int kind : new int[] {1, 2, 4}) {
        if (part.group(kind) != null) {
          open.add(part.group(kind).strip());
        }
      }
    }
    return values;
  }

  public boolean has(String key) {
    return values.containsKey(key);
  }

  /** Empty if it is not given. */
  public String text(String key) {
    return values.getOrDefault(key, List.of()).stream().findFirst().orElse("");
  }

  /** NaN if it is not given. */
  public double number(String key, int index) {
    List<String> given = values.getOrDefault(key, List.of());
    return index < given.size() ? Lines.number(given.get(index)) : Double.NaN;
  }
}
