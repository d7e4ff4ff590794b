package org.outbound.simulation.hex;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.outbound.building.Building;
import org.outbound.grid.Crossing;
import org.outbound.grid.Lattice;
import org.outbound.layout.Side;
import org.outbound.routing.Goal;
import org.outbound.scenario.Mobility;

/** The fields of one building, each built when it is first needed. Safe to share. */
final class FloorFields {
  /** Steps within which a way that grazes a passage is back on its own side. */
  private static final int ZIGZAG = 3;

  private static final int UNKNOWN = 0;
  private static final int NO_SIDE = -1;

  private final Building building;
  private final CellTables tables;
  private final AtomicReferenceArray<FloorField> bySide;
  private final Map<Goal, FloorField> byGoal = new ConcurrentHashMap<>();
  private final Map<List<?>, FloorField> others = new ConcurrentHashMap<>();
  private final Map<Integer, int[]> linksBySide = new ConcurrentHashMap<>();

  /**
   * By field and cell, filled as needed: one more than the index of the side that it {@link
   * #leavesBy}. Runs share it without a lock, since each would write the same value.
   */
  private final Map<FloorField, int[]> waysOut = new ConcurrentHashMap<>();

  FloorFields(Building building, CellTables tables) {
    this.building = building;
    this.tables = tables;
    bySide = new AtomicReferenceArray<>(building.sides().size());
  }

  /** Within the side's region, to the side. */
  FloorField towards(Side side) {
    if (bySide.get(side.index()) == null) {
      bySide.set(side.index(), inRegion(side, any -> true));
    }
    return bySide.get(side.index());
  }

  /** The same by the gaps that are wide enough. */
  FloorField towards(Side side, Mobility mobility) {
    return mobility.width() == 0
        ? towards(side)
        : others.computeIfAbsent(
            List.of(side.index(), mobility),
            any ->
                inRegion(
                    side,
                    crossing ->
                        crossing.gates().stream()
                            .allMatch(gate -> gate.passage().admits(mobility))));
  }

  private FloorField inRegion(Side side, Predicate<Crossing> open) {
    Lattice lattice = tables.lattice;
    return new FloorFieldBuilder(
            building,
            tables,
            lattice.firstCell(side.region()),
            lattice.firstCell(side.region() + 1),
            crossing -> arrives(crossing, side) && open.test(crossing) ? side : null,
            crossing -> crossing.leavesBy() == null && open.test(crossing))
        .build();
  }

  /**
   * Through the whole building to any of some refuges, by index, on the ways that the goal permits.
   */
  FloorField toRefuges(List<Integer> refuges, Goal goal) {
    return others.computeIfAbsent(
        List.of(refuges, goal),
        any ->
            new FloorFieldBuilder(
                    building,
                    tables,
                    0,
                    tables.lattice.size(),
                    crossing -> null,
                    crossing ->
                        goal.permits(crossing) && crossing.exitFor(goal.demandClass()) == null)
                .build(
                    refuges.stream()
                        .flatMapToInt(
                            refuge ->
                                Arrays.stream(
                                    building.accessibility().cells(refuge, tables.lattice)))
                        .toArray()));
  }

  /** The side by which the field leads out of the cell's region for good; null if it does not. */
  @Nullable Side leavesBy(FloorField field, int cell) {
    int[] known = waysOut.computeIfAbsent(field, any -> new int[tables.nowhere]);
    int end = cell;
    for (int next = cell; next != tables.nowhere; next = plainStep(field, end)) {
      end = next;
      if (known[end] != UNKNOWN) {
        break;
      }
    }
    int found = known[end];
    if (found == UNKNOWN) {
      Side side = followOut(field, end);
      found = side == null ? NO_SIDE : side.index() + 1;
    }
    for (int at = cell; at != end; at = plainStep(field, at)) {
      known[at] = found;
    }
    known[end] = found;
    return found == NO_SIDE ? null : building.sides().get(found - 1);
  }

  /** The next cell on the field's way; nowhere if that crosses a passage or gets no closer. */
  private int plainStep(FloorField field, int cell) {
    if (!field.leadsFrom(cell)) {
      return tables.nowhere;
    }
    int direction = tables.steepest(field.heading(cell), field.closer(cell));
    int next = tables.next(cell, direction);
    return tables.crossing(cell, direction) == null
            && field.covers(next)
            && field.weightedDistance(next) < field.weightedDistance(cell)
            && tables.lattice.region(next) == tables.lattice.region(cell)
        ? next
        : tables.nowhere;
  }

  private @Nullable Side followOut(FloorField field, int cell) {
    int region = tables.lattice.region(cell);
    Side left = null;
    int at = cell;
    for (int away = 0; away < ZIGZAG && field.leadsFrom(at); ) {
      int direction = tables.steepest(field.heading(at), field.closer(at));
      Crossing crossing = tables.crossing(at, direction);
      for (Crossing.Gate gate : crossing == null ? List.<Crossing.Gate>of() : crossing.gates()) {
        left = gate.from() != null && gate.from().region() == region ? gate.from() : left;
      }
      int next = tables.next(at, direction);
      // Only the step that reaches the target can lead to a cell that is no closer.
      boolean goesOn =
          (left == null || !left.passage().isExit())
              && field.covers(next)
              && field.weightedDistance(next) < field.weightedDistance(at);
      at = goesOn ? next : tables.nowhere;
      away = at != tables.nowhere && tables.lattice.region(at) == region ? 0 : away + 1;
    }
    return left;
  }

  /** Through the whole building to the goal. */
  FloorField out(Goal goal) {
    return byGoal.computeIfAbsent(
        goal,
        any ->
            new FloorFieldBuilder(
                    building, tables, 0, tables.lattice.size(), goal::reachedBy, goal::permits)
                .build());
  }

  /** The links by which the side is reached, ascending. */
  int[] linksTo(Side side) {
    Lattice lattice = tables.lattice;
    return linksBySide.computeIfAbsent(
        side.index(),
        any ->
            IntStream.range(
                    Lattice.DIRECTIONS * lattice.firstCell(side.region()),
                    Lattice.DIRECTIONS * lattice.firstCell(side.region() + 1))
                .filter(link -> arrives(lattice.crossing(link), side))
                .toArray());
  }

  static boolean arrives(@Nullable Crossing crossing, Side side) {
    return crossing != null
        && crossing.leavesBy() == side
        && (crossing.last().passage().ride() != null
            ? crossing.last().from() == side
            : (crossing.last().passage().exit() == side.passage().exit()
                || !crossing.last().passage().isDeadEnd()));
  }
}
