package org.outbound.building;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;
import org.outbound.fire.Aset;
import org.outbound.geometry.LocalFrame;
import org.outbound.geometry.Shapes;
import org.outbound.geometry.Walls;
import org.outbound.grid.Lattice;
import org.outbound.grid.LatticeBuilder;
import org.outbound.grid.MeasurementGrid;
import org.outbound.layout.Face;
import org.outbound.layout.KeyPassages;
import org.outbound.layout.Labels;
import org.outbound.layout.Level;
import org.outbound.layout.Passage;
import org.outbound.layout.Region;
import org.outbound.layout.Ride;
import org.outbound.layout.Rooms;
import org.outbound.layout.SafeAreas;
import org.outbound.layout.Side;
import org.outbound.layout.Survey;
import org.outbound.population.AgentPlacement;
import org.outbound.population.Crowd;
import org.outbound.population.Parties;
import org.outbound.population.Population;
import org.outbound.scenario.Lift;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Setting;
import org.outbound.scenario.Settings;
import org.outbound.scenario.Text;
import org.outbound.work.Lazy;

/**
 * A scenario made ready for the models: levels, passages, the regions between the key passages, and
 * the places where people can stand. It does not change, so threads can share it.
 */
public final class Building {
  private final Survey survey;
  private final List<Region> regions = new ArrayList<>();
  private final List<Side> sides = new ArrayList<>();
  private final List<List<Side>> sidesByPassage = new ArrayList<>();
  private final List<Walls> sightBlockers = new ArrayList<>();
  private final Lattice lattice;
  private final AgentPlacement placement;
  private final Signals signals;
  private final List<Lazy<MeasurementGrid>> grids;
  private final Optional<Lazy<Aset>> fire;
  private final Accessibility accessibility;

  /**
   * Surveys the scenario.
   *
   * @throws InputException if an exit is off the floor, people do not fit or cannot get out
   */
  public Building(Scenario scenario) {
    survey = new Survey(scenario);
    survey.passages.forEach(passage -> sidesByPassage.add(new ArrayList<>()));
    for (Face face : Face.cut(survey, KeyPassages.keyPassages(survey))) {
      List<Side> own = new ArrayList<>();
      for (Survey.Trace border : face.borders()) {
        Side side =
            new Side(
                sides.size(),
                border.passage(),
                regions.size(),
                own.size(),
                border.segments(),
                border.passage().ride() != null && border.level() != border.passage().floor());
        own.add(side);
        sides.add(side);
        sidesByPassage.get(border.passage().index()).add(side);
      }
      regions.add(new Region(face, own));
    }
    survey.levels.forEach(level -> sightBlockers.add(findSightBlockers(level)));
    lattice = turnedLattice(0);
    signals = new Signals(survey);
    grids =
        survey.levels.stream().map(level -> new Lazy<>(() -> new MeasurementGrid(level))).toList();
    fire = scenario.fire().map(one -> new Lazy<>(() -> new Aset(survey, one, this::grid)));
    placement = new AgentPlacement(survey, regions, lattice);
    accessibility = new Accessibility(survey, regions, lattice, placement);
    survey.notes.addAll(Plausibility.notes(this));
  }

  public Scenario scenario() {
    return survey.scenario;
  }

  public Settings settings() {
    return survey.scenario.settings();
  }

  public Labels labels() {
    return survey.labels;
  }

  public Rooms rooms() {
    return survey.rooms;
  }

  /** Index of the stairway that a level is a part of, or -1. */
  public int stairwayOf(Level level) {
    return survey.stairwayOf(level);
  }

  /** Whether people pass here from one room or storey to the next: a door, listed or found. */
  public boolean isDoor(Passage passage) {
    return passage.kind() == Passage.Kind.DOOR || survey.isDoorway(passage);
  }

  public LocalFrame frame() {
    return survey.frame;
  }

  public List<Level> levels() {
    return Collections.unmodifiableList(survey.levels);
  }

  /** Walkable square metres outside every safe area, including those that some walk across. */
  public double floorArea(Level level) {
    return Shapes.subtract(
            level.area(),
            SafeAreas.sharedOnFloor(scenario(), level.index()).stream()
                .map(frame()::toLocal)
                .toList())
        .getArea();
  }

  public List<Passage> passages() {
    return Collections.unmodifiableList(survey.passages);
  }

  public List<Region> regions() {
    return Collections.unmodifiableList(regions);
  }

  public List<Side> sides() {
    return Collections.unmodifiableList(sides);
  }

  /** Empty unless it is a key passage. */
  public List<Side> sides(Passage passage) {
    return Collections.unmodifiableList(sidesByPassage.get(passage.index()));
  }

  /**
   * The same passage from its other region; null for an exit. Of a split mouth, the widest part.
   */
  public @Nullable Side beyond(Side side) {
    Level level = level(side);
    return sidesByPassage.get(side.passage().index()).stream()
        .filter(
            other ->
                side.passage().isMouth()
                    ? level(other).index() != level.index()
                    : other.index() != side.index())
        .max(
            Comparator.comparingDouble(
                other -> other.segments().stream().mapToDouble(LineSegment::getLength).sum()))
        .orElse(null);
  }

  /** The lattice on which crowds are drawn. Its rows follow each floor's longest edge. */
  public Lattice lattice() {
    return lattice;
  }

  /** A new lattice, turned against that one by so many radians. */
  public Lattice turnedLattice(double radians) {
    return new LatticeBuilder(survey, regions, radians).build();
  }

  public Accessibility accessibility() {
    return accessibility;
  }

  /**
   * The passages at which a lift is boarded, in the order in which it serves them; none if it is
   * out of service.
   */
  public List<Passage> liftDoors(int index) {
    Lift lift = scenario().lifts().get(index);
    return survey.passages.stream()
        .filter(door -> door.ride() != null && door.ride().lift() == index)
        .sorted(
            Comparator.<Passage>comparingInt(
                    door ->
                        lift.first().contains(door.floor())
                            ? lift.first().indexOf(door.floor())
                            : Integer.MAX_VALUE)
                .thenComparingDouble(door -> -scenario().rise(lift, door.floor())))
        .toList();
  }

  /** The lift that is boarded at this passage. */
  public Lift liftAt(Passage door) {
    return scenario().lifts().get(Objects.requireNonNull(door.ride()).lift());
  }

  /** The doors of each lift that is in service. */
  public List<List<Passage>> lifts() {
    return IntStream.range(0, scenario().lifts().size())
        .mapToObj(this::liftDoors)
        .filter(doors -> !doors.isEmpty())
        .toList();
  }

  /** The doors of each lift that is in service, and then the one of each running escalator. */
  public List<List<Passage>> rides() {
    return Stream.concat(
            lifts().stream(),
            survey.passages.stream()
                .filter(one -> one.kind() == Passage.Kind.ESCALATOR)
                .map(List::of))
        .toList();
  }

  public boolean hasRides() {
    return survey.passages.stream().anyMatch(passage -> passage.ride() != null);
  }

  /** A ride as a weighted distance: what is walked in its usual time. 0 for any other passage. */
  public double rideDistance(Passage passage) {
    Ride ride = passage.ride();
    return ride == null ? 0 : ride.usualSeconds() * settings().number(Setting.FREE_SPEED);
  }

  public MeasurementGrid grid(int level) {
    return grids.get(level).get();
  }

  /**
   * The first call reads the fire model's files.
   *
   * @throws InputException if one of them cannot be read
   */
  public Optional<Aset> fire() {
    return fire.map(Lazy::get);
  }

  public Signals signals() {
    return signals;
  }

  /** The outline of a level, mouths and all. */
  public Walls walls(Level level) {
    return lattice.packing(level.index()).walls;
  }

  /** The sides by which a level is left: its exits, and the ends of its stairs. */
  public List<Side> mouths(Level level) {
    return sides.stream()
        .filter(side -> side.passage().isMouth() && level(side).index() == level.index())
        .toList();
  }

  /** The outline of a level without its mouths. */
  public List<LineSegment> solidWalls(Level level) {
    List<LineSegment> open =
        mouths(level).stream().flatMap(side -> side.segments().stream()).toList();
    return Shapes.edges(level.area()).stream()
        .flatMap(edge -> Shapes.without(edge, open).stream())
        .toList();
  }

  /** Walls, and the lines that a walker cannot plan straight across: zone edges, timed doors. */
  public Walls sightBlockers(Level level) {
    return sightBlockers.get(level.index());
  }

  /** What was changed or left out to make the scenario work. */
  public List<String> notes() {
    return Collections.unmodifiableList(survey.notes);
  }

  public int people() {
    return Arrays.stream(placement.headCounts()).sum();
  }

  public int people(int group) {
    return placement.headCounts()[group];
  }

  public Parties parties() {
    return placement.parties();
  }

  public Crowd draw(long seed) {
    return new Crowd(
        seed, new Population(scenario(), placement.headCounts(), seed), placement.draw(seed));
  }

  /** A point of a level in the user's terms. */
  public String describe(Level level, Coordinate point) {
    return level.isConnector()
        ? Text.format(
            "%.1f m down %s %s",
            point.x, level.isRamp() ? "ramp" : "stair", Text.quoted(level.id()))
        : frame().describe(point)
            + (stairwayOf(level) < 0 ? " on floor " : " on the landing ")
            + Text.quoted(level.id());
  }

  private Walls findSightBlockers(Level level) {
    List<LineSegment> lines = new ArrayList<>(Shapes.edges(level.area()));
    lines.addAll(level.cost().borders());
    survey.passages.stream()
        .filter(
            door -> door.floor() == level.index() && !door.isMouth() && door.schedule().isTimed())
        .forEach(door -> lines.add(door.line()));
    return new Walls(lines);
  }

  /** The level of the region that the side belongs to. */
  public Level level(Side side) {
    return regions.get(side.region()).level();
  }
}
