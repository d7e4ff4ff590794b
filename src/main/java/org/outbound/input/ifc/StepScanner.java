package org.outbound.input.ifc;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.outbound.input.Limits;
import org.outbound.scenario.InputException;

/** Cuts a STEP file into its statements, without comments and the blanks between tokens. */
final class StepScanner {
  private final InputStream in;
  private final byte[] buffer = new byte[1 << 16];
  private int filled;
  private int at;
  private long total;
  private int line = 1;
  private byte[] statement = new byte[1 << 10];
  private int length;

  StepScanner(InputStream in) {
    this.in = in;
  }

  /** The line on which the last statement ended. */
  int line() {
    return line;
  }

  /** The next statement, without its semicolon. */
  byte[] next() throws IOException {
    length = 0;
    boolean inText = false;
    for (int c = read(); inText || c != ';'; c = read()) {
      inText ^= c == '\'';
      if (!inText && c == '*' && length > 0 && statement[length - 1] == '/') {
        length--;
        skipComment();
      } else if (inText ? c != '\n' && c != '\r' : c > ' ') {
        append(c);
        // The character after \S\ may be a quote that ends nothing.
        if (inText && endsWithShift()) {
          append(read());
        }
      }
    }
    return Arrays.copyOf(statement, length);
  }

  private boolean endsWithShift() {
    return length >= 4
        && statement[length - 1] == '\\'
        && statement[length - 2] == 'S'
        && statement[length - 3] == '\\'
        && statement[length - 4] != '\\';
  }

  private void skipComment() throws IOException {
    for (int before = 0, c = read(); before != '*' || c != '/'; c = read()) {
      before = c;
    }
  }

  private void append(int c) {
    if (length == statement.length) {
      Limits.IFC_RECORD.require(length + 1, "bytes in the IFC entity at line " + line);
      statement = Arrays.copyOf(statement, Math.min(2 * length, Limits.IFC_RECORD.most()));
    }
    statement[length++] = (byte) c;
  }

  private int read() throws IOException {
    if (at == filled) {
      filled = in.readNBytes(buffer, 0, buffer.length);
      at = 0;
      total += filled;
      Limits.IFC_BYTES.require(total);
      if (filled == 0) {
        throw new InputException(
            "It ends at line %d without \"END-ISO-10303-21;\", so it was cut off. Copy or export it again.",
            line);
      }
    }
    line += buffer[at] == '\n' ? 1 : 0;
    return buffer[at++] & 0xff;
  }
}
