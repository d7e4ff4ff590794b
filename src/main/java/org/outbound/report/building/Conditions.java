package org.outbound.report.building;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.outbound.building.Building;
import org.outbound.layout.Connector;
import org.outbound.layout.Labels;
import org.outbound.layout.Passage;
import org.outbound.scenario.Lift;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Schedule;
import org.outbound.scenario.Setting;
import org.outbound.scenario.Stairway;
import org.outbound.scenario.Text;

/** What a scenario assumes about the warning and about the ways out, a sentence each. */
public final class Conditions {
  /** More closures are left to the table of passages. */
  private static final int MOST_CLOSURES = 6;

  private Conditions() {}

  /** Empty if everybody is warned at time 0. */
  public static List<String> warning(Scenario scenario) {
    double detection = scenario.settings().optional(Setting.DETECTION).orElse(0);
    DoubleSummaryStatistics alarms =
        scenario.groups().stream().mapToDouble(scenario::alarm).summaryStatistics();
    if (detection + alarms.getMax() == 0) {
      return List.of();
    }
    String span =
        (alarms.getMin() < alarms.getMax() ? Text.number(alarms.getMin()) + " to " : "")
            + Text.number(alarms.getMax());
    return List.of(
        Text.format(
            "The fire is detected at %s s, and the alarm sounds %s",
            Text.number(detection), alarms.getMax() == 0 ? "at once" : span + " s later"));
  }

  /** The doors, exits, stairs and stairways that are lost, or shut at some time. */
  public static List<String> closures(Building building) {
    Scenario scenario = building.scenario();
    List<Schedule> whole =
        IntStream.range(0, scenario.stairways().size())
            .mapToObj(index -> schedule(scenario, index))
            .toList();
    List<String> lines = new ArrayList<>();
    for (int index = 0; index < whole.size(); index++) {
      if (whole.get(index).isTimed()) {
        String name =
            Labels.name(building.labels().ofStairway(index), scenario.stairways().get(index).id());
        lines.add("Stairway " + name + " " + state(whole.get(index)));
      }
    }
    for (Lift lift : scenario.lifts()) {
      if (!lift.runs() || lift.schedule().isTimed()) {
        lines.add(
            "Lift "
                + Lifts.name(building, lift)
                + " "
                + (lift.runs() ? state(lift.schedule()) : "is out of service"));
      }
    }
    for (Passage passage : Passages.listed(building)) {
      Connector connector = passage.connector();
      int stairway =
          connector == null ? -1 : scenario.stairwayOf(scenario.stairs().get(connector.index()));
      if (passage.schedule().isTimed()
          && passage.kind() != Passage.Kind.LIFT
          && (stairway < 0 || !passage.schedule().equals(whole.get(stairway)))) {
        lines.add(
            Text.format(
                "The %s %s at %s %s",
                Passages.kind(building, passage),
                building.labels().name(passage),
                Passages.where(building, passage),
                state(passage.schedule())));
      }
    }
    if (lines.size() > MOST_CLOSURES) {
      int more = lines.size() - MOST_CLOSURES + 1;
      lines.subList(MOST_CLOSURES - 1, lines.size()).clear();
      lines.add(more + " more ways are shut at some time");
    }
    return lines.stream().map(line -> line.replaceAll("\\p{Cc}", "?")).toList();
  }

  /** Steep stairways, and where presets and head counts come from. */
  static List<String> origins(Scenario scenario) {
    List<String> lines = new ArrayList<>();
    for (Stairway stairway : scenario.stairways()) {
      if (stairway.steps().pace() < 0.995) {
        lines.add(
            Text.format(
                "Stairway %s is steep, and is given %.0f%% of the speed and flow of other stairs (not measured)",
                Text.quoted(stairway.id()), 100 * stairway.steps().pace()));
      }
    }
    scenario.notes().stream()
        .filter(note -> note.startsWith(Scenario.SOURCE))
        .distinct()
        .forEach(lines::add);
    return lines;
  }

  /** A stairway is lost if all its doors are. */
  static Schedule schedule(Scenario scenario, int stairway) {
    boolean lost =
        scenario.stairs().stream()
            .filter(stair -> scenario.stairwayOf(stair) == stairway && scenario.isDoorway(stair))
            .allMatch(door -> door.schedule().isLost());
    return lost ? Schedule.LOST : scenario.stairways().get(stairway).schedule();
  }

  private static String state(Schedule schedule) {
    if (schedule.isLost()) {
      return "is lost, and everybody knows it";
    }
    return Double.isInfinite(schedule.nextOpen(0))
        ? "is shut throughout"
        : "is open " + Passages.hours(schedule);
  }
}
