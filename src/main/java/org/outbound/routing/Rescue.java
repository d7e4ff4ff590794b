package org.outbound.routing;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Point;
import org.outbound.building.Building;
import org.outbound.geometry.Shapes;
import org.outbound.grid.Lattice;
import org.outbound.layout.Passage;
import org.outbound.layout.Region;
import org.outbound.layout.Side;
import org.outbound.population.Crowd;
import org.outbound.population.Place;
import org.outbound.scenario.Assistants;
import org.outbound.scenario.DemandClass;
import org.outbound.scenario.Group;
import org.outbound.scenario.Mobility;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Setting;
import org.outbound.scenario.Settings;
import org.outbound.scenario.Stair;
import org.outbound.scenario.Zone;

/**
 * The least times of those who are helped: to a refuge, and in the hands of assistants. The
 * automaton keeps to them, so that the bound can count on them. Safe to share.
 */
public final class Rescue {
  private final Building building;
  private final Scenario scenario;
  private final Assistants assistants;

  /** By passage: nobody is carried there. */
  private final BitSet barred = new BitSet();

  /**
   * By class and passage: the weighted distance to an exit for somebody carried, and for them
   * alone.
   */
  private final Map<DemandClass, double[]> carried = new HashMap<>();

  private final Map<DemandClass, double[]> alone = new HashMap<>();

  /** By class and refuge: the weighted distance over which somebody is carried from there. */
  private final Map<DemandClass, double[]> fromRefuge = new HashMap<>();

  private final double bestFactor;
  private final boolean hasClosures;
  private final boolean changesFloors;

  public Rescue(Building building) {
    this.building = building;
    scenario = building.scenario();
    assistants = scenario.assistants();
    for (Passage passage : building.passages()) {
      barred.set(
          passage.index(),
          !building.accessibility().canCarryThrough(passage) || passage.schedule().isLost());
    }
    bestFactor = scenario.zones().stream().mapToDouble(Zone::speedFactor).reduce(1, Math::max);
    hasClosures =
        building.passages().stream()
            .anyMatch(door -> door.schedule().everShuts() && !door.schedule().isLost());
    changesFloors = building.hasRides() || scenario.stairs().stream().anyMatch(Stair::isRamp);
    IntStream.range(0, scenario.groups().size())
        .filter(building.accessibility()::isHelped)
        .mapToObj(group -> scenario.groups().get(group).demandClass())
        .distinct()
        .forEach(this::measure);
  }

  private void measure(DemandClass demand) {
    double[] onwards = distances(demand, passage -> !barred.get(passage.index()));
    carried.put(demand, onwards);
    alone.put(
        demand,
        distances(
            demand, passage -> passage.admits(demand.mobility()) && !passage.schedule().isLost()));
    Lattice lattice = building.lattice();
    fromRefuge.put(
        demand,
        IntStream.range(0, scenario.refuges().size())
            .mapToDouble(
                refuge ->
                    Arrays.stream(building.accessibility().cells(refuge, lattice))
                        .mapToDouble(
                            cell -> {
                              Region region = building.regions().get(lattice.region(cell));
                              return distance(
                                  region, side -> region.distance(lattice.at(cell), side), onwards);
                            })
                        .min()
                        .orElseThrow())
            .toArray());
  }

  private double[] distances(DemandClass demand, Predicate<Passage> open) {
    return PortalGraph.forBounds(building, open)
        .distancesTo(open.and(exit -> demand.allows(exit.exit())), new BitSet());
  }

  /** Where somebody who is carried may go, if they had this goal before. */
  public Goal whenCarried(Goal own) {
    BitSet avoided = (BitSet) barred.clone();
    avoided.or(own.shut());
    return new Goal(new DemandClass(own.demandClass().exits(), Mobility.ON_FOOT), avoided);
  }

  /** The free speed of a team that carries somebody. */
  public double carryingSpeed() {
    return assistants.speed() / building.settings().number(Setting.STAIR_DOWN_FACTOR);
  }

  /** The second from which the teams are at hand. */
  public double teamsReady() {
    return building.settings().optional(Setting.DETECTION).orElse(0) + assistants.delay();
  }

  /** Seconds to come so far from an exit, as if all of it led upstairs, and make somebody ready. */
  public double fetch(double weightedDistance) {
    Settings settings = building.settings();
    double climb =
        Math.max(
            1,
            settings.number(Setting.STAIR_DOWN_FACTOR) / settings.number(Setting.STAIR_UP_FACTOR));
    return climb * weightedDistance / settings.number(Setting.FREE_SPEED) + assistants.prepare();
  }

  /** The least weighted distance over which the person is carried, from their place or a refuge. */
  public double leastCarried(Crowd crowd, int person) {
    Group group = scenario.groups().get(crowd.people().group(person));
    double least = hasClosures ? 0 : fromPlace(crowd, person, carried);
    double[] refuges = Objects.requireNonNull(fromRefuge.get(group.demandClass()));
    for (int refuge = 0; refuge < refuges.length; refuge++) {
      boolean inReach = changesFloors || scenario.refuges().get(refuge).floor() == group.floor();
      least = inReach ? Math.min(least, refuges[refuge]) : least;
    }
    return least;
  }

  /** The person is neither out nor in a refuge before this second. */
  public double earliestSafe(Crowd crowd, int person) {
    Place place = crowd.place(person);
    double least =
        building.passages().stream()
            .filter(Passage::isExit)
            .mapToDouble(place::distanceOut)
            .min()
            .orElse(0);
    Point at = Shapes.FACTORY.createPoint(place.at());
    for (int refuge = 0; refuge < scenario.refuges().size(); refuge++) {
      least =
          Math.min(
              least,
              place.cellCount() > 1
                  ? 0
                  : building.accessibility().refuge(refuge).distance(at) / bestFactor);
    }
    double speed =
        Math.max(crowd.people().speed(person), assistants.teams() > 0 ? carryingSpeed() : 0);
    return crowd.people().start(person) + least / speed;
  }

  /**
   * Not all who are helped are safe before this second. The teams share the work evenly at best.
   */
  public double allSafe(Crowd crowd) {
    double last = 0;
    double first = Double.POSITIVE_INFINITY;
    double work = 0;
    for (int person = 0; person < crowd.size(); person++) {
      if (building.accessibility().isHelped(crowd.people().group(person))) {
        last = Math.max(last, earliestSafe(crowd, person));
        if (mustBeCarried(crowd, person)) {
          double metres = leastCarried(crowd, person);
          double seconds = fetch(metres) + metres / carryingSpeed();
          double begins = Math.max(teamsReady(), crowd.people().start(person));
          first = Math.min(first, begins);
          last = Math.max(last, begins + seconds);
          work += seconds;
        }
      }
    }
    return work == 0 ? last : Math.max(last, first + work / assistants.teams());
  }

  /** Where doors close, the way over which somebody is carried is not known beforehand. */
  private boolean mustBeCarried(Crowd crowd, int person) {
    return assistants.teams() > 0
        && !hasClosures
        && Double.isInfinite(fromPlace(crowd, person, alone))
        && Double.isFinite(fromPlace(crowd, person, carried));
  }

  private double fromPlace(Crowd crowd, int person, Map<DemandClass, double[]> onwards) {
    Place place = crowd.place(person);
    return distance(
        building.regions().get(place.region()),
        place::weightedDistance,
        Objects.requireNonNull(
            onwards.get(scenario.groups().get(crowd.people().group(person)).demandClass())));
  }

  private static double distance(Region region, ToDoubleFunction<Side> toSide, double[] onwards) {
    return region.sides().stream()
        .mapToDouble(side -> toSide.applyAsDouble(side) + onwards[side.passage().index()])
        .reduce(Double.POSITIVE_INFINITY, Math::min);
  }
}
