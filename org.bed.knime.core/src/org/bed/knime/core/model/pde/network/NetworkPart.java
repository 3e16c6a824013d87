package org.bed.knime.core.model.pde.network;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.DoubleAccumulator;
import java.util.function.Supplier;
import org.bed.knime.core.model.pde.adjoint.KernelCache;
import org.bed.knime.core.model.pde.adjoint.PredictionBatch;
import org.bed.knime.core.model.pde.adjoint.Reading;
import org.bed.knime.core.model.pde.equation.Domain;
import org.bed.knime.core.model.pde.equation.Network;
import org.bed.knime.core.model.pde.equation.Sensor;
import org.bed.knime.core.model.pde.equation.Transport;
import org.bed.knime.core.model.pde.equation.UnresolvedException;
import org.bed.knime.core.support.Numbers;
import org.bed.knime.core.support.Parallel;
import org.bed.knime.core.support.Vectors;
import org.jspecify.annotations.Nullable;

/** Adds what the sensors read from the network's correction to the source. */
public final class NetworkPart {

  /** Bounds the search for patches, which grows with the square of the rows. */
  private static final int MOST_ROWS_AT_ONCE = 64;

  /** Lets the kernels of a batch fit a small heap. */
  private static final long MOST_BYTES_AT_ONCE = 20L << 20;

  /** Kernels are built side by side, and the memory is counted after each round. */
  private static final int KERNELS_PER_ROUND = 8;

  /** Fewer members would not repay a task's workspace. */
  private static final int FEWEST_MEMBERS_PER_TASK = 16;

  /** Enough to keep many cores evenly busy. */
  private static final int MOST_TASKS = 64;

  /** Members that are somewhat steeper than the settings are usual, and earn no warning. */
  private static final double TOO_STEEP = 2.6 * Lattice.STEEPNESS_PER_CELL;

  private final Domain domain;
  private final Lattice lattice;
  private final KernelCache<NetworkKernel> cache = new KernelCache<>(KernelCache.USUAL_CAPACITY);

  /** Spares small calls with the same design from laying it out again. */
  private volatile @Nullable PatchWeights latest;

  /** For a network sampled on this lattice between these walls. */
  public NetworkPart(Domain domain, Lattice lattice) {
    this.domain = domain;
    this.lattice = lattice;
  }

  /** Adds the network's part to every prediction, and warns if the lattice is too coarse. */
  public void addTo(PredictionBatch batch) {

    List<int[]> runs = batch.runsOfOneTransport();
    double[] roughness = new double[runs.size()];
    Parallel.forEach(
        runs.size(),
        batch.monitor,
        run -> roughness[run] = addRun(batch, runs.get(run)[0], runs.get(run)[1]));
    warnOfRoughness(batch, roughness);
  }

  /**
   * The same for a batch of one row and possible members, whose kernel comes from a grid.
   *
   * @param key all that the kernel depends on
   */
  public void addTo(PredictionBatch batch, double[] key, Supplier<List<CellMasses>> parts) {
    List<SensorPatch> patches = new ArrayList<>();
    SensorPatch.place(
        0, cache.get(key, kept -> true, () -> NetworkKernel.of(parts.get(), lattice)), patches);
    SensorPatch patch = patches.get(0);
    warnOfRoughness(batch, patch.spacing * addPatch(batch, patch, 0, batch.numbers.size()));
  }

  private void warnOfRoughness(PredictionBatch batch, double... roughness) {
    for (double steepnessPerCell : roughness) {
      if (steepnessPerCell > TOO_STEEP * lattice.coarseness()) {
        batch.monitor.warn(
            "The network changes within less than the spacing at which it is sampled, so its part"
                + " of the predictions is rough. Set w5 to w12 in the model to about the size"
                + " that they have in the priors, and to at most "
                + Numbers.brief(100 / Math.max(domain.width(), domain.height()), 1)
                + " for a plume that fills this domain.");
        return;
      }
    }
  }

  /** Returns the steepest member's steepness times the coarsest spacing. */
  private double addRun(PredictionBatch batch, int from, int to) {
    Transport transport = batch.numbers.transport(from);
    double roughness = 0;

    for (int row = 0; row < batch.sensors.length; ) {
      List<SensorPatch> patches = new ArrayList<>();
      int end = Math.min(batch.sensors.length, row + MOST_ROWS_AT_ONCE);
      for (long bytes = 0; row < end && bytes < MOST_BYTES_AT_ONCE; ) {
        int first = row;
        List<Optional<NetworkKernel>> kernels =
            Parallel.map(
                Math.min(KERNELS_PER_ROUND, end - row),
                batch.monitor,
                index -> kernel(batch, transport, first + index, from, to));
        for (Optional<NetworkKernel> kernel : kernels) {
          if (kernel.isPresent()) {
            SensorPatch.place(row, kernel.get(), patches);
            bytes += kernel.get().box.area() * Float.BYTES * NetworkKernel.CHANNELS;
          }
          row++;
        }
      }
      for (SensorPatch patch : patches) {
        roughness = Math.max(roughness, patch.spacing * addPatch(batch, patch, from, to));
      }
    }
    return roughness;
  }

  private Optional<NetworkKernel> kernel(
      PredictionBatch batch, Transport transport, int row, int from, int to) {
    Sensor sensor = batch.sensors[row];
    try {
      return Optional.of(
          cache.get(
              transport,
              sensor,
              0,
              () -> NetworkKernel.of(transport, sensor, domain, lattice, batch.monitor)));
    } catch (UnresolvedException extreme) {
      for (int member = from; member < to; member++) {
        batch.failKernel(row, member, extreme);
      }
      return Optional.empty();
    }
  }

  /** Returns the steepness of the steepest member. */
  private double addPatch(PredictionBatch batch, SensorPatch patch, int from, int to) {
    int[] channels =
        Vectors.indices(NetworkKernel.CHANNELS, channel -> batch.wants(Reading.VALUE + channel));
    PatchWeights known = latest;
    PatchWeights layout =
        known != null && known.serves(patch, channels) ? known : new PatchWeights(patch, channels);
    latest = layout;
    DoubleAccumulator steepest = new DoubleAccumulator(Math::max, 0);
    Parallel.forBlocks(
        to - from,
        Math.max(FEWEST_MEMBERS_PER_TASK, (to - from) / MOST_TASKS),
        batch.monitor,
        (first, end) -> {
          NetworkSums sums = new NetworkSums(batch, lattice, layout);
          for (int member = from + first; member < from + end; member++) {
            batch.monitor.checkCancelled();
            Network network = batch.numbers.network(member);
            sums.add(member, network);
            steepest.accumulate(network.steepness());
          }
        });
    return steepest.get();
  }
}
