package org.outbound.guidance;

import java.util.Arrays;
import java.util.List;
import org.outbound.layout.Side;

/** A way out from the side by which somebody leaves their first region. */
final class Route {
  /** Of somebody who is helped, and whom no plan steers. */
  static final Route NONE = new Route(List.of(), new double[0]);

  /** The sides by which each region is left; the last is an exit. */
  final List<Side> sides;

  final int[] passages;

  /** The weighted distance to each side from the one before; 0 for the first. */
  final double[] metres;

  final double length;

  Route(List<Side> sides, double[] metres) {
    this.sides = List.copyOf(sides);
    this.metres = metres;
    passages = sides.stream().mapToInt(side -> side.passage().index()).toArray();
    length = Arrays.stream(metres).sum();
  }

  Side first() {
    return sides.get(0);
  }
}
