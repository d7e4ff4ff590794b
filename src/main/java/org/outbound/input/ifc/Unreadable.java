package org.outbound.input.ifc;

/** A sound shape of a kind that is not read. Its element is left out, and named. */
final class Unreadable extends RuntimeException {
  private static final long serialVersionUID = 1;

  Unreadable(Entity shape) {
    super(shape.type.matches("\\w{1,80}") ? shape.type : shape.toString());
  }
}
