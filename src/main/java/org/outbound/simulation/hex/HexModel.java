package org.outbound.simulation.hex;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.outbound.building.Building;
import org.outbound.population.Crowd;
import org.outbound.routing.RouteChoice;
import org.outbound.scenario.Seeds;
import org.outbound.simulation.Model;
import org.outbound.simulation.Observer;
import org.outbound.simulation.Outcome;

/**
 * The hexagonal automaton of one building. A lattice has a grain, so the crowd's seed chooses one
 * of several that are turned against each other. The mean over runs then averages the grain out,
 * and their spread includes it.
 */
public final class HexModel implements Model {
  public static final String NAME = "hex";

  /** A building with more cells keeps one lattice, since each takes about 200 bytes a cell. */
  private static final int MOST_CELLS_TO_TURN = 500_000;

  /** Square metres. A turned lattice lists the sites of its whole box, however thin the floor. */
  private static final double LARGEST_TURNED_BOXES = 1e6;

  private final Building building;
  private final boolean turns;
  private final Map<Integer, HexGrid> byStratum = new ConcurrentHashMap<>();

  public HexModel(Building building) {
    this.building = building;
    double boxes =
        building.scenario().floors().stream()
            .mapToDouble(floor -> floor.walkable().getEnvelopeInternal().getDiameter())
            .map(diagonal -> diagonal * diagonal / 2)
            .sum();
    turns = building.lattice().size() <= MOST_CELLS_TO_TURN && boxes <= LARGEST_TURNED_BOXES;
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public Outcome run(Crowd crowd, RouteChoice routeChoice, Observer observer) {
    int stratum = turns ? Seeds.stratum(crowd.seed()) : 0;
    // A crowd that is packed too tightly for a turned lattice walks on the one that it was drawn
    // on.
    StartCells start =
        StartCells.on(grid(stratum), crowd).or(() -> StartCells.on(grid(0), crowd)).orElseThrow();
    return new HexRun(start, crowd, routeChoice, observer).run();
  }

  /** The turns divide the lattice's 60 degrees evenly, in an order that spreads any few of them. */
  private HexGrid grid(int stratum) {
    double turn = Math.PI / 3 * (2 * stratum % Seeds.STRATA) / Seeds.STRATA;
    return byStratum.computeIfAbsent(
        stratum,
        any ->
            new HexGrid(
                building, stratum == 0 ? building.lattice() : building.turnedLattice(turn)));
  }
}
