package org.outbound;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.outbound.study.batch.ArrayTask;
import org.outbound.study.batch.Batches;
import org.outbound.study.batch.Slurm;
import org.outbound.work.Job;

/**
 * Where a {@link Study} or a {@link Tuning} computes, and keeps each result so that it can resume.
 */
public final class Workplace {
  private final Path folder;
  private final Optional<Slurm.Request> slurm;

  private Workplace(Path folder, Optional<Slurm.Request> slurm) {
    this.folder = folder;
    this.slurm = slurm;
  }

  /** On this machine. The folder is made if need be. */
  public static Workplace in(Path folder) {
    return new Workplace(folder, Optional.empty());
  }

  /**
   * As Slurm job arrays, whose nodes must see the folder too.
   *
   * @param taskCommand the {@code outbound} command that opens the same scenario, ending in {@code
   *     --array-task}; the batch file and the task's index are added to it
   */
  public Workplace onSlurm(List<String> sbatchOptions, int mostTasks, List<String> taskCommand) {
    return new Workplace(
        folder,
        OutboundException.guarding(
            () ->
                Optional.of(
                    new Slurm.Request(
                        List.copyOf(sbatchOptions), mostTasks, List.copyOf(taskCommand)))));
  }

  /** Does one task of a job array. */
  public static void runTask(Outbound scenario, Path batchFile, int index) {
    scenario.working(
        job -> {
          ArrayTask.run(job, batchFile, index);
          return index;
        });
  }

  Batches batches(Job job) {
    return new Batches(job, folder, slurm);
  }
}
