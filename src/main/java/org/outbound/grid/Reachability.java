package org.outbound.grid;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.Polygon;
import org.outbound.geometry.Shapes;
import org.outbound.layout.Level;
import org.outbound.layout.Passage;
import org.outbound.layout.Region;
import org.outbound.layout.Survey;
import org.outbound.scenario.Group;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Text;

/** Which cells are connected, which exits they reach, and why some reach none. */
public final class Reachability {
  private final Survey survey;
  private final List<Region> regions;
  private final Lattice lattice;
  private final int[] component;
  private final List<BitSet> exits = new ArrayList<>();
  private final List<Integer> sizes = new ArrayList<>();

  /** By component: the cells at which its rides end. */
  private final List<Set<Integer>> ridesTo = new ArrayList<>();

  private final Predicate<Passage> open;

  /** For somebody who can cross the passages that are {@code open}. */
  public Reachability(
      Survey survey, List<Region> regions, Lattice lattice, Predicate<Passage> open) {
    this.open = open;
    this.survey = survey;
    this.regions = regions;
    this.lattice = lattice;
    component = new int[lattice.size()];
    Arrays.fill(component, -1);
    int[] queue = new int[lattice.size()];
    for (int cell = 0; cell < component.length; cell++) {
      if (component[cell] < 0) {
        flood(cell, queue);
      }
    }
    for (boolean grew = true; grew; ) {
      grew = false;
      for (int from = 0; from < exits.size(); from++) {
        BitSet reached = exits.get(from);
        int before = reached.cardinality();
        ridesTo.get(from).forEach(cell -> reached.or(exits.get(component[cell])));
        grew |= reached.cardinality() > before;
      }
    }
  }

  public boolean canLeave(int cell, Group group) {
    BitSet reached = exits.get(component[cell]);
    for (int exit : group.exits()) {
      if (reached.get(exit)) {
        return true;
      }
    }
    return false;
  }

  /** Whether one of some cells can be reached from a cell. */
  public boolean canReach(int cell, int[] targets) {
    Deque<Integer> next = new ArrayDeque<>(List.of(component[cell]));
    Set<Integer> seen = new HashSet<>(next);
    while (!next.isEmpty()) {
      ridesTo.get(next.remove()).stream()
          .map(end -> component[end])
          .filter(seen::add)
          .forEach(next::add);
    }
    return Arrays.stream(targets).anyMatch(target -> seen.contains(component[target]));
  }

  /** Whether the cell is cut off in less than a square metre, such as a slot behind furniture. */
  public boolean isInPocket(int cell) {
    return sizes.get(component[cell]) * lattice.spacing * lattice.spacing * Math.sqrt(3) / 2 < 1;
  }

  public InputException shutIn(Group group, int cell) {
    Level level = survey.levels.get(group.floor());
    String remedy =
        exits.get(component[cell]).isEmpty()
            ? narrowGap(level, regions.get(lattice.region[cell]).shape())
            : "They can reach other exits: add one of those to the group's \"exits\".";
    return new InputException(
            survey.frame.spot(group.floor(), lattice.at(cell)),
            "Group %s has people at %s on floor %s who cannot reach an exit of theirs. %s",
            Text.quoted(group.id()),
            survey.frame.describe(lattice.at(cell)),
            Text.quoted(level.id()),
            remedy)
        .about(InputException.Part.GROUP, group.id())
        .ofKind(InputException.Kind.NO_WAY_OUT);
  }

  private String narrowGap(Level level, Polygon room) {
    Geometry enclosure =
        Shapes.polygons(level.area()).stream()
            .filter(part -> part.intersects(room.getInteriorPoint()))
            .findFirst()
            .orElse(room);
    // A gap that leads out has the enclosure on one side only.
    Predicate<Coordinate> inside = Shapes.inside(enclosure);
    return level.closedGaps().stream()
        .filter(
            gap ->
                inside.test(gap.pointAlongOffset(0.5, 0.005))
                    != inside.test(gap.pointAlongOffset(0.5, -0.005)))
        .max(Comparator.comparingDouble(LineSegment::getLength))
        .map(
            gap ->
                Text.format(
                    "The gap at %s is %s m wide, and nobody passes less than %s m: widen it, or give them another way out.",
                    survey.frame.describe(gap.midPoint()),
                    Text.number(gap.getLength()),
                    Text.number(survey.scenario.settings().narrowestGap())))
        .orElse(
            "Give the room a doorway, a stair or an exit, or take it out of the group's shape.");
  }

  private void flood(int first, int[] queue) {
    BitSet reached = new BitSet();
    Set<Integer> rides = new HashSet<>();
    int size = 0;
    queue[size++] = first;
    component[first] = exits.size();
    for (int head = 0; head < size; head++) {
      for (int k = 0; k < Lattice.DIRECTIONS; k++) {
        int link = Lattice.DIRECTIONS * queue[head] + k;
        int next = lattice.target[link];
        Crossing crossing = lattice.crossing[link];
        if (crossing != null) {
          if (!crossing.gates().stream().map(Crossing.Gate::passage).allMatch(open)) {
            continue;
          }
          Lattice.Arrival arrival = lattice.arrival(crossing.last().passage());
          rides.addAll(arrival == null ? List.of() : arrival.cells());
          crossing.gates().stream()
              .map(Crossing.Gate::passage)
              .filter(Passage::isExit)
              .forEach(exit -> reached.set(exit.exit()));
        }
        if (next >= 0 && component[next] < 0) {
          component[next] = exits.size();
          queue[size++] = next;
        }
      }
    }
    exits.add(reached);
    sizes.add(size);
    ridesTo.add(rides);
  }
}
