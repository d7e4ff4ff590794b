package org.outbound.report.safety;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import org.outbound.analysis.Sheltering;
import org.outbound.evaluation.Simulation;
import org.outbound.evaluation.Statistics;
import org.outbound.report.JsonText;
import org.outbound.report.fire.Casualties;
import org.outbound.report.fire.FireText;
import org.outbound.report.markup.Markup;
import org.outbound.scenario.Refuge;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Text;
import org.outbound.simulation.Outcome;
import org.outbound.whatif.Alternative;

/**
 * Who is in a refuge, and who is carried. No result may say that everyone is out while somebody
 * stays.
 */
public final class Sheltered {
  /** Further refuges are left to their table. */
  private static final int MOST_PLACES = 6;

  private Sheltered() {}

  /** The most people who stay in refuges in any one run. */
  public static int most(List<Simulation> all) {
    return all.stream()
        .flatMap(runs -> runs.runs().stream())
        .mapToInt(Outcome::inRefuges)
        .max()
        .orElse(0);
  }

  /** What people are when their time stops, as in "the last person is out". */
  public static String out(List<Simulation> all) {
    return safe(all) + (Casualties.any(all) ? " (the incapacitated apart)" : "");
  }

  /** The same for the lower bound, which is for everyone. */
  public static String safe(List<Simulation> all) {
    return most(all) > 0 ? "out or in a refuge" : "out";
  }

  /** The heading of the last person's time. */
  public static String lastOut(List<Simulation> all) {
    return most(all) > 0 ? "Last safe" : "Last out";
  }

  /** What a place is when its time stops, in any case of the scenario. */
  public static String clear(Scenario scenario) {
    return scenario.refuges().isEmpty() ? "clear" : "clear but for refuges";
  }

  /** The mean over the runs that have the figure; not a number if none has. */
  public static double mean(Simulation runs, ToDoubleFunction<Sheltering> figure) {
    return runs.runs().stream()
        .map(Sheltering::of)
        .mapToDouble(figure)
        .filter(value -> !Double.isNaN(value))
        .average()
        .orElse(Double.NaN);
  }

  /** The mean number of people who reach a refuge, whether or not they stay. */
  public static double meanUse(Simulation runs, int refuge) {
    return Statistics.of(
            runs.runs(), run -> run.helped().stream().filter(one -> one.refuge() == refuge).count())
        .mean();
  }

  /**
   * Adds {@code inRefuges}, {@code refuges}, and {@code helped} if there are refuges or assistants.
   */
  public static void addTo(ObjectNode root, Map<String, Simulation> sets) {
    Scenario scenario = sets.values().iterator().next().building().scenario();
    root.put("inRefuges", most(List.copyOf(sets.values())));
    ArrayNode list = root.putArray("refuges");
    for (Refuge refuge : scenario.refuges()) {
      int index = list.size();
      ObjectNode node =
          list.addObject()
              .put("id", refuge.id())
              .put("floor", scenario.floors().get(refuge.floor()).id())
              .put("capacity", refuge.capacity());
      sets.forEach((key, runs) -> node.put(key, JsonText.number(meanUse(runs, index))));
    }
    if (!scenario.refuges().isEmpty() || scenario.assistants().teams() > 0) {
      ObjectNode helped = root.putObject("helped");
      sets.forEach(
          (key, runs) ->
              helped
                  .putObject(key)
                  .put("inRefuges", JsonText.number(mean(runs, Sheltering::inside)))
                  .put("carried", JsonText.number(mean(runs, Sheltering::carried)))
                  .put("timeToRefuge", JsonText.number(mean(runs, Sheltering::toRefuge)))
                  .put("timeOut", JsonText.number(mean(runs, Sheltering::out))));
    }
  }

  /** Empty if nobody is helped. The first says who stays inside, if anybody does. */
  public static List<String> sentences(List<Simulation> all) {
    List<String> sentences = new ArrayList<>();
    if (most(all) > 0) {
      sentences.add(
          count(all, Sheltering::inside, "person stays", "people stay")
              + " inside: "
              + places(all)
              + ".");
      times(all, Sheltering::toStay)
          .ifPresent(words -> sentences.add("The last of them gets there " + words + "."));
      sentences.add(
          times(all, Sheltering::out)
              .map(
                  words ->
                      words.contains("trapped")
                          ? "Of the others, somebody is trapped."
                          : "The last of the others is out " + words + ".")
              .orElse("Nobody gets out."));
    } else {
      times(all, Sheltering::toRefuge)
          .ifPresent(
              words ->
                  sentences.add("The last person who waits in a refuge gets there " + words + "."));
    }
    if (all.stream().anyMatch(runs -> mean(runs, Sheltering::carried) > 0)) {
      sentences.add(
          count(all, Sheltering::carried, "person is", "people are") + " carried by assistants.");
    }
    return sentences;
  }

  /** For the top of a page: the sentences, and the other cases in which somebody stays. */
  public static Markup box(List<Simulation> all, JsonNode summary) {
    List<String> sentences = sentences(all);
    summary
        .path("cases")
        .valueStream()
        .filter(one -> one.path("inRefuges").asInt() > 0)
        .forEach(
            one ->
                sentences.add(
                    "In the case "
                        + Text.quoted(one.path("id").asText())
                        + ", "
                        + staying(one.path("inRefuges").asInt())
                        + "."));
    if (sentences.isEmpty()) {
      return Markup.group();
    }
    return Markup.tag(
            "p",
            Markup.tag(most(all) > 0 ? "b" : "span", sentences.get(0)),
            " ",
            String.join(" ", sentences.subList(1, sentences.size())))
        .classed("sheltered");
  }

  /** A sentence to follow the times of a case, after a space; empty if nobody stays. */
  public static String ofCase(Alternative one) {
    return one.inRefuges() == 0 ? "" : " " + Text.capitalised(staying(one.inRefuges())) + ".";
  }

  private static String staying(int most) {
    return Text.count(most, "person stays", "people stay")
        + " inside, in "
        + (most == 1 ? "a refuge" : "refuges");
  }

  private static String count(
      List<Simulation> all, ToIntFunction<Sheltering> figure, String one, String many) {
    IntSummaryStatistics span =
        all.stream()
            .flatMap(runs -> runs.runs().stream())
            .map(Sheltering::of)
            .mapToInt(figure)
            .summaryStatistics();
    return (span.getMin() < span.getMax() ? "Up to " : "") + Text.count(span.getMax(), one, many);
  }

  private static String places(List<Simulation> all) {
    Scenario scenario = all.get(0).building().scenario();
    List<String> places = new ArrayList<>();
    for (int index = 0; index < scenario.refuges().size(); index++) {
      int refuge = index;
      LongSummaryStatistics people =
          all.stream()
              .flatMap(runs -> runs.runs().stream())
              .mapToLong(
                  run ->
                      run.helped().stream()
                          .filter(one -> one.staysInside() && one.refuge() == refuge)
                          .count())
              .summaryStatistics();
      Refuge place = scenario.refuges().get(index);
      if (people.getMax() > 0) {
        places.add(
            Text.format(
                "%s%d in refuge %s on floor %s",
                people.getMin() < people.getMax() ? "up to " : "",
                people.getMax(),
                Text.quoted(place.id()),
                Text.quoted(scenario.floors().get(place.floor()).id())));
      }
    }
    return places.size() <= MOST_PLACES + 1
        ? String.join(", ", places)
        : String.join(", ", places.subList(0, MOST_PLACES))
            + " and the rest in "
            + (places.size() - MOST_PLACES)
            + " more refuges";
  }

  /**
   * Such as "after 60.0 s with the plan and after 70.0 s unguided"; empty if it concerns nobody.
   */
  private static Optional<String> times(List<Simulation> all, ToDoubleFunction<Sheltering> time) {
    List<String> each = new ArrayList<>();
    for (Simulation runs : all) {
      double seconds = mean(runs, time);
      if (!Double.isNaN(seconds)) {
        each.add(
            (Double.isFinite(seconds)
                    ? "after " + Text.seconds(seconds)
                    : "never, as somebody is trapped,")
                + " "
                + FireText.routing(runs));
      }
    }
    return each.isEmpty() ? Optional.empty() : Optional.of(String.join(" and ", each));
  }
}
