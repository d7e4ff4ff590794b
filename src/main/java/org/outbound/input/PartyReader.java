package org.outbound.input;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Puntal;
import org.outbound.scenario.Group;
import org.outbound.scenario.Mobility;
import org.outbound.scenario.Party;
import org.outbound.scenario.Text;

/** Reads {@code parties}. */
final class PartyReader {
  static final List<String> KEYS = List.of("id", "kind", "members", "count");

  /** People in one party. The cost of a step grows with the square of this. */
  private static final int LARGEST = 60;

  private final Ids ids = new Ids("party");
  private final GroupReader occupants;
  private final Faults faults;

  PartyReader(GroupReader occupants, Faults faults) {
    this.occupants = occupants;
    this.faults = faults;
  }

  /** The parties listed, and then couples of the paired groups that none of them names. */
  List<Party> read(Json root) {
    List<Party> listed =
        root.items("parties").stream()
            .flatMap(
                json ->
                    ids
                        .add(json, KEYS, faults)
                        .flatMap(id -> faults.or(Optional.<Party>empty(), () -> party(json, id)))
                        .stream())
            .toList();
    Stream<Party> couples =
        occupants.groups.values().stream()
            .map(Group::id)
            .filter(
                id ->
                    occupants.paired.contains(id)
                        && listed.stream().noneMatch(party -> party.members().contains(id)))
            .map(
                id -> new Party(id, Party.Kind.COUPLE, List.of(id, id), Party.AS_MANY_AS_POSSIBLE));
    return Stream.concat(listed.stream(), couples).toList();
  }

  /** Empty if one of its groups could not be read. */
  private Optional<Party> party(Json json, String id) {
    Party.Kind kind =
        faults.or(
            Party.Kind.TOGETHER,
            () ->
                json.get("kind")
                    .choice("kind of party", List.of(Party.Kind.values()), Party.Kind::key));
    List<Group> members = new ArrayList<>();
    for (Json member : json.get("members").items()) {
      Group group =
          occupants.groups.get(
              occupants.ids.indexOf(member.allowing("occupants", "count").get("occupants")));
      if (group == null) {
        return Optional.empty();
      }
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
    return Optional.of(
        new Party(
            id,
            kind,
            members.stream().map(Group::id).toList(),
            json.find("count")
                .map(count -> count.wholeNumber(0, Limits.PEOPLE.most()))
                .orElse(Party.AS_MANY_AS_POSSIBLE)));
  }

  private static String differsInMobility(Mobility one, Mobility other) {
    return one.stairs() != other.stairs() ? "stairs" : one.width() != other.width() ? "width" : "";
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
                    : first.stands() != group.stands()
                        ? "arrival"
                        : differsInMobility(first.body().mobility(), group.body().mobility());
    if (!differs.isEmpty()) {
      throw member.fault(
          "A party starts and leaves together, but groups %s and %s differ in \"%s\". Give both the same.",
          Text.quoted(first.id()), Text.quoted(group.id()), differs);
    }
  }
}
