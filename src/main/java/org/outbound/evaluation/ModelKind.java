package org.outbound.evaluation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.outbound.building.Building;
import org.outbound.layout.Passage;
import org.outbound.routing.ExitChoice;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Text;
import org.outbound.simulation.Model;
import org.outbound.simulation.anticipation.AnticipationModel;
import org.outbound.simulation.ctm.CtmModel;
import org.outbound.simulation.ctm.Parameters;
import org.outbound.simulation.hex.HexModel;
import org.outbound.simulation.square.SquareModel;

/** The movement models, and what a reader of each one's times must know. */
public enum ModelKind {
  HEX(
      HexModel.NAME,
      HexModel::new,
      "It shares the bound's rules: no passage carries more than its specific flow."),
  SQUARE(
      SquareModel.NAME,
      SquareModel::new,
      "The square model ignores the specific flows of doors and stairs: its own rules set the flow, in whole lanes of 0.4 m. A narrow door can be far quicker or slower than its design value, and a run may beat the lower bound."),
  CTM(
      CtmModel.NAME,
      CtmModel::new,
      "The ctm model keeps to the specific flows, but its crowd is a fluid of mean speeds, with no slowest walker. So it may beat the lower bound."),
  ANTICIPATION(
      AnticipationModel.NAME,
      AnticipationModel::new,
      "The anticipation model ignores the specific flows of doors and stairs and the speed law: body sizes and a time gap of 1.2 s set the flow. Its exits are about as quick as in laboratory experiments, and a run may beat the lower bound.");

  private static final String UNVALIDATED =
      "The rules by which parties stay together are not validated: the paper that they come from had no data for them.";

  private static final String NO_SEARCH =
      "Unguided people who know no exit that they can reach follow a neighbour, take one in sight, or else walk straight to one drawn at random. Time spent searching is not modelled, so their times may be too short.";

  private final String key;
  private final Function<Building, Model> setUp;
  private final String relationToBound;

  ModelKind(String key, Function<Building, Model> setUp, String relationToBound) {
    this.key = key;
    this.setUp = setUp;
    this.relationToBound = relationToBound;
  }

  public static ModelKind named(String name) {
    return Text.choice("model", name, List.of(values()), ModelKind::key);
  }

  public static ModelKind of(Model model) {
    return named(model.name());
  }

  public String key() {
    return key;
  }

  /**
   * The model of one building.
   *
   * @throws InputException if it cannot represent the building
   */
  public Model setUp(Building building) {
    if (this != HEX) {
      requireOnFoot(building);
    }
    return setUp.apply(building);
  }

  /** To walk such a building as if everybody could take every way would give too short a time. */
  private void requireOnFoot(Building building) {
    Stream<String> barred =
        building.scenario().groups().stream()
            .filter(
                group ->
                    !building.passages().stream()
                        .allMatch(way -> way.admits(group.body().mobility())))
            .map(
                group ->
                    "people who cannot take every way, as in group " + Text.quoted(group.id()));
    Stream<String> helped =
        IntStream.range(0, building.scenario().groups().size())
            .filter(building.accessibility()::isHelped)
            .mapToObj(any -> "refuges or assistants");
    Stream<String> rides =
        building.passages().stream()
            .filter(way -> way.ride() != null)
            .map(way -> way.kind() == Passage.Kind.LIFT ? "lifts" : "running escalators");
    Stream.of(rides, barred, helped)
        .flatMap(lacks -> lacks)
        .findFirst()
        .ifPresent(
            lack -> {
              throw new InputException("The model %s has no %s. Use the model hex.", key, lack);
            });
  }

  /** With the values filled in that the model derives, so that a summary lists those it used. */
  Scenario completing(Scenario scenario) {
    return this == CTM ? scenario.with(Parameters.forPlan(scenario.settings())) : scenario;
  }

  /** A fluid follows floor fields, and no route of its own. */
  boolean takes(Routing routing) {
    return this != CTM || routing == Routing.SHORTEST;
  }

  /** Whether the specific flows of doors and stairs limit it. */
  public boolean keepsToFlows() {
    return this == HEX || this == CTM;
  }

  public String relationToBound() {
    return relationToBound;
  }

  /** Where its times may mislead for this building. */
  public List<String> caveats(Building building) {
    List<String> caveats = new ArrayList<>(keepsToFlows() ? List.of() : List.of(relationToBound));
    caveatOnParties(building).ifPresent(caveats::add);
    return caveats;
  }

  /** Empty unless somebody in this model may know no exit that they can reach. */
  public Optional<String> caveatOnSearching(Building building) {
    return this == HEX && ExitChoice.mayLoseSomebody(building)
        ? Optional.of(NO_SEARCH)
        : Optional.empty();
  }

  public Optional<String> caveatOnParties(Building building) {
    String ignored =
        "In the model "
            + key
            + " a party sets off together, but nobody waits for the others on the way.";
    return building.scenario().parties().isEmpty()
        ? Optional.empty()
        : Optional.of(this == CTM ? ignored : UNVALIDATED);
  }
}
