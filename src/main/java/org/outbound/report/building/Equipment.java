package org.outbound.report.building;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.outbound.building.Building;
import org.outbound.layout.Labels;
import org.outbound.report.Lines;
import org.outbound.report.html.Blocks;
import org.outbound.report.markup.Markup;
import org.outbound.scenario.Assistants;
import org.outbound.scenario.Group;
import org.outbound.scenario.Lift;
import org.outbound.scenario.Mobility;
import org.outbound.scenario.Opening;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Stair;
import org.outbound.scenario.Text;

/**
 * Lifts, escalators, ramps, turnstiles, refuges, assistants and mobility, as the user described
 * them.
 */
public final class Equipment {
  private Equipment() {}

  /** Escalators and ramps are among the {@link Stairs}. */
  public static void addTo(ObjectNode root, Building building) {
    Scenario scenario = building.scenario();
    ArrayNode lifts = root.putArray("lifts");
    for (Lift lift : scenario.lifts()) {
      ObjectNode node =
          lifts.addObject().put("id", lift.id()).put("label", Lifts.label(building, lift));
      floors(scenario, lift).forEach(node.putArray("floors")::add);
      node.put("cars", lift.cars())
          .put("capacity", lift.car().capacity())
          .put("serves", lift.serves().key());
    }
    ArrayNode refuges = root.putArray("refuges");
    scenario
        .refuges()
        .forEach(
            one ->
                refuges
                    .addObject()
                    .put("id", one.id())
                    .put("floor", floor(scenario, one.floor()))
                    .put("capacity", one.capacity()));
    ArrayNode barriers = root.putArray("barriers");
    barriers(scenario)
        .forEach(
            one ->
                barriers
                    .addObject()
                    .put("id", one.id())
                    .put("floor", floor(scenario, one.floor()))
                    .put("type", one.barrier().type().key())
                    .put("units", one.barrier().units()));
    root.put("assistantTeams", scenario.assistants().teams());
  }

  /** Lines for the terminal, on refuges, assistants and those who need them. */
  public static List<String> words(Building building) {
    Scenario scenario = building.scenario();
    List<String> lines =
        new ArrayList<>(scenario.refuges().isEmpty() ? List.of() : List.of("Refuges:"));
    lines.addAll(
        Lines.shortened(
            scenario.refuges().stream()
                .map(
                    one ->
                        Text.format(
                            "  %s on floor %s: takes %s",
                            Text.quoted(one.id()),
                            Text.quoted(floor(scenario, one.floor())),
                            Text.count(one.capacity(), "person", "people")))
                .toList()));
    Stream.of(withoutStairs(building), teams(scenario.assistants()))
        .flatMap(Optional::stream)
        .forEach(lines::add);
    return lines;
  }

  /** A sentence each, for the first screen. */
  static List<String> assumptions(Building building) {
    Scenario scenario = building.scenario();
    List<String> lines = new ArrayList<>();
    withoutStairs(building).ifPresent(lines::add);
    if (!building.lifts().isEmpty()) {
      lines.add("Lifts keep running, and each trip serves one floor (see Inputs)");
    }
    if (!scenario.escalators().isEmpty()) {
      lines.add("Escalators keep running, and everybody stands on them");
    }
    if (!scenario.refuges().isEmpty()) {
      lines.add(
          scenario.fire().isEmpty()
              ? "A refuge is safe for as long as anybody is in it"
              : "A refuge has the air that the fire's data give for its place");
    }
    teams(scenario.assistants())
        .ifPresent(words -> lines.add(words + ". On their way up they do not meet the crowd"));
    return lines;
  }

  /** What the results leave out, in full sentences. */
  public static String limits(Building building) {
    Scenario scenario = building.scenario();
    return (withoutStairs(building).isEmpty()
            ? "Everyone can take stairs, and nobody tires."
            : "Nobody tires. A wheelchair's width is checked, but not its room to turn.")
        + (building.lifts().isEmpty()
            ? " Nobody takes a lift."
            : " No lift fails, and nothing is added for levelling or for people who hold its doors.")
        + (scenario.refuges().isEmpty()
            ? ""
            : " A refuge counts as safe, although it is inside the building.")
        + (scenario.assistants().teams() == 0
            ? ""
            : " Assistants who come up neither meet the crowd nor hold it up, which on a full stair makes the time too short.");
  }

  /** How the replay shows them; each sentence has a space before it. */
  public static String inReplay(Building building) {
    return (withoutStairs(building).isEmpty()
            ? ""
            : " A black square is somebody who cannot take stairs, as in a wheelchair.")
        + (building.hasRides()
            ? " People in a lift or on an escalator are counted, but not drawn."
            : "");
  }

  static Markup tables(Building building) {
    Scenario scenario = building.scenario();
    return Markup.group(
        lifts(building),
        table(
            List.of("Escalator", "From", "To", "#Length", "#Speed", "#Ride"),
            scenario.escalators().stream()
                .map(
                    one ->
                        List.of(
                            Labels.name(Stairs.label(building, one), one.id()),
                            floor(scenario, one.from().floor()),
                            floor(scenario, one.to().floor()),
                            Text.number(one.length()) + " m",
                            Text.number(one.speed()) + " m/s",
                            Blocks.seconds(one.length() / one.speed()))),
            "Everybody stands on an escalator, and nobody takes it the other way."),
        table(
            List.of("Ramp", "From", "To", "#Length", "#Width"),
            scenario.stairs().stream()
                .filter(Stair::isRamp)
                .map(
                    one ->
                        List.of(
                            Labels.name(
                                building.labels().ofStair(scenario.stairs().indexOf(one)),
                                one.id()),
                            floor(scenario, one.top().floor()),
                            floor(scenario, one.bottom().floor()),
                            Text.format("%.1f m", one.length()),
                            Text.format("%.2f m", one.width()))),
            "A ramp is walked as a corridor is, whatever its slope."),
        table(
            List.of("Turnstile or revolving door", "Floor", "Type", "#Units"),
            barriers(scenario)
                .map(
                    one ->
                        List.of(
                            one.id(),
                            floor(scenario, one.floor()),
                            one.barrier().type().key(),
                            one.barrier().units())),
            "Those who cannot take stairs cannot pass these either."),
        help(scenario));
  }

  private static Markup help(Scenario scenario) {
    return Markup.group(
        table(
            List.of("Refuge", "Floor", "#Area", "#Places"),
            scenario.refuges().stream()
                .map(
                    one ->
                        List.of(
                            one.id(),
                            floor(scenario, one.floor()),
                            Text.format("%.1f m²", one.shape().getArea()),
                            one.capacity())),
            "A refuge takes only those who cannot take stairs and cannot get out alone. It is safe, but it is not outside."),
        table(
            List.of(
                "Assistants",
                "#Teams",
                "#At the exits after",
                "#To make ready",
                "#Speed on stairs"),
            Stream.of(scenario.assistants())
                .filter(all -> all.teams() > 0)
                .map(
                    all ->
                        List.of(
                            all.count(),
                            all.teams() + " of " + all.perPerson(),
                            Blocks.seconds(all.delay()),
                            Blocks.seconds(all.prepare()),
                            Text.number(all.speed()) + " m/s")),
            "The delay counts from detection. A team that comes up neither meets the crowd nor holds it up, so on a full stair its time is too short."),
        table(
            List.of(
                "Mobility of group",
                "Takes stairs",
                "#Width needed",
                "#Speed on a ramp",
                "#Places in a lift"),
            scenario.groups().stream()
                .filter(group -> !group.body().mobility().equals(Mobility.ON_FOOT))
                .map(Equipment::mobility),
            "The width is checked at doors and narrow places. Room to turn is not checked."));
  }

  private static List<Object> mobility(Group group) {
    Mobility own = group.body().mobility();
    return List.of(
        group.id(),
        own.stairs() ? "yes" : "no",
        Text.format("%.2f m", own.width()),
        Blocks.percent(own.rampFactor()),
        own.places());
  }

  private static Markup lifts(Building building) {
    Scenario scenario = building.scenario();
    return table(
        List.of(
            "Lift",
            "Floors",
            "Use",
            "#Cars × places",
            "#Speed, acceleration",
            "#Doors, in, out",
            "Open"),
        scenario.lifts().stream()
            .map(
                lift ->
                    List.of(
                        Lifts.name(building, lift),
                        String.join(", ", floors(scenario, lift))
                            + (lift.first().isEmpty()
                                ? ""
                                : lift.first().stream()
                                    .map(index -> floor(scenario, index))
                                    .collect(Collectors.joining(", ", "; first ", ""))),
                        Lifts.serves(lift),
                        lift.cars() + " × " + lift.car().capacity(),
                        Text.number(lift.car().speed())
                            + " m/s, "
                            + Text.number(lift.car().acceleration())
                            + " m/s²",
                        DoubleStream.of(
                                lift.car().doorTime(),
                                lift.car().loadTime(),
                                lift.car().unloadTime())
                            .mapToObj(Text::number)
                            .collect(Collectors.joining(", ", "", " s")),
                        lift.runs() ? Passages.hours(lift.schedule()) : "never")),
        "A lift unloads at the first of its floors. Each trip serves one floor, the furthest first unless some are named. The times in and out are for one person on foot, and are assumptions unless they were measured.");
  }

  /** Nothing without rows. */
  private static Markup table(List<String> headings, Stream<List<Object>> rows, String note) {
    List<List<Object>> all = rows.toList();
    return all.isEmpty()
        ? Markup.group()
        : Markup.group(Blocks.table(headings, all), Blocks.note(note));
  }

  private static Optional<String> withoutStairs(Building building) {
    List<Group> groups = building.scenario().groups();
    int people =
        IntStream.range(0, groups.size())
            .filter(group -> !groups.get(group).body().mobility().stairs())
            .map(building::people)
            .sum();
    return people == 0
        ? Optional.empty()
        : Optional.of(Text.count(people, "person", "people") + " cannot take stairs");
  }

  private static Optional<String> teams(Assistants all) {
    return all.teams() == 0
        ? Optional.empty()
        : Optional.of(
            Text.format(
                "Assistants: %s of %d, at the exits %s s after detection",
                Text.count(all.teams(), "team", "teams"),
                all.perPerson(),
                Text.number(all.delay())));
  }

  static Stream<Opening> barriers(Scenario scenario) {
    return Stream.concat(scenario.exits().stream(), scenario.doors().stream())
        .filter(one -> one.barrier().isPresent());
  }

  private static List<String> floors(Scenario scenario, Lift lift) {
    return lift.doors().stream().map(door -> floor(scenario, door.floor())).toList();
  }

  private static String floor(Scenario scenario, int index) {
    return scenario.floors().get(index).id();
  }
}
