package org.outbound;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.outbound.input.ImportOptions;
import org.outbound.input.Json;
import org.outbound.input.TrackFile;
import org.outbound.input.importers.InputFile;
import org.outbound.report.Provisional;
import org.outbound.report.calibrate.CalibrationReport;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Setting;
import org.outbound.scenario.Settings;
import org.outbound.scenario.Text;
import org.outbound.simulation.ctm.CellFile;
import org.outbound.simulation.ctm.CtmModel;
import org.outbound.simulation.hex.HexModel;
import org.outbound.study.calibration.DataFile;
import org.outbound.study.calibration.DataSet;
import org.outbound.study.calibration.Fit;
import org.outbound.study.calibration.SpeedMixture;
import org.outbound.work.Workers;

/**
 * A fit of a model to measurements. Instances are immutable. Bad input makes {@link #run} throw
 * {@link OutboundException}.
 *
 * <pre>{@code
 * Result fit = Calibration.of("ctm").withData(hall, monday).withData(hall, tuesday).run(2);
 * }</pre>
 */
public final class Calibration {
  private record Pairing(Path scenario, Path data) {}

  private static final List<String> MODELS = List.of(CtmModel.NAME, HexModel.NAME);
  private static final List<String> OPTIONS =
      List.of("trials", "speed-classes", "frame-rate", "track-unit");

  /** The automaton has two settings to fit, and each trial costs more. */
  private static final int CTM_TRIALS = 400;

  private static final int HEX_TRIALS = 40;

  private final String model;
  private final List<Pairing> pairings;
  private final Map<String, String> given;

  private Calibration(String model, List<Pairing> pairings, Map<String, String> given) {
    this.model = model;
    this.pairings = pairings;
    this.given = given;
  }

  /** The model is {@code ctm} or {@code hex}. */
  public static Calibration of(String model) {
    return new Calibration(model.toLowerCase(Locale.ROOT), List.of(), Map.of());
  }

  /**
   * Adds a data set: travel times or trajectories, and the scenario or cell network they are of.
   */
  public Calibration withData(Path scenario, Path data) {
    return new Calibration(
        model,
        Stream.concat(pairings.stream(), Stream.of(new Pairing(scenario, data))).toList(),
        given);
  }

  /**
   * Sets {@code trials}, {@code speed-classes}, {@code frame-rate} or {@code track-unit} as the
   * command's options do, or else a key of the scenarios' {@code settings}.
   */
  public Calibration with(String key, Object value) {
    Map<String, String> changed = new LinkedHashMap<>(given);
    changed.put(key, value.toString());
    return new Calibration(model, pairings, changed);
  }

  /** The result does not depend on the number of threads. */
  public Result run(int threads) {
    try (Workers workers = new Workers(threads)) {
      return Result.reading(() -> fit(workers));
    }
  }

  private Result fit(Workers workers) {
    if (!MODELS.contains(model)) {
      throw new InputException(
          "The model %s cannot be calibrated. %s", Text.quoted(model), Text.suggest(model, MODELS));
    }
    if (pairings.isEmpty()) {
      throw new InputException("There is nothing to fit to. Add a file of measurements.");
    }
    boolean ctm = model.equals(CtmModel.NAME);
    int trials = wholeNumber("trials", 10, 1_000_000).orElse(ctm ? CTM_TRIALS : HEX_TRIALS);
    TrackFile.Hints hints =
        new TrackFile.Hints(
            given.containsKey("frame-rate")
                ? OptionalDouble.of(Json.decimal(given.get("frame-rate")))
                : OptionalDouble.empty(),
            given.getOrDefault("track-unit", ""));
    List<String> warnings = new ArrayList<>();
    List<DataSet> sets = new ArrayList<>();
    List<Scenario> used = new ArrayList<>();
    List<List<TrackFile.Fix>> tracks = new ArrayList<>();
    for (Pairing pairing : pairings) {
      DataFile file = new DataFile(pairing.data(), hints, warnings::add);
      sets.add(dataSet(pairing.scenario(), file, ctm, used));
      tracks.addAll(file.tracks());
    }
    if (sets.stream().map(DataSet::observed).distinct().count() < sets.size()) {
      throw new InputException(
          "Two data files hold the same measurements, so neither could be held out. Leave one out.");
    }
    Optional<SpeedMixture> classes =
        Optional.ofNullable(given.get("speed-classes"))
            .map(
                count ->
                    SpeedMixture.of(
                        tracks,
                        count.equals(Setting.AUTO)
                            ? OptionalInt.empty()
                            : wholeNumber("speed-classes", 1, 10)));
    Fit fit = Fit.of(sets, trials, workers);
    CalibrationReport report = new CalibrationReport(model, trials, fit, classes);
    warnings.addAll(report.warnings());
    ObjectNode summary =
        Provisional.addTo(
            report.json(),
            used.stream().flatMap(one -> one.guesses().stream()).distinct().toList());
    Results.addNotes(summary, warnings);
    return new Result(
            summary, report.words(), Result.Status.DONE, warnings, () -> report.files(summary))
        .restingOn(used);
  }

  private DataSet dataSet(Path place, DataFile data, boolean ctm, List<Scenario> used) {
    Map<String, String> settings = new LinkedHashMap<>(given);
    settings.keySet().removeAll(OPTIONS);
    InputFile file = InputFile.of(place);
    Optional<Json> cells = file.json().filter(CellFile::isOne);
    if (cells.isPresent()) {
      if (!ctm) {
        throw new InputException(
            "%s is a cell network, on which the model hex cannot walk. Give a floor plan, or use --model ctm.",
            place);
      }
      return data.onCells(
          new CellFile(cells.get(), place, Outbound.overriding(Settings.DEFAULTS, settings)));
    }
    Scenario read = file.scenario(ImportOptions.NONE);
    Scenario scenario = read.with(Outbound.overriding(read.settings(), settings));
    used.add(scenario);
    return ctm ? data.forCtm(scenario) : data.forHex(scenario);
  }

  private OptionalInt wholeNumber(String option, int min, int max) {
    String text = given.get(option);
    if (text == null) {
      return OptionalInt.empty();
    }
    double value = Json.decimal(text);
    if (!(value >= min && value <= max && value % 1 == 0)) {
      throw new InputException(
          "--%s cannot be %s. Give a whole number from %d to %d.",
          option, Text.quoted(text), min, max);
    }
    return OptionalInt.of((int) value);
  }
}
