package org.outbound.analysis;

import java.util.Locale;
import org.outbound.scenario.Schedule;
import org.outbound.scenario.Text;

/**
 * A place at which people are counted. A stair or a stairway counts them as they leave it, and a
 * lift or an escalator as they board.
 *
 * @param floor the storey on which it lies; the lowest of a stairway, and the top of a stair
 * @param width metres; for a safe area, the length of its open edges
 */
public record Gauge(
    int index, Kind kind, String id, String label, int floor, double width, Schedule schedule) {
  /** A narrowing is counted only where it can hold people up. */
  public enum Kind {
    EXIT,
    DOOR,
    NARROWING,
    STAIR,
    STAIRWAY,
    LIFT,
    ESCALATOR,
    /** No place, but what those who are carried wait for. It counts nobody. */
    ASSISTANTS;

    public String key() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** Such as {@code door D4 "lobby"}. */
  public String words() {
    return kind.key() + " " + label + (id.equals(label) ? "" : " " + Text.quoted(id));
  }
}
