package org.outbound;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.outbound.flow.NativeSolver;
import org.outbound.input.importers.DrawnRefusal;
import org.outbound.report.drawing.OverlayDrawing;
import org.outbound.report.export.ResultFiles;
import org.outbound.report.export.ResultFolder;
import org.outbound.scenario.InputException;

/** The input cannot be used. The message names the thing, its place and a remedy. */
public final class OutboundException extends RuntimeException {
  private final transient @Nullable Supplier<ResultFiles> drawing;
  private final transient List<Path> inputs;

  OutboundException(
      RuntimeException cause, @Nullable Supplier<ResultFiles> drawing, List<Path> inputs) {
    super(cause.getMessage(), cause);
    this.drawing = drawing;
    this.inputs = inputs;
  }

  /**
   * Writes the floor plan with the fault marked, and returns the paths. There are none unless the
   * fault was found by {@link Outbound#check}, or lies in a drawing that {@link Import#open} could
   * read.
   */
  public List<Path> writeTo(Path folder) throws IOException {
    return drawing == null ? List.of() : ResultFolder.write(folder, drawing.get(), inputs);
  }

  /** An SVG picture of what was understood, if a drawing was read that far before its refusal. */
  public Optional<String> overlay() {
    return getCause() instanceof DrawnRefusal refusal
        ? Optional.of(OverlayDrawing.file(refusal.shown().overlay()))
        : Optional.empty();
  }

  /** Runs a job, and turns the internal faults that a user can mend into this public one. */
  static <T> T guarding(Supplier<T> job) {
    try {
      return job.get();
    } catch (InputException | NativeSolver.Unavailable e) {
      throw new OutboundException(e, null, List.of());
    }
  }
}
