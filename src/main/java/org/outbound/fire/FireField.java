package org.outbound.fire;

import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.outbound.geometry.Shapes;
import org.outbound.grid.MeasurementGrid;
import org.outbound.layout.Level;
import org.outbound.layout.Survey;
import org.outbound.scenario.Fire;
import org.outbound.scenario.Hazard;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Text;

/**
 * A fire's conditions at head height, for each of the {@link Places} through time. Where sources
 * overlap, the worse value counts. Once it is filled it does not change, so threads can share it.
 */
public final class FireField {
  /** Metres from the end of a stair within which the floor's air counts as the stair's. */
  private static final double MOUTH = 0.75;

  /** Metres by which a zone must reach into a square. */
  private static final double RIM = 0.05;

  public final Places places;
  private final Survey survey;
  private final Fire fire;
  private final Reading reading;

  private final Curves curves;

  /** The places whose conditions are typed, or are taken to be clear. */
  private final BitSet declared = new BitSet();

  /** What must be known of a place of which the files say anything. */
  private final Set<Hazard> needed = EnumSet.of(Hazard.EXTINCTION);

  /**
   * Reads the fire model's files.
   *
   * @throws InputException if one of them cannot be read
   */
  FireField(Survey survey, Fire fire, IntFunction<MeasurementGrid> grids) {
    this.survey = survey;
    this.fire = fire;
    places = new Places(survey, grids);
    reading = Readings.of(survey, fire, places);
    curves = reading.curves.copy(places.size());

    if (reading.sliced.contains(Hazard.TEMPERATURE)) {
      needed.add(Hazard.TEMPERATURE);
    }
    fire.zones().forEach(this::addTyped);
    survey.levels.stream()
        .filter(level -> !places.isStorey(level.index()))
        .forEach(this::addBetweenFloors);
    curves.finish();
  }

  /** Sentences on what was read of the fire model, or found missing. */
  public List<String> notes() {
    return List.copyOf(reading.notes);
  }

  /** Whether any place has values of it. */
  public boolean has(Hazard hazard) {
    return curves.hazards().contains(hazard);
  }

  /** Null where no source gives it. */
  public @Nullable Curve curve(int place, Hazard hazard) {
    return curves.of(place, hazard);
  }

  /** As in clean air where no source gives it. */
  public double value(int place, Hazard hazard, double time) {
    Curve curve = curve(place, hazard);
    return curve == null ? hazard.clean() : curve.at(time);
  }

  /** The second up to which the place's conditions are known; minus infinity if they never are. */
  double knownUntil(int place) {
    double until = Double.POSITIVE_INFINITY;
    boolean isRead = false;
    for (Hazard hazard : curves.hazards()) {
      Curve curve = curve(place, hazard);
      isRead |= reading.curves.of(place, hazard) != null;
      until = curve == null ? until : Math.min(until, curve.end());
    }
    // Typed values do not make up for a file that is missing.
    boolean isLost = reading.lost.get(place) && reading.curves.of(place, Hazard.EXTINCTION) == null;
    boolean isGiven =
        isRead
            ? needed.stream().allMatch(hazard -> curve(place, hazard) != null)
            : declared.get(place) || fire.clearElsewhere();
    return isGiven && !isLost ? until : Double.NEGATIVE_INFINITY;
  }

  private void addTyped(Fire.Conditions zone) {
    float[] times = floats(zone.times());
    Map<Hazard, Curve> own = new EnumMap<>(Hazard.class);
    zone.values()
        .forEach(
            (hazard, values) ->
                own.put(hazard, new Curve(times, floats(values), Double.POSITIVE_INFINITY)));
    int[] covered =
        zone.floor() >= 0
            ? area(zone)
            : survey.levels.stream()
                .filter(level -> zone.isUniform() || isPartOf(level, zone.stairway()))
                .flatMapToInt(level -> places.on(level.index()))
                .toArray();
    // Beside a fire model, uniform values only add to what that gives.
    boolean declares = !zone.isUniform() || !fire.output().hasFiles();
    for (int place : covered) {
      declared.set(place, declares || declared.get(place));
      own.forEach((hazard, curve) -> curves.add(place, hazard, curve));
    }
  }

  /**
   * A square counts if any of it is in the zone and in sight, so that no zone falls between them.
   */
  private int[] area(Fire.Conditions zone) {
    Geometry shape =
        Shapes.polygonal(
            Shapes.intersect(
                survey.frame.toLocal(zone.shape()), survey.levels.get(zone.floor()).area()));
    IntStream rim =
        Shapes.edges(shape.buffer(-RIM)).stream()
            .flatMapToInt(
                edge -> {
                  int steps = 1 + (int) (edge.getLength() / RIM / 2);
                  return IntStream.rangeClosed(0, steps)
                      .mapToObj(step -> edge.pointAlong((double) step / steps))
                      .mapToInt(point -> places.at(zone.floor(), point.x, point.y));
                });
    int[] covered =
        shape.isEmpty()
            ? new int[0]
            : IntStream.concat(places.in(zone.floor(), shape), rim)
                .filter(place -> place != Places.NONE)
                .distinct()
                .toArray();
    if (covered.length == 0) {
      Coordinate inside = survey.frame.toLocal(zone.shape()).getInteriorPoint().getCoordinate();
      throw new InputException(
          survey.frame.spot(zone.floor(), inside),
          "The fire's zone at %s on floor %s is outside the plan, inside an obstacle or inside an exit. Move it onto the walkable area.",
          survey.frame.describe(inside),
          Text.quoted(survey.levels.get(zone.floor()).id()));
    }
    return covered;
  }

  private boolean isPartOf(Level level, String stairway) {
    int index = survey.stairwayOf(level);
    return index >= 0 && survey.scenario.stairways().get(index).id().equals(stairway);
  }

  /** A stairway is protected. An open stair or a ramp has the worst air that is at either end. */
  private void addBetweenFloors(Level level) {
    int place = places.of(level.index(), 0);
    if (survey.stairwayOf(level) >= 0) {
      declared.set(place);
      return;
    }
    int[] ends =
        survey.passages.stream()
            .filter(end -> end.connector() != null && end.connector().equals(level.connector()))
            .flatMapToInt(
                end ->
                    places.beside(end.floor(), end.line(), MOUTH + places.grid(end.floor()).side))
            .toArray();
    declared.set(
        place, declared.get(place) || Arrays.stream(ends).allMatch(end -> knownUntil(end) >= 0));
    for (Hazard hazard : List.copyOf(curves.hazards())) {
      Arrays.stream(ends)
          .mapToObj(end -> curve(end, hazard))
          .filter(Objects::nonNull)
          .distinct()
          .forEach(curve -> curves.add(place, hazard, curve));
    }
  }

  private static float[] floats(List<Double> values) {
    float[] floats = new float[values.size()];
    for (int i = 0; i < floats.length; i++) {
      floats[i] = values.get(i).floatValue();
    }
    return floats;
  }
}
