package org.outbound.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.outbound.Progress;

class ProgressDisplayTest {
  private final StringWriter shown = new StringWriter();
  private double now;

  /** Ten runs of 4 s each, of which so many are done. */
  private ProgressDisplay after(int done, boolean terminal) {
    ProgressDisplay display =
        new ProgressDisplay(new PrintWriter(shown, true), terminal, () -> now);
    for (int run = 0; run <= done; run++) {
      now = 4 * run;
      display.show(new Progress(Progress.Stage.RUNS, run, 10, "Runs 1 to 10"));
    }
    return display;
  }

  private String lastDrawn() {
    return shown.toString().substring(shown.toString().lastIndexOf('\r') + 1);
  }

  @Test
  void aTerminalGetsOneLineWithTheTimeLeft() {
    ProgressDisplay display = after(5, true);
    assertEquals("[########--------] 5 of 10, about 20 s left: Runs 1 to 10", lastDrawn());
    display.show(new Progress(Progress.Stage.PLANNING, 0, 0, "x".repeat(200)));
    assertEquals("x".repeat(79), lastDrawn());
    display.clear();
    assertEquals("", lastDrawn());
    assertFalse(shown.toString().contains("\n"));
  }

  @Test
  void aLogGetsEachMessageOnceAndACountNowAndThen() {
    after(7, false).clear();
    assertEquals(
        List.of("Runs 1 to 10", "  3 of 10, about 28 s left", "  6 of 10, about 16 s left"),
        shown.toString().lines().toList());
  }
}
