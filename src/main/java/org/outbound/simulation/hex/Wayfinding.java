package org.outbound.simulation.hex;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.outbound.geometry.Crowd;
import org.outbound.geometry.Lattice;
import org.outbound.geometry.Passage;
import org.outbound.geometry.Side;
import org.outbound.scenario.Group;
import org.outbound.scenario.Population;
import org.outbound.simulation.Companions;
import org.outbound.simulation.DoorNews;
import org.outbound.simulation.Guidance;
import org.outbound.simulation.PartyPace;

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
  private final Terrain terrain;
  private final Fields fields;
  private final Population people;
  private final Guidance guidance;
  private final List<Group> groups;
  private final Walkers walkers;
  private final DoorNews news;
  private final Companions companions;
  private final PartyPace pace;
  private final Field[] shortest;
  private final boolean[] guided;

  /**
   * A member, a side that they headed for by the shortest way, and how long their route was then.
   */
  private final Set<List<Integer>> sidesTried = new HashSet<>();

  /** By person: the field in which their progress is compared with that of their party. */
  private final @Nullable Field[] toPartysSide;

  Wayfinding(HexModel model, Crowd crowd, Guidance guidance, Walkers walkers, Field[] shortest) {
    lattice = model.lattice;
    terrain = model.terrain;
    fields = model.fields;
    people = crowd.people();
    this.guidance = guidance;
    this.walkers = walkers;
    this.shortest = shortest;
    groups = model.building.scenario().groups();
    news = new DoorNews(model.building, crowd, guidance);
    companions = new Companions(model.building, crowd);
    pace = new PartyPace(companions, people);
    guided = new boolean[crowd.size()];
    toPartysSide = new Field[crowd.size()];
  }

  void start(Walker person) {
    news.brief(person.id, person.clock);
    follow(person, () -> guidance.first(person.id));
  }

  /** Wherever someone ends up, the plan takes them on from there. */
  void enter(Walker person, Side side, double time) {
    if (guidance != Guidance.NONE || person.inParty) {
      news.brief(person.id, time);
      follow(person, () -> guidance.next(people.parties().leader(person.id), side, time));
    }
  }

  /** Tells the person's party, if they have one, how far they have come. */
  void keepTrack(Walker person) {
    Field field = person.inParty ? toPartysSide[person.id] : null;
    if (field != null && field.covers(person.cell)) {
      companions.report(person.id, field.effort(person.cell));
    }
  }

  /** The free speed that the person's party leaves them. */
  float pace(Walker person) {
    keepTrack(person);
    for (int direction = 0; direction < Lattice.DIRECTIONS; direction++) {
      int next = terrain.next(person.cell, direction);
      if ((person.field.closer(person.cell) >> direction & 1) == 0
          && !walkers.isFree(next)
          && walkers.occupant(next).state != Walker.STANDING) {
        pace.press(person.id, walkers.occupant(next).id, person.clock);
      }
    }
    return (float)
        pace.speed(person.id, person.clock, lattice.spacing(), person.field.slowness(person.cell));
  }

  /** Whether a stranger in a queue lets the person catch up with their party. */
  boolean letsBy(Walker other, Walker person) {
    return person.inParty
        && people.parties().leader(other.id) != people.parties().leader(person.id)
        && pace.lag(person.id, person.clock)
            > LET_BY + (other.inParty ? pace.lag(other.id, person.clock) : 0);
  }

  void finish(Walker person, double time) {
    if (person.inParty) {
      pace.finish(person.id, time);
    }
  }

  /** Leaves plan and party. Returns whether the person knows any way out from their cell. */
  boolean findOwnWay(Walker person) {
    if (person.inParty) {
      companions.leave(person.id);
    }
    guided[person.id] = false;
    person.field = ownWayOrWait(person);
    return person.field.leadsFrom(person.cell);
  }

  void findShut(Walker person, Passage passage, double time) {
    if (news.findShut(person.id, passage, time)) {
      thinkAgain(person);
    }
  }

  void tell(Walker person, Walker listener) {
    if (news.tell(person.id, listener.id)) {
      listener.hasNews = true;
      if (!guided[listener.id]) {
        thinkAgain(listener);
      }
    }
  }

  /** What one of a party learns, all do, and they turn together. */
  private void thinkAgain(Walker person) {
    if (!person.inParty) {
      findOwnWay(person);
      return;
    }
    companions.turnBack(person.id);
    for (int id : companions.of(person.id)) {
      news.tell(person.id, id);
      Walker member = walkers.all[id];
      if (member.state == Walker.WALKING || member.state == Walker.BLOCKED) {
        guided[id] = false;
        followParty(member, () -> null);
      }
    }
  }

  private void follow(Walker person, Supplier<@Nullable Side> told) {
    if (person.inParty) {
      guided[person.id] = guidance != Guidance.NONE;
      followParty(person, told);
      return;
    }
    Side side = told.get();
    guided[person.id] = side != null;
    person.field = side == null ? ownWay(person) : fields.towards(side, ownWay(person));
  }

  private void followParty(Walker person, Supplier<@Nullable Side> told) {
    Field own = ownWayOrWait(person);
    Companions.Ways ways =
        new Companions.Ways() {
          @Override
          public @Nullable Side choose() {
            Side side = told.get();
            return side == null ? fields.leavesBy(own, person.cell) : side;
          }

          @Override
          public double effortTo(Side side) {
            Field field = fields.towards(side);
            return field.leadsFrom(person.cell)
                ? field.effort(person.cell)
                : Double.POSITIVE_INFINITY;
          }
        };
    Side side = companions.wayOn(person.id, lattice.region(person.cell), ways);
    // The shortest way sees beyond the side, so it is kept where it agrees with the party. Not
    // after it has led astray, and not to an exit or a stair: nobody comes back from a wrong one.
    boolean agrees =
        side != null
            && !side.passage().isMouth()
            && side == fields.leavesBy(own, person.cell)
            && sidesTried.add(List.of(person.id, side.index(), companions.legs(person.id)));
    person.field = side == null || agrees ? own : fields.towards(side);
    toPartysSide[person.id] = side == null ? null : fields.towards(side);
  }

  private Field ownWay(Walker person) {
    person.hasNews = news.hasAny(person.id);
    return person.hasNews
        ? fields.out(exits(person), news.shut(person.id))
        : shortest[people.group(person.id)];
  }

  private Field ownWayOrWait(Walker person) {
    Field open = ownWay(person);
    return open.leadsFrom(person.cell)
        ? open
        : fields.out(exits(person), news.shutForGood(person.id));
  }

  private List<Integer> exits(Walker person) {
    return groups.get(people.group(person.id)).exits();
  }
}
