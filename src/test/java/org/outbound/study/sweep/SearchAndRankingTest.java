package org.outbound.study.sweep;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.outbound.input.StudyFile;
import org.outbound.input.StudyParameter;
import org.outbound.input.StudyPart;
import org.outbound.study.batch.LatinHypercube;
import org.outbound.study.batch.MadeUp;
import org.outbound.study.batch.Variant;
import org.outbound.study.batch.VariantResult;

class SearchAndRankingTest {
  private static final int MOST = 20;

  @Test
  void findsEveryLimitThatAScanWould() {
    for (int available = 0; available <= MOST + 1; available++) {
      double limit = available;
      Limit found = search(false, one -> MadeUp.figures(limit, 0, 0, people(one)));
      assertEquals(
          IntStream.rangeClosed(1, MOST).filter(count -> count <= limit).boxed().reduce(Math::max),
          answer(found));
      assertEquals(available >= MOST, found.beyond().isEmpty());
      assertTrue(found.tried().size() <= 6);
    }
  }

  @Test
  void judgesTheRoutingThatWasAskedFor() {
    Function<Variant, VariantResult> model =
        one -> MadeUp.figures(12, 0, people(one), 2 * people(one));
    assertEquals(Optional.of(12), answer(search(true, model)));
    assertEquals(Optional.of(6), answer(search(false, model)));
  }

  @Test
  void backsOffUntilAFreshSeedAgrees() {
    // The fresh seed is 2.5 s slower: 12, 11 and then 9 people are tried on it.
    Limit found =
        search(false, one -> MadeUp.figures(12, 0, 0, people(one) + (fresh(one) ? 2.5 : 0)));
    assertEquals(Optional.of(9), answer(found));
    assertEquals(
        List.of(12, 11, 9),
        found.confirmations().stream().map(row -> people(row.variant())).toList());
    assertEquals(
        Optional.empty(),
        answer(search(false, one -> MadeUp.figures(12, 0, 0, fresh(one) ? 99 : people(one)))));
  }

  @Test
  void aVariantWithSomebodyLeftInsideNeverPasses() {
    VariantResult stuck = VariantResult.failed(VariantResult.Status.STUCK, "shut in");
    assertEquals(
        Optional.of(4),
        answer(search(false, one -> people(one) > 4 ? stuck : MadeUp.figures(99, 0, 0, 1))));
  }

  @Test
  void ranksByEffect() {
    // For independent factors of equal spread, the coefficients of a - 2b are (1, -2) / √5.
    List<Row> rows =
        Stream.of(LatinHypercube.of(400, 3, 1))
            .map(
                at ->
                    new Row(
                        Variant.NONE
                            .with("a", "" + at[0])
                            .with("b", "" + at[1])
                            .with("c", "" + at[2]),
                        MadeUp.figures(0, 0, 0, Math.exp(at[0] - 2 * at[1]))))
            .toList();
    List<StudyFile.Factor> factors =
        Stream.of("a", "b", "c")
            .map(key -> new StudyFile.Factor(parameter(key), List.of("0", "1"), true))
            .toList();
    List<Ranking.Effect> effects =
        Ranking.of(factors, rows, one -> one.unguided().mean()).orElseThrow().effects();
    assertEquals(List.of("b", "a", "c"), effects.stream().map(Ranking.Effect::key).toList());
    assertEquals(-0.894, effects.get(0).coefficient(), 0.05);
    assertEquals(0.447, effects.get(1).coefficient(), 0.05);
    assertFalse(effects.get(2).isClear());
    assertEquals(Optional.empty(), Ranking.of(factors, rows, one -> one.guided().mean()));
    assertEquals(
        Optional.empty(), Ranking.of(factors, rows.subList(0, 4), one -> one.unguided().mean()));
  }

  private static Limit search(boolean guided, Function<Variant, VariantResult> model) {
    List<String> values = IntStream.rangeClosed(1, MOST).mapToObj(String::valueOf).toList();
    return Bisection.all(
            new StudyFile.Search(parameter("people"), values, guided),
            List.of(Variant.NONE),
            1,
            (stage, variants) -> variants.stream().map(model).toList())
        .get(0);
  }

  private static StudyParameter parameter(String key) {
    return new StudyParameter(key, StudyPart.PEOPLE, -1, "count");
  }

  private static Optional<Integer> answer(Limit limit) {
    return limit.answer().map(row -> people(row.variant()));
  }

  private static int people(Variant variant) {
    return Integer.parseInt(variant.value("people"));
  }

  private static boolean fresh(Variant variant) {
    return variant.changes().containsKey("settings.seed");
  }
}
