package org.outbound;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.outbound.input.ReadFiles;
import org.outbound.report.JsonText;
import org.outbound.report.Notes;
import org.outbound.report.Provisional;
import org.outbound.report.export.ResultFiles;
import org.outbound.report.export.ResultFolder;
import org.outbound.scenario.Scenario;

/** What a job found: as words, as JSON, and as the files that the command line would write. */
public final class Result {
  /** How a job ended, with the command line's exit code. */
  public enum Status {
    DONE(0),
    /** Somebody did not get out. */
    NOT_EVACUATED(3),
    /** The available time, or a verification case, was missed. */
    LIMIT_MISSED(4);

    private final int exitCode;

    Status(int exitCode) {
      this.exitCode = exitCode;
    }

    public int exitCode() {
      return exitCode;
    }
  }

  private final JsonNode summary;
  private final String text;
  private final Status status;
  private final List<String> warnings;
  private final Supplier<ResultFiles> files;
  private final Optional<Bounds> bounds;
  private final List<Path> inputs;

  /** The scenarios that the job was done on. */
  private final List<Scenario> scenarios;

  private final List<org.outbound.scenario.Guess> unconfirmed;

  /** {@code files} only formats what the job has computed. */
  Result(
      JsonNode summary,
      String text,
      Status status,
      List<String> warnings,
      Supplier<ResultFiles> files) {
    this(summary, text, status, warnings, files, Optional.empty());
  }

  Result(
      JsonNode summary,
      String text,
      Status status,
      List<String> warnings,
      Supplier<ResultFiles> files,
      Optional<Bounds> bounds) {
    this.bounds = bounds;
    this.summary = summary;
    this.text = text;
    this.status = status;
    this.warnings = List.copyOf(warnings);
    this.files = files;
    inputs = List.of();
    scenarios = List.of();
    unconfirmed = List.of();
  }

  private Result(
      Result result,
      List<Path> inputs,
      List<Scenario> scenarios,
      List<org.outbound.scenario.Guess> unconfirmed) {
    this.unconfirmed = unconfirmed;
    bounds = result.bounds;
    summary = result.summary;
    text = result.text;
    status = result.status;
    warnings = result.warnings;
    files = result.files;
    this.inputs = inputs;
    this.scenarios = scenarios;
  }

  /** The same result, which will not be written over these files. */
  Result sparing(List<Path> read) {
    return new Result(this, read, scenarios, unconfirmed);
  }

  /** The same result, provisional if one of these scenarios holds guesses. */
  Result restingOn(List<Scenario> used) {
    return new Result(
        this,
        inputs,
        used,
        used.stream().flatMap(one -> one.guesses().stream()).distinct().toList());
  }

  /** The same result of a file that is no scenario, provisional if there are guesses. */
  Result guessing(List<org.outbound.scenario.Guess> guesses) {
    return new Result(this, inputs, scenarios, guesses);
  }

  /** Does a job that reads its own input. */
  static Result reading(Supplier<Result> job) {
    ReadFiles read = new ReadFiles();
    return read.during(() -> OutboundException.guarding(job)).sparing(read.all());
  }

  /** The result in plain words. The wording may change; programs should read {@link #json}. */
  public String text() {
    return Provisional.words(unconfirmed) + text;
  }

  /** What an import guessed and nobody has confirmed. With any, the result is provisional. */
  public List<Guess> guesses() {
    return Guess.allOf(unconfirmed);
  }

  /** The {@link #warnings} as the command line prints them: grouped, and without minor notes. */
  public List<String> briefWarnings() {
    return Notes.of(
            warnings, scenarios.stream().flatMap(one -> one.notes().stream()).toList(), unconfirmed)
        .lines();
  }

  public String json() {
    return JsonText.of(summary);
  }

  /**
   * A number of the JSON, by its key or its JSON pointer: {@code "lowerBound"}, {@code
   * "/statistics/guided/p95"}. Empty where the JSON has null, as for a time that never came.
   *
   * @throws IllegalArgumentException if the JSON has no number there
   */
  public OptionalDouble number(String key) {
    JsonNode value = key.startsWith("/") ? summary.at(key) : summary.path(key);
    if (!value.isNumber() && !value.isNull()) {
      throw new IllegalArgumentException("The result has no number at " + key);
    }
    return value.isNull() ? OptionalDouble.empty() : OptionalDouble.of(value.doubleValue());
  }

  /** The bounds of {@link Outbound#run} and {@link Outbound#compare}; empty for other jobs. */
  public Optional<Bounds> bounds() {
    return bounds;
  }

  public Status status() {
    return status;
  }

  /** Repairs that were made to the input, and who was left where. */
  public List<String> warnings() {
    return warnings;
  }

  /**
   * Writes the result's files into a folder, which is made if need be, and returns their paths. It
   * runs no simulation. A file that Outbound did not write is moved aside if its name is needed.
   *
   * @throws IOException also if a file would replace an input of the job; nothing is then written
   */
  public List<Path> writeTo(Path folder) throws IOException {
    return ResultFolder.write(folder, files(), inputs);
  }

  /** The same as {@link #writeTo(Path)}. Writing uses one thread, whatever the number. */
  public List<Path> writeTo(Path folder, int threads) throws IOException {
    return writeTo(folder);
  }

  ResultFiles files() {
    return files.get();
  }
}
