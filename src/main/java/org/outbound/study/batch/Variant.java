package org.outbound.study.batch;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.outbound.building.Building;
import org.outbound.input.Limits;
import org.outbound.input.StudyParameter;
import org.outbound.input.StudyPart;
import org.outbound.layout.Passage;
import org.outbound.scenario.Group;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Seeds;
import org.outbound.scenario.Setting;
import org.outbound.whatif.Widths;

/** Changes to a scenario: a value for each {@link StudyParameter}'s key. */
public record Variant(Map<String, String> changes) {
  public static final Variant NONE = new Variant(Map.of());

  /** Fresh seeds stay below this, to be easy to type. */
  private static final long SEEDS = 1_000_000_000;

  public Variant {
    changes = Collections.unmodifiableMap(new LinkedHashMap<>(changes));
  }

  public Variant with(String key, String value) {
    Map<String, String> more = new LinkedHashMap<>(changes);
    more.put(key, value);
    return new Variant(more);
  }

  public Variant with(Setting setting, Object value) {
    return with("settings." + setting.key(), value.toString());
  }

  /** The same on crowds that no run with {@code seed} has seen; {@code number} counts from 0. */
  public Variant onFreshSeed(long seed, int number) {
    return with(Setting.SEED, Seeds.RUNS.derive(seed, -1 - number) % SEEDS);
  }

  public String value(String key) {
    return Objects.requireNonNull(changes.get(key), key);
  }

  /**
   * Stairways come first, because they renew their parts. Widths come late, because they fix the
   * head counts of groups that are given by density, and losses last.
   */
  public Scenario applyTo(Scenario base) {
    Scenario scenario = base.withCases(List.of());
    for (StudyParameter asked :
        changes.keySet().stream()
            .map(key -> StudyParameter.named(key, base))
            .sorted(
                Comparator.comparing(StudyParameter::isLoss)
                    .thenComparing(StudyParameter::needsFitting)
                    .thenComparing(one -> one.part() != StudyPart.STAIRWAYS))
            .toList()) {
      // A loss or a stopped escalator may have moved the index.
      StudyParameter parameter = StudyParameter.named(asked.key(), scenario);
      String value = value(parameter.key());
      if (parameter.needsFitting()) {
        scenario =
            Widths.set(scenario, kind(parameter), parameter.index(), Double.parseDouble(value));
      } else if (parameter.part() == StudyPart.PEOPLE) {
        scenario = withPeople(scenario, new Building(base), Integer.parseInt(value));
      } else {
        scenario = parameter.set(scenario, value);
      }
    }
    Limits.PEOPLE.require(scenario.groups().stream().mapToDouble(Group::count).sum());
    return scenario;
  }

  public String describe() {
    return changes.entrySet().stream()
        .map(change -> change.getKey() + " = " + change.getValue())
        .collect(Collectors.joining(", "))
        .replaceAll("\\p{Cc}", "?");
  }

  private static Passage.Kind kind(StudyParameter parameter) {
    return switch (parameter.part()) {
      case EXITS -> Passage.Kind.EXIT;
      case DOORS -> Passage.Kind.DOOR;
      default -> Passage.Kind.STAIR;
    };
  }

  /** Shares a total out as the groups share theirs now. People drawn as points stay as they are. */
  private static Scenario withPeople(Scenario scenario, Building drawn, int total) {
    List<Group> groups = new ArrayList<>(scenario.groups());
    int fixed = groups.stream().filter(StudyParameter::hasFixedCount).mapToInt(Group::count).sum();
    int weight = drawn.people() - fixed;
    int left = total - fixed;
    if (weight == 0 || left < 0) {
      throw new InputException(
          "There cannot be %d people: %d are drawn as points, and only the others are scaled. Draw groups as polygons with somebody in them.",
          total, fixed);
    }
    for (int index = 0; index < groups.size() && weight > 0; index++) {
      if (!StudyParameter.hasFixedCount(groups.get(index))) {
        int share = (int) Math.round((double) left * drawn.people(index) / weight);
        groups.set(index, groups.get(index).withPeople(share, 0));
        left -= share;
        weight -= drawn.people(index);
      }
    }
    return scenario.withGroups(groups);
  }
}
