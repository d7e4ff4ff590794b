package org.outbound.study;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.outbound.geometry.Building;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Text;
import org.outbound.simulation.Model;
import org.outbound.simulation.anticipation.AnticipationModel;
import org.outbound.simulation.hex.HexModel;
import org.outbound.simulation.square.SquareModel;

/** The movement models, by the names that users give. */
public final class Models {
  /** The cell transmission model moves no individuals, so it has an entry point of its own. */
  private static final List<String> NAMES =
      List.of(HexModel.NAME, SquareModel.NAME, "ctm", AnticipationModel.NAME);

  private Models() {}

  /** How to set up the automaton of this name. */
  public static Function<Building, Model> named(String name) {
    return switch (name.toLowerCase(Locale.ROOT)) {
      case HexModel.NAME -> HexModel::new;
      case SquareModel.NAME -> SquareModel::new;
      case AnticipationModel.NAME -> AnticipationModel::new;
      default ->
          throw new InputException(
              "There is no model %s. %s", Text.quoted(name), Text.suggest(name, NAMES));
    };
  }

  /** What a reader of this model's times must know. */
  public static Optional<String> caveat(Model model) {
    return model.name().equals(SquareModel.NAME)
        ? Optional.of(
            "The square model ignores the specific flows of doors and stairs: its own rules set the flow, in whole lanes of 0.4 m. A narrow door can be far quicker or slower than its design value, and a run may beat the lower bound.")
        : Optional.empty();
  }
}
