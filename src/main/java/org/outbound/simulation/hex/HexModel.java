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

  private final Building building;
  private final Map<Integer, HexGrid> byStratum = new ConcurrentHashMap<>();

  public HexModel(Building building) {
    this.building = building;
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public Outcome run(Crowd crowd, RouteChoice routeChoice, Observer observer) {
    int stratum = building.lattice().size() > MOST_CELLS_TO_TURN ? 0 : Seeds.stratum(crowd.seed());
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
