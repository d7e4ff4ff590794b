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
import org.outbound.population.Crowd;
import org.outbound.population.Place;
import org.outbound.population.Population;
import org.outbound.simulation.Outcome;
import org.outbound.work.Cancellation;

/**
 * Runs one crowd as a continuous quantity, and converts the outflow back to individual exit times.
 * The k-th person is out when k − ½ of the fluid is, so all are out when less than half a person is
 * left in the whole building.
 */
final class BuildingRun {

  /** The golden ratio less 1. Its multiples modulo 1 are a low-discrepancy sequence. */
  private static final double GOLDEN = 0.6180339887498949;

  /** The people of one group and class. */
  private static final class Batch {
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

    Batch(int index, int group, int kind) {
      this.index = index;
      this.group = group;
      this.kind = kind;
    }
  }

  private final CtmModel model;
  private final Crowd crowd;
  private final List<Batch> batches;
  private final double[] setOff;
  private final Propagation run;

  BuildingRun(CtmModel model, Crowd crowd) {
    this.model = model;
    this.crowd = crowd;
    Population people = crowd.people();
    setOff = new double[crowd.size()];
    Map<List<Integer>, Batch> byKey = new LinkedHashMap<>();
    List<Demand.Departure> departures = new ArrayList<>();
    for (int person :
        IntStream.range(0, crowd.size())
            .boxed()
            .sorted(Comparator.comparingDouble(people::start))
            .toList()) {
      int group = people.group(person);
      int kind = model.classes.of(group, people.speed(person));
      Batch batch =
          byKey.computeIfAbsent(List.of(group, kind), key -> new Batch(byKey.size(), group, kind));
      batch.inside.add(person);
      batch.fluid++;
      long step = (long) Math.ceil(people.start(person) / step(batch));
      setOff[person] = Math.max(people.start(person), step * step(batch));
      boolean stands = model.building.scenario().groups().get(group).stands();
      departures.add(
          new Demand.Departure(batch.index, model.cells.cellOf(site(person)), step, 1, stands));
    }
    batches = List.copyOf(byKey.values());
    List<Demand.Cohort> cohorts =
        batches.stream()
            .map(batch -> new Demand.Cohort(model.routes.get(batch.group), batch.kind))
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
      Cancellation.check();
      double start = run.cycle.time();
      double before = run.left();
      run.step();
      watcher.accept(run);
      for (; inside > 0 && run.left() <= inside - 0.5; inside--) {
        Batch batch = mostOwed();
        int person = batch.inside.remove();
        double share = (before - (inside - 0.5)) / (before - run.left());
        out[person] = Math.max(setOff[person], start + share * (run.cycle.time() - start));
        exit[person] =
            batch.owedAt.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .orElseThrow()
                .getKey();
        batch.owedAt.merge(exit[person], -1.0, Double::sum);
        batch.owed--;
      }
    }
    return new Outcome(crowd, setOff, out, exit, run.isStuck() ? stuck() : List.of());
  }

  CtmModel.Spread spread(int group, double time) {
    outcome(time, any -> {});
    double[] people = new double[model.cells.count()];
    for (Batch batch : batches.stream().filter(one -> one.group == group).toList()) {
      Arrays.setAll(people, cell -> people[cell] + run.people(batch.index, cell));
    }
    return new CtmModel.Spread(run.cycle.time(), people);
  }

  /** Fluid that never gets out counts as leaving when the run ends. */
  double[] meanTravelTimes() {
    while (run.left() >= CellRun.LEAST_REMAINING && !run.isStuck()) {
      Cancellation.check();
      run.step();
    }
    double[] sums = new double[model.routes.size()];
    for (Batch batch : batches) {
      sums[batch.group] += batch.timesOut + batch.fluid * run.cycle.time();
      double speed = model.classes.all.get(batch.kind).speed();
      for (int person : batch.inside) {
        // Add the walk from the start to the cell's centre, which a measured time includes.
        double behind = model.cells.behindCentre(site(person), model.routes.get(batch.group));
        sums[batch.group] += behind / speed - setOff[person];
      }
    }
    Arrays.setAll(sums, group -> sums[group] / model.building.people(group));
    return sums;
  }

  private void arrive(int cohort, int cell, double people) {
    Batch batch = batches.get(cohort);
    batch.owedAt.merge(model.cells.exitOf(cell), people, Double::sum);
    batch.owed += people;
    batch.fluid -= people;
    batch.timesOut += people * (run.cycle.time() - step(batch) / 2);
  }

  /** The batch with the most fluid out that is not yet counted as a person. */
  private Batch mostOwed() {
    Batch most = batches.get(0);
    for (Batch batch : batches) {
      most = batch.owed > most.owed ? batch : most;
    }
    return most;
  }

  private List<Outcome.Stuck> stuck() {
    Map<Integer, Outcome.Stuck> byGroup = new TreeMap<>();
    for (Batch batch : batches.stream().filter(one -> !one.inside.isEmpty()).toList()) {
      int cell = run.fullestCell(batch.index);
      cell = cell < 0 ? model.cells.cellOf(site(batch.inside.element())) : cell;
      byGroup.merge(
          batch.group,
          new Outcome.Stuck(
              model.building.scenario().groups().get(batch.group).id(),
              batch.inside.size(),
              model.building.describe(model.cells.level(cell), model.cells.centre(cell)),
              run.hasWayOut(batch.index, cell)
                  ? "the flow has stopped. In the cell transmission model, opposing streams lock once their cells are full; try the hex model"
                  : "every way to their exits has closed"),
          (first, more) ->
              new Outcome.Stuck(
                  first.group(), first.people() + more.people(), first.place(), first.reason()));
    }
    return List.copyOf(byGroup.values());
  }

  private double step(Batch batch) {
    return model.parameters.cellSize() / model.classes.all.get(batch.kind).speed();
  }

  /** Where the person starts. Those who arrive are spread evenly over their entrance. */
  private int site(int person) {
    Place place = crowd.place(person);
    return place.cell((int) (person * GOLDEN % 1 * place.cellCount()));
  }
}
