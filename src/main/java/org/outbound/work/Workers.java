package org.outbound.work;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Spreads independent jobs over threads. Results come in the jobs' order, whatever ran when. */
public final class Workers implements AutoCloseable {
  /** The caller works too, so one thread needs no pool. */
  private final @Nullable ExecutorService helpers;

  public Workers(int threads) {
    helpers = threads <= 1 ? null : Executors.newFixedThreadPool(threads - 1, Workers::daemon);
  }

  /** Offers the jobs to idle threads. Whoever asks for the results does those that are left. */
  public <T> Supplier<List<T>> start(int count, IntFunction<T> job) {
    return start(count, job, done -> {});
  }

  /**
   * The same, and the thread that asks for the results is told now and then how many jobs are done.
   */
  public <T> Supplier<List<T>> start(int count, IntFunction<T> job, IntConsumer progress) {
    List<FutureTask<T>> tasks =
        IntStream.range(0, count)
            .mapToObj(
                index ->
                    new FutureTask<>(
                        () -> {
                          Cancellation.check();
                          return job.apply(index);
                        }))
            .toList();
    if (helpers != null) {
      tasks.forEach(helpers::execute);
    }
    return () -> {
      int done = 0;
      for (FutureTask<T> task : tasks) {
        task.run();
        int before = done;
        while (done < count && tasks.get(done).isDone()) {
          done++;
        }
        if (done > before) {
          progress.accept(done);
        }
      }
      return tasks.stream().map(Workers::result).toList();
    };
  }

  public <T> List<T> map(int count, IntFunction<T> job) {
    return start(count, job).get();
  }

  /** Interrupts the jobs that are still running. */
  @Override
  public void close() {
    if (helpers != null) {
      helpers.shutdownNow();
    }
  }

  static <T> T result(FutureTask<T> task) {
    try {
      return task.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("Interrupted");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException fault ? fault : new IllegalStateException(e);
    }
  }

  static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "outbound-worker");
    thread.setDaemon(true);
    return thread;
  }
}
