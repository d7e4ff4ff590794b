package org.outbound.population;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygonal;
import org.outbound.geometry.Shapes;
import org.outbound.grid.HexPacking;
import org.outbound.grid.Lattice;
import org.outbound.grid.Reachability;
import org.outbound.layout.ExitDistances;
import org.outbound.layout.Region;
import org.outbound.layout.SafeAreas;
import org.outbound.layout.Survey;
import org.outbound.scenario.Group;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Seeds;
import org.outbound.scenario.Text;

/** Finds the places of each group, checks that its people fit and can leave, and draws them. */
public final class AgentPlacement {
  /** Metres that someone at a given point may be moved to find a free cell. */
  private static final double FURTHEST_SEAT = 2;

  private final Survey survey;
  private final List<Group> groups;
  private final List<Region> regions;
  private final Lattice lattice;
  private final Reachability reachability;
  private final ExitDistances exitDistances;
  private final int[] headCounts;
  private final Parties parties;
  private final List<Parties.Formed> arrivingParties = new ArrayList<>();
  private final List<PartyPlacement.Area> partyAreas = new ArrayList<>();
  private final int[][] cells;

  /** For groups whose places need no draw: one place a person. Empty for the others. */
  private final List<List<Place>> fixed = new ArrayList<>();

  private final BitSet takenByPoints = new BitSet();
  private final AtomicReferenceArray<Place> cellPlaces;

  public AgentPlacement(Survey survey, List<Region> regions, Lattice lattice) {
    this.survey = survey;
    this.regions = regions;
    this.lattice = lattice;
    groups = survey.scenario.groups();
    reachability = new Reachability(survey, regions, lattice, any -> true);
    exitDistances = new ExitDistances(survey, regions);
    cellPlaces = new AtomicReferenceArray<>(lattice.size());
    headCounts = new int[groups.size()];
    cells = new int[groups.size()][0];
    for (int index = 0; index < groups.size(); index++) {
      Group group = groups.get(index);
      Geometry shape = survey.frame.toLocal(group.shape());
      headCounts[index] = group.count();
      fixed.add(
          shape instanceof Polygonal
              ? seatInArea(index, shape)
              : seatAtPoints(group, shape.getCoordinates()));
    }
    if (Arrays.stream(headCounts).sum() == 0) {
      throw new InputException(
              "The scenario has nobody in it. Raise a \"count\" or \"density\" under \"occupants\".")
          .ofKind(InputException.Kind.NO_PEOPLE);
    }
    parties = new Parties(survey.scenario, headCounts);
    survey.notes.addAll(parties.notes());
    if (!parties.all().isEmpty()) {
      sortParties();
    }
    List<Place> places = draw(0);
    parties.all().forEach(party -> PartyPlacement.requireNear(survey, party, places));
  }

  public Parties parties() {
    return parties;
  }

  public int[] headCounts() {
    return headCounts;
  }

  /** The cells on which somebody of the group may start. */
  public IntStream cellsOf(int group) {
    return fixed.get(group).isEmpty() || cells[group].length > 0
        ? Arrays.stream(cells[group])
        : fixed.get(group).stream().mapToInt(place -> place.cell(0));
  }

  /** The most crowded groups choose first, so that overlapping ones fit if they can. */
  public List<Place> draw(long seed) {
    BitSet taken = (BitSet) takenByPoints.clone();
    List<List<Place>> byGroup = new ArrayList<>(fixed);
    IntStream.range(0, groups.size())
        .filter(index -> fixed.get(index).isEmpty())
        .boxed()
        .sorted(
            Comparator.<Integer>comparingInt(index -> cells[index].length - headCounts[index])
                .thenComparing(index -> groups.get(index).id()))
        .forEachOrdered(
            index ->
                byGroup.set(
                    index, drawGroup(index, taken, Seeds.PLACES.random(seed, groups.get(index)))));
    List<Place> places =
        byGroup.stream().flatMap(List::stream).collect(Collectors.toCollection(ArrayList::new));
    gather(places, taken);
    return Collections.unmodifiableList(places);
  }

  /** Parties arrive by their leader's entrance, or stand around their leader. */
  private void gather(List<Place> places, BitSet taken) {
    for (Parties.Formed party : arrivingParties) {
      party.people().forEach(person -> places.set(person, places.get(party.leader())));
    }
    PartyPlacement partyPlacement = new PartyPlacement(lattice, this::placeOf, places, taken);
    partyAreas.forEach(partyPlacement::gather);
  }

  /** Sorts the parties by how they are placed, which is the same in every draw. */
  private void sortParties() {
    int[] groupOf =
        IntStream.range(0, groups.size())
            .flatMap(group -> IntStream.range(0, headCounts[group]).map(any -> group))
            .toArray();
    int[] areaOf = IntStream.range(0, groups.size()).map(this::firstWithSameCells).toArray();
    Map<Integer, List<Parties.Formed>> byArea = new TreeMap<>();
    for (Parties.Formed party : parties.all()) {
      int group = groupOf[party.leader()];
      if (!groups.get(group).stands()) {
        arrivingParties.add(party);
      } else if (fixed.get(group).isEmpty()) {
        byArea.computeIfAbsent(areaOf[group], any -> new ArrayList<>()).add(party);
      }
    }
    for (Map.Entry<Integer, List<Parties.Formed>> area : byArea.entrySet()) {
      int[] people =
          IntStream.range(0, groupOf.length)
              .filter(person -> fixed.get(groupOf[person]).isEmpty())
              .filter(person -> areaOf[groupOf[person]] == area.getKey())
              .toArray();
      partyAreas.add(
          new PartyPlacement.Area(
              Arrays.stream(cells[area.getKey()]).sorted().toArray(), people, area.getValue()));
    }
  }

  /** Groups that are drawn on the same cells may change places. */
  private int firstWithSameCells(int group) {
    return IntStream.range(0, group)
        .filter(other -> fixed.get(other).isEmpty() && Arrays.equals(cells[other], cells[group]))
        .findFirst()
        .orElse(group);
  }

  private List<Place> drawGroup(int index, BitSet taken, SplittableRandom random) {
    int[] free = Arrays.stream(cells[index]).filter(cell -> !taken.get(cell)).toArray();
    if (free.length < headCounts[index]) {
      Group group = groups.get(index);
      throw new InputException(
              survey.frame.spot(group.floor(), lattice.at(cells[index][cells[index].length / 2])),
              "Group %s on floor %s has %d people, but only %d fit into its shape%s. Enlarge the shape, lower the count, or let them enter with \"arrival\": \"queue\".",
              Text.quoted(group.id()),
              floorName(group),
              headCounts[index],
              free.length,
              free.length < cells[index].length ? " beside the other groups there" : "")
          .about(InputException.Part.GROUP, group.id());
    }
    HexPacking packing = lattice.packing(groups.get(index).floor());
    Envelope extent =
        packing.axes.extent(survey.frame.toLocal(groups.get(index).shape()).getCoordinates());
    extent.expandBy(lattice.spacing());
    CellDraw draw = new CellDraw(packing, extent, free);
    List<Place> places = new ArrayList<>();
    for (int k = 0; k < headCounts[index]; k++) {
      int cell = draw.next(random.split());
      taken.set(cell);
      places.add(placeOf(cell));
    }
    return places;
  }

  private List<Place> seatInArea(int index, Geometry drawn) {
    Group group = groups.get(index);
    Geometry shape =
        Shapes.subtract(
            drawn,
            SafeAreas.ownOnFloor(survey.scenario, group).stream()
                .map(survey.frame::toLocal)
                .toList());
    Geometry walkable = Shapes.intersect(shape, survey.levels.get(group.floor()).area());
    if (walkable.getArea() == 0) {
      throw offTheFloor(group, drawn.getInteriorPoint().getCoordinate());
    }
    if (group.density() > 0) {
      headCounts[index] = (int) Math.round(group.density() * walkable.getArea());
    }
    Predicate<Coordinate> inside = Shapes.inside(shape);
    Envelope extent = lattice.packing(group.floor()).axes.extent(shape.getCoordinates());
    int[] covered =
        lattice
            .packing(group.floor())
            .cellsIn(extent)
            .filter(cell -> inside.test(lattice.at(cell)))
            .toArray();
    if (covered.length == 0) {
      covered =
          new int[] {nearestCell(group, walkable.getInteriorPoint().getCoordinate(), new BitSet())};
    }
    cells[index] =
        Arrays.stream(covered).filter(cell -> reachability.canLeave(cell, group)).toArray();
    int[] shutIn =
        Arrays.stream(covered)
            .filter(cell -> !reachability.canLeave(cell, group) && !reachability.isInPocket(cell))
            .toArray();
    if (cells[index].length == 0 && headCounts[index] > 0) {
      throw reachability.shutIn(group, covered[covered.length / 2]);
    }
    if (shutIn.length > 0) {
      InputException fault = reachability.shutIn(group, shutIn[shutIn.length / 2]);
      if ((double) headCounts[index] * shutIn.length / covered.length >= 0.5) {
        throw fault;
      }
      survey.notes.add(
          Text.format(
              "Group %s covers a closed-off area at %s on floor %s, too small a share for one person. Nobody is placed there.",
              Text.quoted(group.id()),
              survey.frame.describe(lattice.at(shutIn[shutIn.length / 2])),
              floorName(group)));
    }
    return group.stands() ? List.of() : entrances(cells[index], headCounts[index]);
  }

  /** Arriving people are shared among the regions by area, and enter at any free cell of theirs. */
  private List<Place> entrances(int[] all, int people) {
    Map<Integer, Place> byRegion = new HashMap<>();
    List<Place> places = new ArrayList<>();
    for (int k = 0; k < people; k++) {
      // The golden ratio spreads any stretch of arrivals evenly.
      int region = lattice.region(all[(int) (k * 0.6180339887498949 % 1 * all.length)]);
      places.add(
          byRegion.computeIfAbsent(
              region,
              key ->
                  entrance(
                      Arrays.stream(all).filter(cell -> lattice.region(cell) == key).toArray())));
    }
    return places;
  }

  private Place entrance(int[] own) {
    double[] least = distances(own[0], lattice.at(own[0]));
    Coordinate centre = new Coordinate(0, 0);
    for (int cell : own) {
      double[] distances = distances(cell, lattice.at(cell));
      Arrays.setAll(least, slot -> Math.min(least[slot], distances[slot]));
      centre.x += lattice.x(cell) / own.length;
      centre.y += lattice.y(cell) / own.length;
    }
    Coordinate middle =
        Arrays.stream(own)
            .mapToObj(lattice::at)
            .min(Comparator.comparingDouble(centre::distance))
            .orElseThrow();
    return new Place(lattice.region(own[0]), middle, own, least);
  }

  private List<Place> seatAtPoints(Group group, Coordinate[] points) {
    List<Place> places = new ArrayList<>();
    for (Coordinate point : points) {
      int cell = nearestCell(group, point, group.stands() ? takenByPoints : new BitSet());
      if (!reachability.canLeave(cell, group)) {
        throw reachability.shutIn(group, cell);
      }
      takenByPoints.set(cell, group.stands() || takenByPoints.get(cell));
      Region region = regions.get(lattice.region(cell));
      boolean exact = region.shape().contains(Shapes.FACTORY.createPoint(point));
      places.add(
          exact
              ? new Place(lattice.region(cell), point, new int[] {cell}, distances(cell, point))
              : placeOf(cell));
    }
    return IntStream.range(0, group.count()).mapToObj(k -> places.get(k % places.size())).toList();
  }

  /** The nearest free cell that no wall separates from the point. */
  private int nearestCell(Group group, Coordinate point, BitSet taken) {
    Geometry area = survey.levels.get(group.floor()).area();
    if (!area.isWithinDistance(Shapes.FACTORY.createPoint(point), Shapes.TOUCH)) {
      throw offTheFloor(group, point);
    }
    HexPacking packing = lattice.packing(group.floor());
    return packing
        .cellsNear(point, FURTHEST_SEAT)
        .filter(
            cell ->
                !taken.get(cell)
                    && !(reachability.isInPocket(cell) && !reachability.canLeave(cell, group)))
        .boxed()
        .sorted(Comparator.comparingDouble(cell -> lattice.at(cell).distance(point)))
        .filter(cell -> packing.walls.clear(point, lattice.at(cell)))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                        survey.frame.spot(group.floor(), point),
                        "Group %s has no room to stand at %s on floor %s. Spread its points out, or move this one into the open.",
                        Text.quoted(group.id()),
                        survey.frame.describe(point),
                        floorName(group))
                    .about(InputException.Part.GROUP, group.id()));
  }

  private Place placeOf(int cell) {
    if (cellPlaces.get(cell) == null) {
      Coordinate at = lattice.at(cell);
      cellPlaces.set(
          cell, new Place(lattice.region(cell), at, new int[] {cell}, distances(cell, at)));
    }
    return cellPlaces.get(cell);
  }

  /** Those of a {@link Place} at a point in the cell's region. */
  private double[] distances(int cell, Coordinate point) {
    double[] toSides = regions.get(lattice.region(cell)).distances(point);
    double[] toExits = exitDistances.weightedDistances(lattice.region(cell), point);
    double[] distances = Arrays.copyOf(toSides, toSides.length + toExits.length);
    for (int exit = 0; exit < toExits.length; exit++) {
      distances[distances.length - 1 - exit] = toExits[exit];
    }
    return distances;
  }

  private InputException offTheFloor(Group group, Coordinate point) {
    return new InputException(
            survey.frame.spot(group.floor(), point),
            "Group %s at %s on floor %s is outside the plan, inside an obstacle or inside an exit. Move it onto the walkable area.",
            Text.quoted(group.id()),
            survey.frame.describe(point),
            floorName(group))
        .about(InputException.Part.GROUP, group.id());
  }

  private String floorName(Group group) {
    return Text.quoted(survey.levels.get(group.floor()).id());
  }
}
