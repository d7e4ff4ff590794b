package org.outbound.simulation.anticipation;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.outbound.layout.Side;
import org.outbound.population.Crowd;
import org.outbound.population.Parties;
import org.outbound.population.Population;
import org.outbound.scenario.Body;

/** One person in one run, or one couple: the paper moves a couple as one body of twice the size. */
final class Agent {
  /** What someone is doing. */
  enum State {
    ARRIVING,
    /** In the building but not ready, or held by the plan. */
    STANDING,
    WALKING,
    TRAPPED,
    OUT
  }

  /** The paper's zones at a signal, and the rest of the world. */
  enum Stage {
    ELSEWHERE,
    WAITING,
    CROSSING,
    LEAVING
  }

  /** Indexes in the crowd; the first speaks for both. */
  final List<Integer> people;

  final int id;
  final double radius;
  final double freeSpeed;

  /** Radians of the scanning sector at a slow walk. */
  final double scanAngle;

  final double start;

  /** The party whose other members are bodies of their own, if any. */
  final Parties.@Nullable Formed party;

  State state = State.ARRIVING;
  LevelEdges ground;
  int region;
  double x;
  double y;

  /** Metres per second over the last step. */
  double velocityX;

  double velocityY;

  /** Null unless they walk. */
  @Nullable WaypointPath path;

  /** Whether a shut door holds them. */
  boolean waitsAtDoor;

  /** How often they have headed for another side, and when they last crossed a passage. */
  int legs;

  double lastPassed;

  /** The unit vector in which they want to go, and how fast. */
  double wishX = 1;

  double wishY;
  double wishSpeed;
  double speedFactor = 1;

  /** The unit vector that they have chosen, and the speed that it allows. */
  double headingX = 1;

  double headingY;
  double speed;

  /**
   * Whether their path is new, so that they decide in the next step and not only in every second.
   */
  boolean undecided;

  /**
   * The least distance that they have had left to the side, and the second at which it last fell.
   */
  double nearest;

  double advanced;

  Stage stage = Stage.ELSEWHERE;
  double leftCrossing = Double.NEGATIVE_INFINITY;

  /**
   * Weighted distance covered, and seconds spent on it, outside any queue since the last passage.
   */
  double freeDistance;

  double freeSeconds;

  /** For a couple, the unit vector from its middle to its first. It is only shown. */
  double abreastX;

  double abreastY = 1;

  /** The next in the same square; {@link NeighbourSearch} keeps it. */
  @Nullable Agent next;

  Agent(AnticipationModel model, Crowd crowd, List<Integer> people, double start) {
    this.people = people;
    this.start = start;
    id = people.get(0);
    Population drawn = crowd.people();
    List<Body> bodies =
        people.stream()
            .map(person -> model.building.scenario().groups().get(drawn.group(person)).body())
            .toList();
    radius = bodies.stream().mapToDouble(Body::size).sum() / 2;
    scanAngle = Math.toRadians(bodies.stream().mapToDouble(Body::scanAngle).min().orElseThrow());
    freeSpeed = people.stream().mapToDouble(drawn::speed).min().orElseThrow();
    party = people.size() == 1 ? drawn.parties().of(id) : null;
    region = crowd.place(id).region();
    ground = model.grounds.get(model.building.regions().get(region).level().index());
  }

  /** Null means that no way is left, which traps them. */
  void setPath(@Nullable WaypointPath other) {
    if (other == null || path == null || other.side != path.side) {
      nearest = Double.POSITIVE_INFINITY;
    }
    path = other;
    state = other == null ? State.TRAPPED : State.WALKING;
    undecided = true;
    velocityX = other == null ? 0 : velocityX;
    velocityY = other == null ? 0 : velocityY;
  }

  /** The side that they head for. */
  @Nullable Side side() {
    return path == null ? null : path.side;
  }

  /** Metres to the point that they aim at. */
  double toAim() {
    return path == null ? 0 : path.toAim(this);
  }

  boolean isWalking() {
    return state == State.WALKING;
  }

  Coordinate at() {
    return new Coordinate(x, y);
  }

  /** Seconds for which they have got nowhere, other than by waiting for a light. */
  double held(double time) {
    return time - advanced;
  }

  /** Turns a couple some way towards walking abreast, and squarely at the edge of the level. */
  void turnAbreast() {
    double wantedX = -wishY;
    double wantedY = wishX;
    double weight = 0.3;
    for (Edge edge : ground.near(x, y)) {
      if (edge.kind == Edge.Kind.MOUTH && edge.distance(x, y) < radius) {
        wantedX = edge.alongX;
        wantedY = edge.alongY;
        weight = 1;
      }
    }
    double sign = wantedX * abreastX + wantedY * abreastY < 0 ? -1 : 1;
    double turnedX = (1 - weight) * abreastX + weight * sign * wantedX;
    double turnedY = (1 - weight) * abreastY + weight * sign * wantedY;
    abreastX = turnedX / Vectors.length(turnedX, turnedY);
    abreastY = turnedY / Vectors.length(turnedX, turnedY);
  }

  /** Of two who block each other, the one who walks more squarely into the other is behind. */
  boolean goesBefore(Agent other) {
    if (!other.isWalking()) {
      return true;
    }
    double dx = other.x - x;
    double dy = other.y - y;
    double behind = (wishX + other.wishX) * dx + (wishY + other.wishY) * dy;
    return behind < 0 || behind == 0 && id < other.id;
  }
}
