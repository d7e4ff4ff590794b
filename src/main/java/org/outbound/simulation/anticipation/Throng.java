package org.outbound.simulation.anticipation;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The discs of one run by square, so that finding neighbours costs the same in any crowd. */
final class Throng {
  /** By level and square: the first of a list. */
  private final @Nullable Disc[][] first;

  private final double largestRadius;
  private Disc[] found = new Disc[0];

  Throng(List<Ground> grounds, List<Disc> discs) {
    first =
        grounds.stream()
            .map(ground -> new Disc[ground.columns * ground.rows])
            .toArray(Disc[][]::new);
    largestRadius = discs.stream().mapToDouble(disc -> disc.radius).max().orElse(0);
  }

  void add(Disc disc, Ground ground, double x, double y) {
    disc.ground = ground;
    disc.x = x;
    disc.y = y;
    @Nullable Disc[] squares = first[ground.level.index()];
    disc.next = squares[ground.square(x, y)];
    squares[ground.square(x, y)] = disc;
  }

  void remove(Disc disc) {
    @Nullable Disc[] squares = first[disc.ground.level.index()];
    int square = disc.ground.square(disc.x, disc.y);
    if (squares[square] == disc) {
      squares[square] = disc.next;
      return;
    }
    Disc before = Objects.requireNonNull(squares[square]);
    while (before.next != disc) {
      before = Objects.requireNonNull(before.next);
    }
    before.next = disc.next;
  }

  void move(Disc disc, double x, double y) {
    if (disc.ground.square(x, y) == disc.ground.square(disc.x, disc.y)) {
      disc.x = x;
      disc.y = y;
    } else {
      remove(disc);
      add(disc, disc.ground, x, y);
    }
  }

  /** Finds the discs that reach within a distance of the point, and says how many there are. */
  int find(Ground ground, double x, double y, double distance) {
    @Nullable Disc[] squares = first[ground.level.index()];
    double reach = distance + largestRadius;
    int left = ground.column(x - reach);
    int right = ground.column(x + reach);
    int count = 0;
    for (int row = ground.row(y - reach), top = ground.row(y + reach); row <= top; row++) {
      for (int square = row * ground.columns + left;
          square <= row * ground.columns + right;
          square++) {
        for (Disc disc = squares[square]; disc != null; disc = disc.next) {
          double limit = distance + disc.radius;
          if ((disc.x - x) * (disc.x - x) + (disc.y - y) * (disc.y - y) < limit * limit) {
            found = count == found.length ? Arrays.copyOf(found, 2 * count + 16) : found;
            found[count++] = disc;
          }
        }
      }
    }
    return count;
  }

  /** One of those that the last search found. */
  Disc found(int index) {
    return found[index];
  }

  /** Somebody whom a disc at the point would overlap, other than the two named. */
  @Nullable Disc inTheWay(
      Ground ground, double x, double y, double radius, Disc one, Disc another) {
    for (int k = find(ground, x, y, radius - 1e-9) - 1; k >= 0; k--) {
      if (found[k] != one && found[k] != another) {
        return found[k];
      }
    }
    return null;
  }
}
