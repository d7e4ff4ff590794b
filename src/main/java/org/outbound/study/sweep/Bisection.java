package org.outbound.study.sweep;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import org.outbound.input.StudyFile;
import org.outbound.study.batch.Evaluator;
import org.outbound.study.batch.Variant;
import org.outbound.study.batch.VariantResult;

/**
 * Finds the hardest value that meets the available time, assuming that harder is never quicker.
 * Bisection ends on a value that may have passed by luck, so that value must pass on a fresh seed
 * too; if it does not, the search backs off by 1, 2, 4, ... values.
 */
final class Bisection {
  private final StudyFile.Search search;
  private final Variant fixed;
  private final long seed;
  private final TreeMap<Integer, Row> tried = new TreeMap<>();
  private final List<Row> confirmations = new ArrayList<>();
  private Optional<Row> beyond = Optional.empty();

  /** Indexes of values: the hardest that is taken to pass, and the safest that failed. */
  private int passing;

  private int failing;

  /** How many values the search backs off if the next confirmation fails. */
  private int retreat = 1;

  private boolean confirming;
  private boolean confirmed;

  private Bisection(StudyFile.Search search, Variant fixed, long seed) {
    this.search = search;
    this.fixed = fixed;
    this.seed = seed;
    passing = -1;
    failing = search.values().size();
  }

  /** All searches advance together, so that each round is one batch. */
  static List<Limit> all(
      StudyFile.Search search, List<Variant> combinations, long seed, Evaluator evaluator) {
    List<Bisection> all =
        combinations.stream().map(fixed -> new Bisection(search, fixed, seed)).toList();
    List<Bisection> open = all;
    int expected = 2 + (int) Math.ceil(Math.log(search.values().size()) / Math.log(2));
    for (int round = 1; !open.isEmpty(); round++) {
      List<Variant> variants = open.stream().map(Bisection::next).toList();
      List<VariantResult> figures =
          evaluator.evaluate("Round " + round + " of about " + Math.max(round, expected), variants);
      for (int index = 0; index < open.size(); index++) {
        open.get(index).learn(new Row(variants.get(index), figures.get(index)));
      }
      open = open.stream().filter(one -> !one.confirmed && one.failing > 0).toList();
    }
    return all.stream().map(Bisection::limit).toList();
  }

  /** The safest value comes first: if it fails, there is nothing to look for. */
  private int nextIndex() {
    return confirming ? passing : passing < 0 ? 0 : (passing + failing) / 2;
  }

  private boolean nextIsFresh() {
    return confirming && tried.containsKey(passing);
  }

  private Variant next() {
    Variant variant = fixed.with(search.parameter().key(), search.values().get(nextIndex()));
    return nextIsFresh() ? variant.onFreshSeed(seed, 0) : variant;
  }

  private void learn(Row row) {
    int index = nextIndex();
    boolean fresh = nextIsFresh();
    if (fresh) {
      confirmations.add(row);
    } else {
      tried.put(index, row);
    }
    if (row.figures().meets(search.guided())) {
      passing = index;
      confirmed = fresh;
    } else {
      failing = index;
      beyond = Optional.of(row);
      if (confirming) {
        passing = Math.max(0, index - retreat);
        retreat *= 2;
      }
    }
    confirming |= failing - passing == 1;
  }

  private Limit limit() {
    return new Limit(
        fixed,
        confirmed ? Optional.ofNullable(tried.get(passing)) : Optional.empty(),
        beyond,
        List.copyOf(tried.values()),
        List.copyOf(confirmations));
  }
}
