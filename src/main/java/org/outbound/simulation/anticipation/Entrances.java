package org.outbound.simulation.anticipation;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.Point;
import org.outbound.building.Building;
import org.outbound.grid.Lattice;
import org.outbound.population.Crowd;
import org.outbound.population.Place;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Text;
import org.outbound.simulation.Arrivals;

/** Finds room for bodies at the drawn places, which are points and know nothing of size. */
final class Entrances {
  /** Metres by which somebody may be moved: from where they stand, and from where they arrive. */
  private static final double FURTHEST = 3;

  private static final double FURTHEST_ARRIVAL = 0.4;

  /** Metres that somebody who arrives keeps from other bodies. */
  private static final double ROOM = 0.1;

  /** Places of an entrance that are tried for one person in one step. */
  private static final int TRIES = 8;

  private final Building building;
  private final Crowd crowd;
  private final NeighbourSearch neighbours;
  private final List<Agent> byPerson;
  private final List<Deque<Agent>> lines = new ArrayList<>();

  Entrances(Building building, Crowd crowd, NeighbourSearch neighbours, List<Agent> byPerson) {
    this.building = building;
    this.crowd = crowd;
    this.neighbours = neighbours;
    this.byPerson = byPerson;
  }

  /** Seats those who are there from the start, the largest first, and lines up the others. */
  List<Agent> seat(List<Agent> agents) {
    List<Agent> standing =
        agents.stream().filter(agent -> Arrivals.stands(building, crowd, agent.id)).toList();
    Map<Double, List<Agent>> bySize = new TreeMap<>(Comparator.reverseOrder());
    standing.forEach(
        agent -> bySize.computeIfAbsent(agent.radius, any -> new ArrayList<>()).add(agent));
    for (List<Agent> alike : bySize.values()) {
      // Those who fit come first, so that nobody loses their place to someone who is moved.
      List<Agent> left = alike.stream().filter(agent -> !put(agent, home(agent), 0, 0)).toList();
      for (Agent agent : left) {
        if (!put(agent, home(agent), FURTHEST, 0)) {
          throw refusal(agent, home(agent), "no room", "Lower the count");
        }
      }
    }
    for (int[] line : Arrivals.lines(building, crowd, person -> byPerson.get(person).start)) {
      lines.add(
          Arrays.stream(line)
              .mapToObj(byPerson::get)
              .distinct()
              .collect(Collectors.toCollection(ArrayDeque::new)));
    }
    return standing;
  }

  /** Lets in those who are due, as far as there is room. */
  void admit(double time, SplittableRandom random, Consumer<Agent> admitted) {
    for (Deque<Agent> line : lines) {
      while (!line.isEmpty() && line.element().start <= time && enter(line.element(), random)) {
        admitted.accept(line.remove());
      }
    }
  }

  /** When the next is due to enter; infinite if all have. */
  double nextDue() {
    return lines.stream()
        .filter(line -> !line.isEmpty())
        .mapToDouble(line -> line.element().start)
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  InputException refusal(Agent agent, Coordinate point, String lack, String remedy) {
    return new InputException(
        "In the model anticipation, %s of group %s is %s m across, and has %s at %s. %s, give a smaller \"size\", or use the model hex.",
        agent.people.size() == 1 ? "a body" : "a couple",
        Text.quoted(building.scenario().groups().get(crowd.people().group(agent.id)).id()),
        Text.number(2 * agent.radius),
        lack,
        building.describe(agent.ground.level, point),
        remedy);
  }

  /** For a couple, the middle between the two. */
  private Coordinate home(Agent agent) {
    return LineSegment.midPoint(
        crowd.place(agent.id).at(), crowd.place(agent.people.get(agent.people.size() - 1)).at());
  }

  private boolean enter(Agent agent, SplittableRandom random) {
    Place entrance = crowd.place(agent.id);
    Lattice lattice = building.lattice();
    Optional<Agent> companion =
        agent.party == null
            ? Optional.empty()
            : agent.party.people().stream()
                .map(byPerson::get)
                .filter(other -> other.state != Agent.State.ARRIVING)
                .findFirst();
    Stream<Coordinate> spots =
        companion.isPresent()
            ? IntStream.range(0, entrance.cellCount())
                .mapToObj(k -> lattice.at(entrance.cell(k)))
                .sorted(Comparator.comparingDouble(companion.get().at()::distance))
            : IntStream.range(0, Math.min(TRIES, entrance.cellCount()))
                .mapToObj(any -> lattice.at(entrance.cell(random.nextInt(entrance.cellCount()))));
    return spots.anyMatch(
        spot ->
            put(
                agent,
                spot,
                agent.ground.hasRoom(spot.x, spot.y, agent.radius)
                    ? 0
                    : FURTHEST_ARRIVAL + agent.radius,
                ROOM));
  }

  /** Takes the nearest spot that is free, within a distance of the point and in its sight. */
  private boolean put(Agent agent, Coordinate point, double furthest, double room) {
    Coordinate at =
        Vectors.nearestSpot(
            point,
            furthest,
            spot ->
                agent.ground.hasRoom(spot.x, spot.y, agent.radius)
                    && neighbours.inTheWay(
                            agent.ground, spot.x, spot.y, agent.radius + room, agent, agent)
                        == null
                    && !agent.ground.parts(point, spot));
    if (at == null) {
      return false;
    }
    neighbours.add(agent, agent.ground, at.x, at.y);
    agent.state = Agent.State.STANDING;
    agent.region = at.equals2D(point) && agent.people.size() == 1 ? agent.region : regionOf(agent);
    return true;
  }

  private int regionOf(Agent agent) {
    Point point = new GeometryFactory().createPoint(agent.at());
    return IntStream.concat(
            IntStream.of(agent.region), IntStream.range(0, building.regions().size()))
        .filter(
            index ->
                building.regions().get(index).level() == agent.ground.level
                    && building.regions().get(index).shape().intersects(point))
        .findFirst()
        .orElse(agent.region);
  }
}
