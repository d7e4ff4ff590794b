package org.outbound.evaluation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.outbound.Scenarios.assertMentions;
import static org.outbound.Scenarios.box;
import static org.outbound.Scenarios.line;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.outbound.Scenarios;
import org.outbound.guidance.PartlyFollowed;
import org.outbound.population.Crowd;
import org.outbound.report.JsonText;
import org.outbound.report.run.ComplianceSection;
import org.outbound.scenario.Scenario;
import org.outbound.simulation.Observer;
import org.outbound.study.batch.Variant;
import org.outbound.study.batch.VariantResult;
import org.outbound.work.Job;
import org.outbound.work.Workers;

/** 130 people stand between two exits that carry 1.3 a second each, and know only the west one. */
class ComplianceTest {
  private static final Scenario HALL =
      Scenarios.scenario(
          "'floors': [{'walkable': '%s'}], 'exits': [{'id': 'west', 'shape': '%s'}, {'id': 'east', 'shape': '%s'}], 'occupants': [{'id': 'all', 'shape': '%s', 'count': 130, 'knows': {'east': 0}}], 'settings': {'compliance': 0.6, 'exitSight': 0, 'cycles': 2, 'runs': 3, 'availableTime': 90}",
          box(0, 0, 16, 10), line(0, 4.5, 0, 5.5), line(16, 4.5, 16, 5.5), box(1, 1, 15, 9));

  private static final Sandwich RESULT = Scenarios.sandwich(HALL, 3);

  @Test
  void theTimeFallsFromOneExitsToTwoAsMorePeopleFollow() {
    try (Workers workers = new Workers(1)) {
      Compliance compliance =
          Compliance.curve(RESULT, new Job(HALL, workers, any -> {})).orElseThrow();
      assertEquals(
          List.of(0.0, 0.25, 0.5, 0.6, 0.75, 1.0),
          compliance.curve().stream().map(Simulation::compliance).toList());
      // The plan sends half of those who follow it east; the rest queue in the west.
      for (Simulation runs : compliance.curve()) {
        assertEquals(100 - 50 * runs.compliance(), runs.evacuationTime().mean(), 8);
      }
      assertEquals(50, RESULT.guided().mean(), 6);
      ObjectNode summary = JsonText.object();
      ComplianceSection.addTo(summary, compliance);
      assertEquals(70, summary.at("/compliance/mean").asDouble(), 8);
      assertEquals("false", summary.at("/compliance/curve/0/met").asText());
      assertMentions(ComplianceSection.text(compliance), "If 60% follow the plan", "is then met");
    }
  }

  @Test
  void nobodyFollowingIsTheUnguidedRunAndEveryoneTheGuidedOne() {
    Sandwich.Run run = RESULT.runs().get(0);
    assertArrayEquals(run.unguided().timesOut(), timesAt(0));
    assertArrayEquals(run.guided().timesOut(), timesAt(1));
  }

  private static double[] timesAt(double share) {
    Crowd crowd = RESULT.runs().get(0).guided().crowd();
    PartlyFollowed guidance =
        new PartlyFollowed(
            RESULT.plan().orElseThrow().guide(crowd), RESULT.building(), crowd, share);
    return RESULT.model().run(crowd, guidance, Observer.NONE).timesOut();
  }

  @Test
  void simulateAppliesItToThePlannedRouting() {
    try (Workers workers = new Workers(1)) {
      Simulation runs =
          Evaluation.simulate(new Job(HALL, workers, any -> {}), ModelKind.HEX, Routing.PLANNED);
      assertEquals(0.3 * 130, runs.meanUse(1), 10);
      assertEquals("planned routing, followed by 60%", runs.routingWords());
      assertArrayEquals(
          runs.runs().get(0).timesOut(),
          runs.model()
              .run(runs.runs().get(0).crowd(), runs.firstRouteChoice(), Observer.NONE)
              .timesOut());
    }
  }

  @Test
  void aStudyVariesItAndWhatPeopleKnow() {
    try (Workers workers = new Workers(1)) {
      Job job = new Job(HALL, workers, any -> {});
      VariantResult few = VariantResult.of(job, new Variant(Map.of("settings.compliance", "0.2")));
      assertEquals(90, Objects.requireNonNull(few.partialCompliance()).mean(), 8);
      VariantResult known =
          VariantResult.of(job, new Variant(Map.of("occupants.all.knows.east", "1")));
      assertTrue(known.unguided().mean() < 65, () -> known.unguided().toString());
    }
  }
}
