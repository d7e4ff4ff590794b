package org.outbound.verification;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.outbound.building.Building;
import org.outbound.scenario.Distribution;
import org.outbound.scenario.Party;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Text;
import org.outbound.simulation.Model;
import org.outbound.simulation.anticipation.AnticipationModel;
import org.outbound.simulation.hex.HexModel;

/** Parties that stay together. No measurement of them exists to compare with. */
final class PartyCases {
  private static final String ID = "Parties";

  /** Seconds between the moments at which a party is looked at. */
  private static final double GLANCE = 0.5;

  private PartyCases() {}

  static List<Finding> all() {
    return List.of(leavingTogether(), following(), pillar(), escort());
  }

  private static Finding leavingTogether() {
    Scenario room = Cases.load("party-in-room");
    ToDoubleFunction<Trial> spread =
        trial -> {
          DoubleSummaryStatistics out =
              IntStream.range(0, 5).mapToDouble(trial.outcome()::out).summaryStatistics();
          return out.getMax() - out.getMin();
        };
    double hex = over(room, HexModel::new, spread).getMax();
    double discs = over(room, AnticipationModel::new, spread).getMax();
    double apart = over(room.withParties(List.of()), HexModel::new, spread).getMin();
    return Finding.judged(
        "ISO 14",
        "A party of five, one of them slow, among ten strangers: hex, anticipation",
        "all out within 10 s",
        Text.format(
            "at worst %s s; %.0f s or more as individuals", Finding.list(1, hex, discs), apart),
        Math.max(hex, discs) <= 10 && apart > 10);
  }

  private static Finding following() {
    Scenario tour = Cases.load("tour");
    ToDoubleFunction<Trial> furthest =
        trial -> furthestFromFirst(trial, 0, trial.outcome().timesOut()[0]);
    double hex = over(tour, HexModel::new, furthest).getMax();
    double discs = over(tour, AnticipationModel::new, furthest).getMax();
    double apart = over(tour.withParties(List.of()), AnticipationModel::new, furthest).getMin();
    return Finding.judged(
            ID,
            "Ten follow a quick guide for 70 m: hex, anticipation",
            "all near the guide",
            Text.format(
                "at most %s m away; %.0f m or more as individuals",
                Finding.list(1, hex, discs), apart),
            "8 m",
            Math.max(hex, discs) <= 8 && apart > 8)
        .as("tour");
  }

  /** The pillar is 3 m square, and its middle is at y = 6. */
  private static Finding pillar() {
    Trial trial =
        new Trial(Cases.load("pillar"), AnticipationModel::new, 1, Double.POSITIVE_INFINITY);
    int people = trial.outcome().crowd().size();
    long above =
        IntStream.range(0, people)
            .filter(person -> trial.at(person, passes(trial, person, 13.5)).y > 6)
            .count();
    double beside = cleft(trial, passes(trial, 0, 14.5));
    double after = cleft(trial, passes(trial, 0, 30));
    return Finding.judged(
            ID,
            "Eight who walk together meet a pillar 3 m wide: anticipation",
            "they split and rejoin",
            Text.format(
                "%d and %d on either side; the halves %.1f m apart there, %.1f m after 15 m",
                above, people - above, beside, after),
            above > 0 && above < people && after < 1)
        .as("pillar");
  }

  private static Finding escort() {
    Scenario tour = Cases.load("tour");
    Scenario escorted =
        Cases.withGroups(
                tour,
                group ->
                    group.count() == 1
                        ? group.withSpeed(Distribution.constant(0.7))
                        : group.withPeople(4, 0))
            .withParties(
                List.of(
                    new Party(
                        "escort",
                        Party.Kind.PROTECTIVE,
                        List.of("guide", "tourists", "tourists", "tourists", "tourists"),
                        1)));
    double furthest =
        over(escorted, AnticipationModel::new, trial -> furthestFromFirst(trial, 10, 30)).getMax();
    return Finding.judged(
            ID,
            "Four escort a slow walker across a hall: anticipation",
            "all close by",
            Text.format("at most %.1f m away", furthest),
            "1.5 m",
            furthest <= 1.5)
        .as("escort");
  }

  private static double furthestFromFirst(Trial trial, double from, double to) {
    double furthest = 0;
    for (double time = from; time < to; time += GLANCE) {
      for (int person = 1; person < trial.outcome().crowd().size(); person++) {
        furthest = Math.max(furthest, trial.at(person, time).distance(trial.at(0, time)));
      }
    }
    return furthest;
  }

  /** The second at which the person is first beyond a value of x. */
  private static double passes(Trial trial, int person, double x) {
    double time = 0;
    while (trial.at(person, time).x < x && time < trial.outcome().out(person)) {
      time += GLANCE;
    }
    return time;
  }

  /** The widest strip along x that runs between the members. */
  private static double cleft(Trial trial, double time) {
    double[] across =
        IntStream.range(0, trial.outcome().crowd().size())
            .mapToDouble(person -> trial.at(person, time).y)
            .sorted()
            .toArray();
    return IntStream.range(1, across.length)
        .mapToDouble(k -> across[k] - across[k - 1])
        .max()
        .orElseThrow();
  }

  private static DoubleSummaryStatistics over(
      Scenario scenario, Function<Building, Model> model, ToDoubleFunction<Trial> measure) {
    return Trial.runs(scenario, model, Trial.RUNS, Double.POSITIVE_INFINITY)
        .mapToDouble(measure)
        .summaryStatistics();
  }
}
