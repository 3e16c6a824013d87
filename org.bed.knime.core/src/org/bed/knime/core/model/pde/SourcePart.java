package org.bed.knime.core.model.pde;

import java.util.function.Supplier;
import org.bed.knime.core.support.Parallel;
import org.jspecify.annotations.Nullable;

/** Adds what the sensors read from the gaussian, rational or quartic source. */
final class SourcePart {

  private static final int READINGS_PER_TASK = 512;
  private static final int SOLVES_PER_TASK = 16;

  /** In larger calls, kernels that serve one member each would only flush the cache. */
  private static final int MOST_MEMBERS_CACHED = 16;

  private final Domain domain;
  private final SourceShape shape;
  private final KernelCache<SourceKernel> cache = new KernelCache<>(KernelCache.USUAL_CAPACITY);

  SourcePart(Domain domain, SourceShape shape) {
    this.domain = domain;
    this.shape = shape;
  }

  void addTo(Call call) {
    int members = call.scenarios.size();
    long pairs = (long) members * call.sensors.length;
    int perTask = call.scenarios.transportVaries() ? SOLVES_PER_TASK : READINGS_PER_TASK;
    Parallel.forEach(
        Math.toIntExact((pairs + perTask - 1) / perTask),
        call.monitor,
        task -> {
          long to = Math.min(pairs, (task + 1L) * perTask);
          for (long from = (long) task * perTask; from < to; ) {
            int first = (int) (from % members);
            int count = (int) Math.min(to - from, members - first);
            new Row(call, (int) (from / members)).add(first, first + count);
            from += count;
          }
        });
  }

  /** Serves one sensor, and keeps whatever the next member shares with the one before. */
  private final class Row {
    private final Call call;
    private final Scenarios scenarios;
    private final int row;
    private final boolean widthVaries;
    private final boolean kernelVaries;
    private final double[] reading = new double[Reading.SIZE];
    private SourceKernel.@Nullable Reader reader;
    private int previous;

    Row(Call call, int row) {
      this.call = call;
      this.row = row;
      scenarios = call.scenarios;
      widthVaries = scenarios.varies(Quantity.WIDTH, Quantity.WIDTH);
      kernelVaries = scenarios.kernelVaries();
    }

    void add(int from, int to) {
      for (int member = from; member < to; member++) {
        call.monitor.checkCancelled();
        if (call.possible(member)) {
          try {
            read(member);
            call.add(row, member, scenarios.get(Quantity.STRENGTH, member), reading);
          } catch (UnresolvedException extreme) {
            reader = null;
            call.failKernel(row, member, extreme);
          }
        }
      }
    }

    private void read(int member) {
      SourceKernel.Reader current = reader;
      if (current == null || (kernelVaries && !sharesKernel(member))) {

        current = kernelOf(member).new Reader();
        reader = current;
      } else if (same(Quantity.SOURCE_X, member) && same(Quantity.SOURCE_Y, member)) {
        return;
      }
      previous = member;
      current.read(
          scenarios.get(Quantity.SOURCE_X, member),
          scenarios.get(Quantity.SOURCE_Y, member),
          reading,
          call.monitor);
      if (!Double.isFinite(
          reading[Reading.VALUE]
              + reading[Reading.BY_X]
              + reading[Reading.BY_Y]
              + reading[Reading.BY_TIME])) {
        throw UnresolvedException.range();
      }
      reading[Reading.BY_STRENGTH] = reading[Reading.VALUE];
    }

    private boolean sharesKernel(int member) {
      return same(Quantity.WIDTH, member) && scenarios.sameTransport(previous, member);
    }

    private boolean same(Quantity quantity, int member) {
      return scenarios.get(quantity, member) == scenarios.get(quantity, previous);
    }

    private SourceKernel kernelOf(int member) {
      Transport transport = scenarios.transport(member);
      double width = scenarios.get(Quantity.WIDTH, member);
      if (!widthVaries) {
        return kernelFor(transport, width);
      }
      // Widths within a factor of two share the solve of the narrowest among them.
      double narrowest = Math.scalb(1.0, Math.getExponent(width));
      return kernelFor(transport, narrowest).with(Mixture.of(shape, width, domain));
    }

    private SourceKernel kernelFor(Transport transport, double width) {
      Sensor sensor = call.sensors[row];
      Supplier<SourceKernel> maker =
          () ->
              new SourceKernel(
                  new Propagator(transport, sensor, domain, shape.finestScale(width)),
                  Mixture.of(shape, width, domain),
                  !kernelVaries);
      boolean passing = scenarios.transportVaries() && scenarios.size() > MOST_MEMBERS_CACHED;
      return passing ? maker.get() : cache.get(transport, sensor, width, maker);
    }
  }
}
