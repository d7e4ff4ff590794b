package org.outbound;

import org.outbound.work.ProgressEvent;

/**
 * How far a job has come.
 *
 * @param done the steps of this stage that are finished
 * @param total the stage's steps as known so far; 0 if unknown
 * @param message the same in words, which may change between releases
 */
public record Progress(Stage stage, int done, int total, String message) {
  /** The parts of a job. Later releases may add more. */
  public enum Stage {
    /** Finding the passages and placing the grid. */
    SURVEY,
    /** The control cycle; a step is a cycle. */
    PLANNING,
    /** The repeated runs; a step is a crowd. */
    RUNS,
    /** Learning routes; a step is a crowd. */
    LEARNING,
    /** A comparison; a step is a model. */
    MODELS,
    /** Repeating the job without each exit; a step is an exit. */
    LOST_EXITS,
    /** A study or a tuning; a step is a variant. */
    VARIANTS
  }

  static Progress of(ProgressEvent event) {
    return new Progress(
        Stage.valueOf(event.stage().name()), event.done(), event.total(), event.message());
  }
}
