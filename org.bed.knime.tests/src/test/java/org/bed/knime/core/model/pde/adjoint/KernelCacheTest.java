package org.bed.knime.core.model.pde.adjoint;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import org.bed.knime.core.model.pde.equation.Sensor;
import org.bed.knime.core.model.pde.equation.Transport;
import org.junit.jupiter.api.Test;

/** What the cache keeps. */
class KernelCacheTest {
  @Test
  void cacheDropsTheKernelThatWasUsedLongestAgo() {
    KernelCache<KernelCache.Sized> cache = new KernelCache<>(250);
    List<Integer> made = new ArrayList<>();
    for (int time : new int[] {1, 2, 1, 3, 1, 2}) {
      cache.get(
          new Transport(1, 0, 0, 0, 0, 0),
          new Sensor(0, 0, time),
          0,
          () -> {
            made.add(time);
            return () -> 100;
          });
    }
    assertEquals(List.of(1, 2, 3, 2), made);
  }
}
