package org.outbound;

import java.util.List;

/**
 * Something that an import guessed and nobody has confirmed. A result with any is provisional.
 *
 * @param id what the import option {@code confirm} takes; for an exit, the exit's own
 */
public record Guess(String id, Kind kind, String text) {
  /** An {@code EXIT} was proposed, and may be no way out. */
  public enum Kind {
    EXIT,
    OTHER
  }

  static List<Guess> allOf(List<org.outbound.scenario.Guess> guesses) {
    return guesses.stream()
        .map(one -> new Guess(one.id(), one.isExit() ? Kind.EXIT : Kind.OTHER, one.text()))
        .toList();
  }
}
