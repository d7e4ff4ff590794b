package org.outbound.guidance;

import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.outbound.building.Building;
import org.outbound.layout.Side;
import org.outbound.population.Crowd;
import org.outbound.routing.RouteChoice;
import org.outbound.scenario.Seeds;

/** Guidance that only some follow. The others behave as if there were none. */
public final class PartlyFollowed implements RouteChoice {
  private final RouteChoice guidance;
  private final BitSet ignoring = new BitSet();

  /**
   * Each person complies with this chance, and a party does as its leader does. In one crowd,
   * whoever complies at one share complies at every higher one.
   */
  public PartlyFollowed(RouteChoice guidance, Building building, Crowd crowd, double share) {
    this.guidance = guidance;
    List<SplittableRandom> streams =
        building.scenario().groups().stream()
            .map(group -> Seeds.COMPLIANCE.random(crowd.seed(), group))
            .toList();
    double[] reluctance = new double[crowd.size()];
    for (int person = 0; person < crowd.size(); person++) {
      reluctance[person] = streams.get(crowd.people().group(person)).nextDouble();
    }
    for (int person = 0; person < crowd.size(); person++) {
      ignoring.set(person, reluctance[crowd.people().parties().leader(person)] >= share);
    }
  }

  @Override
  public boolean leavesAlone(int person) {
    return ignoring.get(person);
  }

  @Override
  public boolean announcesClosures() {
    return guidance.announcesClosures();
  }

  @Override
  public double release(int person) {
    return leavesAlone(person) ? 0 : guidance.release(person);
  }

  @Override
  public @Nullable Side first(int person) {
    return guidance.first(person);
  }

  @Override
  public @Nullable Side next(int person, Side entered, double time) {
    return guidance.next(person, entered, time);
  }

  @Override
  public boolean diverts(int person) {
    return !leavesAlone(person) && guidance.diverts(person);
  }

  @Override
  public BitSet tooLateFor(int person) {
    return leavesAlone(person) ? new BitSet() : guidance.tooLateFor(person);
  }
}
