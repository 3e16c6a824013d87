package org.bed.knime.core.model.pde.site;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bed.knime.core.model.pde.adjoint.KernelCache;
import org.bed.knime.core.model.pde.equation.Quantity;
import org.bed.knime.core.model.pde.equation.Sensor;
import org.bed.knime.core.model.pde.equation.Transport;
import org.bed.knime.core.model.pde.equation.UnresolvedException;
import org.bed.knime.core.model.pde.grid.AdjointSolver;
import org.bed.knime.core.model.pde.grid.GridKernel;
import org.bed.knime.core.model.pde.grid.KernelReader;
import org.bed.knime.core.model.pde.grid.WeightedSlabs;
import org.bed.knime.core.model.pde.source.GaussianMixture;
import org.bed.knime.core.model.site.Emitter;
import org.bed.knime.core.model.site.ModelNumber;
import org.bed.knime.core.support.Parallel;
import org.bed.knime.core.support.Vectors;
import org.jspecify.annotations.Nullable;

/** Readings in any flow, from adjoint solves on a grid that all members share. */
final class GridPart {
  private static final int MEMBERS_PER_TASK = 256;

  /** A solve takes far longer than any other kernel, so these get a third of the heap. */
  private final KernelCache<GridKernel> cache =
      new KernelCache<>(Runtime.getRuntime().maxMemory() / 3);

  private final KernelCache<WeightedSlabs> sums = new KernelCache<>(KernelCache.USUAL_CAPACITY);
  private final Set<SolveKey> solved = ConcurrentHashMap.newKeySet();
  private final @Nullable GridNetwork network;

  /** A member that reads a solve, and the solve's weight in its reading. */
  record Use(int member, double weight) {}

  GridPart(SiteProblem problem) {
    network = problem.corrected() ? new GridNetwork(problem) : null;
  }

  /** The distinct solves that have been needed, whatever the cache held. */
  long solves() {
    return solved.size();
  }

  /** Adds the given share of each row's reading for each member. */
  void addTo(SiteBatch batch, double[][] shares, int refinement) {
    boolean steady = batch.problem.table().isPresent() && batch.problem.table().get().isSteady();
    List<List<Integer>> places =
        IntStream.range(0, shares.length)
            .boxed()
            .collect(
                Collectors.groupingBy(
                    row -> {
                      Sensor sensor = batch.sensors[row];
                      return steady ? new Sensor(sensor.x(), sensor.y(), 0) : sensor;
                    }))
            .values()
            .stream()
            .toList();
    Parallel.forEach(
        places.size(), batch.monitor, place -> add(batch, places.get(place), shares, refinement));
  }

  /**
   * Rows that share their solves. Those come in one order, so that sums do not depend on company.
   */
  private void add(SiteBatch batch, List<Integer> rows, double[][] shares, int refinement) {
    Map<SolveKey, List<Use>> uses = new HashMap<>();
    for (int member = 0; member < batch.members.size(); member++) {
      int own = member;
      if (rows.stream().anyMatch(row -> shares[row][own] > 0)) {
        SolveKey.forEach(
            batch,
            batch.sensors[rows.get(0)],
            member,
            refinement,
            (key, weight) ->
                uses.computeIfAbsent(key, any -> new ArrayList<>()).add(new Use(own, weight)));
      }
    }
    List<SolveKey> keys = new ArrayList<>(uses.keySet());
    keys.sort(Comparator.comparing(key -> key.numbers, Arrays::compare));
    for (SolveKey key : keys) {
      List<Use> users = uses.getOrDefault(key, List.of());
      try {
        GridKernel kernel = kernel(batch, key, rows, users);
        for (int row : rows) {
          Parallel.forBlocks(
              users.size(),
              MEMBERS_PER_TASK,
              batch.monitor,
              (from, to) -> read(batch, key, kernel, row, users.subList(from, to), shares[row]));
          if (network != null) {
            network.add(batch, key, kernel, row, users);
          }
        }
      } catch (UnresolvedException extreme) {
        rows.forEach(row -> users.forEach(use -> batch.fail(row, use.member, extreme)));
      }
    }
  }

  private GridKernel kernel(SiteBatch batch, SolveKey key, List<Integer> rows, List<Use> users) {
    double time = rows.stream().mapToDouble(row -> batch.sensors[row].time()).max().orElseThrow();
    double longest = 0;
    for (Use use : users) {
      double decay = Math.max(0, batch.get(Quantity.DECAY, use.member));
      for (Emitter source : batch.problem.sources()) {
        double age = time - SiteProblem.start(source, batch.members, use.member);
        longest =
            Math.max(
                longest,
                Transport.oldestLag(decay, age)
                    / batch.get(batch.problem.retardation(), use.member));
      }
    }
    double lag = longest;
    boolean slopes = batch.variables.length > 0;
    solved.add(key);
    return cache.get(
        key.numbers,
        kernel -> kernel.serves(lag, slopes),
        () ->
            AdjointSolver.solve(
                key.problem, key.resolution, key.sensor, lag, slopes, batch.monitor));
  }

  private void read(
      SiteBatch batch, SolveKey key, GridKernel kernel, int row, List<Use> users, double[] shares) {
    SiteProblem problem = batch.problem;
    double[] reading = new double[SiteBatch.CHANNELS];
    for (Emitter source : problem.sources()) {
      KernelReader reader = null;
      double[] lags = {};
      double[] place = {};
      for (Use use : users) {
        batch.monitor.checkCancelled();
        int member = use.member;
        double[] ownLags;
        try {
          ownLags = lags(batch, source, row, member);
        } catch (UnresolvedException extreme) {
          batch.fail(row, member, extreme);
          continue;
        }
        if (shares[member] == 0 || ownLags[1] < ownLags[0]) {
          continue;
        }
        if (reader == null || !Arrays.equals(lags, ownLags)) {
          lags = ownLags;
          reader = new KernelReader(slabs(problem, source, key, kernel, lags));
          place = new double[0];
        }
        double width = batch.get(Quantity.WIDTH, member);
        double[] own = {batch.get(source.x(), member), batch.get(source.y(), member), width};
        if (!Arrays.equals(place, own)) {
          place = own;
          reader.read(
              own[0],
              own[1],
              GaussianMixture.of(problem.shape(), width, problem.domain()),
              reading);
          reading[0] = Math.max(0, reading[0]);
        }
        batch.add(row, member, source, use.weight * shares[member], reading);
      }
    }
  }

  /** Summing pays where members share their lags and differ in their place. */
  private WeightedSlabs slabs(
      SiteProblem problem, Emitter source, SolveKey key, GridKernel kernel, double[] lags) {
    Supplier<WeightedSlabs> apart =
        () -> WeightedSlabs.of(kernel, lags[0], lags[1], lags[2], lags[3]);
    boolean pays =
        Stream.of(source.x(), source.y(), problem.number(Quantity.WIDTH))
                .anyMatch(ModelNumber::isUncertain)
            && Stream.of(
                    source.start(),
                    source.stop(),
                    problem.retardation(),
                    problem.number(Quantity.DECAY))
                .noneMatch(ModelNumber::isUncertain);
    return pays
        ? sums.get(Vectors.concat(key.numbers, lags), kept -> true, () -> apart.get().summed())
        : apart.get();
  }

  /** The arguments of {@link WeightedSlabs#of} after the kernel. */
  static double[] lags(SiteBatch batch, Emitter source, int row, int member) {
    double time = batch.sensors[row].time();
    double retardation = batch.get(batch.problem.retardation(), member);
    double decay = batch.get(Quantity.DECAY, member);
    double oldest = time - SiteProblem.start(source, batch.members, member);
    return new double[] {
      Math.max(0, time - SiteProblem.stop(source, batch.members, member)) / retardation,
      Transport.oldestLag(decay, oldest) / retardation,
      decay * retardation,
      batch.variables.length > 0 ? 1 / retardation : 0
    };
  }

  /** Shares of 1 for every row of the possible members. */
  static double[][] whole(SiteBatch batch) {
    double[] each = new double[batch.possible.length];
    Arrays.setAll(each, member -> batch.possible[member] ? 1 : 0);
    return Vectors.select(new double[][] {each}, new int[batch.sensors.length]);
  }
}
