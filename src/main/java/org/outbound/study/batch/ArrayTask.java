package org.outbound.study.batch;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.outbound.input.TextFile;
import org.outbound.scenario.InputException;
import org.outbound.work.Job;

/** One task of a job array: it evaluates its share of a batch into the shared folder. */
public final class ArrayTask {
  /** Task i takes the variants i, i + tasks, and so on. */
  record Batch(int format, String input, String results, int tasks, List<Variant> variants) {}

  private ArrayTask() {}

  public static void run(Job job, Path batchFile, int index) {
    Batch batch;
    try {
      batch = Store.JSON.readValue(batchFile.toFile(), Batch.class);
    } catch (IOException e) {
      throw TextFile.unreadable(batchFile, e);
    }
    Store store = new Store(Path.of(batch.results()), job.scenario());
    if (!store.input().equals(batch.input())) {
      throw new InputException(
          "The scenario, its settings or Outbound itself changed after %s was submitted. Start the command again.",
          batchFile);
    }
    List<Variant> share =
        IntStream.range(0, batch.variants().size())
            .filter(number -> number % batch.tasks() == index)
            .mapToObj(batch.variants()::get)
            .filter(variant -> store.find(variant).isEmpty())
            .toList();
    Batches.compute(
        job, store, share, new Progress("Task " + index, share.size(), 0, job.progress()));
  }
}
