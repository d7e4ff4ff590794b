package org.outbound.simulation.square;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.outbound.geometry.Crossing;
import org.outbound.geometry.Crowd;
import org.outbound.geometry.Level;
import org.outbound.geometry.MinHeap;
import org.outbound.geometry.Place;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Text;

/** Moves a drawn crowd, whose places are those of the hexagonal packing, onto the square cells. */
final class Entrances {
  /** Metres within which a place looks for its cell: first next to it, then further. */
  private static final double[] REACHES = {Grid.SIDE / 2, 3 * Grid.SIDE};

  /** Those who arrive at one entrance, in order, and the cells by which they enter. */
  private static final class Line {
    private final int[] people;
    private final int[] cells;
    private int entered;

    Line(int[] people, int[] cells) {
      this.people = people;
      this.cells = cells;
    }
  }

  private final Grid grid;
  private final Crowd crowd;
  private final Occupancy floor;
  private final Bearings bearings;
  private final double[] start;
  private final List<Line> lines = new ArrayList<>();

  Entrances(Grid grid, Crowd crowd, Occupancy floor, Bearings bearings, double[] start) {
    this.grid = grid;
    this.crowd = crowd;
    this.floor = floor;
    this.bearings = bearings;
    this.start = start;
  }

  /** Seats those who are there from the start, and lines up the others. */
  void seat(IntConsumer seated) {
    Map<Place, List<Integer>> arriving = new LinkedHashMap<>();
    int[] home = new int[crowd.size()];
    for (int person = 0; person < crowd.size(); person++) {
      home[person] = Grid.WALL;
      if (!bearings.group(person).stands()) {
        arriving.computeIfAbsent(crowd.place(person), any -> new ArrayList<>()).add(person);
        continue;
      }
      home[person] = cellAt(person, crowd.place(person).at());
      if (floor.isFree(home[person], 0)) {
        floor.put(person, home[person]);
      }
    }
    // Only now, so that nobody is pushed from their own cell by someone who lost theirs.
    for (int person = 0; person < crowd.size(); person++) {
      if (home[person] >= 0) {
        floor.put(
            person, floor.cell[person] >= 0 ? home[person] : freeCellNear(person, home[person]));
        seated.accept(person);
      }
    }
    arriving.forEach((place, people) -> lines.add(lineUp(place, people)));
  }

  /** Lets in those who are due before {@code end}, as far as there is room. */
  void admit(int step, double end, SplittableRandom random, IntConsumer admitted) {
    for (int index = 0; index < lines.size(); index++) {
      Line line = lines.get(index);
      while (line.entered < line.people.length && start[line.people[line.entered]] < end) {
        int cell = freeCell(line.cells, random.nextInt(line.cells.length), step);
        if (cell < 0) {
          break;
        }
        floor.put(line.people[line.entered], cell);
        admitted.accept(line.people[line.entered++]);
      }
    }
  }

  /** When the next person is due to enter; infinite if all have. */
  double nextDue() {
    double next = Double.POSITIVE_INFINITY;
    for (int index = 0; index < lines.size(); index++) {
      Line line = lines.get(index);
      if (line.entered < line.people.length) {
        next = Math.min(next, start[line.people[line.entered]]);
      }
    }
    return next;
  }

  private int freeCell(int[] cells, int from, int step) {
    for (int k = from; k < from + cells.length; k++) {
      if (floor.isFree(cells[k % cells.length], step)) {
        return cells[k % cells.length];
      }
    }
    return Grid.WALL;
  }

  private Line lineUp(Place place, List<Integer> people) {
    return new Line(
        people.stream()
            .sorted(Comparator.comparingDouble(person -> start[person]))
            .mapToInt(Integer::intValue)
            .toArray(),
        IntStream.range(0, place.cellCount())
            .map(k -> cellAt(people.get(0), grid.building.lattice().at(place.cell(k))))
            .distinct()
            .toArray());
  }

  /** The nearest cell in sight from which the person can get out; in their own region if any is. */
  private int cellAt(int person, Coordinate point) {
    int region = crowd.place(person).region();
    Sites sites = grid.sites.get(levelOf(person).index());
    int best = Grid.WALL;
    double least = Double.POSITIVE_INFINITY;
    for (int turn = 0; turn < REACHES.length && (best < 0 || grid.region[best] != region); turn++) {
      for (int site : sites.within(new Envelope(point), REACHES[turn]).toArray()) {
        int cell = sites.cell[site];
        if (!bearings.field[person].leadsFrom(cell)) {
          continue;
        }
        double cost = grid.at(cell).distance(point) + (grid.region[cell] == region ? 0 : 10);
        if (cost < least && sites.sees(grid.at(cell), point)) {
          best = cell;
          least = cost;
        }
      }
    }
    if (best < 0) {
      throw refusal(person, point, "no way out", "Widen the way there");
    }
    return best;
  }

  /** Searches outwards along the links, beyond the region only when that is full. */
  private int freeCellNear(int person, int home) {
    MinHeap reached = new MinHeap();
    Set<Integer> seen = new HashSet<>(List.of(home));
    for (reached.add(home, 0); !reached.isEmpty(); ) {
      int cell = reached.removeLeast();
      if (floor.isFree(cell, 0)) {
        return cell;
      }
      for (int link = Grid.DIRECTIONS * cell; link < Grid.DIRECTIONS * (cell + 1); link++) {
        int next = grid.target[link];
        Crossing crossing = grid.crossing(link);
        boolean open = crossing == null || Bearings.shutDoor(crossing, 0) == null;
        if (next >= 0 && open && grid.level[next] == grid.level[home] && seen.add(next)) {
          double metres = grid.at(next).distance(grid.at(home));
          reached.add(next, metres + (grid.region[next] == grid.region[home] ? 0 : 1e6));
        }
      }
    }
    throw refusal(person, grid.at(home), "no room", "Lower the count");
  }

  private InputException refusal(int person, Coordinate point, String lack, String remedy) {
    return new InputException(
        "The square model's cells of 0.4 m leave group %s %s at %s. %s, or use the model hex.",
        Text.quoted(bearings.group(person).id()),
        lack,
        grid.building.describe(levelOf(person), point),
        remedy);
  }

  private Level levelOf(int person) {
    return grid.building.regions().get(crowd.place(person).region()).level();
  }
}
