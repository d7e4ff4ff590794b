package org.outbound.simulation.hex;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Predicate;
import org.outbound.geometry.Building;
import org.outbound.geometry.Crossing;
import org.outbound.geometry.Lattice;
import org.outbound.geometry.Side;

/** The fields of one building, each built when it is first needed. Safe to share. */
final class Fields {
  private record Goal(List<Integer> exits, BitSet shut) {}

  private final Building building;
  private final Terrain terrain;
  private final AtomicReferenceArray<Field> bySide;
  private final Map<Goal, Field> byGoal = new ConcurrentHashMap<>();

  Fields(Building building, Terrain terrain) {
    this.building = building;
    this.terrain = terrain;
    bySide = new AtomicReferenceArray<>(building.sides().size());
  }

  /** Within the side's region, to the side. */
  Field towards(Side side) {
    if (bySide.get(side.index()) == null) {
      Lattice lattice = building.lattice();
      Predicate<Crossing> arrives =
          crossing ->
              crossing.leavesBy() == side
                  && (side.passage().isExit() || !crossing.last().passage().isExit());
      bySide.set(
          side.index(),
          new FieldBuilder(
                  building,
                  terrain,
                  lattice.firstCell(side.region()),
                  lattice.firstCell(side.region() + 1),
                  arrives,
                  crossing -> crossing.leavesBy() == null)
              .build());
    }
    return bySide.get(side.index());
  }

  /** Through the whole building to the nearest of the exits, avoiding the shut passages. */
  Field out(List<Integer> exits, BitSet shut) {
    Predicate<Crossing> open =
        crossing -> crossing.gates().stream().noneMatch(gate -> shut.get(gate.passage().index()));
    return byGoal.computeIfAbsent(
        new Goal(exits, shut),
        goal ->
            new FieldBuilder(
                    building,
                    terrain,
                    0,
                    building.lattice().size(),
                    open.and(crossing -> exits.contains(crossing.last().passage().exit())),
                    open)
                .build());
  }
}
