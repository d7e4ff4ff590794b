package org.outbound.simulation;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.outbound.population.Crowd;
import org.outbound.scenario.Text;

/** What became of each person in one run. */
public final class Outcome {
  /** People of one group who did not get out, and where one of them stands. */
  public record Stuck(String group, int people, String place, String reason) {
    public String describe() {
      return Text.format(
          "%s of group %s, near %s: %s",
          Text.count(people, "person", "people"), Text.quoted(group), place, reason);
    }
  }

  private final Crowd crowd;
  private final double[] setOff;
  private final double[] out;
  private final int[] exit;
  private final List<Stuck> stuck;
  private final List<Helped> helped;
  private final Harm harm;
  private final BitSet incapacitated = new BitSet();

  /**
   * Somebody who reached a refuge, or was carried, or both.
   *
   * @param refuge its index, or -1
   * @param reached the second at which they were in it
   * @param fetched the second at which assistants set off with them; infinite if they stay
   */
  public record Helped(int person, int refuge, double reached, double fetched) {
    public boolean staysInside() {
      return Double.isInfinite(fetched);
    }
  }

  /** Takes over the arrays, which are by person: infinity and -1 for what did not happen. */
  public Outcome(Crowd crowd, double[] setOff, double[] out, int[] exit, List<Stuck> stuck) {
    this(crowd, setOff, out, exit, stuck, List.of(), Harm.NONE);
  }

  /**
   * For somebody who stays in a refuge, {@code out} is the second at which they reached it, and for
   * somebody who is incapacitated that at which they were.
   */
  public Outcome(
      Crowd crowd,
      double[] setOff,
      double[] out,
      int[] exit,
      List<Stuck> stuck,
      List<Helped> helped,
      Harm harm) {
    this.harm = harm;
    harm.incapacitated().forEach(one -> incapacitated.set(one.person()));
    this.helped = List.copyOf(helped);
    this.crowd = crowd;
    this.setOff = setOff;
    this.out = out;
    this.exit = exit;
    this.stuck = List.copyOf(stuck);
  }

  public Crowd crowd() {
    return crowd;
  }

  public double setOff(int person) {
    return setOff[person];
  }

  public double out(int person) {
    return out[person];
  }

  /** Index of the scenario's exit, or -1. */
  public int exit(int person) {
    return exit[person];
  }

  public List<Stuck> stuck() {
    return stuck;
  }

  public List<Helped> helped() {
    return helped;
  }

  /** Those who stay in a refuge. They are safe, but not out. */
  public int inRefuges() {
    return (int) helped.stream().filter(Helped::staysInside).count();
  }

  public int evacuated() {
    return (int) Arrays.stream(out).filter(Double::isFinite).count()
        - inRefuges()
        - incapacitated.cardinality();
  }

  public boolean isIncapacitated(int person) {
    return incapacitated.get(person);
  }

  public Harm harm() {
    return harm;
  }

  /** Whether nobody is trapped or incapacitated. */
  public boolean savesAll() {
    return stuck.isEmpty() && incapacitated.isEmpty();
  }

  public int evacuatedBy(int exitIndex) {
    return (int) Arrays.stream(exit).filter(taken -> taken == exitIndex).count();
  }

  /**
   * When the last person is out, or in a refuge to stay; infinite if somebody is trapped. Those who
   * are incapacitated do not count, unless all are.
   */
  public double lastOut() {
    return others()
        .mapToDouble(this::out)
        .max()
        .orElse(out.length == 0 ? 0 : Double.POSITIVE_INFINITY);
  }

  /** Everyone's time out, ascending; infinite for those who are trapped or incapacitated. */
  public double[] timesOut() {
    return IntStream.range(0, out.length)
        .mapToDouble(person -> incapacitated.get(person) ? Double.POSITIVE_INFINITY : out[person])
        .sorted()
        .toArray();
  }

  /** When this share of the people is out, of those who are not incapacitated. */
  public double timeForShare(double share) {
    return timesOut()[
        Math.max(
            0, (int) Math.ceil(share * (out.length - incapacitated.cardinality()) - 1e-9) - 1)];
  }

  /** From being ready to being out, so any wait for release counts. */
  public double meanTravelTime() {
    return others()
        .mapToDouble(person -> out[person] - crowd.people().start(person))
        .average()
        .orElse(0);
  }

  private IntStream others() {
    return IntStream.range(0, out.length).filter(person -> !incapacitated.get(person));
  }
}
