package org.outbound.bound;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.LineSegment;
import org.outbound.building.Building;
import org.outbound.fire.Aset;
import org.outbound.fire.Places;
import org.outbound.layout.Passage;
import org.outbound.layout.Region;
import org.outbound.population.Crowd;
import org.outbound.population.Place;
import org.outbound.routing.PortalGraph;

/**
 * How many people of a crowd no routing gets out ahead of the fire. Safe to share.
 *
 * <p>Whoever crosses a passage is in a place beside it, so nobody does so in time once all those
 * places are untenable. Some cannot leave their own place, or reach an exit, before that. Of the
 * others, no more get out than a flow carries in which each passage has the turns between its first
 * arrival and its last useful crossing. Smoke between passages is not counted, so more may be late.
 */
public final class FireBound {
  /** Metres from a line or a start within which the cell before it lies, on any lattice. */
  private static final double BESIDE = 0.8;

  private final Building building;
  private final Aset aset;
  private final Portals portals;
  private final double margin;
  private final double[] closes;

  public FireBound(Building building, Aset aset) {
    this.building = building;
    this.aset = aset;
    portals = new Portals(building);
    margin = building.settings().requiredMargin();
    closes = building.passages().stream().mapToDouble(this::lastTenable).toArray();
  }

  /** Those who may have to wait in a refuge or be carried are not counted. */
  public int tooLate(Crowd crowd) {
    Egress egress = Egress.ofBuilding(crowd).withoutHelped(building, crowd);
    return Cohort.of(building, portals, crowd.people(), egress).stream()
        .mapToInt(cohort -> tooLate(crowd, cohort))
        .max()
        .orElse(0);
  }

  private int tooLate(Crowd crowd, Cohort cohort) {
    PortalGraph graph = cohort.graph().closing(closes);
    int[] counts = new int[building.regions().size()];
    double[] arrivals = graph.unreached();
    double fastest = 0;
    double[] latest = new double[0];
    // Each is tried at a speed that is a little above their own, which spares most searches.
    for (int person : cohort.slowestFirst()) {
      if (crowd.people().speed(person) > fastest) {
        fastest = 1.02 * crowd.people().speed(person);
        latest = graph.latest(cohort::mayLeaveBy, Deadline.NEVER, fastest);
      }
      if (leavesInTime(crowd, person, latest)) {
        counts[crowd.place(person).region()]++;
        LowerBound.arriveAtFirstPassages(building, crowd, person, arrivals);
      }
    }
    double[] earliest = graph.earliest(arrivals, fastest, new BitSet());
    double[] last = latest;
    long people = Arrays.stream(counts).sum();
    return cohort.slowestFirst().length
        - (int)
            new StaticFlow(
                    building,
                    counts,
                    cohort::mayLeaveBy,
                    passage ->
                        PortalGraph.crossings(
                            passage,
                            earliest[passage.index()] - 1e-9,
                            last[passage.index()],
                            people))
                .carried();
  }

  private boolean leavesInTime(Crowd crowd, int person, double[] latest) {
    Place place = crowd.place(person);
    Region region = building.regions().get(place.region());
    double start = crowd.people().start(person);
    boolean startsInTime =
        place.cellCount() > 1
            || start
                <= aset.of(aset.places.at(region.level().index(), place.at().x, place.at().y))
                    - margin
            || start
                <= lastTenable(region.level().index(), new LineSegment(place.at(), place.at()));
    return startsInTime
        && region.sides().stream()
            .anyMatch(
                side ->
                    start + place.weightedDistance(side) / crowd.people().speed(person)
                        <= latest[side.passage().index()] + 1e-9);
  }

  private double lastTenable(Passage passage) {
    // The line of an open safe area is only its longest edge.
    return Double.isInfinite(passage.capacity())
        ? Double.POSITIVE_INFINITY
        : lastTenable(passage.floor(), passage.line());
  }

  private double lastTenable(int level, LineSegment line) {
    Places places = aset.places;
    IntStream beside =
        places.isStorey(level)
            ? places.beside(level, line, BESIDE + places.grid(level).side)
            : places.on(level);
    return beside.mapToDouble(aset::of).max().orElse(Double.POSITIVE_INFINITY) - margin;
  }
}
