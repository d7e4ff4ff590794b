package org.outbound.report.run;

import static org.outbound.report.JsonText.number;
import static org.outbound.report.markup.Markup.tag;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import org.outbound.building.Building;
import org.outbound.evaluation.Sandwich;
import org.outbound.layout.Passage;
import org.outbound.report.JsonText;
import org.outbound.report.building.Lifts;
import org.outbound.report.fire.FireSummary;
import org.outbound.report.html.Blocks;
import org.outbound.report.markup.Markup;
import org.outbound.scenario.Text;
import org.outbound.whatif.Alternative;
import org.outbound.whatif.SignsTrial;
import org.outbound.whatif.Widening;

/** What a change to the building would do, for the page and as JSON. */
final class WhatIfSection {

  /** Twice the relative tolerance of {@code LowerBound}. A smaller saving is shown as nothing. */
  private static final double NEGLIGIBLE_SHARE = 1e-3;

  private static final int MOST_NAMES = 3;
  private static final String TIME_ALONE =
      " The savings are of time alone: they say nothing of the margin to the fire, and leave out anybody who is incapacitated.";

  private WhatIfSection() {}

  private static void putSigns(ObjectNode root, SignsTrial signs) {
    if (!Double.isFinite(Math.min(signs.time().mean(), signs.fullPlan().mean()))) {
      root.putNull("signs");
      return;
    }
    ObjectNode node =
        root.putObject("signs")
            .put("runs", signs.runs())
            .put("evacuationTime", number(signs.time().mean()))
            .put("fullPlan", number(signs.fullPlan().mean()))
            .put("unguided", number(signs.unguided().mean()))
            .put("cost", number(signs.cost().mean()))
            .put("costPlusMinus", number(signs.cost().halfInterval()));
    FireSummary.addTo(node, "guided", signs.walked());
  }

  static ObjectNode json(SignsTrial signs, Widening widening) {
    ObjectNode root = JsonText.versioned();
    putSigns(root, signs);
    ObjectNode wider =
        root.putObject("widening")
            .put("by", Widening.EXTRA)
            .put("runs", widening.runs())
            .put("replanned", widening.replanned())
            .put("simulatedBefore", number(widening.before()));
    ArrayNode passages = wider.putArray("passages");
    for (Widening.Single single : widening.singles()) {
      ObjectNode node =
          passages
              .addObject()
              .put("id", single.id())
              .put("width", JsonText.number(single.passage().width()))
              .put("possible", single.saving().isPresent());
      single.saving().ifPresent(saving -> put(node, saving));
    }
    widening
        .together()
        .ifPresent(
            saving -> {
              ObjectNode node = wider.putObject("together");
              put(node, saving);
              widening.widenedTogether().forEach(node.putArray("passages")::add);
            });
    return root;
  }

  static Markup widening(Sandwich result, Widening widening) {
    Markup heading = tag("h3", Text.number(Widening.EXTRA) + " m more width");
    if (widening.singles().isEmpty()) {
      return Markup.group(
          heading,
          tag(
              "p",
              Double.isFinite(result.lowerBound().mean())
                  ? BoundCause.withoutPassage(result)
                      + " More width cannot lower it, though it may shorten queues."
                  : "No routing gets everyone out, so there is no time to save."));
    }
    List<List<Object>> rows = new ArrayList<>();
    List<Passage> deciding = BoundCause.passages(result);
    for (Widening.Single single : widening.singles()) {
      Passage passage = single.passage();
      if (passage.kind() == Passage.Kind.LIFT) {
        rows.addAll(lift(result.building(), passage, deciding));
        continue;
      }
      Markup name = numbered(passage, deciding, single.id());
      String width = Text.format("%.2f m", passage.width());
      rows.add(
          single
              .saving()
              .map(saving -> row(name, width, saving, result))
              .orElse(List.of(name, width, "–", "–", obstacle(passage))));
    }
    List<String> all = widening.widenedTogether();
    Markup together =
        Markup.group(tag("b", "These " + all.size() + " together: "), String.join("; ", all));
    widening.together().ifPresent(saving -> rows.add(row(together, "", saving, result)));
    return Markup.group(
        heading,
        tag(
            "p",
            (deciding.isEmpty()
                    ? "The last people queue at these passages."
                    : BoundCause.subject(deciding) + " the lower bound.")
                + " Each that can be was widened in the floor plan, and the changed building was computed again. Where that saved little, whatever decides next was widened too. Where the bound saves more than the simulation, count on the smaller figure: a lower bound need not be reachable."),
        Blocks.table(
            List.of(
                "Passage",
                "#Width now",
                "#Saved on the lower bound",
                "#Saved in simulation",
                "What decides then"),
            rows),
        Blocks.note(
            (widening.runs() == 1
                    ? "From the first run only, before and after on the same seed: a small saving may be chance. "
                    : "Means over the first "
                        + widening.runs()
                        + " runs, before and after on the same seeds. ± is the 95% interval: a saving inside it may be chance. ")
                + (widening.replanned()
                    ? "Both buildings are simulated under a quick plan, made without feedback, which takes "
                        + Blocks.seconds(widening.before())
                        + " in the building as it is. Quick plans vary in quality, which ± does not cover, so the full plan may save more or less: change the scenario and run it."
                    : "Both buildings are simulated unguided."),
            result.fire().isPresent() ? TIME_ALONE : ""),
        widening.singles().stream()
                .flatMap(single -> single.saving().stream())
                .anyMatch(saving -> saving.simulated().isEmpty())
            ? Blocks.note(
                "The longer run with ",
                tag("code", "--lose-each-exit"),
                " also simulates each passage alone.")
            : "");
  }

  /** Empty if no queue decides the time. */
  static Markup queues(Sandwich result) {
    List<String> queues = QueueText.of(result.unguidedRuns());
    return queues.isEmpty()
        ? Markup.group()
        : Markup.group(
            tag("h3", "Where people queue"),
            queues.stream().map(words -> tag("p", words)).toList(),
            Blocks.note(
                "Measured at the head of the queue, for the last people. The lower bound counts only doors, stairs and narrowings, so it does not see a queue at a bend or on a landing."));
  }

  /** Empty once a loss has been computed, which the cases show. */
  static Markup losses(List<Alternative> alternatives) {
    return alternatives.stream().anyMatch(one -> one.kind() != Alternative.Kind.CASE)
        ? Markup.group()
        : Markup.group(
            tag("h3", "If an exit or a stair is lost"),
            tag(
                "p",
                "Not computed. Run again with ",
                tag("code", "--lose-each-exit"),
                " or ",
                tag("code", "--lose-each-stair"),
                "."));
  }

  private static List<Object> row(
      Markup name, String width, Widening.Saving saving, Sandwich result) {
    List<String> next =
        saving.decidingAfter().stream()
            .map(
                id ->
                    result.building().lifts().stream()
                        .flatMap(List::stream)
                        .filter(door -> door.id().equals(id))
                        .findFirst()
                        .map(door -> "lift " + Lifts.id(result.building(), door))
                        .orElse(id))
            .distinct()
            .toList();
    String cause =
        next.isEmpty()
            ? (result.building().scenario().assistants().teams() > 0 ? "the assistants, or " : "")
                + "the last person's start and walk"
            : next.size() > MOST_NAMES + 1
                ? String.join("; ", next.subList(0, MOST_NAMES))
                    + " and "
                    + (next.size() - MOST_NAMES)
                    + " more"
                : String.join("; ", next);
    boolean nothing =
        Math.abs(saving.lowerBound().mean()) < NEGLIGIBLE_SHARE * result.lowerBound().min()
            && Double.isFinite(result.lowerBound().min());
    return List.of(
        name,
        width,
        nothing ? "nothing" : Blocks.difference(saving.lowerBound()),
        saving.simulated().map(Blocks::difference).orElse("not run"),
        cause);
  }

  private static Markup numbered(Passage passage, List<Passage> deciding, String name) {
    return Markup.group(
        deciding.isEmpty() ? "" : tag("span", deciding.indexOf(passage) + 1).classed("badge"),
        name);
  }

  /** One row for all its doors. */
  private static List<List<Object>> lift(Building building, Passage door, List<Passage> deciding) {
    return !deciding.isEmpty() && !deciding.contains(door)
        ? List.of()
        : List.of(
            List.of(
                numbered(door, deciding, "lift " + Lifts.id(building, door)),
                "–",
                "–",
                "–",
                "Not computed: a lift is limited by its cars, not by its doors. Try more or larger cars in the scenario."));
  }

  private static String obstacle(Passage passage) {
    return passage.deep() && !passage.isMouth()
        ? "Not computed: it is part of a corridor, whose walls would have to move."
        : "Not computed: it cannot be widened without moving other walls or openings.";
  }

  private static void put(ObjectNode node, Widening.Saving saving) {
    node.put("lowerBoundSaved", number(saving.lowerBound().mean()));
    saving
        .simulated()
        .ifPresent(
            saved ->
                node.put("simulatedSaved", number(saved.mean()))
                    .put("simulatedPlusMinus", number(saved.halfInterval())));
    saving.decidingAfter().forEach(node.putArray("decidingAfter")::add);
  }
}
