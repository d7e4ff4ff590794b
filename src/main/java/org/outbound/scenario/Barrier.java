package org.outbound.scenario;

import java.util.Locale;

/**
 * Turnstiles or revolving doors in an opening. They limit its flow, and pass no wheelchair.
 *
 * @param units how many stand side by side
 */
public record Barrier(Type type, int units) {
  public static final Barrier NONE = new Barrier(Type.DOOR, 1);

  /** With the people a minute of one unit: the lower ends of Fruin's ranges. */
  public enum Type {
    DOOR(Double.POSITIVE_INFINITY),
    TURNSTILE(40),
    REVOLVING(25);

    private final double perMinute;

    Type(double perMinute) {
      this.perMinute = perMinute;
    }

    public String key() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public boolean isPresent() {
    return type != Type.DOOR;
  }

  /** People per second. */
  public double capacity() {
    return units * type.perMinute / 60;
  }
}
