package org.bed.knime.benchmarks.speed;

import java.lang.management.ManagementFactory;
import org.bed.knime.core.run.Monitor;

/**
 * Finds the most memory that a job holds, by collecting the garbage whenever the job asks whether
 * it is cancelled, at growing intervals. The job runs on one thread.
 */
final class HeapWatch implements Monitor {
  private static final long LEAST_INTERVAL_NANOS = 1_000_000;

  /** An interval is this share of the work so far, which keeps the collections few. */
  private static final double SHARE = 0.05;

  private final long before = live();
  private long most = before;
  private long worked;
  private long resumed = System.nanoTime();

  @Override
  public int threads() {
    return 1;
  }

  @Override
  public boolean isCancelled() {
    long interval = System.nanoTime() - resumed;
    if (interval > LEAST_INTERVAL_NANOS + SHARE * worked) {
      worked += interval;
      most = Math.max(most, live());
      resumed = System.nanoTime();
    }
    return false;
  }

  double megabytes() {
    return (most - before) / (double) (1 << 20);
  }

  private static long live() {
    ManagementFactory.getMemoryMXBean().gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }
}
