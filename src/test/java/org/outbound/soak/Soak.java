package org.outbound.soak;

import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Text;
import org.outbound.work.Workers;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Audits many mixed buildings, and keeps the scenario of each one that fails. */
@Command(name = "soak", mixinStandardHelpOptions = true)
public final class Soak implements Callable<Integer> {
  private enum Ending {
    PASSED,
    /** Now and then, furniture shuts a part of a room in. */
    REFUSED,
    FAILED
  }

  /** A building takes about two seconds, so this much is a hang. */
  private static final long HANG_SECONDS = 300;

  @Option(names = "--from", description = "The first seed.")
  private int from;

  @Option(names = "--buildings", description = "How many buildings (default: 2000).")
  private int buildings = 2000;

  @Option(names = "--seeds", split = ",", description = "These seeds alone.")
  private List<Integer> seeds = List.of();

  @Option(names = "--threads", description = "Buildings at a time (default: all cores).")
  private int threads = Runtime.getRuntime().availableProcessors();

  @Option(names = "-o", description = "The folder for failed scenarios and their traces.")
  private Path folder = Path.of("target/soak");

  public static void main(String[] arguments) {
    System.exit(new CommandLine(new Soak()).execute(arguments));
  }

  @Override
  public Integer call() throws IOException {
    Files.createDirectories(folder);
    List<Integer> all =
        seeds.isEmpty() ? IntStream.range(from, from + buildings).boxed().toList() : seeds;
    AtomicInteger done = new AtomicInteger();
    try (Workers workers = new Workers(threads)) {
      List<Ending> endings =
          workers.map(
              all.size(),
              index -> {
                Ending ending = audit(all.get(index));
                if (done.incrementAndGet() % 100 == 0) {
                  System.err.println(done + " of " + all.size());
                }
                return ending;
              });
      int failed = Collections.frequency(endings, Ending.FAILED);
      System.out.println(
          Text.format(
              "%d buildings, %d refused, %d failed.",
              all.size(), Collections.frequency(endings, Ending.REFUSED), failed));
      return failed == 0 ? 0 : 1;
    }
  }

  private Ending audit(int seed) {
    Path scratch = folder.resolve("results-" + Thread.currentThread().getId());
    try {
      assertTimeoutPreemptively(Duration.ofSeconds(HANG_SECONDS), () -> Audit.check(seed, scratch));
      return Ending.PASSED;
    } catch (RuntimeException | AssertionError fault) {
      System.out.println("Seed " + seed + ": " + fault.toString().lines().findFirst().orElse(""));
      keep(seed, fault);
      return fault instanceof InputException input && input.kind() == InputException.Kind.NO_WAY_OUT
          ? Ending.REFUSED
          : Ending.FAILED;
    }
  }

  private void keep(int seed, Throwable fault) {
    try (PrintWriter trace =
        new PrintWriter(Files.newBufferedWriter(folder.resolve(seed + ".txt")))) {
      fault.printStackTrace(trace);
      Files.writeString(folder.resolve(seed + ".json"), MixedBuilding.json(seed));
    } catch (IOException | InputException unwritten) {
      System.out.println("Seed " + seed + " is not kept: " + unwritten.getMessage());
    }
  }
}
