package org.outbound.simulation.anticipation;

import java.util.List;
import org.outbound.building.Building;
import org.outbound.population.Crowd;
import org.outbound.routing.RouteChoice;
import org.outbound.simulation.Model;
import org.outbound.simulation.Observer;
import org.outbound.simulation.Outcome;

/**
 * The model of Matsumoto, Miska, Kuwahara and Tanaka, "Microscopic pedestrian simulation
 * considering heterogeneity". Its door flow follows from the sizes of bodies and the time that they
 * keep between them, not from the passages' capacities, so a run may beat the lower bound. A step
 * takes time in proportion to the number of people inside.
 */
public final class AnticipationModel implements Model {
  public static final String NAME = "anticipation";

  /** Seconds. */
  static final double STEP = 0.1;

  final Building building;
  final Routes routes;

  /** By level. */
  final List<LevelEdges> grounds;

  public AnticipationModel(Building building) {
    this.building = building;
    routes = new Routes(building);
    grounds = building.levels().stream().map(level -> new LevelEdges(building, level)).toList();
  }

  @Override
  public String name() {
    return NAME;
  }

  /**
   * {@inheritDoc}
   *
   * @throws InputException if the bodies do not fit where they start, or through any way out
   */
  @Override
  public Outcome run(Crowd crowd, RouteChoice routeChoice, Observer observer) {
    return new AnticipationRun(this, crowd, routeChoice, observer).run();
  }
}
