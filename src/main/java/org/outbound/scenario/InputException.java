package org.outbound.scenario;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A fault in what the user gave us. The message names the thing, the place and the remedy. */
public class InputException extends RuntimeException {
  /** A point of a floor, in the user's coordinates. */
  public record Spot(int floor, double x, double y) {}

  /** The lists of a scenario whose items a check can leave out. */
  public enum Part {
    EXIT,
    DOOR,
    STAIR,
    STAIRWAY,
    LIFT,
    ESCALATOR,
    REFUGE,
    ROOM,
    ZONE,
    SIGNAL,
    GROUP,
    PARTY
  }

  /** One item of a scenario. */
  public record Subject(Part part, String id) {}

  /** How a fault relates to the other faults of a scenario. */
  public enum Kind {
    INDEPENDENT,
    /** A size limit is passed, and reading on could exhaust memory. */
    OVER_LIMIT,
    /** People cannot get out, which may follow from a faulty exit or stair. */
    NO_WAY_OUT,
    /** There are no people, which may follow from a faulty group. */
    NO_PEOPLE
  }

  private final @Nullable Spot spot;
  private @Nullable Subject subject;
  private Kind kind = Kind.INDEPENDENT;

  public InputException(String format, Object... values) {
    this(null, format, values);
  }

  /** A fault that can be marked on the plan. */
  public InputException(@Nullable Spot spot, String format, Object... values) {
    super(Text.format(format, values));
    this.spot = spot;
  }

  /** Runs a step, and names the item that any fault in it belongs to. */
  public static void blaming(Part part, String id, Runnable step) {
    try {
      step.run();
    } catch (InputException fault) {
      throw fault.about(part, id);
    }
  }

  public InputException about(Part part, String id) {
    subject = new Subject(part, id);
    return this;
  }

  public InputException ofKind(Kind other) {
    kind = other;
    return this;
  }

  public Optional<Spot> spot() {
    return Optional.ofNullable(spot);
  }

  /** Empty for a fault of the file or of a whole floor. */
  public Optional<Subject> subject() {
    return Optional.ofNullable(subject);
  }

  public Kind kind() {
    return kind;
  }
}
