package org.outbound.report;

import java.util.List;
import java.util.stream.Stream;

/** Lists of lines for the terminal. */
public final class Lines {
  private static final int LONGEST_LIST = 12;

  private Lines() {}

  public static List<String> shortened(List<String> lines) {
    return lines.size() <= LONGEST_LIST + 1
        ? lines
        : Stream.concat(
                lines.stream().limit(LONGEST_LIST),
                Stream.of("  and " + (lines.size() - LONGEST_LIST) + " more (see --json)"))
            .toList();
  }

  public static String join(List<String> lines) {
    return String.join("\n", lines) + "\n";
  }
}
