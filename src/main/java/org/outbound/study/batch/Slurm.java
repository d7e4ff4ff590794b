package org.outbound.study.batch;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Text;

/** Runs a batch as a job array, and submits again what is missing when the array has ended. */
public final class Slurm {
  /**
   * What the user asked of the cluster.
   *
   * @param command starts a task, once the batch file and the task's index are added to it
   */
  public record Request(List<String> sbatchOptions, int mostTasks, List<String> command) {
    public Request {
      for (String option : sbatchOptions) {
        if (!option.matches("(?s)-\\w\\S.*|--\\w[^\\s=]*(=.*)?|-\\w")) {
          throw new InputException(
              "%s is not one option of sbatch. Give each by itself, like --sbatch=--partition=short.",
              Text.quoted(option));
        }
        if (option.matches("(?s)-[aDW].*|--(array|chdir|wrap|wait|test-only)(=.*)?")) {
          throw new InputException(
              "%s cannot be passed to sbatch, since Outbound lays out the array and waits for it. Leave it out; --slurm-tasks limits the array.",
              Text.quoted(option));
        }
      }
      if (mostTasks < 1) {
        throw new InputException("An array needs at least one task. Raise --slurm-tasks.");
      }
    }
  }

  /** The job that may still be working for this folder; the cluster is empty for the local one. */
  record Submitted(int format, String id, String cluster) {}

  private record Reply(boolean succeeded, String text) {}

  /** Paths and names reach the task as arguments, so no shell ever parses them. */
  private static final String SCRIPT =
      """
      #!/bin/sh
      # format 1. Arguments: the working directory, then the command of a task.
      cd "$1" || exit 2
      shift
      exec "$@" "$SLURM_ARRAY_TASK_ID"
      """;

  private static final int FRUITLESS_SUBMISSIONS = 3;
  private static final int UNANSWERED_POLLS = 20;

  /** Milliseconds. The pause between polls grows, to spare the cluster's shared controller. */
  private static final long FIRST_PAUSE = 500;

  private static final long LONGEST_PAUSE = 30_000;

  private final Request request;
  private final Path results;
  private final Path folder;
  private final Store store;
  private final Consumer<String> listener;

  Slurm(Request request, Path results, Store store, Consumer<String> listener) {
    this.request = request;
    this.results = results.toAbsolutePath();
    this.store = store;
    this.listener = listener;
    folder = this.results.resolve("slurm");
    if (folder.toString().contains("\\")) {
      throw new InputException(
          "Slurm cannot write its logs to %s, which has a backslash in it. Name another folder with -o.",
          folder);
    }
  }

  void compute(List<Variant> variants, Progress progress) {
    try {
      int limit = Math.min(request.mostTasks(), arrayLimit(require("scontrol", "show", "config")));
      Path record = Files.createDirectories(folder).resolve("job.json");
      if (Files.exists(record, LinkOption.NOFOLLOW_LINKS)) {
        Submitted earlier = submitted(record);
        listener.accept("Waiting for Slurm job " + earlier.id() + ", which was submitted earlier");
        await(earlier, variants, progress);
      }
      List<Variant> missing = missing(variants);
      for (int fruitless = 0; !missing.isEmpty() && fruitless < FRUITLESS_SUBMISSIONS; ) {
        Submitted job = submit(missing, Math.min(limit, missing.size()));
        Store.write(record, job);
        await(job, variants, progress);
        List<Variant> left = missing(missing);
        fruitless = left.size() < missing.size() ? 0 : fruitless + 1;
        missing = left;
      }
      Files.deleteIfExists(record);
    } catch (IOException e) {
      throw Store.unwritable(folder, e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("Interrupted");
    }
  }

  /** The most tasks in one array, from the output of {@code scontrol show config}. */
  static int arrayLimit(String configuration) {
    int limit =
        Pattern.compile("(?i)(?:MaxArraySize|max_array_tasks)\\s*=\\s*(\\d{1,9})")
            .matcher(configuration)
            .results()
            .mapToInt(match -> Integer.parseInt(match.group(1)))
            .min()
            .orElse(0);
    if (limit == 0) {
      throw new InputException(
          "This cluster allows no job arrays (MaxArraySize). Run the command without --slurm, inside one job.");
    }
    return limit;
  }

  private List<Variant> missing(List<Variant> variants) {
    Set<String> names = store.names();
    return variants.stream().filter(variant -> !names.contains(store.name(variant))).toList();
  }

  private static Submitted submitted(Path record) {
    try {
      return Optional.ofNullable(Store.JSON.readValue(record.toFile(), Submitted.class))
          .orElseThrow(IOException::new);
    } catch (IOException e) {
      throw new InputException(
          "%s is not Outbound's record of a job, and was left as it is. Move it, or name another folder with -o.",
          record);
    }
  }

  /** The script of a task, under the first name that no other file has. */
  static Path script(Path folder) throws IOException {
    byte[] bytes = SCRIPT.getBytes(StandardCharsets.UTF_8);
    for (int number = 0; ; number++) {
      Path file = folder.resolve(number == 0 ? "task.sh" : "task-" + number + ".sh");
      if (!Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
        return Files.write(file, bytes, StandardOpenOption.CREATE_NEW);
      }
      if (Files.isRegularFile(file)
          && Files.size(file) == bytes.length
          && Arrays.equals(Files.readAllBytes(file), bytes)) {
        return file;
      }
    }
  }

  private Submitted submit(List<Variant> variants, int tasks)
      throws IOException, InterruptedException {
    Path script = script(folder);
    Path batch = Files.createTempFile(folder, "batch-", ".json");
    Store.write(
        batch,
        new ArrayTask.Batch(Store.FORMAT, store.input(), results.toString(), tasks, variants));
    // Slurm reads a % anywhere in this path as the start of a placeholder.
    String log = folder.toString().replace("%", "%%") + "/%A_%a.log";
    List<String> command =
        new ArrayList<>(List.of("sbatch", "--job-name=outbound", "--output=" + log));
    command.addAll(request.sbatchOptions());
    command.addAll(List.of("--array=0-" + (tasks - 1), "--chdir=" + folder, "--parsable"));
    command.addAll(List.of(script.toString(), Path.of("").toAbsolutePath().toString()));
    command.addAll(request.command());
    command.add(batch.toString());
    String reply = require(command.toArray(String[]::new));
    Matcher job = Pattern.compile("(?m)^(\\d+)(?:;(\\S+))?$").matcher(reply);
    if (!job.find()) {
      throw new InputException("sbatch named no job: %s. Check the --sbatch options.", reply);
    }
    listener.accept(
        Text.format(
            "Submitted Slurm job %s: %s in %s. It goes on if you stop this command; scancel %1$s ends it.",
            job.group(1),
            Text.count(variants.size(), "variant", "variants"),
            Text.count(tasks, "task", "tasks")));
    return new Submitted(Store.FORMAT, job.group(1), job.group(2) == null ? "" : job.group(2));
  }

  private void await(Submitted job, List<Variant> variants, Progress progress)
      throws InterruptedException {
    String[] query =
        Stream.concat(
                Stream.of("squeue", "--noheader", "--all", "--jobs=" + job.id(), "--format=@%T %r"),
                job.cluster().isEmpty() ? Stream.of() : Stream.of("--clusters=" + job.cluster()))
            .toArray(String[]::new);
    int unanswered = 0;
    String said = "";
    for (long pause = FIRST_PAUSE; ; pause = Math.min(LONGEST_PAUSE, pause + pause / 8)) {
      Reply reply = call(query);
      progress.update(missing(variants).size());
      List<String> states = reply.text().lines().filter(line -> line.startsWith("@")).toList();
      // A job that ended long ago is unknown to the controller.
      if (reply.succeeded() ? states.isEmpty() : reply.text().contains("Invalid job id")) {
        return;
      }
      unanswered = reply.succeeded() ? 0 : unanswered + 1;
      if (unanswered == UNANSWERED_POLLS) {
        throw new InputException(
            "squeue keeps failing: %s. Job %s may still run; start this command again to collect its results.",
            reply.text(), job.id());
      }
      boolean waiting = states.size() == 1 && states.get(0).matches("@PENDING (?!None).*");
      if (waiting && !states.get(0).equals(said)) {
        said = states.get(0);
        listener.accept("Slurm job " + job.id() + " is waiting: " + said.replace("@PENDING ", ""));
      }
      Thread.sleep(pause);
    }
  }

  private static String require(String... command) throws InterruptedException {
    Reply reply = call(command);
    if (!reply.succeeded()) {
      throw new InputException(
          "%s failed: %s\nCheck the cluster and the --sbatch options. Finished variants are kept.",
          command[0], reply.text());
    }
    return reply.text();
  }

  private static Reply call(String... command) throws InterruptedException {
    try {
      ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
      // A user's default filters could hide our job, which would then seem to have ended.
      builder.environment().keySet().removeIf(name -> name.startsWith("SQUEUE_"));
      Process process = builder.start();
      process.getOutputStream().close();
      String text = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      return new Reply(process.waitFor() == 0, text.strip());
    } catch (IOException e) {
      throw new InputException(
          "Slurm's %s cannot be started. Run this on a login node of the cluster, or leave out --slurm.",
          command[0]);
    }
  }
}
