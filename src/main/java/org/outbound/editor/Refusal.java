package org.outbound.editor;

import org.outbound.scenario.Text;

/** A request that is not carried out, with its HTTP status and words for the user. */
final class Refusal extends RuntimeException {
  static final int BAD_REQUEST = 400;
  static final int FORBIDDEN = 403;
  static final int NOT_FOUND = 404;
  static final int TOO_LARGE = 413;

  final int status;

  Refusal(int status, String format, Object... values) {
    super(Text.format(format, values));
    this.status = status;
  }
}
