package org.outbound.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.outbound.scenario.InputException;

/** Collects faults, so that reading can go on with a fallback after one. */
final class Faults {
  final List<InputException> found = new ArrayList<>();

  /** Set once a limit on size or on faults is passed. Every later fault then ends the reading. */
  private boolean stopped;

  /** What the step returns; empty if it finds a fault. */
  <T> Optional<T> attempt(Supplier<T> step) {
    try {
      return Optional.of(step.get());
    } catch (InputException fault) {
      add(fault);
      return Optional.empty();
    }
  }

  void check(Runnable step) {
    try {
      step.run();
    } catch (InputException fault) {
      add(fault);
    }
  }

  <T> T or(T fallback, Supplier<T> step) {
    return attempt(step).orElse(fallback);
  }

  /** Whether the object has no other keys. If it has, what it seems to lack may be misspelt. */
  boolean allows(Json object, List<String> keys) {
    List<InputException> unknown = object.unknownKeys(keys);
    unknown.forEach(this::add);
    return unknown.isEmpty();
  }

  /** The object's number under a key that may be left out. */
  double number(Json object, String key, double min, double max, double otherwise) {
    return or(otherwise, () -> object.number(key, min, max, otherwise));
  }

  void add(InputException fault) {
    if (!stopped
        && found.stream().noneMatch(one -> Objects.equals(one.getMessage(), fault.getMessage()))) {
      found.add(fault);
    }
    stopped |=
        fault.kind() == InputException.Kind.OVER_LIMIT || found.size() >= ScenarioCheck.MOST_FAULTS;
    if (stopped) {
      throw fault;
    }
  }
}
