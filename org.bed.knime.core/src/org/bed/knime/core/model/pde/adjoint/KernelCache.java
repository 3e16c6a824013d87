package org.bed.knime.core.model.pde.adjoint;

import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.bed.knime.core.model.pde.equation.Sensor;
import org.bed.knime.core.model.pde.equation.Transport;
import org.jspecify.annotations.Nullable;

/** Keeps the most recently used kernels, up to a number of bytes. Safe for several threads. */
public final class KernelCache<K extends KernelCache.Sized> {
  /** Something whose memory is known, and does not change. */
  public interface Sized {
    /** Roughly the memory that it takes. */
    long bytes();
  }

  /** A tenth of the heap, within reason. It affects speed, and never a result. */
  public static final long USUAL_CAPACITY =
      Math.min(192L << 20, Runtime.getRuntime().maxMemory() / 10);

  private final long capacity;
  private final Map<Key, K> kernels = new LinkedHashMap<>(64, 0.75f, true);
  private long used;

  /** An empty cache that holds this many bytes. */
  public KernelCache(long capacity) {
    this.capacity = capacity;
  }

  /**
   * The kernel for a transport, a sensor and one further number. It is made outside the lock, so
   * two threads may both make it; they get equal kernels.
   */
  public K get(Transport transport, Sensor sensor, double variant, Supplier<K> maker) {
    double[] numbers =
        new double[] {
          transport.diffusivity(),
          transport.decay(),
          transport.windX(),
          transport.windY(),
          transport.rateX(),
          transport.rateY(),
          sensor.x(),
          sensor.y(),
          sensor.time(),
          variant
        };
    return get(numbers, kernel -> true, maker);
  }

  /** The kernel for any numbers. A kept one that does not suffice gives way to a new one. */
  public K get(double[] numbers, Predicate<K> suffices, Supplier<K> maker) {
    Key key = new Key(numbers);
    K kernel = find(key);
    if (kernel == null || !suffices.test(kernel)) {
      kernel = maker.get();
      keep(key, kernel);
    }
    return kernel;
  }

  private synchronized @Nullable K find(Key key) {
    return kernels.get(key);
  }

  private synchronized void keep(Key key, K kernel) {
    K replaced = kernels.put(key, kernel);
    used += kernel.bytes() - (replaced == null ? 0 : replaced.bytes());
    Iterator<K> oldest = kernels.values().iterator();
    while (used > capacity) {
      used -= oldest.next().bytes();
      oldest.remove();
    }
  }

  private static final class Key {
    private final double[] numbers;

    Key(double[] numbers) {
      this.numbers = numbers;
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Key key && Arrays.equals(numbers, key.numbers);
    }

    @Override
    public int hashCode() {
      return Arrays.hashCode(numbers);
    }
  }
}
