package org.outbound.simulation.hex;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.outbound.geometry.Crowd;
import org.outbound.geometry.Passage;
import org.outbound.geometry.Side;
import org.outbound.scenario.Group;
import org.outbound.simulation.Guidance;

/**
 * Which field each person follows: the plan's next passage, or their own way out as they know it.
 */
final class Wayfinding {
  /** The passages that someone has found shut, and those of them that stay so. Never changed. */
  private static final class Knowledge {
    private final BitSet shut;
    private final BitSet shutForGood;
    private final Map<Knowledge, Knowledge> unions = new HashMap<>();

    Knowledge(BitSet shut, BitSet shutForGood) {
      this.shut = shut;
      this.shutForGood = shutForGood;
    }
  }

  private final Fields fields;
  private final Crowd crowd;
  private final Guidance guidance;
  private final List<Group> groups;
  private final List<Passage> closing;
  private final Field[] shortest;

  private final boolean[] guided;
  private final Knowledge[] knowledge;
  private final Knowledge nothing = new Knowledge(new BitSet(), new BitSet());
  private final Map<List<BitSet>, Knowledge> known = new HashMap<>();

  Wayfinding(HexModel model, Crowd crowd, Guidance guidance) {
    fields = model.fields;
    this.crowd = crowd;
    this.guidance = guidance;
    groups = model.building.scenario().groups();
    closing =
        model.building.passages().stream()
            .filter(passage -> Double.isFinite(passage.schedule().closes()))
            .toList();
    shortest =
        groups.stream().map(group -> fields.out(group.exits(), nothing.shut)).toArray(Field[]::new);
    guided = new boolean[crowd.size()];
    knowledge = new Knowledge[crowd.size()];
    Arrays.fill(knowledge, nothing);
  }

  /** What the person follows until they are told or learn anything. */
  Field shortest(int person) {
    return shortest[crowd.people().group(person)];
  }

  void start(Walker person, double time) {
    brief(person, time);
    follow(person, guidance.first(person.id));
  }

  /** Wherever someone ends up, the plan takes them on from there. */
  void enter(Walker person, Side side, double time) {
    if (guidance != Guidance.NONE) {
      brief(person, time);
      follow(person, guidance.next(person.id, side, time));
    }
  }

  /** Leaves the plan. Returns whether the person knows any way out from their cell. */
  boolean findOwnWay(Walker person) {
    follow(person, null);
    if (!person.field.leadsFrom(person.cell)) {
      // With no way open, wait at a door that will open.
      person.field = fields.out(exits(person), knowledge[person.id].shutForGood);
    }
    return person.field.leadsFrom(person.cell);
  }

  /** Under a plan people are told that a door will open, and wait for it. */
  void findShut(Walker person, Passage passage, double time) {
    boolean forGood = Double.isInfinite(passage.schedule().nextOpen(time));
    Knowledge before = knowledge[person.id];
    if (forGood || guidance == Guidance.NONE) {
      learn(person, passage, forGood);
    }
    if (forGood || knowledge[person.id] != before) {
      findOwnWay(person);
    }
  }

  /** Stewards know which doors have closed for good. */
  private void brief(Walker person, double time) {
    for (int i = 0; guidance != Guidance.NONE && i < closing.size(); i++) {
      if (Double.isInfinite(closing.get(i).schedule().nextOpen(time))) {
        learn(person, closing.get(i), true);
      }
    }
  }

  private void learn(Walker person, Passage passage, boolean forGood) {
    if (!(forGood ? knowledge[person.id].shutForGood : knowledge[person.id].shut)
        .get(passage.index())) {
      BitSet one = new BitSet();
      one.set(passage.index());
      knowledge[person.id] = union(knowledge[person.id], intern(one, forGood ? one : nothing.shut));
      person.hasNews = true;
    }
  }

  /** Word of a shut door passes to neighbours, or a queue would have to try it one by one. */
  void tell(Walker person, Walker listener) {
    Knowledge after = union(knowledge[listener.id], knowledge[person.id]);
    if (after != knowledge[listener.id]) {
      knowledge[listener.id] = after;
      listener.hasNews = true;
      if (!guided[listener.id]) {
        findOwnWay(listener);
      }
    }
  }

  private void follow(Walker person, @Nullable Side side) {
    guided[person.id] = side != null;
    Field own =
        person.hasNews ? fields.out(exits(person), knowledge[person.id].shut) : shortest(person.id);
    person.field = side == null ? own : fields.towards(side, own);
  }

  private List<Integer> exits(Walker person) {
    return groups.get(crowd.people().group(person.id)).exits();
  }

  private Knowledge union(Knowledge a, Knowledge b) {
    Knowledge both = a == b ? a : a.unions.get(b);
    if (both == null) {
      both = intern(or(a.shut, b.shut), or(a.shutForGood, b.shutForGood));
      a.unions.put(b, both);
    }
    return both;
  }

  private Knowledge intern(BitSet shut, BitSet shutForGood) {
    return known.computeIfAbsent(
        List.of(shut, shutForGood), key -> new Knowledge(shut, shutForGood));
  }

  private static BitSet or(BitSet a, BitSet b) {
    BitSet both = (BitSet) a.clone();
    both.or(b);
    return both;
  }
}
