package org.outbound.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.outbound.Scenarios.assertMentions;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Runs against the Slurm of {@code .ci/slurm}, and never against a cluster that a user has. */
@Timeout(600)
class SlurmTest {
  /** A shell or sbatch would make something else of each part of this name. */
  private static final String ODD = "a b'c\"$(touch x)%j;";

  @TempDir Path folder;
  private Studies studies;

  @BeforeEach
  void needsTheTestCluster() throws IOException {
    Path configuration = Path.of(System.getenv().getOrDefault("SLURM_CONF", ""));
    boolean present =
        Files.isRegularFile(configuration)
            && Files.readAllLines(configuration).contains("ClusterName=outbound-test");
    String notice = "Skipped: SLURM_CONF does not name the cluster that .ci/slurm starts";
    assertTrue(present || !Boolean.getBoolean("outbound.requireSlurm"), notice);
    if (!present) {
      System.err.println(notice);
    }
    assumeTrue(present, notice);
    studies = new Studies(folder);
  }

  @Test
  void localKilledAndSlurmRunsGiveOneTable() throws Exception {
    studies.room(40);
    studies.study("'vary': {'exits.east.width': [0.8, 1, 1.2, 9], 'people': [20, 30, 40]}");
    assertEquals(0, Cli.run(studies.sweep("local")).exitCode());

    killOnce(() -> !studies.stored("killed").isEmpty(), studies.sweep("killed", "--threads", 1));
    assertFalse(Files.exists(folder.resolve("killed/study.csv")));
    assertMentions(Cli.run(studies.sweep("killed")).err(), "stored earlier");
    assertEquals(studies.csv("local"), studies.csv("killed"));

    CompletableFuture<Cli> onSlurm =
        CompletableFuture.supplyAsync(
            () -> Cli.run(studies.sweep(ODD, "--slurm", "--sbatch=--comment=" + ODD)));
    await(() -> onSlurm.isDone() || !studies.stored(ODD).isEmpty());
    List<String> running = call("squeue", "-h", "-t", "R", "-o", "%i|%k").lines().sorted().toList();
    assertMentions(String.join("\n", running), "|" + ODD);
    call("scancel", running.get(0).replaceFirst("\\|.*", ""));
    Cli done = onSlurm.get();
    assertEquals(0, done.exitCode(), done.err());
    // The cluster's MaxArraySize is 3.
    assertMentions(done.err(), "12 variants in 3 tasks");
    assertEquals(
        2, done.err().lines().filter(line -> line.startsWith("Submitted")).count(), done.err());
    assertEquals(studies.csv("local"), studies.csv(ODD));
  }

  @Test
  void aRestartWaitsForTheJobThatIsAlreadyQueued() throws Exception {
    studies.room(12);
    Object[] tune = {
      "tune", folder.resolve("room.json"), "--paper", "--json", "-o", folder.resolve("a")
    };
    Object[] onSlurm =
        Stream.concat(Stream.of(tune), Stream.of("--slurm", "--slurm-tasks=1")).toArray();
    killOnce(() -> Files.exists(folder.resolve("a/slurm/job.json")), onSlurm);
    Cli restarted = Cli.run(onSlurm);
    assertFalse(restarted.err().contains("Submitted"), restarted.err());
    tune[tune.length - 1] = folder.resolve("b");
    assertEquals(Cli.run(tune).out(), restarted.out());
  }

  @Test
  void tasksThatNeverDeliverBecomeRowsAndARefusalIsPassedOn() throws IOException {
    studies.study("'vary': {'people': [5]}");
    Cli refused = Cli.run(studies.sweep("out", "--slurm", "--sbatch=--partition=absent"));
    assertEquals(2, refused.exitCode());
    assertMentions(refused.err(), "sbatch failed", "partition");

    String unwritableLog = "--sbatch=--output=" + folder.resolve("absent/log");
    assertEquals(1, Cli.run(studies.sweep("out", "--slurm", unwritableLog)).exitCode());
    assertMentions(studies.csv("out"), "unfinished", "No result was delivered");
    assertEquals(0, Cli.run(studies.sweep("out")).exitCode());
  }

  private static void killOnce(Callable<Boolean> ready, Object... arguments) throws Exception {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process process =
        new ProcessBuilder(
                Stream.concat(
                        Stream.of(
                            java,
                            "-cp",
                            System.getProperty("java.class.path"),
                            Main.class.getName()),
                        Stream.of(arguments).map(String::valueOf))
                    .toList())
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start();
    try {
      await(() -> !process.isAlive() || ready.call());
      assertTrue(process.isAlive(), "It ended before it could be killed");
    } finally {
      process.destroyForcibly().waitFor();
    }
  }

  private static void await(Callable<Boolean> condition) throws Exception {
    while (!condition.call()) {
      Thread.sleep(5);
    }
  }

  private static String call(String... command) throws IOException, InterruptedException {
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String text = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertEquals(0, process.waitFor(), text);
    return text;
  }
}
