package org.outbound.simulation.anticipation;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The bodies of one run by square, so that finding neighbours costs the same in any crowd. */
final class NeighbourSearch {
  /** By level and square: the first of a list. */
  private final @Nullable Agent[][] first;

  private final double largestRadius;
  private Agent[] found = new Agent[0];

  NeighbourSearch(List<LevelEdges> grounds, List<Agent> agents) {
    first =
        grounds.stream()
            .map(ground -> new Agent[ground.columns * ground.rows])
            .toArray(Agent[][]::new);
    largestRadius = agents.stream().mapToDouble(agent -> agent.radius).max().orElse(0);
  }

  void add(Agent agent, LevelEdges ground, double x, double y) {
    agent.ground = ground;
    agent.x = x;
    agent.y = y;
    @Nullable Agent[] squares = first[ground.level.index()];
    agent.next = squares[ground.square(x, y)];
    squares[ground.square(x, y)] = agent;
  }

  void remove(Agent agent) {
    @Nullable Agent[] squares = first[agent.ground.level.index()];
    int square = agent.ground.square(agent.x, agent.y);
    if (squares[square] == agent) {
      squares[square] = agent.next;
      return;
    }
    Agent before = Objects.requireNonNull(squares[square]);
    while (before.next != agent) {
      before = Objects.requireNonNull(before.next);
    }
    before.next = agent.next;
  }

  void move(Agent agent, double x, double y) {
    if (agent.ground.square(x, y) == agent.ground.square(agent.x, agent.y)) {
      agent.x = x;
      agent.y = y;
    } else {
      remove(agent);
      add(agent, agent.ground, x, y);
    }
  }

  /** Finds the bodies that reach within a distance of the point, and says how many there are. */
  int find(LevelEdges ground, double x, double y, double distance) {
    @Nullable Agent[] squares = first[ground.level.index()];
    double reach = distance + largestRadius;
    int left = ground.column(x - reach);
    int right = ground.column(x + reach);
    int count = 0;
    for (int row = ground.row(y - reach), top = ground.row(y + reach); row <= top; row++) {
      for (int square = row * ground.columns + left;
          square <= row * ground.columns + right;
          square++) {
        for (Agent agent = squares[square]; agent != null; agent = agent.next) {
          double limit = distance + agent.radius;
          if ((agent.x - x) * (agent.x - x) + (agent.y - y) * (agent.y - y) < limit * limit) {
            found = count == found.length ? Arrays.copyOf(found, 2 * count + 16) : found;
            found[count++] = agent;
          }
        }
      }
    }
    return count;
  }

  /** One of those that the last search found. */
  Agent found(int index) {
    return found[index];
  }

  /** Somebody whom a body at the point would overlap, other than the two named. */
  @Nullable Agent inTheWay(
      LevelEdges ground, double x, double y, double radius, Agent one, Agent another) {
    for (int k = find(ground, x, y, radius - 1e-9) - 1; k >= 0; k--) {
      if (found[k] != one && found[k] != another) {
        return found[k];
      }
    }
    return null;
  }
}
