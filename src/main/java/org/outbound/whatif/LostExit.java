package org.outbound.whatif;

import java.util.ArrayList;
import java.util.List;
import org.outbound.evaluation.Evaluation;
import org.outbound.evaluation.Sandwich;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Losses;
import org.outbound.scenario.Text;
import org.outbound.work.Job;
import org.outbound.work.ProgressEvent.Stage;

/**
 * The main job repeated without one exit, with the same settings and seeds. People know of the loss
 * from the start.
 *
 * @param fault why the times are infinite; empty if they are not
 */
public record LostExit(
    String id, double lowerBound, double upperBound, double unguided, String fault) {
  public static List<LostExit> each(Job job) {
    List<LostExit> losses = new ArrayList<>();
    for (int exit = 0; exit < job.scenario().exits().size(); exit++) {
      String id = job.scenario().exits().get(exit).id();
      job.progress()
          .accept(
              Stage.LOST_EXITS.at(
                  exit, job.scenario().exits().size(), "Planning without exit " + Text.quoted(id)));
      try {
        Sandwich rest =
            new Evaluation(job.quietlyOn(Losses.ofExit(job.scenario(), exit))).sandwich();
        String fault = Double.isFinite(rest.unguided().mean()) ? "" : "Somebody does not get out.";
        losses.add(
            new LostExit(
                id, rest.lowerBound().mean(), rest.guided().mean(), rest.unguided().mean(), fault));
      } catch (InputException e) {
        double never = Double.POSITIVE_INFINITY;
        losses.add(new LostExit(id, never, never, never, String.valueOf(e.getMessage())));
      }
    }
    return losses;
  }
}
