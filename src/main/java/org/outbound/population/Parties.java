package org.outbound.population;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.outbound.scenario.Party;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Text;

/** Who is in which party. It follows from the head counts, so it is the same in every draw. */
public final class Parties {
  /** One party, by its rule and its people. The first leads, or is the one protected. */
  public record Formed(int index, Party rule, List<Integer> people) {
    public int leader() {
      return people.get(0);
    }
  }

  private final List<Formed> all = new ArrayList<>();
  private final @Nullable Formed[] byPerson;
  private final List<String> notes = new ArrayList<>();

  /** Each rule in turn takes the first people of its groups who are still alone. */
  public Parties(Scenario scenario, int[] headCounts) {
    byPerson = new Formed[scenario.parties().isEmpty() ? 0 : Arrays.stream(headCounts).sum()];
    Map<String, Deque<Integer>> alone = new LinkedHashMap<>();
    int first = 0;
    for (int group = 0; group < headCounts.length && byPerson.length > 0; group++) {
      alone.put(
          scenario.groups().get(group).id(),
          new ArrayDeque<>(IntStream.range(first, first + headCounts[group]).boxed().toList()));
      first += headCounts[group];
    }
    for (Party rule : scenario.parties()) {
      form(rule, id -> alone.getOrDefault(id, new ArrayDeque<>()));
    }
    alone.forEach(
        (id, left) -> {
          if (!left.isEmpty()
              && scenario.parties().stream()
                  .anyMatch(
                      rule ->
                          rule.count() == Party.AS_MANY_AS_POSSIBLE
                              && rule.members().contains(id))) {
            notes.add(
                Text.format(
                    "Group %s has %s too many for whole parties. They walk alone.",
                    Text.quoted(id), Text.count(left.size(), "person", "people")));
          }
        });
  }

  public List<Formed> all() {
    return Collections.unmodifiableList(all);
  }

  /** Null for someone who walks alone. */
  public @Nullable Formed of(int person) {
    return byPerson.length == 0 ? null : byPerson[person];
  }

  /** Someone who walks alone is their own leader. */
  public int leader(int person) {
    Formed party = of(person);
    return party == null ? person : party.leader();
  }

  /** Where the head counts did not suit the rules. */
  public List<String> notes() {
    return Collections.unmodifiableList(notes);
  }

  private void form(Party rule, Function<String, Deque<Integer>> alone) {
    int count = rule.count();
    for (String id : rule.members()) {
      count = Math.min(count, alone.apply(id).size() / Collections.frequency(rule.members(), id));
    }
    if (count < rule.count() && rule.count() != Party.AS_MANY_AS_POSSIBLE) {
      notes.add(
          Text.format(
              "Party %s is asked for %d times, but its groups have people for only %d.",
              Text.quoted(rule.id()), rule.count(), count));
    }
    for (int k = 0; k < count; k++) {
      Formed party =
          new Formed(
              all.size(),
              rule,
              rule.members().stream().map(id -> alone.apply(id).remove()).toList());
      all.add(party);
      party.people().forEach(person -> byPerson[person] = party);
    }
  }
}
