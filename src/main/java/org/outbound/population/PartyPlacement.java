package org.outbound.population;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Puntal;
import org.outbound.grid.Lattice;
import org.outbound.layout.Survey;
import org.outbound.scenario.Group;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Party;
import org.outbound.scenario.Text;

/** Moves the drawn places of each party next to its leader's. */
final class PartyPlacement {
  /** Cells that are searched for one party; in a full room the last find none this near. */
  private static final int FURTHEST = 400;

  /** Metres from their leader at which a member of a couple, and of another party, may be put. */
  private static final double FURTHEST_PARTNER = 2;

  private static final double FURTHEST_COMPANION = 15;

  /** Ascending cells, everyone who is drawn on them, and the parties among those. */
  static final class Area {
    private final int[] cells;
    private final int[] people;
    private final List<Parties.Formed> parties;

    Area(int[] cells, int[] people, List<Parties.Formed> parties) {
      this.cells = cells;
      this.people = people;
      this.parties = parties;
    }
  }

  private final Lattice lattice;
  private final IntFunction<Place> placeOf;
  private final List<Place> places;

  /** By cell: the person who stands there and may still be moved. */
  private final Map<Integer, Integer> loose = new HashMap<>();

  private final BitSet taken;

  /** Changes {@code places}, and {@code taken}, which has their cells. */
  PartyPlacement(Lattice lattice, IntFunction<Place> placeOf, List<Place> places, BitSet taken) {
    this.lattice = lattice;
    this.placeOf = placeOf;
    this.places = places;
    this.taken = taken;
  }

  void gather(Area area) {
    loose.clear();
    Arrays.stream(area.people).forEach(person -> loose.put(places.get(person).cell(0), person));
    for (Parties.Formed party : area.parties) {
      int home = places.get(party.leader()).cell(0);
      loose.remove(home);
      Iterator<Integer> near = cellsAround(home).iterator();
      for (int person : party.people().subList(1, party.people().size())) {
        int own = places.get(person).cell(0);
        move(person, own, nextOpen(near, area, own));
      }
    }
  }

  /** The next of the cells that somebody may have, or else the one that they stand on. */
  private int nextOpen(Iterator<Integer> near, Area area, int own) {
    while (near.hasNext()) {
      int cell = near.next();
      boolean open = !taken.get(cell) || loose.containsKey(cell);
      if (cell == own || open && Arrays.binarySearch(area.cells, cell) >= 0) {
        return cell;
      }
    }
    return own;
  }

  /** People on points are not moved, so they must be given near each other. */
  static void requireNear(Survey survey, Parties.Formed party, List<Place> places) {
    Group group =
        survey.scenario.groups().stream()
            .filter(one -> one.id().equals(party.rule().members().get(0)))
            .findFirst()
            .orElseThrow();
    Coordinate home = places.get(party.leader()).at();
    double furthest =
        party.rule().kind() == Party.Kind.COUPLE ? FURTHEST_PARTNER : FURTHEST_COMPANION;
    for (int person : party.people()) {
      if (group.shape() instanceof Puntal && places.get(person).at().distance(home) > furthest) {
        throw new InputException(
                survey.frame.spot(group.floor(), places.get(person).at()),
                "Party %s has members at %s and %s, but nobody searches for the others. Put them within %s m; points are taken in their order.",
                Text.quoted(party.rule().id()),
                survey.frame.describe(home),
                survey.frame.describe(places.get(person).at()),
                Text.number(furthest))
            .about(InputException.Part.PARTY, party.rule().id());
      }
    }
  }

  /** Whoever stood there takes the place that is left. */
  private void move(int person, int from, int to) {
    loose.remove(from);
    Integer displaced = loose.remove(to);
    if (displaced != null) {
      places.set(displaced, placeOf.apply(from));
      loose.put(from, displaced);
    }
    taken.set(from, displaced != null);
    taken.set(to);
    places.set(person, placeOf.apply(to));
  }

  /** In the order of the steps that they take, and all in one region. */
  private List<Integer> cellsAround(int home) {
    List<Integer> found = new ArrayList<>(List.of(home));
    Set<Integer> seen = new HashSet<>(found);
    for (int k = 0; k < found.size() && found.size() < FURTHEST; k++) {
      for (int direction = 0; direction < Lattice.DIRECTIONS; direction++) {
        int next = lattice.target(Lattice.DIRECTIONS * found.get(k) + direction);
        if (next >= 0 && lattice.region(next) == lattice.region(home) && seen.add(next)) {
          found.add(next);
        }
      }
    }
    return found;
  }
}
