package org.outbound.network;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.outbound.building.Building;
import org.outbound.layout.Region;
import org.outbound.layout.Side;
import org.outbound.population.Crowd;
import org.outbound.population.Place;
import org.outbound.scenario.Seeds;

/** Gathers the crowd into {@link Source}s. A large room has several, so distances in it count. */
public final class Sources {
  private static final double SMALLEST_PATCH = 12;
  private static final int PATCHES_IN_A_LARGE_PLAN = 60;

  /** Draws are pooled until they hold about so many people. */
  private static final int SAMPLE = 20_000;

  private static final int MOST_DRAWS = 64;
  private static final int MOST_READY_TIMES = 200;

  /** {@code detours} separates places that are near each other but divided by a wall. */
  private record Patch(int group, int region, int column, int row, int detours) {}

  private record Sample(Coordinate at, double start) {}

  private final List<Region> regions;
  private final double patchSize;
  private final Map<Patch, Source> byPatch = new HashMap<>();
  private final List<Source> all = new ArrayList<>();
  private final double meanSpeed;

  Sources(Building building, int firstNode) {
    regions = building.regions();
    double area = building.levels().stream().mapToDouble(level -> level.area().getArea()).sum();
    patchSize = Math.max(SMALLEST_PATCH, Math.sqrt(area / PATCHES_IN_A_LARGE_PLAN));
    int draws = draws(building);
    Map<Patch, List<Sample>> samples =
        new TreeMap<>(
            Comparator.comparingInt(Patch::group)
                .thenComparingInt(Patch::region)
                .thenComparingInt(Patch::column)
                .thenComparingInt(Patch::row)
                .thenComparingInt(Patch::detours));
    double speeds = 0;
    for (int draw = 0; draw < draws; draw++) {
      Crowd crowd = sample(building, draw);
      for (int person = 0; person < crowd.size(); person++) {
        samples
            .computeIfAbsent(patch(crowd, person), key -> new ArrayList<>())
            .add(new Sample(crowd.place(person).at(), crowd.people().start(person)));
        speeds += crowd.people().speed(person);
      }
    }
    meanSpeed = speeds / draws / building.people();
    int[] numbered = new int[building.scenario().groups().size()];
    samples.forEach(
        (patch, sample) -> {
          String id =
              building.scenario().groups().get(patch.group()).id()
                  + " #"
                  + ++numbered[patch.group()];
          double people = (double) sample.size() / draws;
          Source source =
              new Source(
                  firstNode + all.size(),
                  id,
                  patch.group(),
                  patch.region(),
                  middle(sample),
                  people,
                  readyTimes(sample, people));
          all.add(source);
          byPatch.put(patch, source);
        });
  }

  /** How many crowds the sources are pooled from. */
  public static int draws(Building building) {
    return Math.max(1, Math.min(MOST_DRAWS, SAMPLE / building.people()));
  }

  /** One of those crowds. No cycle and no reported run walks them. */
  public static Crowd sample(Building building, int draw) {
    return building.draw(Seeds.PLANNING.derive(building.settings().seed(), -1 - draw));
  }

  public List<Source> all() {
    return Collections.unmodifiableList(all);
  }

  /** Null for someone in a patch so rarely used that the sample missed it. */
  public @Nullable Source of(Crowd crowd, int person) {
    return byPatch.get(patch(crowd, person));
  }

  /** The second at which the first share of any source is ready. */
  public double firstStart() {
    return all.stream().mapToDouble(source -> source.ready().get(0)).min().orElseThrow();
  }

  /** The mean free speed, in m/s. */
  public double meanSpeed() {
    return meanSpeed;
  }

  private Patch patch(Crowd crowd, int person) {
    Place place = crowd.place(person);
    Region region = regions.get(place.region());
    int detours = 0;
    for (Side side : region.sides()) {
      double detour =
          place.weightedDistance(side) / region.inverseSpeedFactor(side)
              - side.nearest(place.at()).distance(place.at());
      detours = 31 * detours + (int) (detour / patchSize);
    }
    return new Patch(
        crowd.people().group(person),
        place.region(),
        (int) (place.at().x / patchSize),
        (int) (place.at().y / patchSize),
        detours);
  }

  /** The sampled place nearest to their centre, which unlike the centre is sure to be walkable. */
  private static Coordinate middle(List<Sample> sample) {
    Coordinate centre =
        new Coordinate(
            sample.stream().mapToDouble(one -> one.at().x).sum() / sample.size(),
            sample.stream().mapToDouble(one -> one.at().y).sum() / sample.size());
    return sample.stream()
        .map(Sample::at)
        .min(Comparator.comparingDouble(centre::distance))
        .orElseThrow();
  }

  private static List<Double> readyTimes(List<Sample> sample, double people) {
    double[] starts = sample.stream().mapToDouble(Sample::start).sorted().toArray();
    int shares =
        starts[0] == starts[starts.length - 1]
            ? 1
            : (int) Math.min(MOST_READY_TIMES, Math.ceil(people));
    return IntStream.range(0, shares)
        .mapToObj(k -> starts[(int) ((k + 0.5) / shares * starts.length)])
        .toList();
  }
}
