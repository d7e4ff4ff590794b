package org.outbound.verification;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.outbound.scenario.Text;

/** The misses that we admit, by the name of their finding. Any other miss is a failure. */
public final class KnownDeviations {
  public static final String FILE = "known-deviations.txt";

  private static final String HEADER =
      """
      # The cases that miss, as: case | size, in the unit of its row | effect on times.
      # `outbound verify` fails on a miss that is larger, points another way or is not listed.
      # `outbound verify -o DIR` writes this file as measured. To admit a change, copy it here.
      """;

  private record Entry(double size, Miss.Effect effect) {}

  private final Map<String, Entry> entries = new LinkedHashMap<>();

  public KnownDeviations(String text) {
    for (String line :
        text.lines().filter(one -> !one.isBlank() && !one.startsWith("#")).toList()) {
      String[] cells = line.strip().split(" *\\| *");
      if (cells.length != 3 || !cells[1].matches("\\d+(\\.\\d+)?")) {
        throw new IllegalArgumentException(FILE + " needs case | size | effect in: " + line);
      }
      Miss.Effect effect =
          Text.choice("effect", cells[2], List.of(Miss.Effect.values()), Miss.Effect::key);
      entries.put(cells[0], new Entry(Double.parseDouble(cells[1]), effect));
    }
  }

  public static KnownDeviations bundled() {
    return new KnownDeviations(Cases.resource("verification/" + FILE));
  }

  /** The file that would admit exactly these misses. One without a result cannot be admitted. */
  public static String text(List<Finding> findings) {
    StringBuilder text = new StringBuilder(HEADER);
    for (Finding finding : findings) {
      Miss miss = finding.miss();
      if (miss != null && Double.isFinite(miss.size())) {
        text.append(
            Text.format(
                "%s | %s | %s\n", finding.name(), Text.number(miss.size()), miss.effect().key()));
      }
    }
    return text.toString();
  }

  /** What is admitted of a finding that misses. */
  public Optional<Miss> admitted(Finding finding) {
    Entry entry = entries.get(finding.name());
    Miss miss = finding.miss();
    return entry == null || miss == null
        ? Optional.empty()
        : Optional.of(new Miss(entry.size(), miss.unit(), entry.effect()));
  }

  Set<String> names() {
    return entries.keySet();
  }

  /** The finding as a known deviation, if its miss is within what is admitted. */
  Finding judge(Finding finding) {
    Miss miss = finding.miss();
    boolean known =
        miss != null
            && admitted(finding)
                .filter(limit -> miss.size() <= limit.size())
                .filter(
                    limit ->
                        limit.effect() == miss.effect() || limit.effect() == Miss.Effect.EITHER)
                .isPresent();
    return known ? finding.with(Finding.Status.KNOWN_DEVIATION) : finding;
  }
}
