package org.outbound.verification;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.outbound.evaluation.ModelKind;
import org.outbound.scenario.Text;
import org.outbound.work.Workers;

/** Runs the cases. */
public final class Verification {
  /** A share of the work. Those with one name are chosen together. */
  private record Part(String name, Supplier<List<Finding>> findings) {}

  private static final List<String> SUITES = List.of("IMO", "RiMEA", "ISO");

  /** The slowest come first, so that threads finish together. */
  private static final List<Part> PARTS =
      Stream.of(
              Arrays.stream(ModelKind.values())
                  .map(model -> new Part("corridors", () -> MeasuredCorridors.of(model))),
              Stream.of(
                  new Part("paradoxes", EquilibriumCases::braess),
                  new Part("paradoxes", EquilibriumCases::daganzo),
                  new Part("sections", EquilibriumCases::fiveSections),
                  new Part("turns", TurnCases::corridors),
                  new Part("turns", TurnCases::stairs),
                  new Part("long-corridor", DensityCases::longCorridor),
                  new Part("two-exits", DoorCases::nearAndFarExit)),
              Drill.ALL.stream().map(drill -> new Part("drills", () -> DrillCases.of(drill))),
              Arrays.stream(ModelKind.values())
                  .map(model -> new Part("doors", () -> List.of(MeasuredDoors.of(model)))),
              Stream.of(
                  new Part("doors", MeasuredDoors::design),
                  new Part("drills", DrillCases::door),
                  new Part("drills", DrillCases::choiceOfDoor),
                  new Part("exit-choice", ChoiceCases::all),
                  new Part("exit-choice", DrillCases::familiarDoors),
                  new Part("slow-people", CrowdCases::slowPeople),
                  new Part("access", AccessCases::all),
                  new Part("hall", DoorCases::hall),
                  new Part("corners", CrowdCases::corners),
                  new Part("counterflow", CrowdCases::counterflow),
                  new Part("stairs", StairCases::band),
                  new Part("stairs", StairCases::widths),
                  new Part("congestion", CrowdCases::congestion),
                  new Part("links", DoorCases::links),
                  new Part("room", DoorCases::room),
                  new Part("short-corridors", DensityCases::shortCorridor),
                  new Part("short-corridors", DensityCases::singleFile),
                  new Part("walking", WalkingCases::corridor),
                  new Part("walking", WalkingCases::stairs),
                  new Part("walking", WalkingCases::delays),
                  new Part("walking", WalkingCases::speeds),
                  new Part("walking", WalkingCases::routes),
                  new Part("square", SquareCases::counterflow),
                  new Part("square", SquareCases::doors),
                  new Part("anticipation", AnticipationCases::crossing),
                  new Part("anticipation", AnticipationCases::clogging),
                  new Part("parties", PartyCases::all),
                  new Part("fire", FireCases::all),
                  // No case is left out, but scripts may ask for those that are.
                  new Part("unsupported", List::of)))
          .flatMap(parts -> parts)
          .toList();

  private Verification() {}

  /** The names by which cases can be chosen. */
  public static List<String> names() {
    return PARTS.stream().map(Part::name).distinct().sorted().toList();
  }

  /**
   * The standard suites in the order of their numbers, then the other comparisons by their ids.
   *
   * @param names some of {@link #names}; none for all
   */
  public static Assessment run(List<String> names, Workers workers) {
    List<String> chosen =
        names.stream().map(name -> Text.choice("case", name, names(), one -> one)).toList();
    List<Part> parts =
        PARTS.stream().filter(part -> chosen.isEmpty() || chosen.contains(part.name())).toList();
    List<Finding> findings =
        workers.map(parts.size(), index -> parts.get(index).findings().get()).stream()
            .flatMap(List::stream)
            .sorted(Comparator.comparing(Finding::id, Verification::order))
            .toList();
    return new Assessment(findings, KnownDeviations.bundled(), parts.size() == PARTS.size());
  }

  /** Compares two ids by their place in the table. */
  public static int order(String one, String other) {
    return Comparator.comparingInt(Verification::rank)
        .thenComparing(Comparator.naturalOrder())
        .compare(one, other);
  }

  private static int rank(String id) {
    String[] words = id.split(" ");
    int suite = SUITES.indexOf(words[0]);
    return suite < 0
        ? Integer.MAX_VALUE
        : 100 * suite + Integer.parseInt(words[1].replaceAll("\\D", ""));
  }
}
