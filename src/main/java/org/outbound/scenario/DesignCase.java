package org.outbound.scenario;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * A named variation of a scenario, which {@code run} evaluates beside it.
 *
 * @param changes a value for each key, both as in a study
 */
public record DesignCase(String id, Map<String, String> changes) {
  public DesignCase {
    changes = Collections.unmodifiableMap(new LinkedHashMap<>(changes));
  }
}
