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
  private final Field[] field;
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
    field = new Field[crowd.size()];
    Arrays.setAll(field, person -> shortest[crowd.people().group(person)]);
    guided = new boolean[crowd.size()];
    knowledge = new Knowledge[crowd.size()];
    Arrays.fill(knowledge, nothing);
  }

  Field field(int person) {
    return field[person];
  }

  void start(int person, double time) {
    brief(person, time);
    follow(person, guidance.first(person));
  }

  /** Wherever someone ends up, the plan takes them on from there. */
  void enter(int person, Side side, double time) {
    if (guidance != Guidance.NONE) {
      brief(person, time);
      follow(person, guidance.next(person, side, time));
    }
  }

  /** Leaves the plan. Returns whether the person knows any way out from the cell. */
  boolean findOwnWay(int person, int cell) {
    follow(person, null);
    if (!field[person].leadsFrom(cell)) {
      // With no way open, wait at a door that will open.
      field[person] = fields.out(exits(person), knowledge[person].shutForGood);
    }
    return field[person].leadsFrom(cell);
  }

  /** Under a plan people are told that a door will open, and wait for it. */
  void findShut(int person, int cell, Passage passage, double time) {
    boolean forGood = Double.isInfinite(passage.schedule().nextOpen(time));
    Knowledge before = knowledge[person];
    if (forGood || guidance == Guidance.NONE) {
      learn(person, passage, forGood);
    }
    if (forGood || knowledge[person] != before) {
      findOwnWay(person, cell);
    }
  }

  /** Stewards know which doors have closed for good. */
  private void brief(int person, double time) {
    for (int i = 0; guidance != Guidance.NONE && i < closing.size(); i++) {
      if (Double.isInfinite(closing.get(i).schedule().nextOpen(time))) {
        learn(person, closing.get(i), true);
      }
    }
  }

  private void learn(int person, Passage passage, boolean forGood) {
    if (!(forGood ? knowledge[person].shutForGood : knowledge[person].shut).get(passage.index())) {
      BitSet one = new BitSet();
      one.set(passage.index());
      knowledge[person] = union(knowledge[person], intern(one, forGood ? one : nothing.shut));
    }
  }

  boolean hasNews(int person) {
    return knowledge[person] != nothing;
  }

  /** Word of a shut door passes to neighbours, or a queue would have to try it one by one. */
  void tell(int person, int listener, int listenersCell) {
    Knowledge after = union(knowledge[listener], knowledge[person]);
    if (after != knowledge[listener]) {
      knowledge[listener] = after;
      if (!guided[listener]) {
        findOwnWay(listener, listenersCell);
      }
    }
  }

  private void follow(int person, @Nullable Side side) {
    guided[person] = side != null;
    Field own =
        hasNews(person)
            ? fields.out(exits(person), knowledge[person].shut)
            : shortest[crowd.people().group(person)];
    field[person] = side == null ? own : fields.towards(side, own);
  }

  private List<Integer> exits(int person) {
    return groups.get(crowd.people().group(person)).exits();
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
