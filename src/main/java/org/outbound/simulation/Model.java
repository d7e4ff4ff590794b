package org.outbound.simulation;

import org.outbound.population.Crowd;
import org.outbound.routing.RouteChoice;

/** A movement model set up for one building. Threads may run it at the same time. */
public interface Model {
  /** The name by which users choose it. */
  String name();

  /** Walks one crowd out. The result depends on the arguments alone. */
  Outcome run(Crowd crowd, RouteChoice routeChoice, Observer observer);
}
