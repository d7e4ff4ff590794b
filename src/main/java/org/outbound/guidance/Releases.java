package org.outbound.guidance;

import java.util.stream.Stream;
import org.outbound.geometry.MinHeap;

/**
 * How long each person would wait on their route if every passage served the slowest first. Waiting
 * that long at their place lets the slow go ahead, who otherwise finish last.
 */
final class Releases {
  /** Orders people of equal speed by their arrival. */
  private static final double IN_ORDER = 1e-7;

  private final Timetable timetable;
  private final Route[] routes;
  private final int[] step;
  private final double[] waits;
  private final double[] nextTurn;
  private final MinHeap[] queues;

  /** A person's arrival by their index, and a passage's next turn by the complement of its own. */
  private final MinHeap events = new MinHeap();

  private Releases(Timetable timetable, Route[] routes) {
    int passages = timetable.passages();
    this.timetable = timetable;
    this.routes = routes;
    step = new int[routes.length];
    waits = new double[routes.length];
    nextTurn = new double[passages];
    queues = Stream.generate(MinHeap::new).limit(passages).toArray(MinHeap[]::new);
  }

  /** Seconds, by person. */
  static double[] waits(Timetable timetable, Route[] routes) {
    Releases releases = new Releases(timetable, routes);
    for (int person = 0; person < routes.length; person++) {
      if (routes[person] != Route.NONE) {
        releases.events.add(person, timetable.firstArrival(person, routes[person]));
      }
    }
    while (!releases.events.isEmpty()) {
      double now = releases.events.leastKey();
      int event = releases.events.removeLeast();
      if (event >= 0) {
        releases.arrive(event, now);
      } else {
        releases.serve(~event, now);
      }
    }
    return releases.waits;
  }

  private void arrive(int person, double now) {
    int passage = routes[person].passages[step[person]];
    if (queues[passage].isEmpty()) {
      events.add(~passage, Math.max(now, nextTurn[passage]));
    }
    queues[passage].add(person, timetable.speed[person] + IN_ORDER * now);
    waits[person] -= now;
  }

  private void serve(int passage, double now) {
    int person = queues[passage].removeLeast();
    waits[person] += now;
    nextTurn[passage] = now + timetable.headway(passage);
    if (!queues[passage].isEmpty()) {
      events.add(~passage, nextTurn[passage]);
    }
    if (++step[person] < routes[person].metres.length) {
      events.add(person, now + routes[person].metres[step[person]] / timetable.speed[person]);
    }
  }
}
