package org.outbound.scenario;

import java.util.Optional;

/**
 * When a door can be passed: from {@code opens} until {@code closes}. If it closes first, it is
 * open at the start and shut between the two times.
 */
public record Schedule(double opens, double closes) {
  public static final Schedule ALWAYS = new Schedule(0, Double.POSITIVE_INFINITY);

  /** Never open, and everybody knows that from the start. */
  public static final Schedule LOST = new Schedule(-1, -1);

  public boolean isTimed() {
    return !equals(ALWAYS);
  }

  public boolean isOpen(double time) {
    return nextOpen(time) == time;
  }

  /** The first moment from {@code time} on at which it is open; infinite if there is none. */
  public double nextOpen(double time) {
    if (reopens()) {
      return time < closes ? time : Math.max(time, opens);
    }
    return time < closes && opens < closes ? Math.max(time, opens) : Double.POSITIVE_INFINITY;
  }

  /** The end of the last open stretch up to {@code time}; minus infinity if there is none. */
  public double lastOpen(double time) {
    if (reopens()) {
      return time >= opens ? time : closes > 0 ? Math.min(time, closes) : Double.NEGATIVE_INFINITY;
    }
    return time >= opens && opens < closes ? Math.min(time, closes) : Double.NEGATIVE_INFINITY;
  }

  /** For how long it is open between two times. */
  public double openSeconds(double from, double to) {
    double overlap =
        Math.max(
            0, Math.min(to, Math.max(opens, closes)) - Math.max(from, Math.min(opens, closes)));
    return reopens() ? Math.max(0, to - from) - overlap : overlap;
  }

  /** Open when both are. Empty if that takes more than one stretch to say. */
  public Optional<Schedule> and(Schedule other) {
    if (!isTimed() || other.equals(LOST) || equals(other)) {
      return Optional.of(other);
    }
    if (!other.isTimed() || equals(LOST)) {
      return Optional.of(this);
    }
    double from = Math.max(opens, other.opens);
    return reopens() || other.reopens()
        ? Optional.empty()
        : Optional.of(new Schedule(from, Math.max(from, Math.min(closes, other.closes))));
  }

  public boolean isLost() {
    return equals(LOST);
  }

  /** Whether it closes at some time, or is lost. */
  public boolean everShuts() {
    return Double.isFinite(closes);
  }

  public boolean shutsForGood() {
    return everShuts() && !reopens();
  }

  public boolean reopens() {
    return closes < opens;
  }
}
