package org.outbound.input;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Puntal;
import org.outbound.scenario.Group;
import org.outbound.scenario.Party;
import org.outbound.scenario.Text;

/** Reads {@code parties}. */
final class PartyReader {
  static final List<String> KEYS = List.of("id", "kind", "members", "count");

  /** People in one party. Each looks at all the others at every step. */
  private static final int LARGEST = 60;

  private final Ids ids = new Ids("party");
  private final Ids groupIds;
  private final List<Group> groups;

  PartyReader(Ids groupIds, List<Group> groups) {
    this.groupIds = groupIds;
    this.groups = groups;
  }

  /** The parties listed, and then couples of the paired groups that none of them names. */
  List<Party> read(Json root, Set<String> paired) {
    List<Party> listed = root.items("parties").stream().map(this::party).toList();
    Stream<Party> couples =
        groups.stream()
            .map(Group::id)
            .filter(
                id ->
                    paired.contains(id)
                        && listed.stream().noneMatch(party -> party.members().contains(id)))
            .map(
                id -> new Party(id, Party.Kind.COUPLE, List.of(id, id), Party.AS_MANY_AS_POSSIBLE));
    return Stream.concat(listed.stream(), couples).toList();
  }

  private Party party(Json json) {
    String id = ids.add(json.allowing(KEYS.toArray(String[]::new)));
    Party.Kind kind =
        json.get("kind").choice("kind of party", List.of(Party.Kind.values()), Party.Kind::key);
    List<Group> members = new ArrayList<>();
    for (Json member : json.get("members").items()) {
      Group group =
          groups.get(groupIds.indexOf(member.allowing("occupants", "count").get("occupants")));
      requireAlike(member, members.isEmpty() ? group : members.get(0), group);
      members.addAll(
          Collections.nCopies(
              member.find("count").map(count -> count.wholeNumber(1, LARGEST)).orElse(1), group));
    }
    int most = kind == Party.Kind.COUPLE ? 2 : LARGEST;
    if (members.size() < 2 || members.size() > most) {
      throw json.get("members")
          .fault(
              "A party of kind %s has %s people, and this one has %d. Change the members' \"count\", which is for one party.",
              Text.quoted(kind.key()), most == 2 ? "2" : "2 to " + most, members.size());
    }
    return new Party(
        id,
        kind,
        members.stream().map(Group::id).toList(),
        json.find("count")
            .map(count -> count.wholeNumber(0, Limits.PEOPLE.most()))
            .orElse(Party.AS_MANY_AS_POSSIBLE));
  }

  /** No model has people search for each other, so a party must start as one. */
  private static void requireAlike(Json member, Group first, Group group) {
    boolean atPoints =
        first.stands() && first.shape() instanceof Puntal && group.shape() instanceof Puntal;
    String differs =
        first.floor() != group.floor()
            ? "floor"
            : !atPoints && !first.shape().norm().equalsExact(group.shape().norm())
                ? "shape"
                : !first.exits().equals(group.exits())
                    ? "exits"
                    : first.stands() != group.stands() ? "arrival" : "";
    if (!differs.isEmpty()) {
      throw member.fault(
          "A party starts and leaves together, but groups %s and %s differ in \"%s\". Give both the same.",
          Text.quoted(first.id()), Text.quoted(group.id()), differs);
    }
  }
}
