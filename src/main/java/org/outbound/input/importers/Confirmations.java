package org.outbound.input.importers;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.outbound.input.ImportOptions;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Text;

/** What the user has said about the guesses, with --accept, --confirm, --reject and --exit. */
final class Confirmations {
  private final boolean acceptsAll;
  private final boolean namesExits;
  private final Set<String> confirmed;
  private final Set<String> rejected;
  private final List<String> proposed = new ArrayList<>();
  private final List<String> others = new ArrayList<>();

  Confirmations(ImportOptions options) {
    acceptsAll = options.isSet("accept");
    namesExits = !options.all("exit").isEmpty();
    confirmed = ids(options.all("confirm"));
    rejected = ids(options.all("reject"));
  }

  /** Drops the proposed exits that the user or the storey rules out, and marks the unconfirmed. */
  void settleExits(Storey storey, boolean isGround) {
    List<Storey.Item> kept = new ArrayList<>();
    for (Storey.Item exit : storey.exits) {
      if (!exit.keys().has(Importer.BASIS)) {
        kept.add(exit);
        continue;
      }
      String id = exit.id().toLowerCase(Locale.ROOT);
      String what =
          Text.format(
              "%s %.2f m wide in the outer wall, \"%s\"",
              exit.keys().remove(Importer.BASIS).asText(),
              exit.shape().getLength(),
              PlanShapes.wkt(exit.shape()));
      if (!isGround) {
        storey.note(
            "There is %s. It is not proposed as an exit, because it is not on the ground floor.",
            what);
        continue;
      }
      proposed.add(id);
      if (rejected.contains(id)) {
        storey.note("Rejected %s: %s.", Text.quoted(exit.id()), what);
      } else if (namesExits && !confirmed.contains(id)) {
        storey.note(
            "There is %s. It is not proposed as an exit, because --exit names the exits. Keep it with --confirm %s.",
            what, Text.quoted(exit.id()));
      } else {
        kept.add(exit);
        if (acceptsAll || confirmed.contains(id)) {
          storey.note("Confirmed %s: %s.", Text.quoted(exit.id()), what);
        } else {
          exit.keys().put("guessed", true);
          storey.note("Proposed as %s: %s.", Text.quoted(exit.id()), what);
        }
      }
    }
    storey.exits.retainAll(kept);
  }

  /** The number for an exit that the user gives. It is none that a proposal had. */
  int freeNumber(Storey ground) {
    int number = ground.exits.size() + 1;
    Set<String> taken = ground.exits.stream().map(Storey.Item::id).collect(Collectors.toSet());
    while (taken.contains("exit " + number) || proposed.contains("exit " + number)) {
      number++;
    }
    return number;
  }

  /** The id of the next guess that is no exit. */
  String nextId() {
    others.add("g" + (others.size() + 1));
    return others.get(others.size() - 1);
  }

  boolean confirms(String id) {
    return acceptsAll || confirmed.contains(id);
  }

  /** Call it once all guesses have their ids. */
  void requireKnown() {
    for (String id : rejected) {
      if (!proposed.contains(id)) {
        throw unknown("--reject", "proposed exit", id, proposed);
      }
      if (confirmed.contains(id)) {
        throw new InputException(
            "--confirm and --reject both name %s. Take it out of one.", Text.quoted(id));
      }
    }
    List<String> all = Stream.concat(proposed.stream(), others.stream()).toList();
    for (String id : confirmed) {
      if (!all.contains(id)) {
        throw unknown("--confirm", "guess", id, all);
      }
    }
  }

  private static InputException unknown(String option, String kind, String id, List<String> known) {
    return new InputException(
        "%s: There is no %s %s. %s",
        option,
        kind,
        Text.quoted(id),
        known.isEmpty()
            ? "Leave the option out."
            : "Choose from " + PlanShapes.listed(known) + ".");
  }

  /** A bare number stands for the exit of that number. */
  private static Set<String> ids(List<String> lists) {
    return lists.stream()
        .flatMap(list -> Stream.of(list.split(",")))
        .map(id -> id.strip().toLowerCase(Locale.ROOT))
        .map(id -> id.matches("[0-9]+") ? "exit " + id : id)
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }
}
