package org.outbound.report.run;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.locationtech.jts.geom.LineSegment;
import org.outbound.analysis.DecidingQueue;
import org.outbound.building.Building;
import org.outbound.evaluation.Routing;
import org.outbound.evaluation.Simulation;
import org.outbound.layout.Level;
import org.outbound.layout.Passage;
import org.outbound.report.JsonText;
import org.outbound.report.building.Lifts;
import org.outbound.report.building.Passages;
import org.outbound.report.html.Blocks;
import org.outbound.report.safety.Sheltered;
import org.outbound.scenario.Text;

/** The queues that decide a time, in words and as JSON. */
public final class QueueText {
  private QueueText() {}

  /** A sentence for each; none if no queue decides. */
  static List<String> of(Simulation runs) {
    String who = runs.routing() == Routing.SHORTEST ? "unguided time" : "time";
    return runs.queues().stream().map(queue -> sentence(runs, queue, who)).toList();
  }

  private static String sentence(Simulation runs, DecidingQueue queue, String time) {
    Building building = runs.building();
    String people =
        Blocks.percent(queue.share())
            + " of the last people"
            + (Sheltered.most(List.of(runs)) > 0 ? "" : " out");
    return switch (queue.place().kind()) {
      case ASSISTANTS ->
          Text.format(
              "The assistants decide the %s: %s wait %.0f s until a team sets off with them.",
              time, people, queue.seconds());
      case LIFT ->
          Text.format(
              "The wait for lift %s decides the %s: %s lose %.0f s in it.",
              queue
                  .place()
                  .passage()
                  .flatMap(door -> Lifts.of(building, door))
                  .map(lift -> named(lift.id(), Lifts.label(building, lift)))
                  .orElseThrow(),
              time,
              people,
              queue.seconds());
      default ->
          Text.format(
              "A queue at %s decides the %s: %s lose %.0f s in it.",
              place(building, queue.place()), time, people, queue.seconds());
    };
  }

  private static String named(String id, String label) {
    return Text.quoted(id) + (label.equals(id) ? "" : " (" + label + ")");
  }

  public static void addTo(ObjectNode root, Simulation runs) {
    ArrayNode list = root.putArray("queues");
    for (DecidingQueue queue : runs.queues()) {
      DecidingQueue.Place place = queue.place();
      ObjectNode node =
          list.addObject()
              .put("kind", place.kind().key())
              .put(
                  "passage",
                  place.passage().map(passage -> Lifts.id(runs.building(), passage)).orElse(null));
      Passages.place(node, runs.building(), place.floor(), new LineSegment(place.at(), place.at()))
          .put("seconds", JsonText.number(queue.seconds()))
          .put("share", JsonText.number(queue.share()));
    }
  }

  private static String place(Building building, DecidingQueue.Place place) {
    Level level = building.levels().get(place.floor());
    int stairway = building.stairwayOf(level);
    if (stairway >= 0 && place.passage().filter(Passage::isExit).isEmpty()) {
      return "the landing "
          + Text.quoted(level.id())
          + " of stairway "
          + building.labels().ofStairway(stairway);
    }
    String name =
        place.passage().map(passage -> name(building, passage)).orElse("the " + place.kind().key());
    String point = building.describe(level, place.at());
    return place.kind() == DecidingQueue.Kind.FLOOR ? point : name + " at " + point;
  }

  private static String name(Building building, Passage passage) {
    String label = building.labels().of(passage);
    return passage.kind() == Passage.Kind.NARROWING || passage.kind() == Passage.Kind.ZONE_EDGE
        ? (building.isDoor(passage) ? "door " : "passage ") + label
        : Passages.kind(building, passage) + " " + named(passage.id(), label);
  }
}
