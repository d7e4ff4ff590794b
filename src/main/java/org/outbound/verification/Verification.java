package org.outbound.verification;

import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.outbound.work.Workers;

/** Runs every case. */
public final class Verification {
  private static final List<String> SUITES = List.of("IMO", "RiMEA", "ISO");

  /** The slowest come first, so that threads finish together. */
  private static final List<Supplier<List<Finding>>> CASES =
      List.of(
          DensityCases::longCorridor,
          MeasuredCases::corridors,
          CrowdCases::slowPeople,
          DoorCases::nearAndFarExit,
          DoorCases::hall,
          CrowdCases::corners,
          CrowdCases::counterflow,
          CrowdCases::stairs,
          CrowdCases::congestion,
          DoorCases::links,
          DoorCases::room,
          MeasuredCases::doors,
          DensityCases::shortCorridors,
          WalkingCases::corridor,
          WalkingCases::stairs,
          WalkingCases::delays,
          WalkingCases::speeds,
          WalkingCases::routes,
          SquareCases::corridors,
          SquareCases::counterflow,
          SquareCases::doors,
          AnticipationCases::crossing,
          AnticipationCases::doors,
          PartyCases::all,
          Verification::unsupported);

  /** Each of these simulates thousands of people many times. */
  private static final List<Supplier<List<Finding>>> LONG_CASES =
      List.of(
          AnticipationCases::corridor,
          EquilibriumCases::braess,
          EquilibriumCases::daganzo,
          EquilibriumCases::fiveSections);

  private Verification() {}

  /** The standard suites in the order of their numbers, then the other comparisons. */
  public static List<Finding> run(Workers workers) {
    return run(Stream.concat(CASES.stream(), LONG_CASES.stream()).toList(), workers);
  }

  /** Without the long cases. */
  static List<Finding> runQuickCases(Workers workers) {
    return run(CASES, workers);
  }

  private static List<Finding> run(List<Supplier<List<Finding>>> cases, Workers workers) {
    return workers.map(cases.size(), index -> cases.get(index).get()).stream()
        .flatMap(List::stream)
        .sorted(Comparator.comparingInt(Verification::rank))
        .toList();
  }

  private static List<Finding> unsupported() {
    return List.of(
        Finding.unsupported("ISO 15", "Social influence on the choice of exit"),
        Finding.unsupported("ISO 16", "Familiarity with an exit"),
        Finding.unsupported("ISO 19", "Toxic dose"),
        Finding.unsupported("ISO 20", "Lifts"),
        Finding.unsupported("ISO 21", "Escalators"));
  }

  private static int rank(Finding finding) {
    String[] words = finding.id().split(" ");
    int suite = SUITES.indexOf(words[0]);
    return suite < 0
        ? Integer.MAX_VALUE
        : 100 * suite + Integer.parseInt(words[1].replaceAll("\\D", ""));
  }
}
