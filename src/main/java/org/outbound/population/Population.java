package org.outbound.population;

import java.util.Arrays;
import java.util.Objects;
import java.util.SplittableRandom;
import org.outbound.scenario.Distribution;
import org.outbound.scenario.Group;
import org.outbound.scenario.Party;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Seeds;
import org.outbound.scenario.Setting;

/** One draw of everyone's free speed and start time. People are numbered group by group. */
public final class Population {
  private final int[] group;
  private final double[] speed;
  private final double[] start;
  private final Parties parties;

  /** Each group and quantity has its own stream, so a change to one leaves the others' draws. */
  public Population(Scenario scenario, int[] headCounts, long seed) {
    int size = Arrays.stream(headCounts).sum();
    group = new int[size];
    speed = new double[size];
    start = new double[size];
    int person = 0;
    for (int index = 0; index < headCounts.length; index++) {
      Group drawn = scenario.groups().get(index);
      Distribution speeds =
          Objects.requireNonNullElse(drawn.speed(), scenario.settings().freeSpeed());
      Distribution arrival = Objects.requireNonNullElse(drawn.arrival(), Distribution.constant(0));
      double warned =
          scenario.settings().optional(Setting.DETECTION).orElse(0) + scenario.alarm(drawn);
      SplittableRandom speedStream = Seeds.SPEEDS.random(seed, drawn);
      SplittableRandom delayStream = Seeds.DELAYS.random(seed, drawn);
      for (int k = 0; k < headCounts[index]; k++, person++) {
        group[person] = index;
        speed[person] = speeds.draw(speedStream);
        double enters = arrival.quantile(k / Math.max(1.0, headCounts[index] - 1));
        start[person] = warned + enters + drawn.premovement().draw(delayStream);
      }
    }
    parties = new Parties(scenario, headCounts);
    parties.all().forEach(this::unite);
  }

  /** A party is ready when its last member is. A couple from one group shares one draw of speed. */
  private void unite(Parties.Formed party) {
    double ready = party.people().stream().mapToDouble(this::start).max().orElseThrow();
    for (int person : party.people()) {
      start[person] = ready;
      if (party.rule().kind() == Party.Kind.COUPLE && group[person] == group[party.leader()]) {
        speed[person] = speed[party.leader()];
      }
    }
  }

  public Parties parties() {
    return parties;
  }

  public int size() {
    return group.length;
  }

  public int group(int person) {
    return group[person];
  }

  /** Metres per second on an empty, level floor. */
  public double speed(int person) {
    return speed[person];
  }

  /** The second at which the person is ready to walk. */
  public double start(int person) {
    return start[person];
  }

  /** The free speed at which the person can go on: in a party, that of its slowest member. */
  public double partySpeed(int person) {
    Parties.Formed party = parties.of(person);
    return party == null
        ? speed[person]
        : party.people().stream().mapToDouble(this::speed).min().orElseThrow();
  }
}
