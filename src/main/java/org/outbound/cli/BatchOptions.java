package org.outbound.cli;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Stack;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.outbound.Outbound;
import org.outbound.Result;
import org.outbound.Workplace;
import picocli.CommandLine.IParameterConsumer;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/**
 * Where many variants are computed. A Slurm task is the user's own command once more, with {@code
 * --array-task} added, so it reads the input exactly as the submitter did.
 */
final class BatchOptions {
  private static final int USUAL_TASKS = 1000;
  private static final int UNFINISHED = 1;

  /** Takes the value even if it is also one of our own options, as sbatch's --output is. */
  static final class Verbatim implements IParameterConsumer {
    @Override
    public void consumeParameters(Stack<String> words, ArgSpec option, CommandSpec command) {
      if (words.isEmpty()) {
        throw new ParameterException(
            command.commandLine(), "--sbatch needs an option, like --sbatch=--time=30.");
      }
      option.<List<String>>getValue().add(words.pop());
    }
  }

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--slurm",
      description = "Compute as a Slurm job array. The nodes must see the input and the folder.")
  private boolean slurm;

  @Option(
      names = "--sbatch",
      paramLabel = "OPTION",
      parameterConsumer = Verbatim.class,
      description = "An option for sbatch, such as --sbatch=--time=30. May be repeated.")
  private List<String> sbatch = new ArrayList<>();

  @Option(
      names = "--slurm-tasks",
      paramLabel = "N",
      description = "Most tasks in an array (default: 1000, or the cluster's limit if lower).")
  private @Nullable Integer mostTasks;

  @Option(names = "--array-task", arity = "2", hidden = true)
  private List<String> task = new ArrayList<>();

  /** Does the whole work and delivers it; or, inside a job array, one task of it. */
  int run(Outbound scenario, Output output, Path usualFolder, Function<Workplace, Result> work)
      throws IOException {
    if (!task.isEmpty()) {
      if (!task.get(1).matches("\\d{1,9}")) {
        throw new ParameterException(command.commandLine(), "--array-task is for Slurm's use.");
      }
      String cores = System.getenv().getOrDefault("SLURM_CPUS_PER_TASK", "1");
      Workplace.runTask(
          scenario.withThreads(Integer.parseInt(cores)),
          Path.of(task.get(0)),
          Integer.parseInt(task.get(1)));
      return 0;
    }
    if (!slurm && (!sbatch.isEmpty() || mostTasks != null)) {
      throw new ParameterException(
          command.commandLine(), "--sbatch and --slurm-tasks need --slurm. Add it.");
    }
    Path given = command.findOption("--output").getValue();
    Workplace here = Workplace.in(given == null ? usualFolder : given);
    Result result =
        work.apply(
            slurm
                ? here.onSlurm(sbatch, mostTasks == null ? USUAL_TASKS : mostTasks, taskCommand())
                : here);
    int exitCode = output.deliver(result, usualFolder);
    return result.number("unfinished").orElse(0) > 0 ? UNFINISHED : exitCode;
  }

  private List<String> taskCommand() {
    List<String> words = new ArrayList<>();
    words.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(flag -> flag.matches("-Xm[sx].*|-XX:\\+Use\\w+GC|-Djava\\.io\\.tmpdir=.*"))
        .forEach(words::add);
    words.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    words.addAll(command.root().commandLine().getParseResult().originalArgs());
    if (words.contains("--")) {
      throw new ParameterException(
          command.commandLine(), "--slurm does not go with \"--\". Write the file as ./NAME.");
    }
    words.add("--array-task");
    return words;
  }
}
