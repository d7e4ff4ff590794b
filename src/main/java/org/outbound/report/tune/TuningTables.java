package org.outbound.report.tune;

import static org.outbound.report.JsonText.number;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import org.outbound.report.JsonText;
import org.outbound.report.Provisional;
import org.outbound.report.export.Csv;
import org.outbound.report.sweep.StudyTables;
import org.outbound.scenario.Scenario;
import org.outbound.study.batch.VariantResult;
import org.outbound.study.tuning.Candidate;
import org.outbound.study.tuning.Coupling;
import org.outbound.study.tuning.Tuned;

/** A tuning's JSON summary and candidates.csv. */
public final class TuningTables {
  private static final List<String> COLUMNS =
      List.of(
          "alpha",
          "step",
          "sourceFeedback",
          "lowerBound",
          "flowEstimate",
          "upperBound",
          "unguided",
          "gap",
          "overshoot",
          "oscillation",
          "corridor",
          "cyclesToConverge",
          "reason");

  private TuningTables() {}

  public static ObjectNode summary(Scenario scenario, Tuned tuned, int budget) {
    ObjectNode root = Provisional.addTo(header(scenario), scenario.guesses()).put("budget", budget);
    root.put("evaluations", tuned.candidates().size() + 2 * tuned.present().size())
        .put("improved", tuned.improved())
        .put("freshSeeds", tuned.present().size())
        .put("stoppedEarly", tuned.stoppedEarly());
    ObjectNode effects = root.putObject("effects");
    tuned.effects().forEach(one -> effects.put(one.parameter().key(), number(one.spread(), 4)));
    putMeans(root.putObject("best"), tuned.best());
    putMeans(root.putObject("baseline"), tuned.baseline());
    if (!tuned.challenger().isEmpty()) {
      putMeans(root.putObject("challenger"), tuned.challenger());
    }
    ArrayNode candidates = root.putArray("candidates");
    tuned.candidates().forEach(candidate -> candidates.add(of(candidate)));
    return root;
  }

  public static ObjectNode summary(Scenario scenario, List<Candidate> configurations) {
    ObjectNode root = Provisional.addTo(header(scenario), scenario.guesses());
    ArrayNode list = root.putArray("configurations");
    for (Candidate candidate : configurations) {
      ObjectNode node = list.addObject().put("name", TuningReport.configuration(list.size() - 1));
      ArrayNode cycles = node.<ObjectNode>setAll(of(candidate)).putArray("cycles");
      VariantResult outcome = candidate.figures();
      for (int cycle = 0; cycle < outcome.flows().size(); cycle++) {
        cycles
            .addObject()
            .put("cycle", cycle)
            .put("quickestFlow", number(outcome.flows().get(cycle)))
            .put("simulation", number(outcome.simulations().get(cycle)));
      }
    }
    return root;
  }

  static String csv(List<Candidate> candidates) {
    List<String> columns = new ArrayList<>(COLUMNS);
    if (candidates.stream().anyMatch(one -> one.figures().fire() != null)) {
      columns.addAll(StudyTables.FIRE_COLUMNS);
    }
    Csv csv = new Csv(columns.toArray(String[]::new));
    for (Candidate candidate : candidates) {
      JsonNode node = of(candidate);
      List<Object> cells = new ArrayList<>();
      columns.forEach(column -> cells.add(StudyTables.cell(node.findPath(column))));
      csv.row(cells.toArray());
    }
    return csv.toString();
  }

  static ObjectNode putSettings(ObjectNode parent, Coupling coupling) {
    parent
        .putObject("settings")
        .put("alpha", number(coupling.alpha(), 9))
        .put("step", number(coupling.step(), 9))
        .put("sourceFeedback", coupling.sourceFeedback());
    return parent;
  }

  private static ObjectNode header(Scenario scenario) {
    ObjectNode root = JsonText.versioned().put("name", scenario.name());
    JsonText.putSettings(root, scenario.settings().all());
    return root;
  }

  private static void putMeans(ObjectNode node, List<Candidate> trials) {
    putSettings(node, trials.get(0).coupling())
        .put("gap", number(Tuned.mean(trials, one -> one.figures().gap()), 5))
        .put("overshoot", number(Tuned.mean(trials, Candidate::overshoot), 4))
        .put("oscillation", number(Tuned.mean(trials, Candidate::oscillation), 4))
        .put(
            "upperBound",
            number(
                Tuned.mean(
                    trials,
                    one ->
                        one.figures().savesAll(true)
                            ? one.figures().guided().mean()
                            : Double.NaN)));
  }

  private static ObjectNode of(Candidate candidate) {
    VariantResult outcome = candidate.figures();
    ObjectNode node =
        StudyTables.putTimes(putSettings(JsonText.object(), candidate.coupling()), outcome)
            .put("overshoot", number(candidate.overshoot(), 4))
            .put("oscillation", number(candidate.oscillation(), 4))
            .put("corridor", number(candidate.corridor(), 4))
            .put(
                "cyclesToConverge",
                candidate.cyclesToConverge().stream().boxed().findAny().orElse(null))
            .put("reason", outcome.status() == VariantResult.Status.DONE ? null : outcome.reason());
    return StudyTables.putFire(node, outcome);
  }
}
