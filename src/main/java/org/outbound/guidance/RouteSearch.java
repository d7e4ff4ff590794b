package org.outbound.guidance;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.outbound.population.Crowd;
import org.outbound.scenario.Seeds;

/**
 * Local search over people's routes. Each round rates the other routes of some people, by the
 * {@link Timetable}'s prices, and moves those who gain most. It keeps the moves only if a run of
 * the timetable confirms them, and then dares twice as many.
 */
final class RouteSearch {
  /** Four times as many gain nothing on buildings of some hundred people. */
  private static final int ROUNDS = 100;

  /**
   * Crossings in all rounds together, which keeps the search cheaper than a run of the automaton.
   */
  private static final int WORK = 1_000_000;

  /** People who are looked at in a round, beside those who are out late. */
  private static final int SAMPLE = 30;

  /** Late means within this share of the time from the last person. */
  private static final double LATE = 0.03;

  private record Move(int person, Route from, Route to, double gain) {}

  private final Timetable timetable;
  private final Route[] routes;
  private final List<List<Route>> options;
  private final SplittableRandom random;

  /** Parties keep their routes, since their members follow one another. */
  private RouteSearch(Timetable timetable, Route[] routes, RouteSet set, Crowd crowd) {
    this.timetable = timetable;
    this.routes = routes;
    random = Seeds.PLANNING.random(crowd.seed(), 0);
    options =
        IntStream.range(0, routes.length)
            .mapToObj(
                person ->
                    crowd.people().parties().of(person) == null
                        ? set.options(person)
                        : List.<Route>of())
            .toList();
  }

  /** Changes the routes in place. */
  static void improve(Timetable timetable, Route[] routes, RouteSet set, Crowd crowd) {
    new RouteSearch(timetable, routes, set, crowd).search();
  }

  private void search() {
    double cost = timetable.run(routes);
    int daring = 1;
    int rounds = Math.min(ROUNDS, WORK / Math.max(1, timetable.size()));
    for (int round = 0; round < rounds; round++) {

      List<Move> moves = propose();
      moves = moves.subList(0, Math.min(daring, moves.size()));
      if (moves.isEmpty()) {
        continue;
      }
      moves.forEach(move -> routes[move.person()] = move.to());
      double tried = timetable.run(routes);
      if (tried < cost) {
        cost = tried;
        daring = 2 * moves.size();
      } else {
        moves.forEach(move -> routes[move.person()] = move.from());
        timetable.run(routes);
        if (moves.size() == 1) {
          options.get(moves.get(0).person()).remove(moves.get(0).to());
        }
        daring = Math.max(1, moves.size() / 4);
      }
    }
  }

  /** The moves that promise a gain, the greatest first. */
  private List<Move> propose() {
    double first = Double.POSITIVE_INFINITY;
    double last = 0;
    for (double out : timetable.out) {
      first = Math.min(first, out);
      last = Math.max(last, out);
    }
    List<Move> moves = new ArrayList<>();
    for (int person = 0; person < routes.length; person++) {
      if (options.get(person).size() > 1
          && (timetable.out[person] >= last - LATE * (last - first)
              || random.nextInt(routes.length) < SAMPLE)) {
        double present = timetable.marginalCost(person, routes[person]);
        Move best = new Move(person, routes[person], routes[person], 0);
        for (Route route : options.get(person)) {
          double gain = present - timetable.marginalCost(person, route);
          best = gain > best.gain() ? new Move(person, routes[person], route, gain) : best;
        }
        if (best.gain() > 0) {
          moves.add(best);
        }
      }
    }
    moves.sort(Comparator.comparingDouble(move -> -move.gain()));
    return moves;
  }
}
