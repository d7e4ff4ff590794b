package org.outbound.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.outbound.Import;
import org.outbound.OutboundException;
import org.outbound.input.ReadFiles;
import org.outbound.input.TextFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "import",
    description = "Turn a drawing or another tool's scenario into a scenario file.",
    sortOptions = false)
final class ImportCommand implements Callable<Integer> {
  @Spec private CommandSpec command;

  @Parameters(
      paramLabel = "FILE",
      arity = "1..*",
      description =
          "An IFC, DXF, WKT, GeoJSON or Vadere file, or a JuPedSim web project. Several are floors, from the ground up.")
  private List<Path> files;

  @Mixin private NewFile output;
  @Mixin private ImportFlags flags;

  @Override
  public Integer call() throws IOException {
    Import source = flags.of(files.get(0));
    for (Path upper : files.subList(1, files.size())) {
      source = source.with("floor", upper);
    }
    ReadFiles read = new ReadFiles();
    PrintWriter err = command.commandLine().getErr();
    String name = TextFile.stem(files.get(0));
    Import.Converted scenario;
    try {
      scenario = read.during(source::convert);
    } catch (OutboundException refusal) {
      err.println("outbound: " + refusal.getMessage());
      output
          .target(name)
          // A scenario that is there already keeps its own overlay.
          .map(
              file ->
                  Files.exists(file)
                      ? file.resolveSibling(TextFile.stem(file) + ".refused.json")
                      : file)
          .flatMap(file -> refusal.overlay().map(svg -> OverlayFile.writeBeside(file, svg)))
          .ifPresent(err::println);
      return Main.BAD_INPUT;
    }
    err.print(scenario.text());
    err.flush();
    Optional<Path> written = output.write(name, scenario.json(), read.all());
    if (written.isPresent()) {
      err.println(OverlayFile.writeBeside(written.get(), scenario.overlay()));
    }
    scenario.faults().forEach(fault -> err.println("The scenario does not run yet. " + fault));
    return 0;
  }
}
