package org.outbound.simulation.hex;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.outbound.building.Building;
import org.outbound.grid.Crossing;
import org.outbound.grid.Lattice;
import org.outbound.layout.Side;
import org.outbound.routing.Goal;

/** The fields of one building, each built when it is first needed. Safe to share. */
final class FloorFields {
  /** Steps within which a way that grazes a passage is back on its own side. */
  private static final int ZIGZAG = 3;

  private record Leg(int side, FloorField shortest) {}

  private final Building building;
  private final CellTables tables;
  private final AtomicReferenceArray<FloorField> bySide;
  private final Map<Goal, FloorField> byGoal = new ConcurrentHashMap<>();
  private final Map<Leg, FloorField> bySideAndBeyond = new ConcurrentHashMap<>();

  FloorFields(Building building, CellTables tables) {
    this.building = building;
    this.tables = tables;
    bySide = new AtomicReferenceArray<>(building.sides().size());
  }

  /** Within the side's region, to the side. */
  FloorField towards(Side side) {
    if (bySide.get(side.index()) == null) {
      Lattice lattice = building.lattice();
      Predicate<Crossing> arrives =
          crossing ->
              crossing.leavesBy() == side
                  && (side.passage().isExit() || !crossing.last().passage().isExit());
      bySide.set(
          side.index(),
          new FloorFieldBuilder(
                  building,
                  tables,
                  lattice.firstCell(side.region()),
                  lattice.firstCell(side.region() + 1),
                  arrives,
                  crossing -> crossing.leavesBy() == null)
              .build());
    }
    return bySide.get(side.index());
  }

  /**
   * The field to follow to a side. Where all shortest ways of its region leave by it, that is the
   * shortest ways' own, which sees beyond the side and so spreads people over its width.
   */
  FloorField towards(Side side, FloorField shortest) {
    return bySideAndBeyond.computeIfAbsent(
        new Leg(side.index(), shortest),
        any -> liesOffToOneSide(side) && allLeaveBy(side, shortest) ? shortest : towards(side));
  }

  /** The side by which the field leads out of the cell's region for good; null if it does not. */
  @Nullable Side leavesBy(FloorField field, int cell) {
    int region = building.lattice().region(cell);
    Side left = null;
    int at = cell;
    for (int away = 0; away < ZIGZAG && field.leadsFrom(at); ) {
      int direction = tables.steepest(field.heading(at), field.closer(at));
      Crossing crossing = tables.crossing(at, direction);
      left = away == 0 && crossing != null ? crossing.leavesBy() : left;
      at = tables.next(at, direction);
      away = at != tables.nowhere && building.lattice().region(at) == region ? 0 : away + 1;
    }
    return left;
  }

  /** Whether most of the region is nearest to a jamb, where all would then converge. */
  private boolean liesOffToOneSide(Side side) {
    Coordinate middle = building.regions().get(side.region()).shape().getCentroid().getCoordinate();
    return side.segments().stream()
        .mapToDouble(line -> line.projectionFactor(middle))
        .noneMatch(along -> along > 0 && along < 1);
  }

  private boolean allLeaveBy(Side side, FloorField field) {
    Lattice lattice = building.lattice();
    return IntStream.range(lattice.firstCell(side.region()), lattice.firstCell(side.region() + 1))
        .noneMatch(cell -> field.leadsFrom(cell) && strays(cell, side, field));
  }

  /** Whether the field leads out of the region by another side, and not straight back in. */
  private boolean strays(int cell, Side side, FloorField field) {
    int at = cell;
    for (int steps = 0; steps < ZIGZAG && field.leadsFrom(at); steps++) {
      int direction = tables.steepest(field.heading(at), field.closer(at));
      Crossing crossing = tables.crossing(at, direction);
      at = tables.next(at, direction);
      if (crossing != null && crossing.gates().stream().anyMatch(gate -> gate.from() == side)
          || at != tables.nowhere && building.lattice().region(at) == side.region()) {
        return false;
      }
    }
    return true;
  }

  /** Through the whole building to the goal. */
  FloorField out(Goal goal) {
    return byGoal.computeIfAbsent(
        goal,
        any ->
            new FloorFieldBuilder(
                    building,
                    tables,
                    0,
                    building.lattice().size(),
                    crossing -> goal.endsAt(crossing.last().passage()) && goal.permits(crossing),
                    goal::permits)
                .build());
  }
}
