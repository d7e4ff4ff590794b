package org.outbound.scenario;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A fault in what the user gave us. The message names the thing, the place and the remedy. */
public final class InputException extends RuntimeException {
  /** A point of a floor, in the user's coordinates. */
  public record Spot(int floor, double x, double y) {}

  private final @Nullable Spot spot;

  public InputException(String format, Object... values) {
    this(null, format, values);
  }

  /** A fault that can be marked on the plan. */
  public InputException(@Nullable Spot spot, String format, Object... values) {
    super(Text.format(format, values));
    this.spot = spot;
  }

  public Optional<Spot> spot() {
    return Optional.ofNullable(spot);
  }
}
