package org.outbound.input;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.locationtech.jts.geom.Polygonal;
import org.outbound.scenario.Distribution;
import org.outbound.scenario.Escalator;
import org.outbound.scenario.Floor;
import org.outbound.scenario.Group;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Lift;
import org.outbound.scenario.Losses;
import org.outbound.scenario.Opening;
import org.outbound.scenario.Refuge;
import org.outbound.scenario.Room;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Schedule;
import org.outbound.scenario.Setting;
import org.outbound.scenario.Settings;
import org.outbound.scenario.Stairway;
import org.outbound.scenario.StairwayParts;
import org.outbound.scenario.Text;

/**
 * One thing in a scenario that a study varies, such as {@code exits.east.width}. Its values are
 * texts, so that they can be stored and handed to another machine unchanged.
 *
 * @param key as the user spelt it
 * @param index of the item in its list; -1 for a setting, {@code people} or {@code assistants}
 */
public record StudyParameter(String key, StudyPart part, int index, String property) {
  private static final String NEVER = "never";

  /** Starts a group's property that goes on with the id of an exit. */
  private static final String KNOWS = "knows.";

  /** The id is whatever stands between the first dot and the last, so it may hold dots. */
  public static StudyParameter named(String key, Scenario scenario) {
    int first = key.indexOf('.');
    int last = key.lastIndexOf('.');
    List<String> parts = Arrays.stream(StudyPart.values()).map(StudyPart::word).toList();
    StudyPart part =
        StudyPart.values()[
            parts.indexOf(
                oneOf(
                    first < 0 ? key : key.substring(0, first),
                    parts.stream().distinct().toList()))];
    if (part == StudyPart.PEOPLE && first < 0) {
      return new StudyParameter(key, part, -1, "count");
    }
    if (part == StudyPart.SETTINGS && first > 0) {
      return new StudyParameter(
          key, part, -1, Setting.named(key.substring(first + 1).strip()).key());
    }
    if (part == StudyPart.ASSISTANTS && first > 0) {
      return new StudyParameter(key, part, -1, oneOf(key.substring(first + 1), part.properties));
    }
    if (first == last || part == StudyPart.PEOPLE) {
      throw new InputException(
          "The key %s names nothing to vary. Write it like \"exits.east.width\", \"settings.alpha\" or \"people\".",
          TextFile.excerpt(key));
    }
    int knows = key.indexOf("." + KNOWS, first + 1);
    if (part == StudyPart.OCCUPANTS && knows > 0) {
      int exit = indexOf(key.substring(knows + 1 + KNOWS.length()), StudyPart.EXITS, scenario);
      return new StudyParameter(
          key,
          part,
          indexOf(key.substring(first + 1, knows), part, scenario),
          KNOWS + scenario.exits().get(exit).id());
    }
    String id = key.substring(first + 1, last);
    if (part == StudyPart.STAIRS && StudyPart.ESCALATORS.indexOf(id, scenario) >= 0) {
      part = StudyPart.ESCALATORS;
    }
    int index = indexOf(id, part, scenario);
    if (part == StudyPart.STAIRS && key.substring(last + 1).strip().equalsIgnoreCase("speed")) {
      throw new InputException(
          "%s is no running escalator. Give it an \"escalator\" speed above 0 in the scenario; a study can then stop it with 0.",
          TextFile.excerpt(id));
    }
    StudyParameter parameter =
        new StudyParameter(key, part, index, oneOf(key.substring(last + 1), part.properties));
    parameter.requireFitting(scenario);
    return parameter;
  }

  public boolean isWidth() {
    return property.equals("width") || property.equals("exitWidth");
  }

  /** Whether it is a width that must be fitted into the walls. A stairway has no walls to fit. */
  public boolean needsFitting() {
    return isWidth() && part != StudyPart.STAIRWAYS;
  }

  public boolean isLoss() {
    return property.equals("lost");
  }

  /** Whether it gives a time that the result is judged by. */
  public boolean isAvailableTime() {
    return property.equals(Setting.AVAILABLE_TIME.key());
  }

  public boolean isHeadCount() {
    return property.equals("count") && part != StudyPart.ASSISTANTS;
  }

  public boolean isWhole() {
    return property.matches("count|cars|capacity")
        || part == StudyPart.SETTINGS
            && Settings.DEFAULTS.find(Setting.named(property)).orElse(0.0) instanceof Long;
  }

  /** Whether the two would overwrite each other's change. */
  public boolean clashesWith(StudyParameter other) {
    boolean sameItem = part == other.part && index == other.index;
    return sameItem && property.equals(other.property)
        || setsPeople()
            && other.setsPeople()
            && (sameItem || part == StudyPart.PEOPLE || other.part == StudyPart.PEOPLE);
  }

  /** Checks a value, and spells it the one way that tables show it. */
  public String read(Json value) {
    if (part == StudyPart.SETTINGS) {
      Setting setting = Setting.named(property);
      String typed = value.text();
      Object parsed = value.locating(() -> Settings.DEFAULTS.with(setting, typed).word(setting));
      double number = Json.decimal(parsed.toString());
      return Double.isNaN(number) ? parsed.toString() : plain(number);
    }
    return switch (property.startsWith(KNOWS) ? KNOWS : property) {
      case KNOWS -> plain(value.number(0, 1));
      case "count" ->
          plain(
              value.wholeNumber(
                  0, isHeadCount() ? Limits.PEOPLE.most() : LiftReader.MOST_ASSISTANTS));
      case "cars" -> plain(value.wholeNumber(1, LiftReader.MOST_CARS));
      case "capacity" ->
          plain(
              value.wholeNumber(
                  1, part == StudyPart.LIFTS ? LiftReader.LARGEST_CAR : LiftReader.LARGEST_REFUGE));
      case "doorTime" -> plain(value.number(0, LiftReader.SLOWEST_DOORS));
      case "serves" -> LiftReader.serves(value).key();
      case "speed" ->
          switch (part) {
            case LIFTS -> plain(value.number(LiftReader.SLOWEST, LiftReader.FASTEST));
            case ESCALATORS -> plain(StairReader.escalatorSpeed(value));
            default -> distribution(value);
          };
      case "density" -> plain(value.number(0, 1000));
      case "areaPerPerson" -> plain(value.number(0.1, 1e4));
      case "alarm" -> plain(value.number(0, DistributionReader.DELAY.most()));
      case "availableTime" -> plain(value.number(0.001, 1e6));
      case "lost" -> String.valueOf(value.flag());
      case "width", "exitWidth" ->
          plain(
              part == StudyPart.STAIRWAYS
                  ? value.number(StairReader.NARROWEST, StairReader.WIDEST)
                  : value.number(0.01, 1000));
      case "specificFlow" -> plain(value.number(0.01, 1000));
      case "opens" -> plain(value.number(0, 1e6));
      case "closes" -> value.word().matches("never|null") ? NEVER : plain(value.number(0, 1e6));
      default -> distribution(value);
    };
  }

  /**
   * For all but a width that needs fitting and {@code people}, which need the building surveyed.
   */
  public Scenario set(Scenario old, String value) {
    if (isLoss()) {
      return Boolean.parseBoolean(value) ? lose(old) : old;
    }
    return switch (part) {
      case SETTINGS -> old.with(old.settings().with(Setting.named(property), value));
      case OCCUPANTS -> setGroups(old, value);
      case EXITS -> old.withExits(changed(old.exits(), exit -> set(exit, value)));
      case DOORS -> old.withDoors(changed(old.doors(), door -> set(door, value)));
      case STAIRS ->
          old.withStairs(
              changed(
                  old.stairs(),
                  one ->
                      one.with(flow(one.specificFlow(), value), schedule(one.schedule(), value))));
      case STAIRWAYS -> StairwayParts.change(old, index, one -> set(one, value));
      case ESCALATORS ->
          property.equals("speed") && Double.parseDouble(value) == 0
              ? RideChanges.stopped(old, index)
              : old.withEscalators(changed(old.escalators(), one -> set(one, value)));
      case LIFTS -> old.withLifts(changed(old.lifts(), one -> set(one, value)));
      case REFUGES ->
          old.withRefuges(
              changed(
                  old.refuges(),
                  one -> new Refuge(one.id(), one.floor(), one.shape(), Integer.parseInt(value))));
      case ASSISTANTS -> old.with(RideChanges.counted(old.assistants(), Integer.parseInt(value)));
      case FLOORS ->
          old.withFloors(changed(old.floors(), one -> set(one, Double.parseDouble(value))));
      case ROOMS ->
          old.withRooms(
              changed(
                  old.rooms(),
                  one ->
                      new Room(
                          one.id(),
                          one.floor(),
                          one.shape(),
                          one.use(),
                          OptionalDouble.of(Double.parseDouble(value)))));
      case PEOPLE -> throw new IllegalStateException("Sharing people out needs a survey");
    };
  }

  /** Without an exponent or trailing zeros. */
  public static String plain(double number) {
    return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
  }

  /** Whether the group is one person on each of its points. */
  public static boolean hasFixedCount(Group group) {
    return group.stands() && !(group.shape() instanceof Polygonal);
  }

  private boolean setsPeople() {
    return isHeadCount() || property.equals("density") || property.equals("areaPerPerson");
  }

  private void requireFitting(Scenario scenario) {
    if (part == StudyPart.EXITS
        && isWidth()
        && scenario.exits().get(index).shape() instanceof Polygonal) {
      throw new InputException(
          "This exit is a safe area, which has no width. Draw it as a LINESTRING, or list the door before it under \"doors\" and vary that.");
    }
    if (property.equals("exitWidth") && scenario.stairways().get(index).exitWidth() == 0) {
      throw new InputException(
          "This stairway does not lead outside. Give it an \"exitWidth\" in the scenario first.");
    }
    if (part == StudyPart.OCCUPANTS && setsPeople()) {
      Group group = scenario.groups().get(index);
      if (isHeadCount() ? hasFixedCount(group) : !(group.shape() instanceof Polygonal)) {
        throw new InputException(
            "This group is drawn as points, so its %s cannot vary. Draw it as a POLYGON.",
            property);
      }
    }
  }

  private DistributionReader reader() {
    return property.equals("speed") ? DistributionReader.SPEED : DistributionReader.DELAY;
  }

  private String distribution(Json value) {
    // A cut is noted when the value is set.
    reader().read(value, cut -> {});
    if (!value.isObject()) {
      return reader().namesPreset(value) ? value.word() : plain(Json.decimal(value.text()));
    }
    ObjectNode copy = JsonNodeFactory.instance.objectNode();
    value
        .members()
        .forEach(
            (name, member) -> {
              double number = Json.decimal(member.text());
              if (Double.isFinite(number)) {
                copy.put(name, new BigDecimal(plain(number)));
              } else if (!member.word().equals("null")) {
                copy.put(name, member.word());
              }
            });
    return copy.toString();
  }

  private Scenario setGroups(Scenario scenario, String value) {
    Set<String> notes = new LinkedHashSet<>(scenario.notes());
    return scenario
        .withGroups(changed(scenario.groups(), group -> set(group, value, notes::add)))
        .withNotes(List.copyOf(notes));
  }

  private Group set(Group group, String value, Consumer<String> notes) {
    if (isHeadCount()) {
      return group.withPeople(Integer.parseInt(value), 0);
    }
    if (setsPeople()) {
      double number = Double.parseDouble(value);
      return group.withPeople(0, property.equals("density") ? number : 1 / number);
    }
    if (property.startsWith(KNOWS)) {
      Map<String, Double> chances = new HashMap<>(group.knows());
      chances.put(property.substring(KNOWS.length()), Double.parseDouble(value));
      return group.withKnows(chances);
    }
    if (property.equals("alarm")) {
      return group.withAlarm(OptionalDouble.of(Double.parseDouble(value)));
    }
    boolean isObject = value.startsWith("{");
    String json = isObject ? value : '"' + value + '"';
    Distribution drawn =
        reader()
            .read(Json.parse(json, key), note -> notes.accept(isObject ? key + ": " + note : note));
    return property.equals("speed") ? group.withSpeed(drawn) : group.withPremovement(drawn);
  }

  private Scenario lose(Scenario old) {
    return switch (part) {
      case EXITS -> Losses.ofExit(old, index);
      case DOORS -> Losses.ofDoor(old, index);
      case STAIRS -> Losses.ofStair(old, index);
      case ESCALATORS -> Losses.ofEscalator(old, index);
      case LIFTS -> Losses.ofLift(old, index);
      default -> Losses.ofStairway(old, index);
    };
  }

  private Floor set(Floor one, double seconds) {
    return isAvailableTime()
        ? one.withTimes(one.alarm(), OptionalDouble.of(seconds))
        : one.withTimes(seconds, one.availableTime());
  }

  private Stairway set(Stairway one, String value) {
    return switch (property) {
      case "width" -> one.withWidths(Double.parseDouble(value), one.exitWidth());
      case "exitWidth" -> one.withWidths(one.width(), Double.parseDouble(value));
      default -> one.with(schedule(one.schedule(), value));
    };
  }

  private Lift set(Lift one, String value) {
    return property.matches("opens|closes")
        ? RideChanges.timed(one, schedule(one.schedule(), value))
        : RideChanges.of(one, property, value);
  }

  private Escalator set(Escalator one, String value) {
    double speed = property.equals("speed") ? Double.parseDouble(value) : one.speed();
    return new Escalator(
        one.id(),
        one.length(),
        speed,
        one.from(),
        one.to(),
        flow(one.specificFlow(), value),
        schedule(one.schedule(), value));
  }

  private Opening set(Opening one, String value) {
    return one.with(flow(one.specificFlow(), value), schedule(one.schedule(), value));
  }

  private Schedule schedule(Schedule old, String value) {
    double number = value.equals(NEVER) ? Double.POSITIVE_INFINITY : Double.parseDouble(value);
    return new Schedule(
        property.equals("opens") ? number : old.opens(),
        property.equals("closes") ? number : old.closes());
  }

  private OptionalDouble flow(OptionalDouble old, String value) {
    return property.equals("specificFlow") ? OptionalDouble.of(Double.parseDouble(value)) : old;
  }

  private <T> List<T> changed(List<T> items, UnaryOperator<T> change) {
    List<T> copy = new ArrayList<>(items);
    copy.set(index, change.apply(items.get(index)));
    return copy;
  }

  private static String oneOf(String typed, List<String> words) {
    return words.stream()
        .filter(typed.strip()::equalsIgnoreCase)
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "A study cannot vary %s here. %s",
                    TextFile.excerpt(typed), Text.suggest(typed, words)));
  }

  private static int indexOf(String id, StudyPart part, Scenario scenario) {
    List<String> ids = part.ids(scenario);
    int index = part.indexOf(id, scenario);
    if (index < 0) {
      throw new InputException(
          "The scenario has no %s among its %s. %s",
          TextFile.excerpt(id),
          part.word(),
          ids.isEmpty() ? "List it there first." : Text.suggest(id, ids));
    }
    return index;
  }
}
