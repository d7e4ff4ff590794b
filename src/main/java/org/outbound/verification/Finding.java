package org.outbound.verification;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.outbound.scenario.Text;

/**
 * One result of the verification.
 *
 * @param variant tells the findings of one id apart; empty if it has one
 * @param miss null unless the case misses by an amount that can be measured
 * @param otherIds the cases of other suites that this same result answers
 */
public record Finding(
    String id,
    String variant,
    String subject,
    String expected,
    String got,
    String tolerance,
    Status status,
    @Nullable Miss miss,
    List<String> otherIds,
    @Nullable Plot plot) {
  /** How a case came out. */
  public enum Status {
    PASS,
    /** The case is met, but it only reads an input back. */
    BY_CONSTRUCTION,
    /** The case misses, by no more than {@link KnownDeviations} records. */
    KNOWN_DEVIATION,
    FAIL,
    /** The source sets no limit. */
    REPORTED;

    public String words() {
      return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
  }

  static final String NONE = "-";

  private Finding(
      String id,
      String subject,
      String expected,
      String got,
      String tolerance,
      Status status,
      @Nullable Miss miss) {
    this(id, "", subject, expected, got, tolerance, status, miss, List.of(), null);
  }

  public static Finding judged(
      String id, String subject, String expected, String got, String tolerance, boolean passed) {
    return new Finding(
        id, subject, expected, got, tolerance, passed ? Status.PASS : Status.FAIL, null);
  }

  /** For a yes or no, which has no tolerance. */
  public static Finding judged(
      String id, String subject, String expected, String got, boolean passed) {
    return judged(id, subject, expected, got, NONE, passed);
  }

  /** A case whose miss has a size. It passes if there is none. */
  public static Finding measured(
      String id,
      String subject,
      String expected,
      String got,
      String tolerance,
      @Nullable Miss miss) {
    return new Finding(
        id, subject, expected, got, tolerance, miss == null ? Status.PASS : Status.FAIL, miss);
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
    return new Finding(id, subject, expected, got, NONE, Status.REPORTED, null);
  }

  /** The id and the variant, which no other finding shares. */
  public String name() {
    return variant.isEmpty() ? id : id + ": " + variant;
  }

  public Finding as(String name) {
    return new Finding(id, name, subject, expected, got, tolerance, status, miss, otherIds, plot);
  }

  public Finding alsoAs(String... ids) {
    return new Finding(
        id, variant, subject, expected, got, tolerance, status, miss, List.of(ids), plot);
  }

  public Finding with(Plot picture) {
    return new Finding(
        id, variant, subject, expected, got, tolerance, status, miss, otherIds, picture);
  }

  Finding with(Status other) {
    return new Finding(id, variant, subject, expected, got, tolerance, other, miss, otherIds, plot);
  }

  /** For a case that only reads an input back. It can still fail. */
  public Finding byConstruction() {
    return status == Status.PASS ? with(Status.BY_CONSTRUCTION) : this;
  }

  public static String list(int decimals, double... values) {
    return Arrays.stream(values)
        .mapToObj(value -> Text.format("%." + decimals + "f", value))
        .collect(Collectors.joining(", "));
  }

  static String ranges(double[] least, double[] most) {
    return IntStream.range(0, least.length)
        .mapToObj(i -> Text.format("%.2f-%.2f", least[i], most[i]))
        .collect(Collectors.joining(", "));
  }

  public static boolean rises(double... values) {
    return IntStream.range(1, values.length)
        .allMatch(i -> values[i] > values[i - 1] && Double.isFinite(values[i]));
  }
}
