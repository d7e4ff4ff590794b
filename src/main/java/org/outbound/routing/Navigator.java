package org.outbound.routing;

import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.outbound.building.Building;
import org.outbound.layout.Passage;
import org.outbound.layout.Side;
import org.outbound.parties.PartyPace;
import org.outbound.parties.PartyRoutes;
import org.outbound.population.Crowd;
import org.outbound.population.Population;
import org.outbound.scenario.DemandClass;
import org.outbound.scenario.Group;

/**
 * Decides which side each person heads for in one run, for every model of individuals. A member of
 * a party takes the party's route; anybody else takes the side that the {@link RouteChoice} names.
 * Without a side that they can reach, people take the shortest way that they know to be open. Those
 * whom the route choice leaves alone make their {@link OwnChoice}, if the scenario asks for that.
 *
 * <p>The model reports events, and the navigator answers through {@link Locomotion#headFor}.
 */
public final class Navigator {
  /** Seconds between the calls of {@link #reconsider}. */
  public static final double RECONSIDER_INTERVAL = 1;

  private final Population people;
  private final List<DemandClass> classOfGroup;
  private final RouteChoice routeChoice;
  private final Locomotion locomotion;
  private final DoorKnowledge knowledge;
  private final PartyRoutes partyRoutes;
  private final PartyPace partyPace;
  private final boolean hasTimedDoors;

  /** Null if nobody chooses their own exit. */
  private final @Nullable OwnChoice ownChoice;

  /** The people who follow the route choice. They do not turn back on hearsay. */
  private final BitSet guided = new BitSet();

  /** The people whom assistants carry. These know every exit. */
  private final BitSet carried = new BitSet();

  /** For people who hold their course: each person with each side by which they have entered. */
  private final Set<List<Integer>> entries = new HashSet<>();

  /** For a model in which unguided people take their shortest way, whatever the scenario says. */
  public Navigator(Building building, Crowd crowd, RouteChoice routeChoice, Locomotion locomotion) {
    this(building, crowd, routeChoice, locomotion, null);
  }

  public Navigator(
      Building building,
      Crowd crowd,
      RouteChoice routeChoice,
      Locomotion locomotion,
      @Nullable Surroundings surroundings) {
    people = crowd.people();
    classOfGroup = building.scenario().groups().stream().map(Group::demandClass).toList();
    this.routeChoice = routeChoice;
    this.locomotion = locomotion;
    knowledge =
        new DoorKnowledge(
            building,
            crowd,
            person -> routeChoice.announcesClosures() && !routeChoice.leavesAlone(person));
    partyRoutes = new PartyRoutes(building, crowd);
    partyPace = new PartyPace(partyRoutes, people);
    hasTimedDoors =
        building.passages().stream().anyMatch(door -> door.schedule().isTimed())
            || building.scenario().fire().isPresent();
    ownChoice =
        surroundings != null
                && ExitChoice.of(building.scenario()).applies()
                && IntStream.range(0, crowd.size()).anyMatch(routeChoice::leavesAlone)
            ? new OwnChoice(building, crowd, locomotion, surroundings)
            : null;
  }

  public PartyRoutes partyRoutes() {
    return partyRoutes;
  }

  public PartyPace partyPace() {
    return partyPace;
  }

  /** Without such doors, or a fire, there is nothing to find out or to tell. */
  public boolean hasTimedDoors() {
    return hasTimedDoors;
  }

  public boolean isGuided(int person) {
    return guided.get(person);
  }

  /** Whether the person's own shortest way is no guide, even where it leads by the same side. */
  public boolean isDiverted(int person) {
    return routeChoice.diverts(people.parties().leader(person));
  }

  public boolean knowsOfShutDoor(int person) {
    return hasTimedDoors && knowledge.hasAny(person);
  }

  public DemandClass demandClass(int person) {
    return classOfGroup.get(people.group(person));
  }

  public void setOff(int person, double time) {
    knowledge.hearAnnouncements(person, time);
    boolean asks = asksTheWay(person);
    route(person, asks, () -> asks ? routeChoice.first(person) : ownSide(person));
  }

  /** The person has entered a region by this side. */
  public void enter(int person, Side entered, double time) {
    knowledge.hearAnnouncements(person, time);
    if (!asksTheWay(person)) {
      if (ownChoice != null) {
        ownChoice.enter(person);
      }
      route(person, false, () -> ownSide(person));
      return;
    }
    // Somebody who holds their course and enters here again is in a loop.
    boolean asks = !locomotion.holdsCourse() || entries.add(List.of(person, entered.index()));
    int leader = people.parties().leader(person);
    route(person, true, () -> asks ? routeChoice.next(leader, entered, time) : null);
  }

  /** Somebody who holds their course has entered a region on the way to a side further on. */
  public void passThrough(int person, Side entered, double time) {
    if (asksTheWay(person) && !isGuided(person) && !isInParty(person)) {
      enter(person, entered, time);
    }
  }

  /** The person stands before a shut door. */
  public void findShut(int person, Passage door, double time) {
    if (knowledge.findShut(person, door, time)) {
      reroute(person);
    }
  }

  /**
   * Unless they are guided, the person gives a passage up for good, if they know of another way.
   */
  public void shun(int person, Passage passage) {
    BitSet avoided = (BitSet) knowledge.shut(person).clone();
    avoided.set(passage.index());
    if (!asksTheWay(person)
        && !knowledge.shut(person).get(passage.index())
        && locomotion.leadsOut(person, new Goal(demandClass(person), avoided))) {
      knowledge.shun(person, passage);
      reroute(person);
    }
  }

  /** The speaker tells a neighbour of the shut doors that they know. */
  public void tell(int speaker, int listener) {

    if (knowledge.tell(speaker, listener)
        && !isGuided(listener)
        && locomotion.isWalking(listener)) {
      reroute(listener);
    }
  }

  /** The person cannot go on as they were routed, and leaves guidance and party. */
  public void takeOwnWay(int person) {
    if (isInParty(person)) {
      partyRoutes.leave(person);
    }
    guided.clear(person);
    if (ownChoice != null) {
      ownChoice.leaveRoute(person);
    }
    locomotion.headFor(person, null, goal(person));
  }

  /** Assistants set off with the person, and choose the way from here on. */
  public void carry(int person) {
    carried.set(person);
    takeOwnWay(person);
  }

  private boolean choosesOwnExit(int person) {
    return routeChoice.leavesAlone(person) && !carried.get(person);
  }

  /** Whether the model must call {@link #reconsider}. */
  public boolean hasOwnChoices() {
    return ownChoice != null;
  }

  /** Lets those who choose their own exit look around, and perhaps change their minds. */
  public void reconsider(double time) {
    if (ownChoice == null) {
      return;
    }
    for (int person = 0; person < people.size(); person++) {
      ownChoice.count(person, new Goal(demandClass(person), knowledge.shut(person)));
    }
    for (int person = 0; person < people.size(); person++) {
      if (choosesOwnExit(person)
          && locomotion.isWalking(person)
          && ownChoice.reconsider(person, time)) {
        turn(person);
      }
    }
  }

  private void turn(int person) {
    if (isInParty(person)) {
      reroute(person);
    } else {
      route(person, false, () -> ownSide(person));
    }
  }

  private boolean asksTheWay(int person) {
    return routeChoice.namesSides() && !routeChoice.leavesAlone(person);
  }

  private @Nullable Side ownSide(int person) {
    return ownChoice == null ? null : ownChoice.side(person);
  }

  /** The person is out of the building. */
  public void finish(int person, double time) {
    if (isInParty(person)) {
      partyPace.finish(person, time);
    }
  }

  /** What one member of a party learns, all learn, and they turn together. */
  private void reroute(int person) {
    if (!isInParty(person)) {
      takeOwnWay(person);
      return;
    }
    partyRoutes.turnBack(person);
    for (int member : partyRoutes.of(person)) {
      knowledge.tell(person, member);
      if (locomotion.isWalking(member)) {
        route(member, false, () -> null);
      }
    }
  }

  /** {@code named} is asked at most once, and only if this person is the one to decide. */
  private void route(int person, boolean isGuidance, Supplier<@Nullable Side> named) {
    Goal goal = goal(person);
    Side side =
        isInParty(person) && !partyRoutes.hasParted(person)
            ? partySide(person, goal, named)
            : reachable(person, named.get(), goal);
    guided.set(
        person,
        locomotion.headFor(person, side, side == null ? inTime(person, goal) : goal) && isGuidance);
    if (ownChoice != null) {
      ownChoice.count(person, goal);
    }
  }

  /** The goal without the doors that guidance knows to shut too soon, if a way out is left. */
  private Goal inTime(int person, Goal goal) {
    if (!hasTimedDoors) {
      return goal;
    }
    BitSet avoided = (BitSet) routeChoice.tooLateFor(people.parties().leader(person)).clone();
    if (avoided.isEmpty()) {
      return goal;
    }
    avoided.or(goal.shut());
    Goal narrowed = new Goal(demandClass(person), avoided);
    return locomotion.leadsOut(person, narrowed) ? narrowed : goal;
  }

  private @Nullable Side partySide(int member, Goal goal, Supplier<@Nullable Side> named) {
    PartyRoutes.Ways ways =
        new PartyRoutes.Ways() {
          @Override
          public @Nullable Side choose() {
            Side side = reachable(member, named.get(), goal);
            return side == null ? locomotion.shortestSide(member, inTime(member, goal)) : side;
          }

          @Override
          public double distanceTo(Side side) {
            return locomotion.distanceTo(member, side, goal);
          }
        };
    return locomotion.holdsCourse()
        ? partyRoutes.nextSide(member, ways)
        : partyRoutes.wayOn(member, locomotion.region(member), ways);
  }

  private @Nullable Side reachable(int person, @Nullable Side side, Goal goal) {
    return side != null && Double.isFinite(locomotion.distanceTo(person, side, goal)) ? side : null;
  }

  private Goal goal(int person) {
    Goal open = openGoal(person);
    return ownChoice != null && choosesOwnExit(person) ? ownChoice.narrow(person, open) : open;
  }

  /** Somebody with no open way heads for a door that will open again, and waits there. */
  private Goal openGoal(int person) {
    Goal open = new Goal(demandClass(person), knowledge.shut(person));
    return !knowledge.hasAny(person) || locomotion.leadsOut(person, open)
        ? open
        : new Goal(demandClass(person), knowledge.shutForGood(person));
  }

  private boolean isInParty(int person) {
    return people.parties().of(person) != null && !locomotion.isOneBody(person);
  }
}
