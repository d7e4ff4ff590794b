package org.outbound.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.outbound.Study;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "sweep",
    description = "Compute many variants of a scenario, or search for a width or a head count.",
    sortOptions = false)
final class SweepCommand implements Callable<Integer> {
  @Parameters(paramLabel = "STUDY", description = "A study file.")
  private Path file;

  @Mixin private Output output;
  @Mixin private BatchOptions batches;
  @Mixin private SettingOptions settings;

  @Override
  public Integer call() throws IOException {
    Study study = Study.open(file).with(scenario -> settings.applyTo(scenario, output));
    return batches.run(study.scenario(), output, Output.resultsOf(study.name()), study::sweep);
  }
}
