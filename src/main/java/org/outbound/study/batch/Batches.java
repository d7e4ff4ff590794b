package org.outbound.study.batch;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.outbound.scenario.Text;
import org.outbound.work.Job;
import org.outbound.work.ProgressEvent.Stage;
import org.outbound.work.Workers;

/** Evaluates those variants of a job's scenario that are not in its folder yet. */
public final class Batches implements Evaluator {
  private final Job job;
  private final Path folder;
  private final Store store;
  private final Optional<Slurm.Request> slurm;
  private final Map<Variant, VariantResult> known = new HashMap<>();

  public Batches(Job job, Path folder, Optional<Slurm.Request> slurm) {
    this.job = job;
    this.folder = folder;
    this.slurm = slurm;
    store = new Store(folder, job.scenario());
    long stale = store.names().stream().filter(name -> !name.startsWith(store.input())).count();
    if (stale > 0) {
      job.progress()
          .accept(
              Stage.VARIANTS.note(
                  Text.format(
                      "Not using %s: the scenario, its settings or Outbound itself changed since.",
                      Text.count(stale, "stored result", "stored results"))));
    }
  }

  @Override
  public List<VariantResult> evaluate(String stage, List<Variant> variants) {
    return evaluate(stage, variants, slurm);
  }

  /** For variants that come one by one, and are not worth a wait in a cluster's queue. */
  public Evaluator here() {
    return (stage, variants) -> evaluate(stage, variants, Optional.empty());
  }

  private List<VariantResult> evaluate(
      String stage, List<Variant> variants, Optional<Slurm.Request> request) {
    List<Variant> wanted = variants.stream().distinct().filter(v -> !known.containsKey(v)).toList();
    for (Variant variant : wanted) {
      store
          .find(variant)
          .filter(figures -> figures.status() != VariantResult.Status.UNFINISHED)
          .ifPresentOrElse(figures -> known.put(variant, figures), () -> store.remove(variant));
    }
    List<Variant> missing = wanted.stream().filter(v -> !known.containsKey(v)).toList();
    int stored = wanted.size() - missing.size();
    if (!wanted.isEmpty()) {
      job.progress()
          .accept(
              Stage.VARIANTS.at(
                  stored,
                  wanted.size(),
                  Text.format(
                      "%s: %d to compute%s",
                      stage,
                      missing.size(),
                      stored == 0 ? "" : ", " + stored + " stored earlier")));
    }
    Progress progress = new Progress(stage, wanted.size(), stored, job.progress());
    if (request.isEmpty()) {
      compute(job, store, missing, progress);
    } else if (!missing.isEmpty()) {
      new Slurm(
              request.get(),
              folder,
              store,
              message -> job.progress().accept(Stage.VARIANTS.note(message)))
          .compute(missing, progress);
    }
    // Read back even when computed here, so that every way of running gives the same digits.
    for (Variant variant : missing) {
      known.put(
          variant,
          store
              .find(variant)
              .orElseGet(
                  () ->
                      VariantResult.failed(
                          VariantResult.Status.UNFINISHED,
                          "No result was delivered. See the logs in the folder slurm, and start again to retry.")));
    }
    return variants.stream().map(variant -> Objects.requireNonNull(known.get(variant))).toList();
  }

  static void compute(Job job, Store store, List<Variant> variants, Progress progress) {
    // In a long batch, runs offered to the busy threads would pile up in memory until its end.
    boolean few = variants.size() <= 2 * Runtime.getRuntime().availableProcessors();
    Job each = few ? job : new Job(job.scenario(), new Workers(1), job.progress());
    job.workers()
        .map(
            variants.size(),
            index -> {
              store.put(variants.get(index), VariantResult.of(each, variants.get(index)));
              progress.step();
              return index;
            });
  }
}
