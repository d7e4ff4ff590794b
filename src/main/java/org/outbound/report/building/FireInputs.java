package org.outbound.report.building;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.outbound.building.Building;
import org.outbound.fire.Aset;
import org.outbound.layout.Space;
import org.outbound.report.JsonText;
import org.outbound.report.Lines;
import org.outbound.report.html.Blocks;
import org.outbound.report.markup.Markup;
import org.outbound.scenario.Fire;
import org.outbound.scenario.Hazard;
import org.outbound.scenario.Tenability;
import org.outbound.scenario.Text;

/** What a fire's data hold, and what is assumed of them. Without a fire there is nothing. */
public final class FireInputs {
  private static final List<Hazard> GASES =
      List.of(Hazard.CO, Hazard.HCN, Hazard.NOX, Hazard.CO2, Hazard.O2);

  private FireInputs() {}

  /** Those that any place has values of. */
  public static List<Hazard> gases(Aset aset) {
    return GASES.stream().filter(aset.field::has).toList();
  }

  public static boolean hasHeat(Aset aset) {
    return aset.field.has(Hazard.TEMPERATURE) || aset.field.has(Hazard.RADIATION);
  }

  /** What the readers found, and what the doses lack. It reads the fire's files. */
  public static List<String> notes(Building building) {
    List<String> notes = new ArrayList<>();
    building
        .fire()
        .ifPresent(
            aset -> {
              notes.addAll(aset.field.notes());
              if (gases(aset).isEmpty()) {
                notes.add(
                    "The fire gives no gases, so the dose of gases is unknown, and its limit is not checked. Give at least CO.");
              }
              if (!hasHeat(aset)) {
                notes.add(
                    "The fire gives no temperature, so the dose of heat is unknown, and the limits on heat are not checked.");
              }
            });
    return notes;
  }

  /** For {@code check}. */
  public static List<String> words(Building building) {
    List<String> lines = new ArrayList<>();
    building
        .fire()
        .ifPresent(
            aset -> {
              lines.add("Fire:");
              facts(aset).forEach((name, value) -> lines.add("  " + name + ": " + value));
              lines.addAll(
                  Lines.shortened(
                      spaces(building)
                          .map(
                              space ->
                                  "  "
                                      + Text.capitalised(space.words())
                                      + ": "
                                      + state(aset, space))
                          .toList()));
            });
    return lines;
  }

  /** Adds the {@code fire} of check.json. */
  public static void addTo(ObjectNode root, Building building) {
    building
        .fire()
        .ifPresent(
            aset -> {
              ObjectNode node =
                  root.putObject("fire").put("knownUntil", JsonText.number(end(aset)));
              given(aset, true).map(Hazard::key).forEach(node.putArray("quantities")::add);
              ArrayNode floors = node.putArray("floors");
              ArrayNode rooms = node.putArray("rooms");
              spaces(building)
                  .forEach(
                      space ->
                          (space.isFloor() ? floors : rooms)
                              .addObject()
                              .put("id", space.id())
                              .put("availableTime", JsonText.number(aset.of(space)))
                              .put("limit", cause(aset, space).orElse(null))
                              .put("unknownArea", JsonText.number(unknownArea(aset, space))));
            });
  }

  static Markup tables(Building building) {
    return building
        .fire()
        .map(
            aset ->
                Markup.group(
                    Blocks.table(
                        List.of("Fire", ""),
                        facts(aset).entrySet().stream()
                            .map(fact -> List.<Object>of(fact.getKey(), fact.getValue()))
                            .toList()),
                    Blocks.table(
                        List.of("Floor or listed room", "In the fire"),
                        spaces(building)
                            .map(
                                space ->
                                    List.<Object>of(
                                        Text.capitalised(space.words()), state(aset, space)))
                            .toList())))
        .orElse(Markup.group());
  }

  static List<String> assumptions(Building building) {
    return building.fire().stream()
        .map(aset -> "Fire: " + source(aset.fire) + ". Untenable at " + limits(aset.fire.limits()))
        .toList();
  }

  private static Map<String, String> facts(Aset aset) {
    Fire fire = aset.fire;
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("Source", source(fire));
    facts.put("Given", names(given(aset, true)));
    facts.put("Not given, so as in clean air", names(given(aset, false)));
    facts.put(
        "Known", Double.isFinite(end(aset)) ? "until " + Text.seconds(end(aset)) : "with no end");
    facts.put(
        "Places without data",
        fire.clearElsewhere() ? "assumed to stay clear" : "unknown, which is not safe");
    facts.put("Untenable at", limits(fire.limits()));
    facts.put(
        "Speed in smoke",
        switch (fire.law()) {
          case NONE -> "as in clear air";
          case FRIDOLF -> "by Fridolf et al. 2019";
          case FDS_EVAC -> "by Frantzich and Nilsson 2003, as FDS+Evac scales it";
        });
    facts.put("Incapacitated at", "a dose of " + Text.number(fire.incapacitation()));
    facts.put(
        "Unguided people turn back",
        fire.turnsBack() > 0
            ? "at a visibility under "
                + Text.number(fire.turnsBack())
                + " m, by a rule that is not validated"
            : "never");
    return facts;
  }

  private static String source(Fire fire) {
    Fire.Output output = fire.output();
    List<String> parts = new ArrayList<>();
    if (!output.fds().isEmpty()) {
      parts.add("FDS " + fileName(output.fds()));
    }
    if (!output.cfast().isEmpty()) {
      parts.add("CFAST " + fileName(output.cfast()));
    }
    if (!parts.isEmpty()) {
      parts.add("read at " + Text.number(output.height()) + " m above each floor");
    }
    if (output.offset().stream().anyMatch(metres -> metres != 0)) {
      parts.add(
          output.offset().stream()
              .map(Text::number)
              .collect(Collectors.joining(", ", "offset by (", ") m")));
    }
    long zones = fire.zones().stream().filter(zone -> !zone.isUniform()).count();
    if (zones < fire.zones().size()) {
      parts.add("uniform conditions");
    }
    if (zones > 0) {
      parts.add(Text.count(zones, "typed zone", "typed zones"));
    }
    return String.join(", ", parts);
  }

  /** Without its folder, so that a result is the same wherever it is made. */
  private static String fileName(String path) {
    return Text.quoted(path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1));
  }

  private static String limits(Tenability limits) {
    List<String> parts = new ArrayList<>();
    BiConsumer<Double, String> add =
        (limit, words) -> parts.addAll(limit < Tenability.NONE ? List.of(words) : List.of());
    add.accept(limits.extinction(), "a visibility of " + sight(limits.extinction()));
    if (limits.smallRoomExtinction() != limits.extinction()) {
      add.accept(
          limits.smallRoomExtinction(), sight(limits.smallRoomExtinction()) + " in small rooms");
    }
    add.accept(limits.temperature(), Text.number(limits.temperature()) + " °C");
    add.accept(limits.radiation(), Text.number(limits.radiation()) + " kW/m²");
    add.accept(limits.dose(), "a dose of gases of " + Text.number(limits.dose()));
    add.accept(limits.heatDose(), "a dose of heat of " + Text.number(limits.heatDose()));
    return parts.isEmpty() ? "no limit" : String.join(", ", parts);
  }

  private static String sight(double extinction) {
    return Text.format("%.1f m (K = %s/m)", Hazard.SIGHT / extinction, Text.number(extinction));
  }

  private static Stream<Hazard> given(Aset aset, boolean given) {
    return Arrays.stream(Hazard.values()).filter(hazard -> aset.field.has(hazard) == given);
  }

  private static String names(Stream<Hazard> hazards) {
    String names =
        hazards
            .map(one -> GASES.contains(one) ? one.name() : one.key())
            .collect(Collectors.joining(", "));
    return names.isEmpty() ? "nothing" : names;
  }

  /** When the first of the data end. */
  private static double end(Aset aset) {
    return IntStream.range(0, aset.places.storeys())
        .flatMap(aset.places::on)
        .mapToDouble(aset::knownUntil)
        .filter(time -> time >= 0)
        .min()
        .orElse(0);
  }

  private static Stream<Space> spaces(Building building) {
    return building.rooms().all().stream().filter(space -> space.kind() != Space.Kind.FOUND_ROOM);
  }

  private static String state(Aset aset, Space space) {
    double unknown = unknownArea(aset, space);
    return cause(aset, space)
            .map(limit -> "first untenable at " + Text.seconds(aset.of(space)) + ", by " + limit)
            .orElse("no limit is known to be met")
        + (unknown > 0 ? Text.format("; no data for %.1f m²", unknown) : "");
  }

  private static Optional<String> cause(Aset aset, Space space) {
    return aset.placesIn(space)
        .filter(place -> Double.isFinite(aset.of(place)))
        .boxed()
        .min(Comparator.comparingDouble(aset::of))
        .map(place -> aset.cause(place).words());
  }

  private static double unknownArea(Aset aset, Space space) {
    return aset.placesIn(space)
        .filter(place -> aset.knownUntil(place) < 0)
        .mapToDouble(place -> aset.places.grid(space.floor()).area(aset.places.square(place)))
        .sum();
  }
}
