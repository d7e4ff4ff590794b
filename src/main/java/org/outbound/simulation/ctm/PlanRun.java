package org.outbound.simulation.ctm;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.outbound.geometry.Crowd;
import org.outbound.geometry.Place;
import org.outbound.scenario.Population;
import org.outbound.simulation.Outcome;

/**
 * One crowd as a fluid, and the fluid as people again. The k-th person is out when k − ½ of the
 * fluid is, so all are out when less than half a person is left in the whole building.
 */
final class PlanRun {
  /** Multiples of it spread evenly over any range. */
  private static final double GOLDEN = 0.6180339887498949;

  /** The people of one group and class. */
  private static final class Party {
    final int index;
    final int group;
    final int kind;

    /** Those who are not out, by start time. */
    final Deque<Integer> inside = new ArrayDeque<>();

    /** Fluid that is out but not yet counted as a person: by exit, and in all. */
    final Map<Integer, Double> owedAt = new TreeMap<>();

    double owed;

    /** People who have yet to get out, and the sum of the times of those who have. */
    double fluid;

    double timesOut;

    Party(int index, int group, int kind) {
      this.index = index;
      this.group = group;
      this.kind = kind;
    }
  }

  private final CtmModel model;
  private final Crowd crowd;
  private final List<Party> parties;
  private final double[] setOff;
  private final Propagation run;

  PlanRun(CtmModel model, Crowd crowd) {
    this.model = model;
    this.crowd = crowd;
    Population people = crowd.people();
    setOff = new double[crowd.size()];
    Map<List<Integer>, Party> byKey = new LinkedHashMap<>();
    List<Demand.Departure> departures = new ArrayList<>();
    for (int person :
        IntStream.range(0, crowd.size())
            .boxed()
            .sorted(Comparator.comparingDouble(people::start))
            .toList()) {
      int group = people.group(person);
      int kind = model.classes.of(group, people.speed(person));
      Party party =
          byKey.computeIfAbsent(List.of(group, kind), key -> new Party(byKey.size(), group, kind));
      party.inside.add(person);
      party.fluid++;
      long step = (long) Math.ceil(people.start(person) / step(party));
      setOff[person] = Math.max(people.start(person), step * step(party));
      boolean stands = model.building.scenario().groups().get(group).stands();
      departures.add(
          new Demand.Departure(party.index, model.cells.cellOf(site(person)), step, 1, stands));
    }
    parties = List.copyOf(byKey.values());
    List<Demand.Cohort> cohorts =
        parties.stream()
            .map(party -> new Demand.Cohort(model.routes.get(party.group), party.kind))
            .toList();
    run =
        new Propagation(
            model.network,
            model.parameters,
            new Demand(model.classes.all, cohorts, departures),
            crowd.seed(),
            this::arrive);
  }

  Outcome outcome(double until, Consumer<Propagation> watcher) {
    double[] out = new double[crowd.size()];
    int[] exit = new int[crowd.size()];
    Arrays.fill(out, Double.POSITIVE_INFINITY);
    Arrays.fill(exit, -1);
    int inside = crowd.size();
    watcher.accept(run);
    while (inside > 0 && !run.isStuck() && run.cycle.time() <= until) {
      double start = run.cycle.time();
      double before = run.left();
      run.step();
      watcher.accept(run);
      for (; inside > 0 && run.left() <= inside - 0.5; inside--) {
        Party party = mostOwed();
        int person = party.inside.remove();
        double share = (before - (inside - 0.5)) / (before - run.left());
        out[person] = Math.max(setOff[person], start + share * (run.cycle.time() - start));
        exit[person] =
            party.owedAt.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .orElseThrow()
                .getKey();
        party.owedAt.merge(exit[person], -1.0, Double::sum);
        party.owed--;
      }
    }
    return new Outcome(crowd, setOff, out, exit, run.isStuck() ? stuck() : List.of());
  }

  /** Fluid that never gets out counts as leaving when the run ends. */
  double[] meanTravelTimes() {
    while (run.left() >= CellRun.NOBODY && !run.isStuck()) {
      run.step();
    }
    double[] sums = new double[model.routes.size()];
    for (Party party : parties) {
      sums[party.group] += party.timesOut + party.fluid * run.cycle.time();
      double speed = model.classes.all.get(party.kind).speed();
      for (int person : party.inside) {
        // The cell does not know where in it a person starts, but a measured time includes that.
        double behind = model.cells.behindCentre(site(person), model.routes.get(party.group));
        sums[party.group] += behind / speed - setOff[person];
      }
    }
    Arrays.setAll(sums, group -> sums[group] / model.building.people(group));
    return sums;
  }

  private void arrive(int cohort, int cell, double people) {
    Party party = parties.get(cohort);
    party.owedAt.merge(model.cells.exitOf(cell), people, Double::sum);
    party.owed += people;
    party.fluid -= people;
    party.timesOut += people * (run.cycle.time() - step(party) / 2);
  }

  private Party mostOwed() {
    Party most = parties.get(0);
    for (Party party : parties) {
      most = party.owed > most.owed ? party : most;
    }
    return most;
  }

  private List<Outcome.Stuck> stuck() {
    Map<Integer, Outcome.Stuck> byGroup = new TreeMap<>();
    for (Party party : parties.stream().filter(one -> !one.inside.isEmpty()).toList()) {
      int cell = run.fullestCell(party.index);
      cell = cell < 0 ? model.cells.cellOf(site(party.inside.element())) : cell;
      byGroup.merge(
          party.group,
          new Outcome.Stuck(
              model.building.scenario().groups().get(party.group).id(),
              party.inside.size(),
              model.building.describe(model.cells.level(cell), model.cells.centre(cell)),
              run.hasWayOut(party.index, cell)
                  ? "the flow has stopped. In the cell transmission model, opposing streams lock once their cells are full; try the hex model"
                  : "every way to their exits has closed"),
          (first, more) ->
              new Outcome.Stuck(
                  first.group(), first.people() + more.people(), first.place(), first.reason()));
    }
    return List.copyOf(byGroup.values());
  }

  private double step(Party party) {
    return model.parameters.cellSize() / model.classes.all.get(party.kind).speed();
  }

  private int site(int person) {
    Place place = crowd.place(person);
    return place.cell((int) (person * GOLDEN % 1 * place.cellCount()));
  }
}
