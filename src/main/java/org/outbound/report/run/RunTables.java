package org.outbound.report.run;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.outbound.building.Building;
import org.outbound.evaluation.Sandwich;
import org.outbound.population.Population;
import org.outbound.report.building.FireInputs;
import org.outbound.report.export.Csv;
import org.outbound.scenario.Group;
import org.outbound.scenario.Opening;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Text;
import org.outbound.simulation.Harm;
import org.outbound.simulation.Outcome;

/** The CSV files of a run. */
final class RunTables {
  private RunTables() {}

  static String cycles(Sandwich result) {
    Csv csv = new Csv("cycle", "quickestFlow", "simulation");
    result
        .cycles()
        .forEach(cycle -> csv.row(cycle.number(), cycle.quickestFlow(), cycle.simulation()));
    return csv.toString();
  }

  /** Everyone in the first run of each routing. */
  static String people(Building building, List<Replay.View> views) {
    Scenario scenario = building.scenario();
    Csv csv =
        new Csv(
            "routing",
            "seed",
            "person",
            "group",
            "floor",
            "x",
            "y",
            "speed",
            "ready",
            "setOff",
            "out",
            "exit",
            "queueing",
            "refuge",
            "inRefuge",
            "fetched",
            "dose",
            "heatDose",
            "incapacitated");
    for (Replay.View view : views) {
      Outcome run = view.walk().first();
      Population people = run.crowd().people();
      Map<Integer, Outcome.Helped> helped =
          run.helped().stream().collect(Collectors.toMap(Outcome.Helped::person, one -> one));
      Harm harm = run.harm();
      Set<Integer> collapsed =
          harm.incapacitated().stream().map(Harm.Collapse::person).collect(Collectors.toSet());
      boolean hasGases =
          building.fire().filter(aset -> !FireInputs.gases(aset).isEmpty()).isPresent();
      boolean hasHeat = building.fire().filter(FireInputs::hasHeat).isPresent();
      for (int person = 0; person < people.size(); person++) {
        Group group = scenario.groups().get(people.group(person));
        Outcome.Helped help = helped.get(person);
        Coordinate start = building.frame().toUser(run.crowd().place(person).at());
        csv.row(
            view.walk().key(),
            run.crowd().seed(),
            person + 1,
            group.id(),
            scenario.floors().get(group.floor()).id(),
            start.x,
            start.y,
            people.speed(person),
            people.start(person),
            run.setOff(person),
            help != null && help.staysInside() || collapsed.contains(person)
                ? Double.NaN
                : run.out(person),
            run.exit(person) < 0 ? "" : scenario.exits().get(run.exit(person)).id(),
            view.crowding().isPresent() ? view.crowding().get().queued(person) : Double.NaN,
            help == null || help.refuge() < 0 ? "" : scenario.refuges().get(help.refuge()).id(),
            help == null ? Double.NaN : help.reached(),
            help == null ? Double.NaN : help.fetched(),
            hasGases ? dose(harm.gas(), person) : "",
            hasHeat ? dose(harm.heat(), person) : "",
            collapsed.contains(person) ? run.out(person) : Double.NaN);
      }
    }
    return csv.toString();
  }

  /** Every exit in every run. */
  static String exits(Building building, List<RunSet> walks) {
    List<Opening> exits = building.scenario().exits();
    Csv csv = new Csv("routing", "seed", "exit", "people", "firstOut", "lastOut");
    for (RunSet walk : walks) {
      for (Outcome run : walk.runs()) {
        List<DoubleSummaryStatistics> times =
            Stream.generate(DoubleSummaryStatistics::new).limit(exits.size()).toList();
        for (int person = 0; person < run.crowd().size(); person++) {
          if (run.exit(person) >= 0) {
            times.get(run.exit(person)).accept(run.out(person));
          }
        }
        for (int exit = 0; exit < exits.size(); exit++) {
          DoubleSummaryStatistics use = times.get(exit);
          csv.row(
              walk.key(),
              run.crowd().seed(),
              exits.get(exit).id(),
              use.getCount(),
              use.getMin(),
              use.getMax());
        }
      }
    }
    return csv.toString();
  }

  /** Five decimals, as doses are small. */
  private static Object dose(double[] doses, int person) {
    return person < doses.length ? Text.rounded(doses[person], 5).toPlainString() : "";
  }
}
