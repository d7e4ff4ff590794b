package org.outbound;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.function.UnaryOperator;
import org.outbound.input.ReadFiles;
import org.outbound.input.StudyFile;
import org.outbound.report.sweep.StudyReport;
import org.outbound.report.sweep.StudyTables;
import org.outbound.report.sweep.StudyText;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Setting;
import org.outbound.scenario.Settings;
import org.outbound.study.batch.VariantResult;
import org.outbound.study.sweep.StudyReader;
import org.outbound.study.sweep.Sweep;
import org.outbound.work.Job;

/**
 * A study file: many variants of a scenario. Instances are immutable. Any method throws {@link
 * OutboundException} on bad input. A progress listener is called from any thread, one at a time.
 *
 * <pre>{@code
 * Path folder = Path.of("results/doors");
 * Study.open(Path.of("doors.json")).sweep(Workplace.in(folder)).writeTo(folder);
 * }</pre>
 */
public final class Study {
  private final StudyFile file;
  private final Outbound scenario;

  private Study(StudyFile file, Outbound scenario) {
    this.file = file;
    this.scenario = scenario;
  }

  public static Study open(Path studyFile) {
    ReadFiles read = new ReadFiles();
    StudyFile file =
        read.during(() -> OutboundException.guarding(() -> StudyReader.read(studyFile)));
    return new Study(file, Outbound.of(file.scenario(), read.all()));
  }

  /** The study's name, or else its file's. */
  public String name() {
    return file.name();
  }

  /** What the variants start from. */
  public Outbound scenario() {
    return scenario;
  }

  /** Changes the scenario's settings, threads or listener: {@code with(s -> s.with("runs", 5))}. */
  public Study with(UnaryOperator<Outbound> change) {
    return new Study(file, change.apply(scenario));
  }

  public Result sweep(Workplace workplace) {
    return scenario.result(job -> sweep(job, workplace));
  }

  private Result sweep(Job job, Workplace workplace) {
    Settings settings = job.scenario().settings();
    settings
        .given()
        .forEach(
            (Setting setting, Object value) -> {
              if (Sweep.varies(file, setting)
                  && !value.equals(file.scenario().settings().given().get(setting))) {
                throw new InputException(
                    "The study varies %s, and an option sets it too. Remove one of the two.",
                    setting.key());
              }
            });
    Sweep sweep = Sweep.of(file, settings, workplace.batches(job));
    if (sweep.count(VariantResult.Status.INVALID) == sweep.rows().size()) {
      throw new InputException(
          "No variant of this study can be built.\n%s",
          String.join("\n", StudyText.warnings(sweep)));
    }
    JsonNode summary = StudyTables.summary(sweep);
    return new Result(
        summary,
        StudyText.of(sweep),
        status(sweep),
        StudyText.warnings(sweep),
        () -> StudyReport.of(sweep, summary));
  }

  /**
   * A search tries failing values on purpose, so its status depends only on whether it found its
   * limits.
   */
  private static Result.Status status(Sweep sweep) {
    boolean searched = sweep.study().search().isPresent();
    boolean answered = sweep.limits().stream().allMatch(limit -> limit.answer().isPresent());
    if (searched && answered) {
      return Result.Status.DONE;
    }
    if (!searched
        && sweep.count(VariantResult.Status.STUCK) + sweep.count(VariantResult.Status.INCAPACITATED)
            > 0) {
      return Result.Status.NOT_EVACUATED;
    }
    boolean missed =
        sweep.hasAvailableTime()
            && !sweep.rows().stream().allMatch(row -> row.figures().meets(false));
    return searched || missed ? Result.Status.LIMIT_MISSED : Result.Status.DONE;
  }
}
