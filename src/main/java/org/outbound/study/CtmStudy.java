package org.outbound.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.outbound.geometry.Building;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Seeds;
import org.outbound.scenario.Settings;
import org.outbound.scenario.Text;
import org.outbound.simulation.Guidance;
import org.outbound.simulation.Observer;
import org.outbound.simulation.Outcome;
import org.outbound.simulation.ctm.CtmModel;
import org.outbound.simulation.ctm.Parameters;

/** Repeated runs of the cell transmission model, on the crowds that the other models draw. */
public record CtmStudy(CtmModel model, Simulation simulation) {
  public static CtmStudy of(Job job, Routing routing) {
    if (routing != Routing.SHORTEST) {
      throw new InputException(
          "The model ctm has no routing %s: its crowd is a fluid that follows floor fields. Use --routing shortest, or another model.",
          Text.quoted(routing.key()));
    }
    job.progress().accept("Surveying the building");
    // Filled in here, so that the summary lists the values that were used.
    Settings settings = Parameters.forPlan(job.scenario().settings());
    Building building = new Building(job.scenario().with(settings));
    CtmModel model = new CtmModel(building);
    List<Outcome> runs = new ArrayList<>();
    int batch = Repetition.firstBatch(settings);
    while (batch > 0) {
      int first = runs.size();
      job.progress().accept(Text.format("Runs %d to %d", first + 1, first + batch));
      runs.addAll(
          job.workers()
              .map(
                  batch,
                  run ->
                      model.run(
                          building.draw(Seeds.ofRun(settings.seed(), first + run)),
                          Guidance.NONE,
                          Observer.NONE)));
      batch = Repetition.nextBatch(settings, runs.size(), Statistics.of(runs, Outcome::lastOut));
    }
    return new CtmStudy(
        model, new Simulation(building, model, routing, Optional.empty(), List.copyOf(runs)));
  }
}
