package org.bed.knime.core.support;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import org.bed.knime.core.run.Monitor;

/**
 * Runs independent tasks on several threads. Callers cut the work into tasks without regard to the
 * number of threads, which is why results do not depend on it. A nested call runs on its own
 * thread. Cancellation is checked before each task, so a task should take well under a second.
 */
public final class Parallel {
  private static final ThreadLocal<Boolean> INSIDE = ThreadLocal.withInitial(() -> false);

  // Not the common pool: KNIME and other extensions share that one, and its size is fixed.
  private static final ExecutorService POOL =
      Executors.newCachedThreadPool(
          work -> {
            Thread thread = new Thread(work, "bed-worker");
            thread.setDaemon(true);
            return thread;
          });

  private Parallel() {}

  /** Work on the indices from {@code from} up to but not including {@code to}. */
  @FunctionalInterface
  public interface Block {
    /** Does the work. */
    void run(int from, int to);
  }

  /** Runs tasks 0 to {@code count - 1}, and rethrows the failure of the earliest that failed. */
  public static void forEach(int count, Monitor monitor, IntConsumer task) {
    int threads = Math.min(count, monitor.threads());
    if (threads <= 1 || INSIDE.get()) {
      for (int index = 0; index < count; index++) {
        monitor.checkCancelled();
        task.accept(index);
      }
      return;
    }
    Batch batch = new Batch(count, monitor, task);
    CompletableFuture<?>[] workers = new CompletableFuture<?>[threads - 1];
    for (int index = 0; index < workers.length; index++) {
      workers[index] = CompletableFuture.runAsync(batch::drain, POOL);
    }
    batch.drain();
    CompletableFuture.allOf(workers).join();
    batch.rethrow();
  }

  /** Cuts 0 to {@code size} into blocks of {@code blockSize} and runs each as a task. */
  public static void forBlocks(int size, int blockSize, Monitor monitor, Block block) {
    forEach(
        (size + blockSize - 1) / blockSize,
        monitor,
        index -> block.run(index * blockSize, Math.min(size, (index + 1) * blockSize)));
  }

  /** The results of tasks 0 to {@code count - 1}, in that order. */
  public static <T> List<T> map(int count, Monitor monitor, IntFunction<T> task) {
    AtomicReferenceArray<T> slots = new AtomicReferenceArray<>(count);
    forEach(count, monitor, index -> slots.set(index, task.apply(index)));
    List<T> results = new ArrayList<>(count);
    for (int index = 0; index < count; index++) {
      results.add(slots.get(index));
    }
    return results;
  }

  private static final class Batch {
    private final Monitor monitor;
    private final IntConsumer task;
    private final AtomicInteger next = new AtomicInteger();
    private final AtomicReferenceArray<Throwable> failures;

    Batch(int count, Monitor monitor, IntConsumer task) {
      this.monitor = monitor;
      this.task = task;
      this.failures = new AtomicReferenceArray<>(count);
    }

    void drain() {
      INSIDE.set(true);
      int count = failures.length();
      for (int index = next.getAndIncrement(); index < count; index = next.getAndIncrement()) {
        try {
          monitor.checkCancelled();
          task.accept(index);
        } catch (RuntimeException | Error failure) {
          failures.set(index, failure);
          next.set(count);
        }
      }
      INSIDE.set(false);
    }

    void rethrow() {
      for (int index = 0; index < failures.length(); index++) {
        Throwable failure = failures.get(index);
        if (failure instanceof RuntimeException exception) {
          throw exception;
        }
        if (failure instanceof Error error) {
          throw error;
        }
      }
    }
  }
}
