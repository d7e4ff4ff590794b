package org.outbound.routing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.outbound.building.Building;
import org.outbound.layout.Side;
import org.outbound.population.Crowd;
import org.outbound.population.Parties;
import org.outbound.population.Population;
import org.outbound.routing.WaysOut.Route;
import org.outbound.scenario.Seeds;

/**
 * The exit that each unguided person makes for in one run, by the scenario's {@link ExitChoice}.
 * Those who weigh queues and walk alone also choose the doors on the way.
 * docs/guides/exit-choice.md gives the rule and its sources. Costs are weighted distances.
 */
final class OwnChoice {
  /** The chance of thinking again at each {@link Navigator#reconsider}. */
  private static final double THINKS = 0.5;

  /** The factor on the present way, as in FDS+Evac. It is applied once more for each change. */
  private static final double LOYALTY = 0.9;

  /** Seconds for which a change of mind holds. */
  private static final double RESOLVE = 10;

  private static final int MOST_CHANGES = 3;

  /** Whoever loses their route or enters a region again more often chooses no more doors. */
  private static final int MOST_STRAYS = 6;

  /** Shoppers took the familiar exit at up to twice the distance (Benthorn and Frantzich). */
  private static final double UNFAMILIAR = 2;

  /** Ways tie within so many metres plus this share of the walk, which covers the grid's grain. */
  private static final double TIE = 0.5;

  private static final double TIE_SHARE = 0.02;

  /** So many people within so many metres have an influence, as in FDS+Evac. */
  private static final int NEIGHBOURS = 5;

  private static final double NEAR = 5;

  /**
   * One way out.
   *
   * @param side by which it leaves the person's region
   * @param route null for the shortest way to the exit
   */
  private record Option(int exit, Side side, double walk, double beyond, @Nullable Route route) {}

  private static final class Mind {
    /** Those that the exit was chosen among; null until it is. */
    private @Nullable WaysOut ways;

    private int exit = -1;
    private @Nullable Route route;

    /** Whether they know no exit that they can reach, and walk towards one by chance. */
    private boolean guesses;

    /** The regions that they have left on purpose. Its queues forgotten, each would tempt again. */
    private final BitSet left = new BitSet();

    private final BitSet entered = new BitSet();

    /** Whether they have looked round since they set off. Until then they are loyal to no way. */
    private boolean isSettled;

    private int changes;
    private int strays;
    private double resolvedUntil;
  }

  private final Building building;
  private final Population people;
  private final ExitChoice rule;
  private final Locomotion locomotion;
  private final Surroundings around;
  private final PortalGraph graph;
  private final ExitKnowledge knowledge;
  private final Queues queues;
  private final SplittableRandom random;
  private final Map<Goal, WaysOut> waysByGoal = new HashMap<>();
  private final Mind[] minds;

  OwnChoice(Building building, Crowd crowd, Locomotion locomotion, Surroundings around) {
    this.building = building;
    this.locomotion = locomotion;
    this.around = around;
    people = crowd.people();
    rule = ExitChoice.of(building.scenario());
    graph = new PortalGraph(building);
    knowledge = new ExitKnowledge(building, crowd);
    queues = new Queues(building, crowd.size());
    random = Seeds.EXIT_CHOICE.random(crowd.seed(), 0);
    minds = new Mind[crowd.size()];
    Arrays.setAll(minds, any -> new Mind());
  }

  /**
   * Narrows a goal to the person's exit. They choose anew if they have learnt of a shut door, or
   * can no longer reach it.
   */
  Goal narrow(int person, Goal open) {
    Mind mind = minds[person];
    WaysOut ways = waysByGoal.computeIfAbsent(open, any -> new WaysOut(building, graph, open));
    if (mind.ways != ways || mind.exit < 0 || !leadsOut(person, ways, mind.exit)) {
      mind.ways = ways;
      mind.exit = -1;
      mind.route = null;
      mind.changes = 0;
      mind.left.clear();
      decide(person, ways);
    }
    return mind.exit < 0 ? open : ways.to(mind.exit);
  }

  /** The side of their region to head for; null for the shortest way to their exit. */
  @Nullable Side side(int person) {
    Route route = minds[person].route;
    int stage = route == null ? -1 : route.stageIn(locomotion.region(person));
    return route == null || stage < 0 ? null : route.sides().get(stage);
  }

  /** The person has entered a region, on their route or pushed off it. */
  void enter(int person) {
    Mind mind = minds[person];
    Route route = mind.route;
    int region = locomotion.region(person);
    mind.strays += mind.entered.get(region) ? 1 : 0;
    mind.entered.set(region);
    int stage = route == null ? -1 : route.stageIn(region);
    if (route == null || stage < 0 || mind.strays > MOST_STRAYS) {
      leaveRoute(person);
      return;
    }
    if (stage > 0 && !mind.left.get(route.sides().get(stage - 1).region())) {
      mind.changes = 0;
    }
    for (int i = 0; i < route.sides().size(); i++) {
      mind.left.set(route.sides().get(i).region(), i < stage);
    }
  }

  /** The person keeps their exit, but cannot go on by the sides that they chose. */
  void leaveRoute(int person) {
    Mind mind = minds[person];
    if (mind.route != null) {
      mind.route = null;
      mind.left.clear();
      mind.strays++;
    }
  }

  /** Notes where somebody queues, whether they are guided or not. */
  void count(int person, Goal goal) {
    if (rule.weighsQueues()) {
      Side side = locomotion.isWalking(person) ? around.heading(person) : null;
      queues.put(person, side, side == null ? 0 : locomotion.distanceTo(person, side, goal));
    }
  }

  /** Lets a person who is walking think again. Returns whether they must be steered anew. */
  boolean reconsider(int person, double time) {
    Mind mind = minds[person];
    WaysOut ways = mind.ways;
    if (ways == null
        || mind.exit < 0
        || time < mind.resolvedUntil
        || mind.changes >= MOST_CHANGES
        || !speaksForParty(person)
        || mind.isSettled && random.nextDouble() >= THINKS) {
      return false;
    }
    int exit = mind.exit;
    Route route = mind.route;
    Side side = around.heading(person);
    boolean wasSure = mind.isSettled && !mind.guesses;
    decide(person, ways);
    mind.isSettled = true;
    if (wasSure && (mind.exit != exit || mind.route != route && side(person) != side)) {
      mind.changes++;
      mind.resolvedUntil = time + RESOLVE;
    }
    return mind.exit != exit || mind.route != route;
  }

  /** A party thinks through its leader, and only while it is all in one region. */
  private boolean speaksForParty(int person) {
    Parties.Formed party = people.parties().of(person);
    return party == null
        || party.leader() == person
            && party.people().stream()
                .allMatch(
                    member ->
                        locomotion.isWalking(member)
                            && locomotion.region(member) == locomotion.region(person));
  }

  private void decide(int person, WaysOut ways) {
    Mind mind = minds[person];
    knowledge.look(person, locomotion.region(person), around.at(person), rule.sight(), ways);
    List<Integer> exits = known(person, ways);
    if (exits.isEmpty()) {
      exits = search(person, ways);
    }
    if (exits.isEmpty()) {
      guess(person, ways);
    } else {
      List<Option> options = choosesDoors(person) ? routes(person, ways, exits) : List.of();
      options = options.isEmpty() ? shortestWays(person, ways, exits) : options;
      Option best = options.isEmpty() ? null : best(person, ways, options);
      mind.exit = best == null ? exits.get(0) : best.exit();
      mind.route = best == null ? null : best.route();
      mind.guesses = false;
      knowledge.dismissAllBut(person, mind.exit);
    }
    tellParty(person, ways);
  }

  private boolean choosesDoors(int person) {
    return rule.weighsQueues()
        && people.parties().of(person) == null
        && minds[person].strays <= MOST_STRAYS;
  }

  private void tellParty(int person, WaysOut ways) {
    Parties.Formed party = people.parties().of(person);
    Mind own = minds[person];
    for (int member : party == null ? List.<Integer>of() : party.people()) {
      // For a member who knows of other shut doors, or is cut off, narrow() chooses again.
      minds[member].ways = ways;
      minds[member].exit = own.exit;
      minds[member].guesses = own.guesses;
    }
  }

  private List<Integer> known(int person, WaysOut ways) {
    List<Integer> known = new ArrayList<>();
    for (int exit : ways.exits()) {
      if (knowledge.knows(person, exit) && leadsOut(person, ways, exit)) {
        known.add(exit);
      }
    }
    return known;
  }

  /** Whoever knows no way out thinks back, looks as far as they can see, and watches others. */
  private List<Integer> search(int person, WaysOut ways) {
    knowledge.recall(person);
    knowledge.look(
        person, locomotion.region(person), around.at(person), Double.POSITIVE_INFINITY, ways);
    for (int other : around.neighbours(person, NEIGHBOURS, NEAR)) {
      Side side = around.heading(other);
      if (minds[other].exit >= 0 && !minds[other].guesses) {
        knowledge.discover(person, minds[other].exit);
      } else if (minds[other].ways == null && side != null) {
        // A guided neighbour shows only a direction.
        ways.beyond(side).routes().stream()
            .findFirst()
            .ifPresent(route -> knowledge.discover(person, route.exit()));
      }
    }
    return known(person, ways);
  }

  /** Any exit is as likely as the nearest. A guess is kept until they find something better. */
  private void guess(int person, WaysOut ways) {
    Mind mind = minds[person];
    if (mind.exit < 0 || !leadsOut(person, ways, mind.exit)) {
      List<Integer> open =
          ways.exits().stream().filter(exit -> leadsOut(person, ways, exit)).toList();
      mind.exit = open.isEmpty() ? -1 : open.get(random.nextInt(open.size()));
    }
    mind.route = null;
    mind.guesses = true;
  }

  private List<Option> shortestWays(int person, WaysOut ways, List<Integer> exits) {
    List<Option> options = new ArrayList<>();
    for (int exit : exits) {
      Side side = locomotion.shortestSide(person, ways.to(exit));
      if (side != null) {
        double whole = around.distanceOut(person, ways.to(exit));
        double walk = Math.min(whole, locomotion.distanceTo(person, side, ways.goal()));
        options.add(new Option(exit, side, walk, whole - walk, null));
      }
    }
    return options;
  }

  /** The rest of the present route, and those by each side that return to no region left. */
  private List<Option> routes(int person, WaysOut ways, List<Integer> exits) {
    Mind mind = minds[person];
    int region = locomotion.region(person);
    List<Option> options = new ArrayList<>();
    Route present = mind.route;
    Side ahead = side(person);
    if (present != null && ahead != null) {
      offer(options, person, ways, present, present.stageIn(region));
    }
    for (Side side : building.regions().get(region).sides()) {
      for (Route route : ways.beyond(side).routes()) {
        if (exits.contains(route.exit())
            && !(side == ahead && route.exit() == mind.exit)
            && !route.enters(mind.left)) {
          offer(options, person, ways, route, 0);
        }
      }
    }
    return options;
  }

  private void offer(List<Option> options, int person, WaysOut ways, Route route, int stage) {
    Side side = route.sides().get(stage);
    double walk = locomotion.distanceTo(person, side, ways.goal());
    if (Double.isFinite(walk)) {
      options.add(new Option(route.exit(), side, walk, route.beyond(stage), route));
    }
  }

  /** The present way unless another costs less. A new way is drawn among those that tie. */
  private Option best(int person, WaysOut ways, List<Option> options) {
    if (options.size() == 1) {
      return options.get(0);
    }
    List<Integer> neighbours =
        rule.herding() > 0 ? around.neighbours(person, NEIGHBOURS, NEAR) : List.of();
    double[] costs = new double[options.size()];
    int least = 0;
    int present = -1;
    for (int i = 0; i < costs.length; i++) {
      costs[i] = cost(person, ways, options.get(i), neighbours);
      least = costs[i] < costs[least] ? i : least;
      present = isPresent(person, options.get(i)) ? i : present;
    }
    if (present >= 0 && costs[present] <= costs[least] + TIE) {
      return options.get(present);
    }
    double limit = costs[least] + TIE + TIE_SHARE * options.get(least).walk();
    List<Option> tied = new ArrayList<>();
    for (int i = 0; i < costs.length; i++) {
      if (i != present && costs[i] <= limit) {
        tied.add(options.get(i));
      }
    }
    return tied.get(random.nextInt(tied.size()));
  }

  private boolean isPresent(int person, Option option) {
    Mind mind = minds[person];
    return !mind.guesses
        && option.exit() == mind.exit
        && (option.route() == null
            || option.side() == (mind.route == null ? around.heading(person) : side(person)));
  }

  /** Neighbours and loyalty weigh on the part in the person's region, which is what they see. */
  private double cost(int person, WaysOut ways, Option option, List<Integer> neighbours) {
    double strangeness = knowledge.isFamiliar(person, option.exit()) ? 1 : UNFAMILIAR;
    double here = strangeness * option.walk();
    if (rule.weighsQueues()) {
      double ahead = queues.ahead(person, option.side(), option.walk());
      here += people.partySpeed(person) * ahead / ways.beyond(option.side()).capacity();
      here += people.partySpeed(person) * queues.untilServed(option.side().passage());
    }
    int alike = 0;
    for (int other : neighbours) {
      alike += around.heading(other) == option.side() ? 1 : 0;
    }
    here *= 1 - rule.herding() * alike / Math.max(1, neighbours.size());
    if (minds[person].isSettled && isPresent(person, option)) {
      here *= StrictMath.pow(LOYALTY, 1 + minds[person].changes);
    }
    return here + strangeness * option.beyond();
  }

  private boolean leadsOut(int person, WaysOut ways, int exit) {
    return locomotion.leadsOut(person, ways.to(exit));
  }
}
