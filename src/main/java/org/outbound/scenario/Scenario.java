package org.outbound.scenario;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Geometry;

/**
 * A building and its crowd, in the user's coordinates (metres) and in seconds. Floors are referred
 * to by their index in {@code floors}. Nobody may change the shapes. The parts of the stairways
 * come last among the floors, the exits and the stairs.
 *
 * @param notes what was repaired or left out when it was read
 * @param guesses what an import guessed and nobody has confirmed
 */
public record Scenario(
    String name,
    String description,
    List<Floor> floors,
    List<Opening> exits,
    List<Opening> doors,
    List<Stair> stairs,
    List<Stairway> stairways,
    List<Lift> lifts,
    List<Escalator> escalators,
    List<Refuge> refuges,
    Assistants assistants,
    List<Room> rooms,
    List<Zone> zones,
    List<Signal> signals,
    List<Group> groups,
    List<Party> parties,
    Optional<Fire> fire,
    List<DesignCase> cases,
    Settings settings,
    List<String> notes,
    List<Guess> guesses) {
  /** Starts each note that says where a preset or a head count comes from. */
  public static final String SOURCE = "Source: ";

  public Scenario {
    floors = List.copyOf(floors);
    exits = List.copyOf(exits);
    doors = List.copyOf(doors);
    stairs = List.copyOf(stairs);
    stairways = List.copyOf(stairways);
    lifts = List.copyOf(lifts);
    escalators = List.copyOf(escalators);
    refuges = List.copyOf(refuges);
    rooms = List.copyOf(rooms);
    zones = List.copyOf(zones);
    signals = List.copyOf(signals);
    groups = List.copyOf(groups);
    parties = List.copyOf(parties);
    cases = List.copyOf(cases);
    notes = List.copyOf(notes);
    guesses = List.copyOf(guesses);
  }

  /** Floors with nothing on them yet. */
  public static Scenario of(String name, List<Floor> floors, Settings settings) {
    return new Scenario(
        name,
        "",
        floors,
        List.of(),
        List.of(),
        List.of(),
        List.of(),
        List.of(),
        List.of(),
        List.of(),
        Assistants.NONE,
        List.of(),
        List.of(),
        List.of(),
        List.of(),
        List.of(),
        Optional.empty(),
        List.of(),
        settings,
        List.of(),
        List.of());
  }

  /** The floors that the user drew. They have the same indexes in {@link #floors}. */
  public List<Floor> storeys() {
    return floors.stream().filter(floor -> !floor.isLanding()).toList();
  }

  /** Index of the stairway that a flight or a doorway belongs to; -1 for a stair of its own. */
  public int stairwayOf(Stair stair) {
    return floors.get(stair.bottom().floor()).stairway();
  }

  /** Whether it is the level way from a storey to a landing. */
  public boolean isDoorway(Stair stair) {
    return stairwayOf(stair) >= 0 && !floors.get(stair.top().floor()).isLanding();
  }

  /** Seconds from detection until a group is warned. */
  public double alarm(Group group) {
    return group.alarm().orElse(floors.get(group.floor()).alarm());
  }

  /** The lines by which a floor is left for another: the ends of stairs, and the doors of lifts. */
  public Stream<Geometry> linesOff(int floor) {
    return Stream.of(
            stairs.stream().flatMap(one -> Stream.of(one.top(), one.bottom())),
            escalators.stream().flatMap(one -> Stream.of(one.from(), one.to())),
            lifts.stream()
                .filter(Lift::runs)
                .flatMap(one -> one.doors().stream())
                .map(door -> new Stair.End(door.floor(), door.shape())))
        .flatMap(ends -> ends)
        .filter(end -> end.floor() == floor)
        .map(Stair.End::shape);
  }

  /** The widths that people need, alone or when they are carried. */
  public DoubleStream widthsNeeded() {
    return DoubleStream.concat(
        groups.stream().mapToDouble(group -> group.body().mobility().width()),
        assistants.teams() > 0 ? DoubleStream.of(assistants.width()) : DoubleStream.empty());
  }

  /** Metres from a lift's discharge floor to another. */
  public double rise(Lift lift, int floor) {
    return Math.abs(
        floors.get(floor).elevation() - floors.get(lift.discharge().floor()).elevation());
  }

  /** Whether some places must be left before others, so that the last time out is not all. */
  public boolean hasUrgentPlaces() {
    return fire.isPresent() || hasLocalDeadlines();
  }

  /** Whether a floor or a room has an available time of its own. */
  public boolean hasLocalDeadlines() {
    return floors.stream().anyMatch(floor -> floor.availableTime().isPresent())
        || rooms.stream().anyMatch(room -> room.availableTime().isPresent());
  }

  /** The same scenario with every shape changed, such as turned against the grid. */
  public Scenario transformed(UnaryOperator<Geometry> change) {
    UnaryOperator<Opening> opening = one -> one.in(change.apply(one.shape()));
    UnaryOperator<Stair.End> end = one -> new Stair.End(one.floor(), change.apply(one.shape()));
    UnaryOperator<Stairway.Door> door =
        one -> new Stairway.Door(one.floor(), change.apply(one.shape()));
    return withFloors(
            each(
                floors,
                one -> one.reshaped(change.apply(one.walkable()), each(one.obstacles(), change))))
        .withExits(each(exits, opening))
        .withDoors(each(doors, opening))
        .withStairs(each(stairs, one -> one.between(end.apply(one.top()), end.apply(one.bottom()))))
        .withStairways(each(stairways, one -> one.withDoors(each(one.doors(), door))))
        .withLifts(each(lifts, one -> one.withDoors(each(one.doors(), door))))
        .withEscalators(
            each(escalators, one -> one.between(end.apply(one.from()), end.apply(one.to()))))
        .withRefuges(each(refuges, one -> one.in(change.apply(one.shape()))))
        .withFire(fire.map(one -> one.transformed(change)))
        .withRooms(each(rooms, one -> one.in(change.apply(one.shape()))))
        .withZones(
            each(
                zones,
                one ->
                    new Zone(one.id(), one.floor(), change.apply(one.shape()), one.speedFactor())))
        .withSignals(each(signals, one -> one.in(change.apply(one.shape()))))
        .withGroups(each(groups, one -> one.in(change.apply(one.shape()))));
  }

  public Scenario withDescription(String other) {
    return changed(copy -> copy.description = other);
  }

  public Scenario withFloors(List<Floor> others) {
    return changed(copy -> copy.floors = others);
  }

  public Scenario withExits(List<Opening> others) {
    return changed(copy -> copy.exits = others);
  }

  public Scenario withDoors(List<Opening> others) {
    return changed(copy -> copy.doors = others);
  }

  public Scenario withStairs(List<Stair> others) {
    return changed(copy -> copy.stairs = others);
  }

  /** Their parts stay as they are; {@link StairwayParts#lay} renews them. */
  public Scenario withStairways(List<Stairway> others) {
    return changed(copy -> copy.stairways = others);
  }

  public Scenario withLifts(List<Lift> others) {
    return changed(copy -> copy.lifts = others);
  }

  public Scenario withEscalators(List<Escalator> others) {
    return changed(copy -> copy.escalators = others);
  }

  public Scenario withRefuges(List<Refuge> others) {
    return changed(copy -> copy.refuges = others);
  }

  public Scenario with(Assistants others) {
    return changed(copy -> copy.assistants = others);
  }

  public Scenario withRooms(List<Room> others) {
    return changed(copy -> copy.rooms = others);
  }

  public Scenario withZones(List<Zone> others) {
    return changed(copy -> copy.zones = others);
  }

  public Scenario withSignals(List<Signal> others) {
    return changed(copy -> copy.signals = others);
  }

  public Scenario withGroups(List<Group> others) {
    return changed(copy -> copy.groups = others);
  }

  public Scenario withParties(List<Party> others) {
    return changed(copy -> copy.parties = others);
  }

  public Scenario withFire(Optional<Fire> other) {
    return changed(copy -> copy.fire = other);
  }

  public Scenario withCases(List<DesignCase> others) {
    return changed(copy -> copy.cases = others);
  }

  public Scenario with(Settings other) {
    return changed(copy -> copy.settings = other);
  }

  public Scenario withNotes(List<String> others) {
    return changed(copy -> copy.notes = others);
  }

  public Scenario withGuesses(List<Guess> others) {
    return changed(copy -> copy.guesses = others);
  }

  private static <T> List<T> each(List<T> items, UnaryOperator<T> change) {
    return items.stream().map(change).toList();
  }

  private Scenario changed(Consumer<Copy> change) {
    Copy copy = new Copy(this);
    change.accept(copy);
    return new Scenario(
        name,
        copy.description,
        copy.floors,
        copy.exits,
        copy.doors,
        copy.stairs,
        copy.stairways,
        copy.lifts,
        copy.escalators,
        copy.refuges,
        copy.assistants,
        copy.rooms,
        copy.zones,
        copy.signals,
        copy.groups,
        copy.parties,
        copy.fire,
        copy.cases,
        copy.settings,
        copy.notes,
        copy.guesses);
  }

  private static final class Copy {
    private String description;
    private List<Floor> floors;
    private List<Opening> exits;
    private List<Opening> doors;
    private List<Stair> stairs;
    private List<Stairway> stairways;
    private List<Lift> lifts;
    private List<Escalator> escalators;
    private List<Refuge> refuges;
    private Assistants assistants;
    private List<Room> rooms;
    private List<Zone> zones;
    private List<Signal> signals;
    private List<Group> groups;
    private List<Party> parties;
    private Optional<Fire> fire;
    private List<DesignCase> cases;
    private Settings settings;
    private List<String> notes;
    private List<Guess> guesses;

    Copy(Scenario old) {
      description = old.description;
      floors = old.floors;
      exits = old.exits;
      doors = old.doors;
      stairs = old.stairs;
      stairways = old.stairways;
      lifts = old.lifts;
      escalators = old.escalators;
      refuges = old.refuges;
      assistants = old.assistants;
      rooms = old.rooms;
      zones = old.zones;
      signals = old.signals;
      groups = old.groups;
      parties = old.parties;
      fire = old.fire;
      cases = old.cases;
      settings = old.settings;
      notes = old.notes;
      guesses = old.guesses;
    }
  }
}
