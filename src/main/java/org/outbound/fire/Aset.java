package org.outbound.fire;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.outbound.grid.MeasurementGrid;
import org.outbound.layout.Level;
import org.outbound.layout.Space;
import org.outbound.layout.Survey;
import org.outbound.scenario.Fire;
import org.outbound.scenario.Hazard;
import org.outbound.scenario.Tenability;
import org.outbound.work.Cancellation;

/** The available safe egress time of each place: when it first meets a limit. Safe to share. */
public final class Aset {
  /** The limit that a place meets first. */
  public enum Cause {
    NONE,
    VISIBILITY,
    TEMPERATURE,
    RADIATION,
    DOSE,
    HEAT_DOSE;

    public String words() {
      return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
  }

  /** Seconds over which a dose's rate is taken as even, unless that takes too many steps. */
  private static final double STEP = 2;

  private static final int MOST_STEPS = 2000;

  private record Onset(double seconds, Cause cause, double harmlessUntil) {}

  public final Fire fire;
  public final FireField field;
  public final Places places;

  /** By place. */
  private final Onset[] onsets;

  private final float[] knownUntil;

  private final List<Hazard> hazards;

  /**
   * Reads the fire model's files.
   *
   * @throws InputException if one of them cannot be read
   */
  public Aset(Survey survey, Fire fire, IntFunction<MeasurementGrid> grids) {
    this.fire = fire;
    field = new FireField(survey, fire, grids);
    places = field.places;
    hazards = Arrays.stream(Hazard.values()).filter(field::has).toList();
    onsets = new Onset[places.size()];
    Arrays.fill(onsets, new Onset(Double.POSITIVE_INFINITY, Cause.NONE, Double.POSITIVE_INFINITY));
    knownUntil = new float[places.size()];
    BitSet inSmallRoom = smallRooms(survey);
    Map<List<?>, Onset> alike = new HashMap<>();
    for (Level level : survey.levels) {
      Cancellation.check();
      places
          .on(level.index())
          .forEach(
              place -> {
                List<?> key =
                    Stream.<Object>concat(
                            Stream.of(inSmallRoom.get(place)),
                            hazards.stream()
                                .map(hazard -> Optional.ofNullable(field.curve(place, hazard))))
                        .toList();
                onsets[place] =
                    alike.computeIfAbsent(key, any -> onset(place, inSmallRoom.get(place)));
                knownUntil[place] = (float) field.knownUntil(place);
              });
    }
  }

  /** Infinite if no limit is met for as long as the conditions are known, or if they never are. */
  public double of(int place) {
    return place == Places.NONE ? Double.POSITIVE_INFINITY : onsets[place].seconds();
  }

  public Cause cause(int place) {
    return onsets[place].cause();
  }

  /** The earliest of a storey's or a room's places. */
  public double of(Space space) {
    return placesIn(space).mapToDouble(this::of).min().orElse(Double.POSITIVE_INFINITY);
  }

  public IntStream placesIn(Space space) {
    return space.isFloor() ? places.on(space.floor()) : places.in(space.floor(), space.shape());
  }

  /** The second after which nothing is known of the place; minus infinity if nothing ever is. */
  public double knownUntil(int place) {
    return place == Places.NONE ? Double.NEGATIVE_INFINITY : knownUntil[place];
  }

  /**
   * Fills in a value for each hazard, by its ordinal. Returns false, and fills in none, while the
   * air does no harm.
   */
  public boolean breathe(int place, double time, double[] air) {
    if (place == Places.NONE || time <= onsets[place].harmlessUntil()) {
      return false;
    }
    fill(place, time, air);
    return true;
  }

  /** Whether the air of the place slows or harms somebody at any time. */
  public boolean doesHarm(int place) {
    return place != Places.NONE && onsets[place].harmlessUntil() < Double.POSITIVE_INFINITY;
  }

  /** An array for {@link #breathe}. */
  public static double[] cleanAir() {
    return Arrays.stream(Hazard.values()).mapToDouble(Hazard::clean).toArray();
  }

  private void fill(int place, double time, double[] air) {
    for (int i = 0; i < hazards.size(); i++) {
      air[hazards.get(i).ordinal()] = field.value(place, hazards.get(i), time);
    }
  }

  private BitSet smallRooms(Survey survey) {
    BitSet small = new BitSet();
    survey.rooms.all().stream()
        .filter(
            room ->
                room.kind() == Space.Kind.LISTED_ROOM
                    && room.shape().getArea() < Tenability.SMALL_ROOM)
        .flatMapToInt(this::placesIn)
        .forEach(small::set);
    return small;
  }

  private Onset onset(int place, boolean inSmallRoom) {
    Tenability limits = fire.limits();
    double harmless = Double.POSITIVE_INFINITY;
    for (Hazard hazard : hazards) {
      Curve curve = field.curve(place, hazard);
      harmless =
          curve == null
              ? harmless
              : Math.min(harmless, curve.harmlessUntil(value -> Dose.isHarmless(hazard, value)));
    }
    Onset first = new Onset(Double.POSITIVE_INFINITY, Cause.NONE, harmless);
    first =
        earlier(
            first,
            reaches(
                place,
                Hazard.EXTINCTION,
                inSmallRoom ? limits.smallRoomExtinction() : limits.extinction()),
            Cause.VISIBILITY);
    first =
        earlier(first, reaches(place, Hazard.TEMPERATURE, limits.temperature()), Cause.TEMPERATURE);
    first = earlier(first, reaches(place, Hazard.RADIATION, limits.radiation()), Cause.RADIATION);
    first = earlier(first, collects(place, Dose::ofGases, limits.dose(), first), Cause.DOSE);
    return earlier(first, collects(place, Dose::ofHeat, limits.heatDose(), first), Cause.HEAT_DOSE);
  }

  private static Onset earlier(Onset known, double seconds, Cause cause) {
    return seconds < known.seconds() ? new Onset(seconds, cause, known.harmlessUntil()) : known;
  }

  private double reaches(int place, Hazard hazard, double limit) {
    Curve curve = field.curve(place, hazard);
    return curve == null || limit >= Tenability.NONE
        ? Double.POSITIVE_INFINITY
        : curve.reaches(limit);
  }

  /**
   * When somebody who stays in the place has the dose, if that is before the onset known so far.
   */
  private double collects(int place, ToDoubleFunction<double[]> rate, double limit, Onset known) {
    double[] air = cleanAir();
    double until = known.seconds();
    double settles = 0;
    for (Hazard hazard : hazards) {
      Curve curve = field.curve(place, hazard);
      if (curve != null) {

        air[hazard.ordinal()] = curve.worst(hazard);
        until = Math.min(until, curve.end());
        settles = Math.max(settles, curve.settles());
      }
    }
    double time = Math.max(0, known.harmlessUntil());
    // Oxides of nitrogen lower the term for cyanide, so with them the worst values bound nothing.
    boolean isOutOfReach =
        air[Hazard.NOX.ordinal()] == 0 && !(rate.applyAsDouble(air) * (until - time) >= limit);
    if (limit >= Tenability.NONE || time >= until || isOutOfReach) {
      return Double.POSITIVE_INFINITY;
    }
    double least = Math.max(STEP, (Math.min(until, settles) - time) / MOST_STEPS);
    for (double dose = 0; time < until; ) {
      double step = time >= settles ? until - time : Math.min(least, until - time);
      fill(place, time + Math.min(step, least) / 2, air);
      double perSecond = rate.applyAsDouble(air);
      if (perSecond * step >= limit - dose) {
        return time + (limit - dose) / perSecond;
      }
      dose += perSecond > 0 ? perSecond * step : 0;
      time += step;
    }
    return Double.POSITIVE_INFINITY;
  }
}
