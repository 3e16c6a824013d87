package org.bed.knime.core.model.pde;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.DoubleAccumulator;
import org.bed.knime.core.support.Numbers;
import org.bed.knime.core.support.Parallel;
import org.bed.knime.core.support.Vectors;
import org.jspecify.annotations.Nullable;

/** Adds what the sensors read from the network's correction to the source. */
final class NetworkPart {

  private static final int MOST_ROWS_AT_ONCE = 64;
  private static final long MOST_BYTES_AT_ONCE = 20L << 20;
  private static final int KERNELS_PER_ROUND = 8;
  private static final int FEWEST_MEMBERS_PER_TASK = 16;
  private static final int MOST_TASKS = 64;
  private static final double TOO_STEEP = 2.6 * Lattice.STEEPNESS_PER_CELL;

  private final Domain domain;
  private final Lattice lattice;
  private final KernelCache<NetworkKernel> cache = new KernelCache<>(KernelCache.USUAL_CAPACITY);

  /** Spares small calls with the same design from laying it out again. */
  private volatile @Nullable PatchWeights latest;

  NetworkPart(Domain domain, Lattice lattice) {
    this.domain = domain;
    this.lattice = lattice;
  }

  void addTo(Call call) {

    List<int[]> runs = call.runsOfOneTransport();
    double[] roughness = new double[runs.size()];
    Parallel.forEach(
        runs.size(),
        call.monitor,
        run -> roughness[run] = addRun(call, runs.get(run)[0], runs.get(run)[1]));
    for (double steepnessPerCell : roughness) {
      if (steepnessPerCell > TOO_STEEP) {
        call.monitor.warn(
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
  private double addRun(Call call, int from, int to) {
    Transport transport = call.scenarios.transport(from);
    double roughness = 0;

    for (int row = 0; row < call.sensors.length; ) {
      List<Patch> patches = new ArrayList<>();
      int end = Math.min(call.sensors.length, row + MOST_ROWS_AT_ONCE);
      for (long bytes = 0; row < end && bytes < MOST_BYTES_AT_ONCE; ) {
        int first = row;
        List<Optional<NetworkKernel>> kernels =
            Parallel.map(
                Math.min(KERNELS_PER_ROUND, end - row),
                call.monitor,
                index -> kernel(call, transport, first + index, from, to));
        for (Optional<NetworkKernel> kernel : kernels) {
          if (kernel.isPresent()) {
            Patch.place(row, kernel.get(), patches);
            bytes += kernel.get().box.area() * Float.BYTES * NetworkKernel.CHANNELS;
          }
          row++;
        }
      }
      for (Patch patch : patches) {
        roughness = Math.max(roughness, patch.spacing * addPatch(call, patch, from, to));
      }
    }
    return roughness;
  }

  private Optional<NetworkKernel> kernel(
      Call call, Transport transport, int row, int from, int to) {
    Sensor sensor = call.sensors[row];
    try {
      return Optional.of(
          cache.get(
              transport,
              sensor,
              0,
              () -> new NetworkKernel(transport, sensor, domain, lattice, call.monitor)));
    } catch (UnresolvedException extreme) {
      for (int member = from; member < to; member++) {
        call.failKernel(row, member, extreme);
      }
      return Optional.empty();
    }
  }

  /** Returns the steepness of the steepest member. */
  private double addPatch(Call call, Patch patch, int from, int to) {
    int[] channels =
        Vectors.indices(NetworkKernel.CHANNELS, channel -> call.wants(Reading.VALUE + channel));
    PatchWeights known = latest;
    PatchWeights layout =
        known != null && known.serves(patch, channels) ? known : new PatchWeights(patch, channels);
    latest = layout;
    DoubleAccumulator steepest = new DoubleAccumulator(Math::max, 0);
    Parallel.forBlocks(
        to - from,
        Math.max(FEWEST_MEMBERS_PER_TASK, (to - from) / MOST_TASKS),
        call.monitor,
        (first, end) -> {
          NetworkSums sums = new NetworkSums(call, lattice, layout);
          for (int member = from + first; member < from + end; member++) {
            call.monitor.checkCancelled();
            Network network = call.scenarios.network(member);
            sums.add(member, network);
            steepest.accumulate(network.steepness());
          }
        });
    return steepest.get();
  }
}
