package org.outbound.verification;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.outbound.scenario.Text;

/** One row of the verification table. */
public record Finding(
    String id, String subject, String expected, String got, String tolerance, Status status) {
  /** How a case came out. */
  public enum Status {
    PASS,
    FAIL,
    /** The case sets no limit. */
    REPORTED,
    NOT_SUPPORTED;

    public String words() {
      return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
  }

  private static final String NONE = "-";

  public static Finding judged(
      String id, String subject, String expected, String got, String tolerance, boolean passed) {
    return new Finding(id, subject, expected, got, tolerance, passed ? Status.PASS : Status.FAIL);
  }

  /** For a yes or no, which has no tolerance. */
  public static Finding judged(
      String id, String subject, String expected, String got, boolean passed) {
    return judged(id, subject, expected, got, NONE, passed);
  }

  /** Times that must each lie within a tolerance of the expected one. */
  public static Finding timed(
      String id, String subject, double expected, double tolerance, double... got) {
    boolean passed = Arrays.stream(got).allMatch(time -> Math.abs(time - expected) <= tolerance);
    return judged(
        id,
        subject,
        Text.seconds(expected),
        list(1, got) + " s",
        Text.number(tolerance) + " s",
        passed);
  }

  public static Finding reported(String id, String subject, String expected, String got) {
    return new Finding(id, subject, expected, got, NONE, Status.REPORTED);
  }

  static Finding unsupported(String id, String subject) {
    return new Finding(id, subject, NONE, NONE, NONE, Status.NOT_SUPPORTED);
  }

  /** The same finding under its own id and under those of the same case in other suites. */
  public List<Finding> alsoAs(String... ids) {
    return Stream.concat(Stream.of(id), Stream.of(ids))
        .map(other -> new Finding(other, subject, expected, got, tolerance, status))
        .toList();
  }

  public static String list(int decimals, double... values) {
    return Arrays.stream(values)
        .mapToObj(value -> Text.format("%." + decimals + "f", value))
        .collect(Collectors.joining(", "));
  }

  public static boolean rises(double... values) {
    return IntStream.range(1, values.length)
        .allMatch(i -> values[i] > values[i - 1] && Double.isFinite(values[i]));
  }
}
