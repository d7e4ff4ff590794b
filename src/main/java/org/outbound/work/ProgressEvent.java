package org.outbound.work;

/** Says that {@code done} of a stage's {@code total} steps are done. A total of 0 is unknown. */
public record ProgressEvent(Stage stage, int done, int total, String message) {
  /** The parts of a job. The public API has an enum with the same names. */
  public enum Stage {
    SURVEY,
    PLANNING,
    RUNS,
    LEARNING,
    MODELS,
    LOST_EXITS,
    VARIANTS;

    public ProgressEvent at(int done, int total, String message) {
      return new ProgressEvent(this, done, total, message);
    }

    /** An event without a count. */
    public ProgressEvent note(String message) {
      return at(0, 0, message);
    }
  }

  /** The same, so many steps on. */
  public ProgressEvent after(int steps) {
    return new ProgressEvent(stage, done + steps, total, message);
  }
}
