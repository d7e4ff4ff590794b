package org.outbound.layout;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.index.quadtree.Quadtree;
import org.outbound.geometry.LocalFrame;
import org.outbound.geometry.Shapes;
import org.outbound.scenario.InputException;
import org.outbound.scenario.InputException.Part;
import org.outbound.scenario.Opening;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Schedule;
import org.outbound.scenario.Setting;
import org.outbound.scenario.Settings;
import org.outbound.scenario.Stair;
import org.outbound.scenario.Text;

/** Turns a scenario's floors and stairs into levels, and finds and measures their passages. */
public final class Survey {
  /** Where a passage meets one level. A stair's end meets two: its floor and the stair. */
  public record Trace(Passage passage, int level, List<LineSegment> segments) {}

  public final Scenario scenario;
  public final LocalFrame frame;
  public final List<Level> levels = new ArrayList<>();
  public final List<Passage> passages = new ArrayList<>();
  final List<Trace> traces = new ArrayList<>();

  /** The listed doors that lie on the end of a stair, and which {@link StairEnd} has placed. */
  final Set<Opening> doorsOnStairs = new HashSet<>();

  /** By passage: the narrowings that are a gap in a wall, as a door is. */
  final BitSet doorways = new BitSet();

  /** People per metre and second in a corridor. */
  final double corridorFlow;

  public final Labels labels;
  public final Rooms rooms;
  public final List<String> notes = new ArrayList<>();
  private final Map<Integer, Quadtree> passagesByFloor = new HashMap<>();

  public Survey(Scenario scenario) {
    this.scenario = scenario;
    notes.addAll(scenario.notes());
    frame = LocalFrame.of(scenario);
    corridorFlow = CorridorFlow.of(scenario);
    List<FloorSurvey> floors = new ArrayList<>();
    for (int floor = 0; floor < scenario.floors().size(); floor++) {
      floors.add(new FloorSurvey(this, floor));
      levels.add(floors.get(floor).level());
    }
    for (Stair stair : scenario.stairs()) {
      int stairway = scenario.stairwayOf(stair);
      InputException.blaming(
          stairway < 0 ? Part.STAIR : Part.STAIRWAY,
          stairway < 0 ? stair.id() : scenario.stairways().get(stairway).id(),
          () ->
              addStair(stair, floors.get(stair.top().floor()), floors.get(stair.bottom().floor())));
    }
    new RideSurvey(this, floors).addPassages();
    floors.forEach(FloorSurvey::addPassages);
    labels = new Labels(this);
    passages.replaceAll(labels::named);
    traces.replaceAll(
        trace -> new Trace(passages.get(trace.passage().index()), trace.level(), trace.segments()));
    rooms = new Rooms(this);
  }

  /** Adds the passage that {@code withIndex} makes for the next free index. */
  Passage add(IntFunction<Passage> withIndex, List<LineSegment> segments) {
    Passage passage = withIndex.apply(passages.size());
    passages.add(passage);
    passagesByFloor
        .computeIfAbsent(passage.floor(), floor -> new Quadtree())
        .insert(Shapes.around(passage.line(), Shapes.TOUCH), passage);
    traces.add(new Trace(passage, passage.floor(), segments));
    return passage;
  }

  /** Index of the stairway that a level is a part of, or -1. */
  public int stairwayOf(Level level) {
    Connector connector = level.connector();
    return connector == null
        ? scenario.floors().get(level.index()).stairway()
        : scenario.stairwayOf(scenario.stairs().get(connector.index()));
  }

  public boolean isDoorway(Passage passage) {
    return doorways.get(passage.index());
  }

  /** Says, once, that a limit on the work has cost the lower bound some of its strength. */
  void noteWeakBound(Level level, String reason, String remedy) {
    String note =
        Text.format(
            "The lower bound may be weaker than usual on floor %s, because %s. It still holds. %s to tighten it.",
            Text.quoted(level.id()), reason, remedy);
    if (!notes.contains(note)) {
      notes.add(note);
    }
  }

  /** The passages added so far that reach into the extent. */
  Stream<Passage> passagesIn(int floor, Envelope extent) {
    List<?> near =
        passagesByFloor.containsKey(floor) ? passagesByFloor.get(floor).query(extent) : List.of();
    return near.stream()
        .map(Passage.class::cast)
        .filter(passage -> extent.intersects(passage.line().p0, passage.line().p1));
  }

  private void addStair(Stair stair, FloorSurvey above, FloorSurvey below) {
    String name = Text.quoted(stair.id());
    boolean level = scenario.isDoorway(stair);
    boolean flat = level || stair.isRamp();
    int stairway = scenario.stairwayOf(stair);
    double pace = stairway < 0 ? 1 : scenario.stairways().get(stairway).steps().pace();
    String head =
        level
            ? "The door of stairway " + Text.quoted(scenario.stairways().get(stairway).id())
            : "The top of stair " + name;
    FloorSurvey.Mouth top = above.entrance(head, stair.top().shape());
    FloorSurvey.Mouth foot = below.entrance("The foot of stair " + name, stair.bottom().shape());
    double width = Shapes.PRECISION.makePrecise(Math.min(top.width(), foot.width()));
    double length = Shapes.PRECISION.makePrecise(stair.length());

    Settings settings = scenario.settings();
    double capacity =
        stair
                .specificFlow()
                .orElse(
                    level
                        ? above.level().cost().flowFactor(top.line())
                            * settings.number(Setting.SPECIFIC_FLOW)
                        : flat ? corridorFlow : pace * settings.number(Setting.STAIR_FLOW))
            * (width
                - 2
                    * settings.number(
                        flat ? Setting.BOUNDARY_LAYER : Setting.STAIR_BOUNDARY_LAYER));
    if (capacity <= 0) {
      throw new InputException(
          "Stair %s is all boundary layer. Widen it, or lower stairBoundaryLayer.", name);
    }
    Connector connector =
        new Connector(
            levels.size() - scenario.floors().size(),
            stair.id(),
            length,
            width,
            capacity,
            level,
            stair.isRamp());
    levels.add(
        new Level(
            levels.size(),
            stair.id(),
            connector,
            connector.area(),
            List.of(),
            flat ? TravelCost.level() : TravelCost.ofStair(settings, pace),
            List.of()));
    StairEnd upper = new StairEnd(this, connector, stair.top().floor(), top, true);
    StairEnd lower = new StairEnd(this, connector, stair.bottom().floor(), foot, false);
    // It closes at the end by which people enter on their way out.
    boolean fromAbove = level || leadsDown(stair);
    boolean lost = stair.schedule().isLost();
    upper.addPassages(false, fromAbove || lost ? stair.schedule() : Schedule.ALWAYS);
    lower.addPassages(upper.hasLeaves(), !fromAbove || lost ? stair.schedule() : Schedule.ALWAYS);
  }

  /** The way out is towards the end whose floor has an exit, or else towards elevation 0. */
  private boolean leadsDown(Stair stair) {
    return hasExit(stair.top()) == hasExit(stair.bottom())
        ? height(stair.top()) >= height(stair.bottom())
        : hasExit(stair.bottom());
  }

  private boolean hasExit(Stair.End end) {
    return scenario.exits().stream().anyMatch(exit -> exit.floor() == end.floor());
  }

  private double height(Stair.End end) {
    return Math.abs(scenario.floors().get(end.floor()).elevation());
  }
}
