package org.outbound.report.sweep;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.outbound.evaluation.JudgedTime;
import org.outbound.evaluation.Judgement;
import org.outbound.evaluation.Requirement;
import org.outbound.input.StudyFile;
import org.outbound.report.Lines;
import org.outbound.report.html.Blocks;
import org.outbound.scenario.Setting;
import org.outbound.scenario.Text;
import org.outbound.study.batch.FireFigures;
import org.outbound.study.batch.VariantResult;
import org.outbound.study.sweep.Limit;
import org.outbound.study.sweep.Ranking;
import org.outbound.study.sweep.Row;
import org.outbound.study.sweep.Sweep;

/** A study in plain words, for the terminal and the page. */
public final class StudyText {
  /** Below this share explained, a ranking is not to be relied on. */
  private static final double WELL_EXPLAINED = 0.7;

  private StudyText() {}

  public static String of(Sweep sweep) {
    List<String> lines = new ArrayList<>();
    lines.add(Text.quoted(sweep.study().name()) + ": " + design(sweep));
    lines.addAll(findings(sweep));
    lines.addAll(assumptions(sweep));
    return lines.stream()
        .map(line -> line.replaceAll("\\p{Cc}", "?") + "\n")
        .collect(Collectors.joining());
  }

  /** Repairs to the input, and the variants that have no times for everyone. */
  static List<String> notes(Sweep sweep) {
    return Stream.of(
            sweep.study().notes().stream(),
            sweep.rows().stream()
                .filter(row -> row.figures().status() != VariantResult.Status.DONE)
                .map(row -> row.variant().describe() + ": " + row.figures().reason()),
            sweep.rows().stream().flatMap(row -> row.figures().notes().stream()))
        .flatMap(some -> some)
        .distinct()
        .toList();
  }

  /** The first of the notes. */
  public static List<String> warnings(Sweep sweep) {
    return Lines.shortened(notes(sweep));
  }

  static String design(Sweep sweep) {
    return Text.format(
        "%s of %s%s",
        sweep.study().search().isPresent()
            ? "a search"
            : sweep.study().samples() > 0 ? "a Latin hypercube" : "a grid",
        Text.count(sweep.rows().size(), "variant", "variants"),
        Sweep.varies(sweep.study(), Setting.RUNS)
            ? ""
            : ", runs for each: " + sweep.settings().word(Setting.RUNS));
  }

  static List<String> findings(Sweep sweep) {
    if (sweep.study().search().isPresent()) {
      return sweep.limits().stream().map(one -> limit(sweep.study().search().get(), one)).toList();
    }
    List<String> lines = new ArrayList<>();
    List<Row> done = sweep.rows().stream().filter(row -> row.figures().done()).toList();
    if (done.size() < sweep.rows().size()) {
      lines.add(
          Text.format(
              "No times for %d of %d: %d with somebody left inside, %d that could not be computed.",
              sweep.rows().size() - done.size(),
              sweep.rows().size(),
              sweep.count(VariantResult.Status.STUCK),
              sweep.count(VariantResult.Status.INVALID)
                  + sweep.count(VariantResult.Status.UNFINISHED)));
    }
    long collapsing = sweep.count(VariantResult.Status.INCAPACITATED);
    if (collapsing > 0) {
      lines.add(
          Text.format(
              "In %d of %d somebody is incapacitated by the fire, and does not get out.",
              collapsing, sweep.rows().size()));
    }
    if (!done.isEmpty()) {
      lines.add(
          (done.size() < sweep.rows().size() ? "Mean times of the others: " : "Mean times: ")
              + StudyTime.of(sweep).stream()
                  .map(time -> range(time, done))
                  .collect(Collectors.joining("; "))
              + ".");
    }
    if (sweep.hasAvailableTime()) {
      lines.add(
          Text.format(
              "The available time%s is met by %d of %d unguided, and by %d under a plan, judged on the %s.",
              sweep.hasFire() ? ", with the fire's limits," : "",
              done.stream().filter(row -> row.figures().meets(false)).count(),
              sweep.rows().size(),
              done.stream().filter(row -> row.figures().meets(true)).count(),
              basis(sweep)));
    }
    long unknown =
        done.stream()
            .filter(
                row -> row.figures().inFire(false).filter(FireFigures.Runs::unknown).isPresent())
            .count();
    if (unknown > 0) {
      lines.add(
          Text.format(
              "In %d of %d somebody unguided is where or when the fire's data do not reach. That counts as not met.",
              unknown, sweep.rows().size()));
    }
    if (sweep.study().samples() > 0) {
      lines.add(
          StudyTime.UNGUIDED
              .ranking(sweep)
              .map(StudyText::ranking)
              .orElse("There is no ranking: the samples are too few, or the time never changes."));
    }
    return lines;
  }

  static List<String> assumptions(Sweep sweep) {
    if (sweep.study().search().isEmpty()) {
      return List.of();
    }
    StudyFile.Search search = sweep.study().search().get();
    return List.of(
        Text.format(
            "Assumed: the time is met if everyone gets out%s in every run, and the last person's time, judged on the %s, is within it, %s.%s",
            sweep.study().scenario().refuges().isEmpty() ? "" : " or into a refuge",
            basis(sweep),
            search.guided() ? "with everyone following the best plan found" : "without guidance",
            sweep.hasFire()
                ? " Each place must also be left in time for the fire, no dose may reach its limit, and nothing may be unknown."
                : ""),
        search.parameter().isWidth()
            ? "Assumed: wider is never slower. A width that was not tried may break this, as by overloading a passage further on. The answer is about time alone: building codes set minimum widths of their own."
            : "Assumed: fewer people are never slower. Head counts that were not tried may break this by chance.");
  }

  /** What is judged of each variant's runs, whose number may differ. */
  static String basis(Sweep sweep) {
    int[] runs = runCounts(sweep).distinct().toArray();
    if (runs.length == 1) {
      return JudgedTime.basis(runs[0]);
    }
    return percentile(sweep) == 95
        ? "95th percentile"
        : "worst run, or from " + JudgedTime.RUNS_FOR_PERCENTILE + " runs on the 95th percentile";
  }

  /** 100 if any variant has too few runs for the 95th. */
  static int percentile(Sweep sweep) {
    return JudgedTime.percentile(runCounts(sweep).min().orElse(0));
  }

  private static IntStream runCounts(Sweep sweep) {
    return sweep.rows().stream()
        .map(Row::figures)
        .filter(VariantResult::done)
        .mapToInt(VariantResult::runs);
  }

  private static String range(StudyTime time, List<Row> rows) {
    double[] means = rows.stream().map(Row::figures).mapToDouble(time::mean).sorted().toArray();
    if (!Double.isFinite(means[0])) {
      return time.words.toLowerCase(Locale.ROOT) + " never all out";
    }
    return Text.format(
        "%s %.1f to %s",
        time.words.toLowerCase(Locale.ROOT), means[0], Text.seconds(means[means.length - 1]));
  }

  private static String ranking(Ranking ranking) {
    return Text.format(
        "What matters most to the unguided time: %s. This explains %s of the variation in rank%s.",
        ranking.effects().stream()
            .map(
                effect ->
                    Text.format(
                        "%s (%+.2f%s)",
                        effect.key(),
                        effect.coefficient(),
                        effect.isClear() ? "" : ", within noise"))
            .collect(Collectors.joining(", ")),
        Blocks.percent(ranking.explained()),
        ranking.explained() < WELL_EXPLAINED ? ", too little to rely on: look at the plots" : "");
  }

  private static String limit(StudyFile.Search search, Limit limit) {
    String start =
        limit.fixed().changes().isEmpty() ? "" : "With " + limit.fixed().describe() + ": ";
    Optional<String> miss = limit.beyond().map(row -> miss(search, limit, row));
    if (limit.answer().isEmpty()) {
      return start
          + "No answer for "
          + search.parameter().key()
          + ", since the safest end of the range does not pass. "
          + miss.orElseThrow();
    }
    Row confirmation = limit.confirmations().get(limit.confirmations().size() - 1);
    String end = miss.orElse("That is the end of the range, so the limit may lie beyond it.");
    String extreme = search.parameter().isWidth() ? "narrowest" : "largest";
    Optional<FireFigures.Runs> fire = limit.answer().get().figures().inFire(search.guided());
    if (fire.isPresent()) {
      return Text.format(
          "%sThe %s %s found to meet the fire's limits%s is %s: %s. On a fresh seed: %s. %s",
          start,
          extreme,
          search.parameter().key(),
          confirmation.figures().judgements().isEmpty()
              ? ""
              : " and " + allowed(tightest(search, limit.answer().get())),
          value(search, limit.answer().get()),
          fire.get().words(),
          confirmation.figures().inFire(search.guided()).orElseThrow().words(),
          end);
    }
    Judgement found = tightest(search, limit.answer().get());
    Judgement fresh = tightest(search, confirmation);
    return Text.format(
        "%sThe %s %s found to meet %s is %s: %s, and %s on a fresh seed. %s",
        start,
        extreme,
        search.parameter().key(),
        allowed(found),
        value(search, limit.answer().get()),
        Text.seconds(found.time(search.guided()).seconds()),
        Text.seconds(fresh.time(search.guided()).seconds())
            + (fresh.requirement().equals(found.requirement())
                ? ""
                : " for " + fresh.requirement().place()),
        end);
  }

  private static String miss(StudyFile.Search search, Limit limit, Row row) {
    return Text.format(
        "At %s%s%s",
        value(search, row),
        limit.confirmations().contains(row) ? ", on the fresh seed" : "",
        ": " + why(search, row));
  }

  private static String why(StudyFile.Search search, Row row) {
    if (!row.figures().done()) {
      return row.figures().reason();
    }
    return row.figures()
        .inFire(search.guided())
        .filter(runs -> !runs.met())
        .map(runs -> "the fire's limits are not met, with " + runs.words() + ".")
        .orElseGet(
            () ->
                Text.format(
                    "%.2f s, over the %s available.",
                    tightest(search, row).time(search.guided()).seconds(),
                    allowed(tightest(search, row))));
  }

  private static String value(StudyFile.Search search, Row row) {
    return row.variant().value(search.parameter().key())
        + (search.parameter().isWidth() ? " m" : " people");
  }

  private static Judgement tightest(StudyFile.Search search, Row row) {
    return row.figures().tightest(search.guided()).orElseThrow();
  }

  private static String allowed(Judgement judgement) {
    Requirement requirement = judgement.requirement();
    return Text.seconds(requirement.limit())
        + (requirement.concernsBuilding() ? "" : " (" + requirement.place() + ")");
  }
}
