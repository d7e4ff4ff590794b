package org.outbound.editor;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.outbound.bound.LowerBound;
import org.outbound.building.Building;
import org.outbound.input.Json;
import org.outbound.input.ScenarioCheck;
import org.outbound.input.ScenarioReader;
import org.outbound.input.importers.ImportedEntities;
import org.outbound.layout.Passage;
import org.outbound.report.JsonText;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Seeds;
import org.outbound.scenario.Settings;

/** The faults of a scenario that is being drawn or, if it has none, its lower bound. */
final class LiveCheck {
  /** People in all the crowds that are bounded, which keeps the answer within a second or two. */
  private static final int WORK = 1500;

  private static final int MOST_CROWDS = 20;

  private @Nullable Thread running;

  /** A later check stops an earlier one, which then gives an empty answer. */
  ObjectNode of(ObjectNode scenario, Path file) {
    synchronized (this) {
      if (running != null) {
        running.interrupt();
      }
      running = Thread.currentThread();
    }
    try {
      ObjectNode quick = FireLayer.withoutFiles(scenario);
      return check(() -> read(quick, file));
    } catch (CancellationException superseded) {
      return JsonText.object();
    } finally {
      synchronized (this) {
        running = running == Thread.currentThread() ? null : running;
        // The server uses this thread again.
        Thread.interrupted();
      }
    }
  }

  static Scenario read(ObjectNode scenario, Path file) {
    return ScenarioReader.read(
        Json.parse(
            scenario.toString(), "This plan", path -> ImportedEntities.describe(scenario, path)),
        file);
  }

  static void add(ArrayNode faults, InputException fault) {
    ObjectNode entry = faults.addObject().put("message", fault.getMessage());
    fault.spot().ifPresent(at -> entry.put("floor", at.floor()).put("x", at.x()).put("y", at.y()));
  }

  private static ObjectNode check(Supplier<Scenario> source) {
    ObjectNode answer = JsonText.object();
    ArrayNode faults = answer.putArray("faults");
    try {
      Building building = new Building(source.get());
      bound(building, answer);
      listGaps(building, answer.putArray("gaps"));
    } catch (InputException first) {
      ScenarioCheck.of(source).forEach(fault -> add(faults, fault));
    }
    return answer;
  }

  /** The doorways that were found in the walls, which the page offers as doors. */
  private static void listGaps(Building building, ArrayNode gaps) {
    for (Passage passage : building.passages()) {
      if (passage.kind() == Passage.Kind.NARROWING
          && building.isDoor(passage)
          && passage.floor() < building.scenario().floors().size()) {
        ArrayNode ends = gaps.addObject().put("floor", passage.floor()).putArray("ends");
        for (int end = 0; end < 2; end++) {
          Coordinate at = building.frame().toUser(passage.line().getCoordinate(end));
          ends.addArray().add(at.x).add(at.y);
        }
      }
    }
  }

  /** The mean over the first crowds of a run, and the passages that decide most of them. */
  private static void bound(Building building, ObjectNode answer) {
    Settings settings = building.settings();

    int crowds =
        Math.max(
            1, Math.min(settings.runsUpTo(MOST_CROWDS), WORK / Math.max(1, building.people())));
    LowerBound lowerBound = new LowerBound(building);
    Map<Passage, Integer> deciding = new LinkedHashMap<>();
    double sum = 0;
    for (int run = 0; run < crowds; run++) {
      LowerBound.Bound bound = lowerBound.of(building.draw(Seeds.ofRun(settings.seed(), run)));
      sum += bound.seconds();
      bound.deciding().forEach(passage -> deciding.merge(passage, 1, Integer::sum));
    }
    answer
        .put("lowerBound", JsonText.number(sum / crowds))
        .put("crowds", crowds)
        .put("people", building.people());
    ArrayNode passages = answer.putArray("deciding");
    deciding.forEach(
        (passage, times) -> {
          if (2 * times >= crowds) {
            Coordinate middle = building.frame().toUser(passage.line().midPoint());
            passages
                .addObject()
                .put("name", building.labels().name(passage))
                .put("width", passage.width())
                .put("floor", passage.floor())
                .put("x", middle.x)
                .put("y", middle.y)
                .put("stairway", building.stairwayOf(building.levels().get(passage.floor())));
          }
        });
    building.notes().stream()
        .filter(note -> !building.scenario().notes().contains(note))
        .forEach(answer.putArray("notes")::add);
  }
}
