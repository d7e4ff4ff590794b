package org.outbound.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.jgrapht.Graph;
import org.jgrapht.Graphs;
import org.jgrapht.alg.flow.PushRelabelMFImpl;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleDirectedWeightedGraph;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygonal;
import org.outbound.geometry.Columns;
import org.outbound.geometry.Corner;
import org.outbound.geometry.Shapes;
import org.outbound.geometry.SightOutline;
import org.outbound.scenario.DemandClass;
import org.outbound.scenario.Group;
import org.outbound.scenario.Mobility;

/**
 * Chooses the key passages: those that can hold people up or that the user named. Faces on both
 * sides of any other passage merge into one region. Leaving a passage out only loosens the lower
 * bound, never breaks it, and the automaton still limits the flow there.
 */
public final class KeyPassages {
  /** A queue this much shorter than the whole evacuation decides nothing. */
  private static final double MINOR_QUEUE = 0.15;

  /** Seconds; queues shorter than a fraction of this are never worth a node. */
  private static final double LEAST_DURATION = 2;

  /**
   * Keeps a region, whose every pair of sides is joined, small. A curved wall counts by the right
   * angles through which it turns, and columns do not count.
   */
  private static final int MOST_WALL_CORNERS = 150;

  /** Keeps the visibility graph of a region, which tests every pair of corners, small. */
  private static final int MOST_CORNERS = 3000;

  /** Faces that have been merged. */
  private static final class Room {
    private final Set<Integer> passages = new TreeSet<>();
    private double people;
    private int corners;
    private double wallCorners;
  }

  private final Survey survey;
  private final List<Passage> passages;
  private final List<Face> faces;
  private final List<List<Room>> roomsAt = new ArrayList<>();
  private final List<Room> rooms = new ArrayList<>();

  /** A narrowing that stops somebody is kept, so that the plan and the bound know of it. */
  private final Mobility widest;

  private KeyPassages(Survey survey) {
    widest = new Mobility(survey.scenario.widthsNeeded().max().orElse(0), true, 1);
    this.survey = survey;
    passages = survey.passages;
    passages.forEach(passage -> roomsAt.add(new ArrayList<>()));
    faces = Face.cut(survey, passage -> true);
    double[] people = people(survey, faces, group -> true);
    List<Set<Coordinate>> onColumns = new ArrayList<>();
    List<Set<Coordinate>> shavedOff = new ArrayList<>();
    for (Level level : survey.levels) {
      onColumns.add(new HashSet<>(Columns.corners(level.area())));
      Set<Coordinate> gone = new HashSet<>(Arrays.asList(level.area().getCoordinates()));
      Arrays.stream(SightOutline.of(level.area()).getCoordinates()).forEach(gone::remove);
      shavedOff.add(gone);
    }
    for (Face face : faces) {
      Room room = new Room();
      room.people = people[rooms.size()];
      for (Corner corner : Corner.of(face.shape())) {
        int level = face.level().index();
        if (shavedOff.get(level).contains(corner.at())) {
          continue;
        }
        room.corners++;
        room.wallCorners +=
            onColumns.get(level).contains(corner.at()) ? 0 : corner.turn() / (Math.PI / 2);
      }
      rooms.add(room);
      for (Survey.Trace border : face.borders()) {
        room.passages.add(border.passage().index());
        roomsAt.get(border.passage().index()).add(room);
      }
    }
  }

  public static Predicate<Passage> keyPassages(Survey survey) {
    KeyPassages coarsening = new KeyPassages(survey);
    coarsening.mergeRooms();
    return passage -> passage.isMouth() || coarsening.roomsAt.get(passage.index()).size() == 2;
  }

  private void mergeRooms() {
    double everyone = rooms.stream().mapToDouble(room -> room.people).sum();
    double duration = Math.max(LEAST_DURATION, queueingTime());
    List<Passage> widestFirst =
        passages.stream()
            .sorted(Comparator.comparingDouble(passage -> -passage.capacity()))
            .toList();
    boolean merged = true;
    while (merged) {
      merged = false;
      for (Passage passage : widestFirst) {
        List<Room> pair = roomsAt.get(passage.index());
        if (!passage.isMouth()
            && pair.size() == 2
            && mayMerge(pair.get(0), pair.get(1), everyone, duration)) {
          if (isSmall(pair.get(0), pair.get(1))) {
            merge(pair.get(0), pair.get(1));
            merged = true;
          } else {
            survey.noteWeakBound(
                survey.levels.get(passage.floor()),
                "a space with many corners was measured in parts",
                "Leave out furniture and small details");
          }
        }
      }
    }
  }

  private static boolean isSmall(Room a, Room b) {
    return a.corners + b.corners <= MOST_CORNERS
        && Math.round(a.wallCorners + b.wallCorners) <= MOST_WALL_CORNERS;
  }

  private boolean mayMerge(Room a, Room b, double everyone, double duration) {
    List<Passage> between =
        a.passages.stream()
            .filter(b.passages::contains)
            .map(passages::get)
            .filter(passage -> !passage.isMouth())
            .toList();
    double enough =
        Math.min(
            everyone / (0.8 * duration),
            Math.min(greatestFlow(a, between, duration), greatestFlow(b, between, duration)));
    return between.stream()
        .allMatch(
            passage ->
                passage.kind() == Passage.Kind.NARROWING
                    && passage.capacity() >= 0.98 * enough
                    && !survey.rooms.boundsDeadline(passage)
                    && passage.admits(widest)
                    && !mayLetSmokeBy(passage));
  }

  /** With a fire, the plan must be able to tell the ways through two doorways apart. */
  private boolean mayLetSmokeBy(Passage passage) {
    return survey.scenario.fire().isPresent() && (survey.isDoorway(passage) || passage.deep());
  }

  /** The most that a room can send to, or take from, the given passages. */
  private double greatestFlow(Room room, List<Passage> except, double duration) {
    return room.people / (MINOR_QUEUE * duration)
        + room.passages.stream()
            .map(passages::get)
            .filter(other -> !except.contains(other))
            .mapToDouble(Passage::capacity)
            .sum();
  }

  private void merge(Room kept, Room gone) {
    kept.people += gone.people;
    kept.corners += gone.corners;
    kept.wallCorners += gone.wallCorners;
    for (int passage : gone.passages) {
      roomsAt.get(passage).remove(gone);
      if (kept.passages.add(passage)) {
        roomsAt.get(passage).add(kept);
      } else if (!passages.get(passage).isMouth()) {
        kept.passages.remove(passage);
        roomsAt.get(passage).clear();
      }
    }
  }

  /** The longest queueing time: of everyone, or of those who must walk across a safe area. */
  private double queueingTime() {
    double longest =
        queueingTime(rooms.stream().mapToDouble(room -> room.people).toArray(), Passage::isExit);
    for (DemandClass demand :
        survey.scenario.groups().stream().map(Group::demandClass).distinct().toList()) {
      if (passages.stream().anyMatch(edge -> edge.floorBeyond() && !demand.allows(edge.exit()))) {
        double[] people = people(survey, faces, group -> demand.includes(group.demandClass()));
        longest = Math.max(longest, queueingTime(people, exit -> demand.allows(exit.exit())));
      }
    }
    return longest;
  }

  /** The seconds that the passages alone need for these people, by room, to within a tenth. */
  private double queueingTime(double[] people, Predicate<Passage> exits) {
    double reachable = carried(people, exits, 1e6);
    double low = LEAST_DURATION;
    double high = 1e5;
    while (high > 1.1 * low) {
      double middle = Math.sqrt(low * high);
      if (carried(people, exits, middle) < 0.999 * reachable) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private double carried(double[] people, Predicate<Passage> exits, double seconds) {
    Graph<Object, DefaultWeightedEdge> graph =
        new SimpleDirectedWeightedGraph<>(DefaultWeightedEdge.class);
    String start = "start";
    String outside = "outside";
    graph.addVertex(outside);
    for (int room = 0; room < people.length; room++) {
      link(graph, start, rooms.get(room), people[room]);
    }
    double everyone = Arrays.stream(people).sum();
    for (Passage passage : passages) {
      Integer in = passage.index();
      Object out = exits.test(passage) ? outside : (Object) (-1 - passage.index());
      link(graph, in, out, Math.min(everyone, passage.capacity() * seconds));
      for (Room room : roomsAt.get(passage.index())) {
        link(graph, room, in, everyone);
        if (!exits.test(passage) && !passage.isDeadEnd()) {
          link(graph, out, room, everyone);
        }
      }
    }
    return new PushRelabelMFImpl<>(graph).calculateMaximumFlow(start, outside);
  }

  /** Whole hundredths of a person keep the solver's floating-point sums exact. */
  private static void link(
      Graph<Object, DefaultWeightedEdge> graph, Object from, Object to, double people) {
    Graphs.addEdgeWithVertices(graph, from, to, Math.ceil(100 * people));
  }

  /** How many people are expected to start in each face. */
  private static double[] people(Survey survey, List<Face> faces, Predicate<Group> counted) {
    double[] people = new double[faces.size()];
    for (Group group : survey.scenario.groups().stream().filter(counted).toList()) {
      Geometry shape = survey.frame.toLocal(group.shape());
      double[] shares = new double[faces.size()];
      for (int i = 0; i < shares.length; i++) {
        Face face = faces.get(i);
        if (face.level().index() == group.floor()
            && face.shape().getEnvelopeInternal().intersects(shape.getEnvelopeInternal())) {
          shares[i] =
              shape instanceof Polygonal
                  ? Shapes.intersect(shape, face.shape()).getArea()
                  : Arrays.stream(shape.getCoordinates())
                      .filter(Shapes.inside(face.shape()))
                      .count();
        }
      }
      double sum = Arrays.stream(shares).sum();
      for (int i = 0; i < shares.length && sum > 0; i++) {
        people[i] += shares[i] * (group.density() > 0 ? group.density() : group.count() / sum);
      }
    }
    return people;
  }
}
