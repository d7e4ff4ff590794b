package org.outbound.simulation.hex;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.outbound.grid.Lattice;
import org.outbound.layout.Passage;
import org.outbound.layout.Side;
import org.outbound.parties.PartyPace;
import org.outbound.parties.PartyRoutes;
import org.outbound.population.Crowd;
import org.outbound.population.Population;
import org.outbound.routing.DoorKnowledge;
import org.outbound.routing.RouteChoice;
import org.outbound.scenario.Group;

/**
 * Which field each person follows: the plan's next passage, their party's, or their own way out as
 * they know it.
 */
final class Wayfinding {
  /**
   * Metres behind their party from which somebody is let by; more than a step, or it would undo
   * itself.
   */
  private static final double LET_BY = 0.9;

  private final Lattice lattice;
  private final CellTables tables;
  private final FloorFields fields;
  private final Population people;
  private final RouteChoice routeChoice;
  private final List<Group> groups;
  private final Agents agents;
  private final DoorKnowledge news;
  private final PartyRoutes partyRoutes;
  private final PartyPace pace;
  private final FloorField[] shortest;
  private final boolean[] guided;

  /**
   * A member, a side that they headed for by the shortest way, and how long their route was then.
   */
  private final Set<List<Integer>> sidesTried = new HashSet<>();

  /** By person: the field in which their progress is compared with that of their party. */
  private final @Nullable FloorField[] toPartysSide;

  Wayfinding(
      HexModel model, Crowd crowd, RouteChoice routeChoice, Agents agents, FloorField[] shortest) {
    lattice = model.lattice;
    tables = model.tables;
    fields = model.fields;
    people = crowd.people();
    this.routeChoice = routeChoice;
    this.agents = agents;
    this.shortest = shortest;
    groups = model.building.scenario().groups();
    news = new DoorKnowledge(model.building, crowd, routeChoice);
    partyRoutes = new PartyRoutes(model.building, crowd);
    pace = new PartyPace(partyRoutes, people);
    guided = new boolean[crowd.size()];
    toPartysSide = new FloorField[crowd.size()];
  }

  void start(Agent person) {
    news.brief(person.id, person.clock);
    follow(person, () -> routeChoice.first(person.id));
  }

  /** Wherever someone ends up, the plan takes them on from there. */
  void enter(Agent person, Side side, double time) {
    if (routeChoice != RouteChoice.SHORTEST || person.inParty) {
      news.brief(person.id, time);
      follow(person, () -> routeChoice.next(people.parties().leader(person.id), side, time));
    }
  }

  /** Tells the person's party, if they have one, how far they have come. */
  void keepTrack(Agent person) {
    FloorField field = person.inParty ? toPartysSide[person.id] : null;
    if (field != null && field.covers(person.cell)) {
      partyRoutes.report(person.id, field.weightedDistance(person.cell));
    }
  }

  /** The free speed that the person's party leaves them. */
  float pace(Agent person) {
    keepTrack(person);
    for (int direction = 0; direction < Lattice.DIRECTIONS; direction++) {
      int next = tables.next(person.cell, direction);
      if ((person.field.closer(person.cell) >> direction & 1) == 0
          && !agents.isFree(next)
          && agents.occupant(next).state != Agent.STANDING) {
        pace.press(person.id, agents.occupant(next).id, person.clock);
      }
    }
    return (float)
        pace.speed(
            person.id,
            person.clock,
            lattice.spacing(),
            person.field.inverseSpeedFactor(person.cell));
  }

  /** Whether a stranger in a queue lets the person catch up with their party. */
  boolean letsBy(Agent other, Agent person) {
    return person.inParty
        && people.parties().leader(other.id) != people.parties().leader(person.id)
        && pace.lag(person.id, person.clock)
            > LET_BY + (other.inParty ? pace.lag(other.id, person.clock) : 0);
  }

  void finish(Agent person, double time) {
    if (person.inParty) {
      pace.finish(person.id, time);
    }
  }

  /** Leaves plan and party. Returns whether the person knows any way out from their cell. */
  boolean findOwnWay(Agent person) {
    if (person.inParty) {
      partyRoutes.leave(person.id);
    }
    guided[person.id] = false;
    person.field = ownWayOrWait(person);
    return person.field.leadsFrom(person.cell);
  }

  void findShut(Agent person, Passage passage, double time) {
    if (news.findShut(person.id, passage, time)) {
      thinkAgain(person);
    }
  }

  void tell(Agent person, Agent listener) {
    if (news.tell(person.id, listener.id)) {
      listener.hasNews = true;
      if (!guided[listener.id]) {
        thinkAgain(listener);
      }
    }
  }

  /** What one of a party learns, all do, and they turn together. */
  private void thinkAgain(Agent person) {
    if (!person.inParty) {
      findOwnWay(person);
      return;
    }
    partyRoutes.turnBack(person.id);
    for (int id : partyRoutes.of(person.id)) {
      news.tell(person.id, id);
      Agent member = agents.all[id];
      if (member.state == Agent.WALKING || member.state == Agent.BLOCKED) {
        guided[id] = false;
        followParty(member, () -> null);
      }
    }
  }

  private void follow(Agent person, Supplier<@Nullable Side> told) {
    if (person.inParty) {
      guided[person.id] = routeChoice != RouteChoice.SHORTEST;
      followParty(person, told);
      return;
    }
    Side side = told.get();
    guided[person.id] = side != null;
    person.field = side == null ? ownWay(person) : fields.towards(side, ownWay(person));
  }

  private void followParty(Agent person, Supplier<@Nullable Side> told) {
    FloorField own = ownWayOrWait(person);
    PartyRoutes.Ways ways =
        new PartyRoutes.Ways() {
          @Override
          public @Nullable Side choose() {
            Side side = told.get();
            return side == null ? fields.leavesBy(own, person.cell) : side;
          }

          @Override
          public double distanceTo(Side side) {
            FloorField field = fields.towards(side);
            return field.leadsFrom(person.cell)
                ? field.weightedDistance(person.cell)
                : Double.POSITIVE_INFINITY;
          }
        };
    Side side = partyRoutes.wayOn(person.id, lattice.region(person.cell), ways);
    // The shortest way sees beyond the side, so it is kept where it agrees with the party. Not
    // after it has led astray, and not to an exit or a stair: nobody comes back from a wrong one.
    boolean agrees =
        side != null
            && !side.passage().isMouth()
            && side == fields.leavesBy(own, person.cell)
            && sidesTried.add(List.of(person.id, side.index(), partyRoutes.legs(person.id)));
    person.field = side == null || agrees ? own : fields.towards(side);
    toPartysSide[person.id] = side == null ? null : fields.towards(side);
  }

  private FloorField ownWay(Agent person) {
    person.hasNews = news.hasAny(person.id);
    return person.hasNews
        ? fields.out(exits(person), news.shut(person.id))
        : shortest[people.group(person.id)];
  }

  private FloorField ownWayOrWait(Agent person) {
    FloorField open = ownWay(person);
    return open.leadsFrom(person.cell)
        ? open
        : fields.out(exits(person), news.shutForGood(person.id));
  }

  private List<Integer> exits(Agent person) {
    return groups.get(people.group(person.id)).exits();
  }
}
