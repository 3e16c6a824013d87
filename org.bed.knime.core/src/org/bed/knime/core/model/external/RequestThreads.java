package org.bed.knime.core.model.external;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.bed.knime.core.run.Monitor;
import org.jspecify.annotations.Nullable;

/**
 * Runs tasks that wait for a server. Unlike tasks that compute, they may outnumber the cores, and
 * they take any time, so the calling thread stays free to report progress and to interrupt them.
 */
final class RequestThreads {

  /** A cancellation then seems immediate. */
  private static final long POLL_MILLIS = 100;

  /** Half a second in all, which does not delay the message noticeably. */
  private static final int POLLS_AFTER_FAULT = 5;

  static final ExecutorService POOL =
      Executors.newCachedThreadPool(
          work -> {
            Thread thread = new Thread(work, "bed-request");
            thread.setDaemon(true);
            return thread;
          });

  /** Work that ends early when its thread is interrupted. */
  @FunctionalInterface
  interface Task {
    void run(int index) throws InterruptedException;
  }

  private final int count;
  private final Task task;
  private final CountDownLatch running;
  private final AtomicInteger next = new AtomicInteger();
  private final AtomicInteger done = new AtomicInteger();
  private final AtomicReference<@Nullable Throwable> fault = new AtomicReference<>();

  private RequestThreads(int count, int threads, Task task) {
    this.count = count;
    this.task = task;
    this.running = new CountDownLatch(threads);
  }

  /** Runs tasks 0 to {@code count - 1}, and rethrows the first fault. */
  static void run(int count, int mostThreads, Monitor monitor, Task task) {
    monitor.checkCancelled();
    int threads = Math.min(count, mostThreads);
    RequestThreads workers = new RequestThreads(count, threads, task);
    List<Future<?>> started = new ArrayList<>();
    try {
      for (int thread = 0; thread < threads; thread++) {
        started.add(POOL.submit(workers::drain));
      }
      workers.await(monitor);
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new CancellationException("Cancelled.");
    } finally {
      workers.next.set(count);
      started.forEach(future -> future.cancel(true));
    }
  }

  private void await(Monitor monitor) throws InterruptedException {
    // After a fault, replies that are on their way get a moment to reach the cache.
    int patience = POLLS_AFTER_FAULT;
    while (patience > 0 && !running.await(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
      monitor.checkCancelled();
      monitor.progress(
          done.get() / (double) count,
          String.format(Locale.ROOT, "External model: %,d of %,d requests", done.get(), count));
      patience -= fault.get() == null ? 0 : 1;
    }
    if (fault.get() instanceof RuntimeException exception) {
      throw exception;
    }
    if (fault.get() instanceof Error error) {
      throw error;
    }
  }

  private void drain() {
    try {
      for (int index = next.getAndIncrement(); index < count; index = next.getAndIncrement()) {
        task.run(index);
        done.incrementAndGet();
      }
    } catch (InterruptedException interrupted) {
      fault.compareAndSet(null, new CancellationException("Cancelled."));
    } catch (RuntimeException | Error failure) {
      fault.compareAndSet(null, failure);
      next.set(count);
    } finally {
      running.countDown();
    }
  }
}
