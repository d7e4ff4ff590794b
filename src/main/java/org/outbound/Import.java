package org.outbound;

import java.nio.file.Path;
import java.util.List;
import org.outbound.building.Building;
import org.outbound.input.ImportOptions;
import org.outbound.input.ReadFiles;
import org.outbound.input.importers.DrawnRefusal;
import org.outbound.input.importers.Imported;
import org.outbound.input.importers.Importer;
import org.outbound.input.importers.InputFile;
import org.outbound.report.JsonText;
import org.outbound.report.Lines;
import org.outbound.report.Notes;
import org.outbound.report.Provisional;
import org.outbound.report.check.CheckReport;
import org.outbound.report.drawing.OverlayDrawing;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Scenario;

/**
 * A drawing or another tool's scenario, with what must be said to read it. Instances are immutable.
 * Any method throws {@link OutboundException} on bad input.
 *
 * <pre>{@code
 * Result result = Import.of(Path.of("plan.dxf")).with("unit", "mm").with("people", 200).open().run();
 * }</pre>
 */
public final class Import {
  /**
   * The text of a scenario file.
   *
   * @param notes what was guessed, repaired or left out; the JSON holds them too
   * @param faults why the scenario does not run yet; empty if it does
   * @param guesses what nobody has confirmed yet
   * @param overlay an SVG picture of what was understood, over the original drawing
   */
  public record Converted(
      String json, List<String> notes, List<String> faults, List<Guess> guesses, String overlay) {
    /** The released constructor. */
    public Converted(String json, List<String> notes, List<String> faults) {
      this(json, notes, faults, List.of(), "");
    }

    /** The guesses and the notes that matter, as the command line prints them. */
    public String text() {
      List<org.outbound.scenario.Guess> open =
          guesses.stream()
              .map(
                  one ->
                      new org.outbound.scenario.Guess(
                          one.id(), one.kind() == Guess.Kind.EXIT, one.text()))
              .toList();
      List<String> lines = Notes.of(notes, notes, open).lines();
      return Provisional.words(open) + (lines.isEmpty() ? "" : Lines.join(lines));
    }
  }

  private final Path file;
  private final ImportOptions options;

  private Import(Path file, ImportOptions options) {
    this.file = file;
    this.options = options;
  }

  public static Import of(Path file) {
    return new Import(file, ImportOptions.NONE);
  }

  /**
   * Adds an option of the {@code import} command, named without its dashes. Call it again to repeat
   * one.
   */
  public Import with(String option, Object value) {
    return new Import(
        file, OutboundException.guarding(() -> options.with(option, value.toString())));
  }

  /** Reads the file for a job, without writing a scenario. */
  public Outbound open() {
    ReadFiles read = new ReadFiles();
    return read.during(() -> OutboundException.guarding(() -> open(read)));
  }

  private Outbound open(ReadFiles read) {
    InputFile input = InputFile.of(file);
    if (input.isScenario()) {
      Scenario scenario = input.scenario(options);
      return Outbound.of(scenario, read.all());
    }
    Imported imported = imported(input, read.all());
    try {
      return Outbound.of(imported.scenario(), read.all()).drawnAs(imported.overlay());
    } catch (InputException fault) {
      throw new OutboundException(fault, () -> CheckReport.of(imported, fault), read.all());
    }
  }

  private Imported imported(InputFile input, List<Path> read) {
    try {
      return Importer.convert(input, options);
    } catch (DrawnRefusal fault) {
      throw new OutboundException(fault, () -> CheckReport.of(fault.shown(), fault), read);
    }
  }

  /** All faults of the file, even if {@link #open} rejects it; empty if it is a valid scenario. */
  public List<Fault> faults() {
    return Fault.allOf(() -> InputFile.of(file).scenario(options));
  }

  /** Converts even a file that lacks people or exits, so that they can be added by hand. */
  public Converted convert() {
    Imported imported = OutboundException.guarding(() -> imported(InputFile.of(file), List.of()));
    List<String> notes = imported.notes();
    List<String> faults = imported.lacking();
    if (faults.isEmpty()) {
      try {
        notes = new Building(imported.scenario()).notes();
      } catch (InputException e) {
        faults = List.of(String.valueOf(e.getMessage()));
      }
    }
    return new Converted(
        JsonText.of(imported.json()),
        List.copyOf(notes),
        List.copyOf(faults),
        Guess.allOf(imported.guesses()),
        OverlayDrawing.file(imported.overlay()));
  }
}
