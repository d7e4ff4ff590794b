package org.outbound.input.importers;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import org.outbound.input.Json;
import org.outbound.input.ScenarioReader;
import org.outbound.scenario.Guess;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Scenario;

/**
 * A file turned into scenario JSON.
 *
 * @param lacking what must be added before it can run, and how
 */
public record Imported(
    Path source,
    ObjectNode json,
    List<String> notes,
    List<String> lacking,
    List<Guess> guesses,
    Overlay overlay) {
  /** The scenario as the reader takes it from the JSON, so that both ways in give one result. */
  public Scenario scenario() {
    if (!lacking.isEmpty()) {
      throw new InputException(
          "%s: %s\n%s", source, String.join(" ", lacking), String.join("\n", notes));
    }
    return ScenarioReader.read(
        Json.parse(
            json.toString(), source.toString(), path -> ImportedEntities.describe(json, path)),
        source);
  }
}
