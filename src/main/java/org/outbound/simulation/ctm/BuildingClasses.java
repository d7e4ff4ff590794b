package org.outbound.simulation.ctm;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.outbound.scenario.Distribution;
import org.outbound.scenario.Group;
import org.outbound.scenario.Setting;
import org.outbound.scenario.Settings;
import org.outbound.scenario.Text;

/** A scenario's speed classes: each distribution of speeds, cut into equal shares. */
final class BuildingClasses {
  /**
   * Speeds within this share of each other are one class, to save computing time. A chosen value.
   */
  private static final double SPEED_TOLERANCE = 0.01;

  /** The class of each share, and the speeds at which one share ends and the next begins. */
  private record Cut(int[] kinds, double[] limits) {}

  final List<SpeedClass> all = new ArrayList<>();
  private final List<Cut> byGroup = new ArrayList<>();
  private final Settings settings;

  BuildingClasses(List<Group> groups, Settings filled) {
    settings = filled;
    Distribution crowd = filled.freeSpeed();
    int count = (int) filled.number(Setting.CTM_CLASSES);
    Map<Distribution, Cut> cuts = new IdentityHashMap<>();
    for (Group group : groups) {
      Distribution own = group.speed();
      byGroup.add(
          cuts.computeIfAbsent(
              own == null ? crowd : own,
              speeds ->
                  cut(
                      speeds,
                      own == null ? SpeedClass.cutCrowd(filled) : SpeedClass.cut(own, count))));
    }
  }

  /** The class of a person, by the speed that was drawn for them. */
  int of(int group, double speed) {
    Cut cut = byGroup.get(group);
    int share = 0;
    while (share < cut.limits().length && speed > cut.limits()[share]) {
      share++;
    }
    return cut.kinds()[share];
  }

  private Cut cut(Distribution speeds, double[] means) {
    return new Cut(
        IntStream.range(0, means.length).map(share -> kindOf(means[share])).toArray(),
        IntStream.range(1, means.length)
            .mapToDouble(share -> speeds.quantile((double) share / means.length))
            .toArray());
  }

  private int kindOf(double speed) {
    for (int kind = 0; kind < all.size(); kind++) {
      if (Math.abs(all.get(kind).speed() - speed) <= SPEED_TOLERANCE * speed) {
        return kind;
      }
    }
    all.add(new SpeedClass(Text.number(speed) + " m/s", speed, settings.number(Setting.CTM_GAMMA)));
    return all.size() - 1;
  }
}
