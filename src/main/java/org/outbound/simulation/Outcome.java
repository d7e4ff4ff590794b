package org.outbound.simulation;

import java.util.Arrays;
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
    this(crowd, setOff, out, exit, stuck, List.of());
  }

  /** For somebody who stays in a refuge, {@code out} is the second at which they reached it. */
  public Outcome(
      Crowd crowd,
      double[] setOff,
      double[] out,
      int[] exit,
      List<Stuck> stuck,
      List<Helped> helped) {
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
    return (int) Arrays.stream(out).filter(Double::isFinite).count() - inRefuges();
  }

  public int evacuatedBy(int exitIndex) {
    return (int) Arrays.stream(exit).filter(taken -> taken == exitIndex).count();
  }

  /** When the last person is out, or in a refuge to stay; infinite if somebody is not. */
  public double lastOut() {
    return Arrays.stream(out).max().orElse(0);
  }

  /** Everyone's time out, ascending. */
  public double[] timesOut() {
    return Arrays.stream(out).sorted().toArray();
  }

  /** When this share of the people is out. */
  public double timeForShare(double share) {
    return timesOut()[Math.max(0, (int) Math.ceil(share * out.length - 1e-9) - 1)];
  }

  /** From being ready to being out, so any wait for release counts. */
  public double meanTravelTime() {
    return IntStream.range(0, out.length)
        .mapToDouble(person -> out[person] - crowd.people().start(person))
        .average()
        .orElse(0);
  }
}
