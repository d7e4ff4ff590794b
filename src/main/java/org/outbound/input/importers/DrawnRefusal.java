package org.outbound.input.importers;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import org.outbound.input.TextFile;
import org.outbound.input.importers.Openings.Kind;
import org.outbound.scenario.InputException;

/** The refusal of a file that was read far enough to be drawn. */
public final class DrawnRefusal extends InputException {
  private final transient Imported shown;

  DrawnRefusal(String message, Imported shown) {
    super("%s", message);
    this.shown = shown;
  }

  /** A file that is too large to read is not drawn either. */
  static InputException of(InputException fault, Path file, Overlay overlay) {
    if (fault.kind() == Kind.OVER_LIMIT
        || overlay.sheets().stream()
            .allMatch(sheet -> sheet.drawn().isEmpty() && sheet.floor().get(0).isEmpty())) {
      return fault;
    }
    ObjectNode name = JsonNodeFactory.instance.objectNode().put("name", TextFile.stem(file));
    return new DrawnRefusal(
        String.valueOf(fault.getMessage()),
        new Imported(file, name, List.of(), List.of(), List.of(), overlay));
  }

  /** What was understood. It is no scenario to run. */
  public Imported shown() {
    return shown;
  }
}
