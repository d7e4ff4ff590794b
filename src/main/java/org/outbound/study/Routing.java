package org.outbound.study;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Text;

/** How people choose their way in a simulation. */
public enum Routing {
  SHORTEST,
  PLANNED;

  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  public static Routing named(String key) {
    List<String> keys = Arrays.stream(values()).map(Routing::key).toList();
    int index = keys.indexOf(key.toLowerCase(Locale.ROOT));
    if (index < 0) {
      throw new InputException(
          "There is no routing %s. %s", Text.quoted(key), Text.suggest(key, keys));
    }
    return values()[index];
  }
}
