package org.outbound.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;
import org.outbound.Progress;
import org.outbound.scenario.Text;

/**
 * Shows progress: on a terminal as one line with a bar that is redrawn, and elsewhere as plain
 * lines.
 */
final class ProgressDisplay {
  /** Characters. The line must not wrap, or it could not be redrawn. */
  private static final int LINE = 79;

  private static final int BAR = 16;

  /** Seconds between plain lines that say the same with a new count. */
  private static final double PLAIN_INTERVAL = 10;

  /** Seconds of work from which a pace is worth telling. */
  private static final double SETTLED = 1;

  private final PrintWriter err;
  private final boolean terminal;
  private final DoubleSupplier clock;

  /** The event from which the pace is measured, and its time. */
  private @Nullable Progress first;

  private double began;

  private String message = "";
  private double printed;
  private boolean drawn;

  /** The clock gives seconds. */
  ProgressDisplay(PrintWriter err, boolean terminal, DoubleSupplier clock) {
    this.err = err;
    this.terminal = terminal;
    this.clock = clock;
  }

  static ProgressDisplay on(PrintWriter err) {
    return new ProgressDisplay(err, isTerminal(), () -> System.nanoTime() / 1e9);
  }

  synchronized void show(Progress event) {
    double now = clock.getAsDouble();
    if (first == null
        || first.stage() != event.stage()
        || first.total() != event.total()
        || first.done() > event.done()) {
      first = event;
      began = now;
    }
    // A study's message has its own count and time, as only it knows what was stored already.
    boolean counted = event.total() > 0 && event.stage() != Progress.Stage.VARIANTS;
    int steps = event.done() - first.done();
    String left =
        counted && steps > 0 && event.done() < event.total() && now - began >= SETTLED
            ? ", " + Text.timeLeft((now - began) / steps * (event.total() - event.done()))
            : "";
    String count = counted ? event.done() + " of " + event.total() + left : "";
    if (terminal) {
      int filled = event.total() == 0 ? 0 : BAR * event.done() / event.total();
      String bar =
          event.total() == 0 ? "" : "[" + "#".repeat(filled) + "-".repeat(BAR - filled) + "] ";
      draw(bar + (count.isEmpty() ? "" : count + ": ") + event.message());
      drawn = true;
    } else if (!event.message().equals(message)) {
      err.println(event.message());
      printed = now;
    } else if (counted && now - printed >= PLAIN_INTERVAL) {
      err.println("  " + count);
      printed = now;
    }
    message = event.message();
  }

  /** Takes the bar away, before anything else is printed. */
  synchronized void clear() {
    if (drawn) {
      draw("");
      drawn = false;
    }
  }

  private void draw(String line) {
    String cut =
        line.codePointCount(0, line.length()) <= LINE
            ? line
            : line.substring(0, line.offsetByCodePoints(0, LINE));
    err.print("\r" + " ".repeat(LINE) + "\r" + cut);
    err.flush();
  }

  /** Java knows only of standard input and output. Linux also tells where standard error goes. */
  private static boolean isTerminal() {
    if ("dumb".equals(System.getenv("TERM"))) {
      return false;
    }
    try {
      String target = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
      return target.startsWith("/dev/pts/") || target.startsWith("/dev/tty");
    } catch (IOException notLinux) {
      return System.console() != null;
    }
  }
}
