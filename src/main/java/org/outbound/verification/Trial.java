package org.outbound.verification;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.outbound.building.Building;
import org.outbound.coupling.DoorTestRoom;
import org.outbound.grid.Crossing;
import org.outbound.layout.Passage;
import org.outbound.routing.RouteChoice;
import org.outbound.scenario.Scenario;
import org.outbound.simulation.Model;
import org.outbound.simulation.Observer;
import org.outbound.simulation.Outcome;
import org.outbound.simulation.hex.HexModel;

/** One unguided run with everyone's track, from which the cases take their measurements. */
public final class Trial implements Observer {
  /** Seeds over which a noisy measurement is averaged: 1, 2, .... */
  static final int RUNS = 5;

  /** The seconds at which somebody entered and left a stair. */
  record Stay(double from, double to) {}

  private record Fix(double time, int level, Coordinate at) {}

  private record Passed(int person, Passage passage, double time) {}

  /** Seconds by which a sum of steps may miss the time that it stands for. */
  private static final double ROUNDING = 1e-9;

  private final Building building;
  private final double until;
  private final List<List<Fix>> tracks = new ArrayList<>();
  private final List<Passed> crossings = new ArrayList<>();
  private final Outcome outcome;

  /** Watches a model for so many seconds at most. */
  public Trial(Scenario scenario, Function<Building, Model> model, long seed, double until) {
    this(new Building(scenario), model, seed, until);
  }

  private Trial(Building building, Function<Building, Model> model, long seed, double until) {
    this.until = until;
    this.building = building;
    IntStream.range(0, building.people()).forEach(person -> tracks.add(new ArrayList<>(2)));
    outcome = model.apply(building).run(building.draw(seed), RouteChoice.UNGUIDED, this);
  }

  static Trial run(Scenario scenario) {
    return new Trial(scenario, HexModel::new, 1, Double.POSITIVE_INFINITY);
  }

  /** Runs with the seeds 1, 2, ..., which share the building and the model. */
  static Stream<Trial> runs(
      Scenario scenario, Function<Building, Model> setUp, int runs, double until) {
    Building building = new Building(scenario);
    Model model = setUp.apply(building);
    return IntStream.rangeClosed(1, runs)
        .mapToObj(seed -> new Trial(building, same -> model, seed, until));
  }

  static Stream<Trial> runs(Scenario scenario) {
    return runs(scenario, HexModel::new, RUNS, Double.POSITIVE_INFINITY);
  }

  static double mean(Scenario scenario, ToDoubleFunction<Trial> measure) {
    return runs(scenario).mapToDouble(measure).average().orElseThrow();
  }

  @Override
  public double until() {
    return until;
  }

  @Override
  public void moved(int person, double time, int level, double x, double y) {
    tracks.get(person).add(new Fix(time, level, building.frame().toUser(new Coordinate(x, y))));
  }

  @Override
  public void crossed(
      int person, Crossing.Gate gate, double time, double weightedDistance, double seconds) {
    crossings.add(new Passed(person, gate.passage(), time));
  }

  public Outcome outcome() {
    return outcome;
  }

  double lastOut() {
    return outcome.lastOut();
  }

  /** People out per second, between the 10% and the 90% crossing. */
  double flow() {
    return DoorTestRoom.flow(outcome.timesOut());
  }

  /** When the chosen people last crossed the passage with this id, ascending. */
  double[] crossings(String id, IntPredicate people) {
    Map<Integer, Double> last = new HashMap<>();
    crossings.stream()
        .filter(one -> one.passage().id().equals(id) && people.test(one.person()))
        .forEach(one -> last.put(one.person(), one.time()));
    return last.values().stream().mapToDouble(Double::doubleValue).sorted().toArray();
  }

  double[] crossings(String id) {
    return crossings(id, person -> true);
  }

  /** Everyone's stay on the scenario's first stair. */
  List<Stay> staysOnStair() {
    String id = building.scenario().stairs().get(0).id();
    return IntStream.range(0, tracks.size())
        .mapToObj(
            person -> {
              double top = crossings(id + " (top)", one -> one == person)[0];
              double foot = crossings(id + " (foot)", one -> one == person)[0];
              return new Stay(Math.min(top, foot), Math.max(top, foot));
            })
        .toList();
  }

  double secondsOnStair() {
    return staysOnStair().stream()
        .mapToDouble(stay -> stay.to() - stay.from())
        .average()
        .orElseThrow();
  }

  /** People per m² in a rectangle of the first floor. */
  double density(Envelope probe, double time) {
    return IntStream.range(0, tracks.size())
            .mapToObj(person -> fix(person, time))
            .filter(fix -> fix.level() == 0 && probe.contains(fix.at()))
            .count()
        / probe.getArea();
  }

  /** Mean metres per second along x, either way, of those between two values of x at the start. */
  public double speed(double left, double right, double from, double to) {
    return IntStream.range(0, tracks.size())
        .filter(person -> x(person, from) >= left && x(person, from) < right)
        .mapToDouble(person -> Math.abs(x(person, to) - x(person, from)) / (to - from))
        .average()
        .orElse(Double.NaN);
  }

  /** How many steps on the first floor leave the outline that the scenario drew. */
  long stepsThroughWalls() {
    Geometry outline = building.scenario().floors().get(0).walkable();
    return tracks.stream()
        .flatMap(
            track ->
                IntStream.range(1, track.size())
                    .mapToObj(i -> new LineSegment(track.get(i - 1).at(), track.get(i).at())))
        .filter(
            step -> step.getLength() > 0 && !outline.covers(step.toGeometry(outline.getFactory())))
        .count();
  }

  /** Where the person was last seen by this time, in the user's coordinates. */
  Coordinate at(int person, double time) {
    return fix(person, time).at();
  }

  private double x(int person, double time) {
    return fix(person, time).at().x;
  }

  /** The last one up to this time, or else the first, by binary search. */
  private Fix fix(int person, double time) {
    List<Fix> track = tracks.get(person);
    int last = 0;
    int after = track.size();
    while (after - last > 1) {
      int middle = (last + after) / 2;
      if (track.get(middle).time() <= time + ROUNDING) {
        last = middle;
      } else {
        after = middle;
      }
    }
    return track.get(last);
  }
}
