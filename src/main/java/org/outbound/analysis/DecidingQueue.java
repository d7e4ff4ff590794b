package org.outbound.analysis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;
import org.outbound.building.Building;
import org.outbound.geometry.Corner;
import org.outbound.geometry.Shapes;
import org.outbound.layout.Connector;
import org.outbound.layout.Level;
import org.outbound.layout.Passage;
import org.outbound.layout.Ride;

/**
 * A place where the last people out lost much of their time. It is measured, so it may be one that
 * the lower bound does not know.
 *
 * @param seconds what those who queued there lost, on average
 * @param share how many of the last people queued there, from 0 to 1
 */
public record DecidingQueue(Place place, double seconds, double share) {
  /** Queues decide if they cost the last people this share of the evacuation. A choice. */
  private static final double DECIDING = 0.1;

  /** Seconds. Losing less is giving way, not queueing. */
  private static final double SHORTEST = 5;

  /** Beside the worst place, others are named if they have this share of all the time lost. */
  private static final double NOTABLE = 0.2;

  /**
   * Metres from the head of a queue to its passage: people leave a jam a few steps early or late.
   */
  private static final double AT_PASSAGE = 2;

  /** The same to the inner corner of a bend, or to both flights of a landing. */
  private static final double AT_TURN = 4;

  /** What holds people up. */
  public enum Kind {
    PASSAGE,
    LANDING,
    BEND,
    FLOOR,
    LIFT,
    ASSISTANTS;

    public String key() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** A point of a floor, in local coordinates. */
  public record Place(Kind kind, int floor, Coordinate at, Optional<Passage> passage) {}

  /** The worst first; empty if the last people hardly queue. */
  public static List<DecidingQueue> of(Building building, List<QueueWatch.Wait> waits) {
    List<QueueWatch.Wait> queued =
        waits.stream().filter(wait -> wait.lost() >= SHORTEST || wait.forTeam()).toList();
    if (queued.stream().noneMatch(QueueWatch.Wait::forTeam)
        && lost(queued) <= DECIDING * waits.stream().mapToDouble(QueueWatch.Wait::elapsed).sum()) {
      return List.of();
    }
    Map<Integer, List<Corner>> corners = new HashMap<>();
    Map<Place, List<QueueWatch.Wait>> byPlace = new LinkedHashMap<>();
    for (QueueWatch.Wait wait : queued) {
      Place place = place(building, wait, corners);

      Place same =
          byPlace.keySet().stream().filter(other -> isSame(place, other)).findFirst().orElse(place);
      byPlace.computeIfAbsent(same, any -> new ArrayList<>()).add(wait);
    }
    double enough =
        Math.min(
            NOTABLE * lost(queued),
            byPlace.values().stream().mapToDouble(DecidingQueue::lost).max().orElseThrow());
    return byPlace.entrySet().stream()
        .filter(one -> lost(one.getValue()) >= enough || one.getKey().kind() == Kind.ASSISTANTS)
        .map(
            one ->
                new DecidingQueue(
                    one.getKey(),
                    lost(one.getValue()) / one.getValue().size(),
                    (double) one.getValue().size() / waits.size()))
        .sorted(Comparator.comparingDouble(queue -> -queue.seconds * queue.share))
        .toList();
  }

  /**
   * The floors of a lift are one place. So are the two corners of a wall's end, or two spots of
   * open floor.
   */
  private static boolean isSame(Place one, Place other) {
    return one.kind() == other.kind()
        && switch (one.kind()) {
          case ASSISTANTS -> true;
          case LIFT ->
              one.passage()
                  .map(Passage::ride)
                  .map(Ride::lift)
                  .equals(other.passage().map(Passage::ride).map(Ride::lift));
          default ->
              one.passage().isEmpty()
                  && other.floor() == one.floor()
                  && other.at().distance(one.at()) < AT_TURN;
        };
  }

  private static double lost(List<QueueWatch.Wait> waits) {
    return waits.stream().mapToDouble(QueueWatch.Wait::lost).sum();
  }

  private static Place place(
      Building building, QueueWatch.Wait wait, Map<Integer, List<Corner>> corners) {
    Level level = building.levels().get(wait.level());
    Coordinate head = wait.head();
    if (wait.forTeam()) {
      return new Place(Kind.ASSISTANTS, level.index(), head, Optional.empty());
    }
    if (wait.lift().isPresent()) {
      return at(wait.lift().get());
    }
    if (level.isConnector()) {
      Passage end =
          building.mouths(level).stream()
              .min(Comparator.comparingDouble(side -> side.segments().get(0).distance(head)))
              .orElseThrow()
              .passage();
      return landing(building, end.floor(), end.line().midPoint())
          .filter(any -> end.kind() == Passage.Kind.STAIR)
          .orElse(at(end));
    }
    List<Passage> near = withoutWideEdges(passagesNear(building, level.index(), head, AT_PASSAGE));
    Optional<Passage> opening =
        near.stream().filter(passage -> passage.kind() != Passage.Kind.NARROWING).findFirst();
    Optional<Place> landing = landing(building, level.index(), head);
    if (landing.isPresent()
        && opening.filter(passage -> passage.kind() != Passage.Kind.STAIR).isEmpty()) {
      return landing.get();
    }
    List<Corner> jutting = corners.computeIfAbsent(level.index(), any -> Corner.of(level.area()));
    return opening
        .or(() -> near.stream().filter(passage -> !passage.deep()).findFirst())
        .or(() -> corridorMouth(building, level, head, jutting))
        .map(DecidingQueue::at)
        .or(() -> bend(jutting, level, head))
        .or(() -> near.stream().findFirst().map(DecidingQueue::at))
        .orElse(new Place(Kind.FLOOR, level.index(), head, Optional.empty()));
  }

  private static Place at(Passage passage) {
    return new Place(
        passage.kind() == Passage.Kind.LIFT ? Kind.LIFT : Kind.PASSAGE,
        passage.floor(),
        passage.line().midPoint(),
        Optional.of(passage));
  }

  /** The edge of a zone, or of a safe area that people cross, holds up nobody at a doorway. */
  private static List<Passage> withoutWideEdges(List<Passage> near) {
    double least = near.stream().mapToDouble(Passage::capacity).min().orElse(0);
    return near.stream()
        .filter(
            passage ->
                !passage.floorBeyond() && passage.kind() != Passage.Kind.ZONE_EDGE
                    || passage.capacity() <= least)
        .toList();
  }

  /** The nearest first, without the open edges of safe areas, which limit nothing. */
  private static List<Passage> passagesNear(
      Building building, int floor, Coordinate point, double metres) {
    return building.passages().stream()
        .filter(passage -> passage.floor() == floor && passage.line().distance(point) <= metres)
        .filter(passage -> Double.isFinite(passage.capacity()) || passage.schedule().isTimed())
        .sorted(Comparator.comparingDouble(passage -> passage.line().distance(point)))
        .toList();
  }

  /** A passage between two corners. The wider it is, the earlier a crowd speeds up before it. */
  private static Optional<Passage> corridorMouth(
      Building building, Level level, Coordinate head, List<Corner> corners) {
    Predicate<Coordinate> isCorner =
        end -> corners.stream().anyMatch(corner -> corner.at().distance(end) < Shapes.TOUCH);
    return passagesNear(building, level.index(), head, Double.POSITIVE_INFINITY).stream()
        .filter(passage -> passage.line().distance(head) <= AT_PASSAGE + passage.width() / 2)
        .filter(passage -> isCorner.test(passage.line().p0) && isCorner.test(passage.line().p1))
        .findFirst();
  }

  /** Between the ends of two flights. */
  private static Optional<Place> landing(Building building, int floor, Coordinate point) {
    Set<Connector> flights = new HashSet<>();
    List<Coordinate> ends =
        passagesNear(building, floor, point, AT_TURN).stream()
            .filter(passage -> passage.connector() != null && flights.add(passage.connector()))
            .map(passage -> passage.line().midPoint())
            .toList();
    return ends.size() < 2
        ? Optional.empty()
        : Optional.of(
            new Place(
                Kind.LANDING,
                floor,
                LineSegment.midPoint(ends.get(0), ends.get(1)),
                Optional.empty()));
  }

  private static Optional<Place> bend(List<Corner> corners, Level level, Coordinate head) {
    return corners.stream()
        .map(Corner::at)
        .filter(corner -> corner.distance(head) <= AT_TURN)
        .min(Comparator.comparingDouble(head::distance))
        .map(corner -> new Place(Kind.BEND, level.index(), corner, Optional.empty()));
  }
}
