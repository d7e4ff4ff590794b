package org.outbound.guidance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.outbound.flow.FlowPlan;
import org.outbound.layout.Passage;
import org.outbound.layout.Side;
import org.outbound.network.Leg;
import org.outbound.network.RouteGraph;
import org.outbound.population.Crowd;
import org.outbound.population.Parties;
import org.outbound.population.Place;
import org.outbound.routing.RouteChoice;
import org.outbound.scenario.Group;

/**
 * What signs can carry of a plan: at each place, the plan's overall shares of the ways on. Nobody
 * is held back, no share changes with time, and a person's speed and start time play no part,
 * unless a door would shut before they are through it. Safe to share.
 */
public final class Signs {
  /** Ways that the plan gives fewer people get no sign. */
  private static final double FEWEST = 0.25;

  /** One way on, and how many the plan sends along it. */
  public record Arrow(Side to, double people) {}

  /**
   * The ways on across one region, for the groups of one demand class.
   *
   * @param after the passage by which people enter; null for those who start in the region
   */
  public record Sign(int demandClass, int region, @Nullable Passage after, List<Arrow> arrows) {
    public double people() {
      return arrows.stream().mapToDouble(Arrow::people).sum();
    }
  }

  private record Spot(int demandClass, int region, int after) {}

  private static final int START = -1;

  private final FlowPlan plan;
  private final RouteGraph graph;
  private final Map<Spot, Sign> signs = new LinkedHashMap<>();

  public Signs(FlowPlan plan) {
    this.plan = plan;
    graph = plan.graph();
    List<Passage> passages = graph.building().passages();
    Map<Spot, Map<Integer, Double>> sent = new LinkedHashMap<>();
    for (int demand = 0; demand < graph.demandClasses().size(); demand++) {
      for (Leg leg : graph.legs()) {
        Spot spot =
            new Spot(demand, leg.to().region(), leg.from() < passages.size() ? leg.from() : START);
        sent.computeIfAbsent(spot, any -> new TreeMap<>())
            .merge(leg.to().index(), Arrays.stream(plan.people(demand, leg)).sum(), Double::sum);
      }
    }
    sent.forEach(
        (spot, bySide) -> {
          List<Arrow> arrows =
              bySide.entrySet().stream()
                  .filter(way -> way.getValue() >= FEWEST)
                  .map(way -> new Arrow(graph.building().sides().get(way.getKey()), way.getValue()))
                  .toList();
          if (!arrows.isEmpty()) {
            Passage after = spot.after() == START ? null : passages.get(spot.after());
            signs.put(spot, new Sign(spot.demandClass(), spot.region(), after, arrows));
          }
        });
  }

  public List<Sign> all() {
    return List.copyOf(signs.values());
  }

  /** Fresh guidance for one run of this crowd. */
  public RouteChoice guide(Crowd crowd) {
    return OpenWays.around(new Followers(crowd), plan, crowd);
  }

  private final class Followers implements RouteChoice {
    private final Parties parties;
    private final int[] demandClass;
    private final @Nullable Side[] first;
    private final int[] signsRead;
    private final Map<Spot, int[]> tallies = new HashMap<>();

    Followers(Crowd crowd) {
      parties = crowd.people().parties();
      demandClass = new int[crowd.size()];
      first = new Side[crowd.size()];
      signsRead = new int[crowd.size()];
      Map<Spot, List<Integer>> starters = new LinkedHashMap<>();
      for (int person = 0; person < crowd.size(); person++) {
        demandClass[person] = graph.demandClassOf(crowd.people().group(person));
        Spot spot = new Spot(demandClass[person], crowd.place(person).region(), START);
        starters.computeIfAbsent(spot, any -> new ArrayList<>()).add(person);
      }
      starters.forEach((spot, people) -> start(crowd, spot, people));
    }

    @Override
    public @Nullable Side first(int person) {
      return first[person];
    }

    @Override
    public @Nullable Side next(int person, Side entered, double time) {
      // Shares summed over time can form a loop.
      return ++signsRead[person] > graph.nodeCount()
          ? null
          : deal(
              new Spot(demandClass[person], entered.region(), entered.passage().index()),
              parties.heads(person));
    }

    /** A room is divided among its doors by place alone; those who arrive are dealt out in turn. */
    private void start(Crowd crowd, Spot spot, List<Integer> people) {
      Sign sign = signs.get(spot);
      if (sign == null) {
        return;
      }
      List<Group> groups = graph.building().scenario().groups();
      if (people.stream().noneMatch(person -> groups.get(crowd.people().group(person)).stands())) {
        people.stream()
            .filter(person -> parties.leader(person) == person)
            .forEach(person -> first[person] = deal(spot, parties.heads(person)));
        people.forEach(person -> first[person] = first[parties.leader(person)]);
        return;
      }
      double[][] distances = new double[people.size()][sign.arrows().size()];
      for (int k = 0; k < distances.length; k++) {
        Place place = crowd.place(people.get(k));
        Arrays.setAll(
            distances[k],
            way -> Math.min(1e6, place.weightedDistance(sign.arrows().get(way).to())));
      }
      double[] shares = sign.arrows().stream().mapToDouble(Arrow::people).toArray();
      int[] chosen = Allotment.assign(distances, Allotment.quotas(shares, people.size()));
      for (int k = 0; k < chosen.length; k++) {
        first[people.get(k)] = sign.arrows().get(chosen[k]).to();
      }
    }

    /** The way that is furthest behind its share. */
    private @Nullable Side deal(Spot spot, int heads) {
      Sign sign = signs.get(spot);
      if (sign == null) {
        return null;
      }
      List<Arrow> arrows = sign.arrows();
      int[] sent = tallies.computeIfAbsent(spot, any -> new int[arrows.size()]);
      int best = 0;
      for (int way = 1; way < sent.length; way++) {
        if ((sent[way] + 0.5) / arrows.get(way).people()
            < (sent[best] + 0.5) / arrows.get(best).people()) {
          best = way;
        }
      }
      sent[best] += heads;
      return arrows.get(best).to();
    }
  }
}
