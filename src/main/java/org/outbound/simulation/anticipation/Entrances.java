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
import org.outbound.geometry.Building;
import org.outbound.geometry.Crowd;
import org.outbound.geometry.Lattice;
import org.outbound.geometry.Place;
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
  private final Throng throng;
  private final List<Disc> byPerson;
  private final List<Deque<Disc>> lines = new ArrayList<>();

  Entrances(Building building, Crowd crowd, Throng throng, List<Disc> byPerson) {
    this.building = building;
    this.crowd = crowd;
    this.throng = throng;
    this.byPerson = byPerson;
  }

  /** Seats those who are there from the start, the largest first, and lines up the others. */
  List<Disc> seat(List<Disc> discs) {
    List<Disc> standing =
        discs.stream().filter(disc -> Arrivals.stands(building, crowd, disc.id)).toList();
    Map<Double, List<Disc>> bySize = new TreeMap<>(Comparator.reverseOrder());
    standing.forEach(
        disc -> bySize.computeIfAbsent(disc.radius, any -> new ArrayList<>()).add(disc));
    for (List<Disc> alike : bySize.values()) {
      // Those who fit come first, so that nobody loses their place to someone who is moved.
      List<Disc> left = alike.stream().filter(disc -> !put(disc, home(disc), 0, 0)).toList();
      for (Disc disc : left) {
        if (!put(disc, home(disc), FURTHEST, 0)) {
          throw refusal(disc, home(disc), "no room", "Lower the count");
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
  void admit(double time, SplittableRandom random, Consumer<Disc> admitted) {
    for (Deque<Disc> line : lines) {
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

  InputException refusal(Disc disc, Coordinate point, String lack, String remedy) {
    return new InputException(
        "In the model anticipation, %s of group %s is %s m across, and has %s at %s. %s, give a smaller \"size\", or use the model hex.",
        disc.people.size() == 1 ? "a body" : "a couple",
        Text.quoted(building.scenario().groups().get(crowd.people().group(disc.id)).id()),
        Text.number(2 * disc.radius),
        lack,
        building.describe(disc.ground.level, point),
        remedy);
  }

  /** For a couple, the middle between the two. */
  private Coordinate home(Disc disc) {
    return LineSegment.midPoint(
        crowd.place(disc.id).at(), crowd.place(disc.people.get(disc.people.size() - 1)).at());
  }

  private boolean enter(Disc disc, SplittableRandom random) {
    Place entrance = crowd.place(disc.id);
    Lattice lattice = building.lattice();
    Optional<Disc> companion =
        disc.party == null
            ? Optional.empty()
            : disc.party.people().stream()
                .map(byPerson::get)
                .filter(other -> other.state != Disc.State.ARRIVING)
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
                disc,
                spot,
                disc.ground.hasRoom(spot.x, spot.y, disc.radius)
                    ? 0
                    : FURTHEST_ARRIVAL + disc.radius,
                ROOM));
  }

  /** Takes the nearest spot that is free, within a distance of the point and in its sight. */
  private boolean put(Disc disc, Coordinate point, double furthest, double room) {
    Coordinate at =
        Vectors.nearestSpot(
            point,
            furthest,
            spot ->
                disc.ground.hasRoom(spot.x, spot.y, disc.radius)
                    && throng.inTheWay(disc.ground, spot.x, spot.y, disc.radius + room, disc, disc)
                        == null
                    && !disc.ground.parts(point, spot));
    if (at == null) {
      return false;
    }
    throng.add(disc, disc.ground, at.x, at.y);
    disc.state = Disc.State.STANDING;
    disc.region = at.equals2D(point) && disc.people.size() == 1 ? disc.region : regionOf(disc);
    return true;
  }

  private int regionOf(Disc disc) {
    Point point = new GeometryFactory().createPoint(disc.at());
    return IntStream.concat(
            IntStream.of(disc.region), IntStream.range(0, building.regions().size()))
        .filter(
            index ->
                building.regions().get(index).level() == disc.ground.level
                    && building.regions().get(index).shape().intersects(point))
        .findFirst()
        .orElse(disc.region);
  }
}
