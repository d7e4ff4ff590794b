package org.outbound.scenario;

import java.util.List;
import java.util.function.UnaryOperator;
import org.locationtech.jts.geom.Geometry;

/**
 * A building and its crowd, in the user's coordinates (metres) and in seconds. Floors are referred
 * to by their index in {@code floors}. Nobody may change the shapes.
 *
 * @param notes what was repaired or left out when it was read
 * @param guesses what an import guessed and nobody has confirmed
 */
public record Scenario(
    String name,
    List<Floor> floors,
    List<Opening> exits,
    List<Opening> doors,
    List<Stair> stairs,
    List<Zone> zones,
    List<Signal> signals,
    List<Group> groups,
    List<Party> parties,
    Settings settings,
    List<String> notes,
    List<Guess> guesses) {

  public Scenario {
    notes = List.copyOf(notes);
    guesses = List.copyOf(guesses);
    floors = List.copyOf(floors);
    exits = List.copyOf(exits);
    doors = List.copyOf(doors);
    stairs = List.copyOf(stairs);
    zones = List.copyOf(zones);
    signals = List.copyOf(signals);
    groups = List.copyOf(groups);
    parties = List.copyOf(parties);
  }

  /** Floors with nothing on them yet. */
  public static Scenario of(String name, List<Floor> floors, Settings settings) {
    return new Scenario(
        name, floors, List.of(), List.of(), List.of(), List.of(), List.of(), List.of(), List.of(),
        settings, List.of(), List.of());
  }

  /** The same scenario with every shape changed, such as turned against the grid. */
  public Scenario transformed(UnaryOperator<Geometry> change) {
    UnaryOperator<Opening> opening =
        one ->
            new Opening(
                one.id(),
                one.floor(),
                change.apply(one.shape()),
                one.specificFlow(),
                one.schedule());
    UnaryOperator<Stair.End> end = one -> new Stair.End(one.floor(), change.apply(one.shape()));
    return new Scenario(
        name,
        floors.stream()
            .map(
                one ->
                    new Floor(
                        one.id(),
                        one.elevation(),
                        change.apply(one.walkable()),
                        one.obstacles().stream().map(change).toList()))
            .toList(),
        exits.stream().map(opening).toList(),
        doors.stream().map(opening).toList(),
        stairs.stream()
            .map(
                one ->
                    new Stair(
                        one.id(),
                        one.length(),
                        end.apply(one.top()),
                        end.apply(one.bottom()),
                        one.specificFlow()))
            .toList(),
        zones.stream()
            .map(
                one ->
                    new Zone(one.id(), one.floor(), change.apply(one.shape()), one.speedFactor()))
            .toList(),
        signals.stream().map(one -> one.in(change.apply(one.shape()))).toList(),
        groups.stream().map(one -> one.in(change.apply(one.shape()))).toList(),
        parties,
        settings,
        notes,
        guesses);
  }

  public Scenario withFloors(List<Floor> others) {
    return new Scenario(
        name, others, exits, doors, stairs, zones, signals, groups, parties, settings, notes,
        guesses);
  }

  public Scenario withExits(List<Opening> others) {
    return new Scenario(
        name, floors, others, doors, stairs, zones, signals, groups, parties, settings, notes,
        guesses);
  }

  public Scenario withDoors(List<Opening> others) {
    return new Scenario(
        name, floors, exits, others, stairs, zones, signals, groups, parties, settings, notes,
        guesses);
  }

  public Scenario withStairs(List<Stair> others) {
    return new Scenario(
        name, floors, exits, doors, others, zones, signals, groups, parties, settings, notes,
        guesses);
  }

  public Scenario withGroups(List<Group> others) {
    return new Scenario(
        name, floors, exits, doors, stairs, zones, signals, others, parties, settings, notes,
        guesses);
  }

  public Scenario withParties(List<Party> others) {
    return new Scenario(
        name, floors, exits, doors, stairs, zones, signals, groups, others, settings, notes,
        guesses);
  }

  public Scenario with(Settings other) {
    return new Scenario(
        name, floors, exits, doors, stairs, zones, signals, groups, parties, other, notes, guesses);
  }

  public Scenario withNotes(List<String> others) {
    return new Scenario(
        name, floors, exits, doors, stairs, zones, signals, groups, parties, settings, others,
        guesses);
  }
}
