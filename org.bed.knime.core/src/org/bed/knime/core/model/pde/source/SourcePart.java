package org.bed.knime.core.model.pde.source;

import java.util.function.Supplier;
import org.bed.knime.core.model.pde.adjoint.KernelCache;
import org.bed.knime.core.model.pde.adjoint.PredictionBatch;
import org.bed.knime.core.model.pde.adjoint.Propagator;
import org.bed.knime.core.model.pde.adjoint.Reading;
import org.bed.knime.core.model.pde.equation.Domain;
import org.bed.knime.core.model.pde.equation.MemberNumbers;
import org.bed.knime.core.model.pde.equation.Quantity;
import org.bed.knime.core.model.pde.equation.Sensor;
import org.bed.knime.core.model.pde.equation.SourceShape;
import org.bed.knime.core.model.pde.equation.Transport;
import org.bed.knime.core.model.pde.equation.UnresolvedException;
import org.bed.knime.core.support.Parallel;
import org.jspecify.annotations.Nullable;

/** Adds what the sensors read from the gaussian, rational or quartic source. */
public final class SourcePart {

  /** A reading takes about a microsecond, and a task should take far longer than its start. */
  private static final int READINGS_PER_TASK = 512;

  /** A solve takes some tens of times as long as a reading. */
  private static final int SOLVES_PER_TASK = 16;

  /** In larger calls, kernels that serve one member each would only flush the cache. */
  private static final int MOST_MEMBERS_CACHED = 16;

  private final Domain domain;
  private final SourceShape shape;
  private final KernelCache<SourceKernel> cache = new KernelCache<>(KernelCache.USUAL_CAPACITY);

  /** For a source of this shape between these walls. */
  public SourcePart(Domain domain, SourceShape shape) {
    this.domain = domain;
    this.shape = shape;
  }

  /** Adds the source's part to every prediction. */
  public void addTo(PredictionBatch batch) {
    int members = batch.numbers.size();
    long pairs = (long) members * batch.sensors.length;
    int perTask = batch.numbers.transportVaries() ? SOLVES_PER_TASK : READINGS_PER_TASK;
    Parallel.forEach(
        Math.toIntExact((pairs + perTask - 1) / perTask),
        batch.monitor,
        task -> {
          long to = Math.min(pairs, (task + 1L) * perTask);
          for (long from = (long) task * perTask; from < to; ) {
            int first = (int) (from % members);
            int count = (int) Math.min(to - from, members - first);
            new Row(batch, (int) (from / members)).add(first, first + count);
            from += count;
          }
        });
  }

  /** Serves one sensor, and keeps whatever the next member shares with the one before. */
  private final class Row {
    private final PredictionBatch batch;
    private final MemberNumbers numbers;
    private final int row;
    private final boolean widthVaries;
    private final boolean kernelVaries;
    private final double[] reading = new double[Reading.SIZE];
    private SourceKernel.@Nullable Reader reader;
    private int previous;

    Row(PredictionBatch batch, int row) {
      this.batch = batch;
      this.row = row;
      numbers = batch.numbers;
      widthVaries = numbers.varies(Quantity.WIDTH, Quantity.WIDTH);
      kernelVaries = numbers.kernelVaries();
    }

    void add(int from, int to) {
      for (int member = from; member < to; member++) {
        batch.monitor.checkCancelled();
        if (batch.possible(member)) {
          try {
            read(member);
            batch.add(row, member, numbers.get(Quantity.STRENGTH, member), reading);
          } catch (UnresolvedException extreme) {
            reader = null;
            batch.failKernel(row, member, extreme);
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
          numbers.get(Quantity.SOURCE_X, member),
          numbers.get(Quantity.SOURCE_Y, member),
          reading,
          batch.monitor);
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
      return same(Quantity.WIDTH, member) && numbers.sameTransport(previous, member);
    }

    private boolean same(Quantity quantity, int member) {
      return numbers.get(quantity, member) == numbers.get(quantity, previous);
    }

    private SourceKernel kernelOf(int member) {
      Transport transport = numbers.transport(member);
      double width = numbers.get(Quantity.WIDTH, member);
      if (!widthVaries) {
        return kernelFor(transport, width);
      }
      // Widths within a factor of two share the solve of the narrowest among them.
      double narrowest = Math.scalb(1.0, Math.getExponent(width));
      return kernelFor(transport, narrowest).with(GaussianMixture.of(shape, width, domain));
    }

    private SourceKernel kernelFor(Transport transport, double width) {
      Sensor sensor = batch.sensors[row];
      Supplier<SourceKernel> maker =
          () ->
              new SourceKernel(
                  new Propagator(transport, sensor, domain, shape.finestScale(width)),
                  GaussianMixture.of(shape, width, domain),
                  !kernelVaries);
      boolean passing = numbers.transportVaries() && numbers.size() > MOST_MEMBERS_CACHED;
      return passing ? maker.get() : cache.get(transport, sensor, width, maker);
    }
  }
}
