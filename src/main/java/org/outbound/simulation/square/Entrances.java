package org.outbound.simulation.square;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.outbound.geometry.MinHeap;
import org.outbound.grid.Crossing;
import org.outbound.layout.Level;
import org.outbound.population.Crowd;
import org.outbound.population.Parties;
import org.outbound.population.Place;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Text;
import org.outbound.simulation.Arrivals;

/** Moves a drawn crowd, whose places are those of the hexagonal packing, onto the square cells. */
final class Entrances {
  /** Metres within which a place looks for its cell: first next to it, then further. */
  private static final double[] REACHES = {Grid.SIDE / 2, 3 * Grid.SIDE};

  /** Those who arrive at one entrance, in order, and the cells by which they enter. */
  private static final class Line {
    private final Agent[] people;
    private final int[] cells;
    private int entered;

    Line(Agent[] people, int[] cells) {
      this.people = people;
      this.cells = cells;
    }
  }

  private final Grid grid;
  private final Crowd crowd;
  private final CellOccupancy floor;

  private final Agent[] everyone;
  private final List<Line> lines = new ArrayList<>();

  Entrances(Grid grid, Crowd crowd, Agents people) {
    this.grid = grid;
    this.crowd = crowd;
    floor = people.floor;

    everyone = people.all;
  }

  /** Seats those who are there from the start, and lines up the others. */
  void seat(Consumer<Agent> seated) {

    int[] home = new int[crowd.size()];
    for (Agent person : everyone) {
      home[person.id] = Grid.WALL;
      if (!Arrivals.stands(grid.building, crowd, person.id)) {

        continue;
      }
      home[person.id] = cellAt(person, crowd.place(person.id).at());
      if (floor.isFree(home[person.id], 0)) {
        floor.put(person, home[person.id]);
      }
    }
    // Only now, so that nobody is pushed from their own cell by someone who lost theirs.
    for (Agent person : everyone) {
      if (home[person.id] >= 0) {
        floor.put(
            person, person.cell >= 0 ? home[person.id] : freeCellNear(person, home[person.id]));
        seated.accept(person);
      }
    }
    Arrivals.lines(grid.building, crowd, id -> everyone[id].start)
        .forEach(line -> lines.add(lineUp(line)));
  }

  /** Lets in those who are due before {@code end}, as far as there is room. */
  void admit(int step, double end, SplittableRandom random, Consumer<Agent> admitted) {
    for (int index = 0; index < lines.size(); index++) {
      Line line = lines.get(index);
      while (line.entered < line.people.length && line.people[line.entered].start < end) {
        int cell = entryCell(line, random.nextInt(line.cells.length), step);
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
        next = Math.min(next, line.people[line.entered].start);
      }
    }
    return next;
  }

  /** Somebody whose companion has just entered takes the free cell nearest to them. */
  private int entryCell(Line line, int from, int step) {
    Agent before = line.entered == 0 ? null : everyone[line.people[line.entered - 1].id];
    Parties parties = crowd.people().parties();
    if (before == null
        || before.cell < 0
        || parties.leader(before.id) != parties.leader(line.people[line.entered].id)) {
      return freeCell(line.cells, from, step);
    }
    return Arrays.stream(line.cells)
        .boxed()
        .filter(cell -> floor.isFree(cell, step))
        .min(Comparator.comparingDouble(cell -> grid.at(cell).distance(grid.at(before.cell))))
        .orElse(Grid.WALL);
  }

  private int freeCell(int[] cells, int from, int step) {
    for (int k = from; k < from + cells.length; k++) {
      if (floor.isFree(cells[k % cells.length], step)) {
        return cells[k % cells.length];
      }
    }
    return Grid.WALL;
  }

  private Line lineUp(int[] people) {
    Place place = crowd.place(people[0]);
    return new Line(
        Arrays.stream(people).mapToObj(id -> everyone[id]).toArray(Agent[]::new),
        IntStream.range(0, place.cellCount())
            .map(k -> cellAt(everyone[people[0]], grid.building.lattice().at(place.cell(k))))
            .distinct()
            .toArray());
  }

  /** The nearest cell in sight from which the person can get out; in their own region if any is. */
  private int cellAt(Agent person, Coordinate point) {
    int region = crowd.place(person.id).region();
    Sites sites = grid.sites.get(levelOf(person).index());
    int best = Grid.WALL;
    double least = Double.POSITIVE_INFINITY;
    for (int turn = 0; turn < REACHES.length && (best < 0 || grid.region[best] != region); turn++) {
      for (int site : sites.within(new Envelope(point), REACHES[turn]).toArray()) {
        int cell = sites.cell[site];
        if (!person.field.leadsFrom(cell)) {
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
  private int freeCellNear(Agent person, int home) {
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
        boolean open = crossing == null || crossing.shutAt(0) == null;
        if (next >= 0 && open && grid.level[next] == grid.level[home] && seen.add(next)) {
          double metres = grid.at(next).distance(grid.at(home));
          reached.add(next, metres + (grid.region[next] == grid.region[home] ? 0 : 1e6));
        }
      }
    }
    throw refusal(person, grid.at(home), "no room", "Lower the count");
  }

  private InputException refusal(Agent person, Coordinate point, String lack, String remedy) {
    return new InputException(
        "The square model's cells of 0.4 m leave group %s %s at %s. %s, or use the model hex.",
        Text.quoted(grid.building.scenario().groups().get(crowd.people().group(person.id)).id()),
        lack,
        grid.building.describe(levelOf(person), point),
        remedy);
  }

  private Level levelOf(Agent person) {
    return grid.building.regions().get(crowd.place(person.id).region()).level();
  }
}
