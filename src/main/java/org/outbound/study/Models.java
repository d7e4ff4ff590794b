package org.outbound.study;

import java.util.List;
import java.util.Locale;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Text;
import org.outbound.simulation.hex.HexModel;

/** The movement models, by the names that users give. */
public final class Models {
  private static final List<String> NAMES = List.of(HexModel.NAME);

  private Models() {}

  public static void require(String name) {
    if (!NAMES.contains(name.toLowerCase(Locale.ROOT))) {
      throw new InputException(
          "There is no model %s. %s", Text.quoted(name), Text.suggest(name, NAMES));
    }
  }
}
