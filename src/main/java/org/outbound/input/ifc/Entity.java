package org.outbound.input.ifc;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.outbound.input.Limits;
import org.outbound.input.TextFile;
import org.outbound.scenario.InputException;

/** One record of a STEP file. Attributes count from 0, and one of the wrong kind is an error. */
final class Entity {
  static final String AGAIN = "The file is damaged: export it again.";

  /** No coordinate of a building is larger, in any unit. */
  private static final double LARGEST = 1e12;

  final long number;
  final String type;
  private final StepFile file;
  private final byte[] bytes;
  private @Nullable List<Object> values;

  Entity(StepFile file, long number, String type, byte[] bytes) {
    this.file = file;
    this.number = number;
    this.type = type;
    this.bytes = bytes;
  }

  /** With the type of a typed value taken off. An attribute past the last is unset. */
  Object value(int position) {
    if (values == null) {
      values =
          bytes.length == 0
              ? List.of()
              : StepValues.parse(bytes)
                  .orElseThrow(() -> fault("has attributes that cannot be read"));
    }
    return position < values.size() ? plain(values.get(position)) : StepValues.UNSET;
  }

  static Object plain(Object value) {
    return value instanceof StepValues.Typed typed ? typed.value() : value;
  }

  boolean has(int position) {
    return !value(position).equals(StepValues.UNSET);
  }

  /** Empty if it is no text. */
  String text(int position) {
    return value(position) instanceof String text ? text.strip() : "";
  }

  /** An enumeration value; empty if it is none. */
  String word(int position) {
    return value(position) instanceof StepValues.Word word ? word.text() : "";
  }

  boolean isFalse(int position) {
    return word(position).equals("F");
  }

  double number(int position) {
    return asNumber(value(position));
  }

  double number(int position, double otherwise) {
    return has(position) ? number(position) : otherwise;
  }

  Entity entity(int position) {
    return asEntity(value(position));
  }

  Optional<Entity> optional(int position) {
    return has(position) ? Optional.of(entity(position)) : Optional.empty();
  }

  /** Empty if it is unset. */
  List<?> list(int position) {
    return has(position) ? asList(value(position)) : List.of();
  }

  List<Entity> entities(int position) {
    return list(position).stream().map(this::asEntity).toList();
  }

  double asNumber(Object value) {
    if (plain(value) instanceof Double number && Math.abs(number) < LARGEST) {
      return number;
    }
    throw fault("lacks a number, or has one that is too large");
  }

  List<?> asList(Object value) {
    if (plain(value) instanceof List<?> list) {
      return list;
    }
    throw fault("lacks a list");
  }

  Entity asEntity(Object value) {
    if (!(value instanceof StepValues.Reference reference)) {
      throw fault("lacks a reference to another entity");
    }
    Entity found = file.find(reference.number());
    if (found == null) {
      throw fault("refers to #" + reference.number() + ", which is not in the file");
    }
    return found;
  }

  /** One level deeper in a chain of references, which a cycle would make endless. */
  int deeper(int depth) {
    if (depth >= Limits.NESTING.most()) {
      throw fault(
          "is part of a cycle of references, or of a chain of more than " + Limits.NESTING.most());
    }
    return depth + 1;
  }

  InputException fault(String what) {
    return new InputException("%s %s. %s", this, what, AGAIN);
  }

  @Override
  public String toString() {
    return "#" + number + " " + (type.matches("\\w{1,80}") ? type : TextFile.excerpt(type));
  }
}
