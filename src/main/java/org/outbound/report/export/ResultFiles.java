package org.outbound.report.export;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The files of one result, by name, in the order in which they are put in place.
 *
 * @param family results of one family succeed each other in a folder; empty for a lone file
 */
public record ResultFiles(String family, Map<String, Content> byName) {
  /** Fills one file, with text or anything else. */
  public interface Content {
    void writeTo(Path file) throws IOException;
  }

  public ResultFiles(String family) {
    this(family, new LinkedHashMap<>());
  }

  /** One file, which succeeds only an earlier result of the same name. */
  public static ResultFiles lone(String name, String text) {
    return new ResultFiles("").add(name, text);
  }

  public ResultFiles add(String name, String text) {
    // Unlike writeString, this does not fail on half a surrogate pair in a user's name.
    return add(name, file -> Files.write(file, text.getBytes(StandardCharsets.UTF_8)));
  }

  public ResultFiles add(String name, Content content) {
    byName.put(name, content);
    return this;
  }
}
