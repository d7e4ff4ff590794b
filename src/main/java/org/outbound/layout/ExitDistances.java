package org.outbound.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.Polygon;
import org.outbound.geometry.Corner;
import org.outbound.geometry.Shapes;
import org.outbound.geometry.SightOutline;
import org.outbound.scenario.Opening;
import org.outbound.scenario.Scenario;

/**
 * The shortest way from a point to each exit, taut across each floor. It does not depend on the key
 * passages. A chain of regions is measured between the nearest points of its passages, which loses
 * up to a door's width at each; here that happens at stairs only.
 */
public final class ExitDistances {
  /** A floor's visibility graph tests every pair of its corners, so larger floors get none. */
  private static final int MOST_CORNERS = 6000;

  /** Of more exits than this, those with the same users and times are measured as one. */
  private static final int FEW_EXITS = 6;

  /**
   * The weighted distance to a node: the stairs' ends, each once from either level, and then the
   * exits.
   */
  private record WayOff(int node, ToDoubleFunction<Coordinate> distance) {}

  private record Link(int from, int to, double weightedDistance) {}

  private final Survey survey;
  private final int firstExit;

  /** By exit of the scenario: the first exit of those that are measured as one. */
  private final int[] measuredAs;

  private final List<Link> links = new ArrayList<>();

  /** By region: the ways off its piece of floor. */
  private final List<List<WayOff>> waysOff = new ArrayList<>();

  /** By exit and node: the weighted distance from the node to the exit. */
  private final double[][] onwards;

  /** Adds a note to the survey for each floor on which distances are known to fall short. */
  public ExitDistances(Survey survey, List<Region> regions) {
    this.survey = survey;
    firstExit = 2 * survey.passages.size();
    measuredAs = measuredAs(survey.scenario);
    regions.forEach(region -> waysOff.add(List.of()));
    for (Level level : survey.levels) {
      for (Polygon shape : Shapes.polygons(level.area())) {
        Predicate<Coordinate> inside = Shapes.inside(shape);
        int[] own =
            IntStream.range(0, regions.size())
                .filter(index -> regions.get(index).level().index() == level.index())
                .filter(
                    index ->
                        inside.test(regions.get(index).shape().getInteriorPoint().getCoordinate()))
                .toArray();
        List<WayOff> ways =
            measure(level, shape, Arrays.stream(own).mapToObj(regions::get).toList());
        Arrays.stream(own).forEach(index -> waysOff.set(index, ways));
      }
    }
    linkTurnsOnStairs(regions);
    Map<Integer, double[]> measured = new HashMap<>();
    onwards =
        Arrays.stream(measuredAs)
            .mapToObj(exit -> measured.computeIfAbsent(exit, this::distancesTo))
            .toArray(double[][]::new);
  }

  /** By exit: nobody gets there with less weighted distance. Zero where that is not known. */
  public double[] weightedDistances(int region, Coordinate point) {
    double[] least = new double[onwards.length];
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    for (WayOff way : waysOff.get(region)) {
      double distance = way.distance().applyAsDouble(point);
      Arrays.setAll(least, exit -> Math.min(least[exit], distance + onwards[exit][way.node()]));
    }
    // The cells might lead to an exit that the geometry does not, so no distance is infinite.
    double furthest = Arrays.stream(least).filter(Double::isFinite).max().orElse(0);
    return Arrays.stream(least).map(distance -> Math.min(distance, furthest)).toArray();
  }

  private static int[] measuredAs(Scenario scenario) {
    List<Opening> exits = scenario.exits();
    List<BitSet> users = Stream.generate(BitSet::new).limit(exits.size()).toList();
    for (int group = 0; group < scenario.groups().size(); group++) {
      for (int exit : scenario.groups().get(group).exits()) {
        users.get(exit).set(group);
      }
    }
    Map<List<?>, Integer> firstOfKind = new HashMap<>();
    return IntStream.range(0, exits.size())
        .map(
            exit ->
                exits.size() <= FEW_EXITS
                    ? exit
                    : firstOfKind.computeIfAbsent(
                        List.of(exits.get(exit).schedule(), users.get(exit)), any -> exit))
        .toArray();
  }

  private double[] distancesTo(int exit) {
    double[] distances = new double[firstExit + measuredAs.length];
    Arrays.fill(distances, Double.POSITIVE_INFINITY);
    distances[firstExit + exit] = 0;
    for (boolean lowered = true; lowered; ) {
      lowered = false;
      for (Link link : links) {
        double through = link.weightedDistance() + distances[link.to()];
        lowered |= through < distances[link.from()];
        distances[link.from()] = Math.min(distances[link.from()], through);
      }
    }
    return distances;
  }

  /** Links the mouths of one connected piece of a level, and returns the ways to them. */
  private List<WayOff> measure(Level level, Polygon shape, List<Region> regions) {
    List<Side> mouths =
        regions.stream()
            .flatMap(region -> region.sides().stream())
            .filter(side -> side.passage().isMouth() || side.passage().isExit())
            .toList();
    if (regions.stream().anyMatch(Region::isCoarse)) {
      survey.noteWeakBound(
          level, "its zones have very long outlines", "Draw fewer or simpler zones");
    }
    if (regions.size() == 1) {
      Region only = regions.get(0);
      link(mouths, side -> node(level, side), only::weightedDistance);
      // The region's own distances to the exits already count.
      return mouths.stream().allMatch(side -> side.passage().isExit())
          ? List.of()
          : mouths.stream()
              .map(side -> new WayOff(node(level, side), point -> only.distance(point, side)))
              .toList();
    }
    if (Corner.of(SightOutline.of(shape)).size() > MOST_CORNERS) {
      survey.noteWeakBound(
          level,
          "it has more than " + MOST_CORNERS + " corners",
          "Leave out furniture and small details");
      link(mouths, side -> node(level, side), (from, to) -> 0);
      return mouths.stream().map(side -> new WayOff(node(level, side), point -> 0)).toList();
    }
    Map<Integer, List<LineSegment>> lines = new TreeMap<>();
    mouths.forEach(
        side ->
            lines
                .computeIfAbsent(node(level, side), any -> new ArrayList<>())
                .addAll(side.segments()));
    WeightedWays ways = new WeightedWays(shape, level.cost());
    Map<Integer, WeightedWays.Target> targets = new TreeMap<>();
    lines.forEach((node, segments) -> targets.put(node, ways.towards(segments)));
    link(
        List.copyOf(targets.entrySet()),
        Map.Entry::getKey,
        (from, to) -> to.getValue().from(from.getValue()));
    return targets.entrySet().stream()
        .map(target -> new WayOff(target.getKey(), target.getValue()::from))
        .toList();
  }

  /** Lets a way step onto a stair and straight back, where that may beat staying on the floor. */
  private void linkTurnsOnStairs(List<Region> regions) {
    Map<Integer, Double> paceOnStair = new HashMap<>();
    Map<Integer, Double> paceOnFloor = new TreeMap<>();
    for (Region region : regions) {
      Level level = region.level();
      for (Side side : region.sides()) {
        int end = side.passage().index();
        if (side.passage().isExit() || !side.passage().isMouth()) {
          continue;
        }
        if (level.isConnector()) {
          paceOnStair.put(
              end, Math.max(level.cost().slopeFactor(true), level.cost().slopeFactor(false)));
        } else {
          // A wall that meets the end, or stands on it, divides it into several segments.
          side.segments()
              .forEach(
                  line ->
                      paceOnFloor.merge(end, level.cost().leastFactor(line), (one, other) -> 0.0));
        }
      }
    }
    paceOnFloor.forEach(
        (end, pace) -> {
          if (pace < paceOnStair.getOrDefault(end, 0.0)) {
            links.add(new Link(2 * end, 2 * end + 1, 0));
          }
        });
  }

  private <T> void link(List<T> mouths, ToIntFunction<T> node, ToDoubleBiFunction<T, T> distance) {
    for (T from : mouths) {
      for (T to : mouths) {
        int start = node.applyAsInt(from);
        if (start < firstExit && start != node.applyAsInt(to)) {
          // Whoever leaves a mouth came to it from the other level.
          links.add(new Link(start ^ 1, node.applyAsInt(to), distance.applyAsDouble(from, to)));
        }
      }
    }
  }

  private int node(Level level, Side mouth) {
    Passage passage = mouth.passage();
    return passage.isExit()
        ? firstExit + measuredAs[passage.exit()]
        : 2 * passage.index() + (level.isConnector() || mouth.isArrival() ? 1 : 0);
  }
}
