package org.outbound.routing;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.outbound.building.Building;
import org.outbound.layout.Passage;
import org.outbound.population.Crowd;

/** Which doors each person knows to be shut, in one run. People who know the same share one set. */
final class DoorKnowledge {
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

  private final Knowledge nothing = new Knowledge(new BitSet(), new BitSet());
  private final Map<List<BitSet>, Knowledge> known = new HashMap<>();
  private final Knowledge[] knowledge;
  private final List<Passage> closing;
  private final IntPredicate announced;

  /** The {@code announced} are told of closures and need not find them. */
  DoorKnowledge(Building building, Crowd crowd, IntPredicate announced) {
    knowledge = new Knowledge[crowd.size()];
    BitSet lost = new BitSet();
    building.passages().forEach(passage -> lost.set(passage.index(), passage.schedule().isLost()));
    Arrays.fill(knowledge, lost.isEmpty() ? nothing : intern(lost, lost));
    this.announced = announced;
    boolean anybody = IntStream.range(0, crowd.size()).anyMatch(announced);
    closing =
        building.passages().stream()
            .filter(passage -> anybody && passage.schedule().everShuts())
            .toList();
  }

  boolean hasAny(int person) {
    return knowledge[person] != nothing;
  }

  /** By passage. The set never changes, and the caller must not change it. */
  BitSet shut(int person) {
    return knowledge[person].shut;
  }

  /** The same without those that will open: whoever has no other way waits at one of them. */
  BitSet shutForGood(int person) {
    return knowledge[person].shutForGood;
  }

  /**
   * The person stands before a shut door. Returns whether to look for another way; people who are
   * told that it will open wait for it.
   */
  boolean findShut(int person, Passage passage, double time) {
    boolean forGood = staysShut(passage, time);
    Knowledge before = knowledge[person];
    if (forGood || !announced.test(person)) {
      learn(person, passage, forGood);
    }
    return forGood || knowledge[person] != before;
  }

  /** Smoke makes the passage as good as shut. Somebody with no other way goes through it. */
  void shun(int person, Passage passage) {
    learn(person, passage, false);
  }

  /** Tells the person which doors have closed for good, if closures are announced. */
  void hearAnnouncements(int person, double time) {
    for (int i = 0; i < closing.size(); i++) {
      if (announced.test(person) && staysShut(closing.get(i), time)) {
        learn(person, closing.get(i), true);
      }
    }
  }

  /**
   * Word passes to neighbours, or a queue would have to try the door one by one. Returns whether
   * the listener learnt anything.
   */
  boolean tell(int person, int listener) {
    Knowledge before = knowledge[listener];
    knowledge[listener] = union(before, knowledge[person]);
    return knowledge[listener] != before;
  }

  private static boolean staysShut(Passage passage, double time) {
    return Double.isInfinite(passage.schedule().nextOpen(time));
  }

  private void learn(int person, Passage passage, boolean forGood) {
    if (!(forGood ? shutForGood(person) : shut(person)).get(passage.index())) {
      BitSet one = new BitSet();
      one.set(passage.index());
      knowledge[person] = union(knowledge[person], intern(one, forGood ? one : nothing.shut));
    }
  }

  private Knowledge union(Knowledge a, Knowledge b) {
    Knowledge both = a == b || b == nothing ? a : a.unions.get(b);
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
