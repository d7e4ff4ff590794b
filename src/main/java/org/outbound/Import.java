package org.outbound;

import java.nio.file.Path;
import java.util.List;
import org.outbound.building.Building;
import org.outbound.input.ImportOptions;
import org.outbound.input.importers.Imported;
import org.outbound.input.importers.Importer;
import org.outbound.input.importers.InputFile;
import org.outbound.report.JsonText;
import org.outbound.scenario.InputException;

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
   */
  public record Converted(String json, List<String> notes, List<String> faults) {}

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
    return Outbound.reading(() -> InputFile.of(file).scenario(options));
  }

  /** All faults of the file, even if {@link #open} rejects it; empty if it is a valid scenario. */
  public List<Fault> faults() {
    return Fault.allOf(() -> InputFile.of(file).scenario(options));
  }

  /** Converts even a file that lacks people or exits, so that they can be added by hand. */
  public Converted convert() {
    Imported imported =
        OutboundException.guarding(() -> Importer.convert(InputFile.of(file), options));
    List<String> notes = imported.notes();
    List<String> faults = imported.lacking();
    if (faults.isEmpty()) {
      try {
        notes = new Building(imported.scenario()).notes();
      } catch (InputException e) {
        faults = List.of(String.valueOf(e.getMessage()));
      }
    }
    return new Converted(JsonText.of(imported.json()), List.copyOf(notes), List.copyOf(faults));
  }
}
