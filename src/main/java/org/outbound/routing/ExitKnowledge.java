package org.outbound.routing;

import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import org.locationtech.jts.geom.Coordinate;
import org.outbound.building.Building;
import org.outbound.layout.Level;
import org.outbound.layout.Side;
import org.outbound.population.Crowd;
import org.outbound.population.Parties;
import org.outbound.scenario.Group;
import org.outbound.scenario.Opening;
import org.outbound.scenario.Seeds;

/** Which exits each person knows in one run, from before or by discovery. A party pools them. */
final class ExitKnowledge {
  /** Metres. So much of an opening must be in sight beside its edge. */
  private static final double GLIMPSE = 0.2;

  private final Building building;
  private final Parties parties;

  /** By leader, and then by exit. */
  private final BitSet[] unfamiliar;

  private final BitSet[] unknown;
  private final BitSet[] seen;

  /** By level: its exits and the ways off it. */
  private final List<List<Side>> landmarks;

  ExitKnowledge(Building building, Crowd crowd) {
    this.building = building;
    parties = crowd.people().parties();
    unfamiliar = new BitSet[crowd.size()];
    unknown = new BitSet[crowd.size()];
    seen = new BitSet[crowd.size()];
    List<Group> groups = building.scenario().groups();
    List<Opening> exits = building.scenario().exits();
    long[] seeds =
        groups.stream()
            .mapToLong(group -> Seeds.FAMILIARITY.random(crowd.seed(), group).nextLong())
            .toArray();
    for (int person = 0, rank = 0; person < crowd.size(); person++, rank++) {
      int group = crowd.people().group(person);
      rank = person > 0 && crowd.people().group(person - 1) == group ? rank : 0;
      long own = Seeds.FAMILIARITY.derive(seeds[group], rank);
      BitSet lacking = new BitSet();
      for (int exit = 0; exit < exits.size(); exit++) {
        // The draw goes by the exit's id, so it is the same in a case that has lost another.
        double chance = groups.get(group).chanceOfKnowing(exits.get(exit));
        if (chance < 1
            && new SplittableRandom(own + exits.get(exit).id().hashCode()).nextDouble() >= chance) {
          lacking.set(exit);
        }
      }
      int leader = parties.leader(person);
      if (unfamiliar[leader] != null) {
        lacking.and(unfamiliar[leader]);
      }
      unfamiliar[leader] = lacking;
      unknown[leader] = (BitSet) lacking.clone();
      seen[leader] = new BitSet(0);
    }
    landmarks =
        building.levels().stream()
            .map(
                level ->
                    building.sides().stream()
                        .filter(side -> side.passage().isExit() || side.passage().isMouth())
                        .filter(side -> building.level(side).index() == level.index())
                        .toList())
            .toList();
  }

  /** Whether the person knew the exit before the alarm. */
  boolean isFamiliar(int person, int exit) {
    return !unfamiliar[parties.leader(person)].get(exit);
  }

  boolean knows(int person, int exit) {
    return !unknown[parties.leader(person)].get(exit);
  }

  void discover(int person, int exit) {
    unknown[parties.leader(person)].clear(exit);
  }

  /**
   * As in FDS+Evac, an unfamiliar exit counts only while it is in sight, or while they head for it.
   */
  void dismissAllBut(int person, int exit) {
    int leader = parties.leader(person);
    unknown[leader].or(unfamiliar[leader]);
    unknown[leader].clear(exit);
  }

  /** Somebody who has no other way thinks of the exits that they have passed. */
  void recall(int person) {
    unknown[parties.leader(person)].andNot(seen[parties.leader(person)]);
  }

  /**
   * Discovers the exits in plain sight within so many metres. A way off the floor that leads to no
   * known exit stands for the nearest one beyond it.
   */
  void look(int person, int region, Coordinate from, double metres, WaysOut ways) {
    if (unknown[parties.leader(person)].isEmpty()) {
      return;
    }
    Level level = building.regions().get(region).level();
    for (Side side : landmarks.get(level.index())) {
      if (side.nearest(from).distance(from) <= metres) {
        List<WaysOut.Route> routes = ways.beyond(side).routes();
        if (!routes.isEmpty()
            && routes.stream().noneMatch(route -> knows(person, route.exit()))
            && building.walls(level).clear(from, side.nearestWithin(from, GLIMPSE))) {
          discover(person, routes.get(0).exit());
          seen[parties.leader(person)].set(routes.get(0).exit());
        }
      }
    }
  }
}
