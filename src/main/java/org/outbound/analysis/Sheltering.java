package org.outbound.analysis;

import java.util.BitSet;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.outbound.simulation.Outcome;

/**
 * One run with the time to a refuge and the time out apart. A time is not a number if it concerns
 * nobody.
 *
 * @param inside people who stay in a refuge
 * @param carried people whom assistants fetched
 * @param toRefuge when the last person who goes to a refuge is in it
 * @param toStay the same for those who stay
 * @param out when the last of those who do not stay is out; infinite if somebody is trapped
 */
public record Sheltering(int inside, int carried, double toRefuge, double toStay, double out) {
  public static Sheltering of(Outcome run) {
    double[] out = timesOut(run);
    return new Sheltering(
        run.inRefuges(),
        run.helped().size() - run.inRefuges(),
        lastToRefuge(run, one -> one.refuge() >= 0),
        lastToRefuge(run, Outcome.Helped::staysInside),
        out.length == 0 ? Double.NaN : out[out.length - 1]);
  }

  /** Those who stay in a refuge. */
  public static BitSet staying(Outcome run) {
    BitSet staying = new BitSet();
    run.helped().forEach(one -> staying.set(one.person(), one.staysInside()));
    return staying;
  }

  /** Ascending, without those who stay in a refuge or are incapacitated. */
  public static double[] timesOut(Outcome run) {
    BitSet staying = staying(run);
    run.harm().incapacitated().forEach(one -> staying.set(one.person()));
    return IntStream.range(0, run.crowd().size())
        .filter(person -> !staying.get(person))
        .mapToDouble(run::out)
        .sorted()
        .toArray();
  }

  /** Seconds from reaching a refuge, or without one from being ready, until a team sets off. */
  static double waitForTeam(Outcome run, Outcome.Helped one) {
    return one.fetched()
        - (one.refuge() >= 0 ? one.reached() : run.crowd().people().start(one.person()));
  }

  /** By person. */
  static Map<Integer, Outcome.Helped> carriedIn(Outcome run) {
    return run.helped().stream()
        .filter(one -> !one.staysInside())
        .collect(Collectors.toMap(Outcome.Helped::person, one -> one));
  }

  private static double lastToRefuge(Outcome run, Predicate<Outcome.Helped> counted) {
    return run.helped().stream()
        .filter(counted)
        .mapToDouble(Outcome.Helped::reached)
        .max()
        .orElse(Double.NaN);
  }
}
