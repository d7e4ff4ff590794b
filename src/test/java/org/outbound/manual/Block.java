package org.outbound.manual;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** A fenced block of code on a page of the manual. */
record Block(String language, String text) {
  static final Pattern FENCED = Pattern.compile("(?ms)^ *```(\\w*)\\R(.*?)^ *```");

  static List<Block> allOn(Path page) throws IOException {
    return FENCED
        .matcher(Files.readString(page))
        .results()
        .map(found -> new Block(found.group(1), found.group(2)))
        .toList();
  }

  /** Whether it holds keys of a scenario, without the braces round them. */
  boolean isKeys() {
    return language.equals("json") && text.startsWith("\"");
  }

  /** The scenario with this block's keys in place of its own. */
  ObjectNode putInto(ObjectNode scenario) throws IOException {
    return scenario.deepCopy().setAll((ObjectNode) new ObjectMapper().readTree("{" + text + "}"));
  }
}
