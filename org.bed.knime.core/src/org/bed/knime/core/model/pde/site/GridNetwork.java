package org.bed.knime.core.model.pde.site;

import java.util.Arrays;
import java.util.List;
import org.bed.knime.core.model.Predictions;
import org.bed.knime.core.model.pde.adjoint.PredictionBatch;
import org.bed.knime.core.model.pde.adjoint.Reading;
import org.bed.knime.core.model.pde.equation.Network;
import org.bed.knime.core.model.pde.equation.PdeProblem;
import org.bed.knime.core.model.pde.equation.Sensor;
import org.bed.knime.core.model.pde.grid.GridKernel;
import org.bed.knime.core.model.pde.grid.WeightedSlabs;
import org.bed.knime.core.model.pde.network.Lattice;
import org.bed.knime.core.model.pde.network.NetworkPart;
import org.bed.knime.core.model.site.Emitter;
import org.bed.knime.core.model.site.ModelNumber;
import org.bed.knime.core.support.Vectors;

/** Hands a kernel from the grid to the sums of the network's correction. */
final class GridNetwork {
  private final SiteProblem problem;
  private final NetworkPart part;

  GridNetwork(SiteProblem problem) {
    this.problem = problem;
    double[] weights =
        problem.numbers().stream()
            .skip(PdeProblem.FIRST_WEIGHT)
            .mapToDouble(ModelNumber::known)
            .toArray();
    part = new NetworkPart(problem.domain(), Lattice.of(new Network(weights), problem.domain(), 1));
  }

  /** Adds the network's part of one row. Neighbours with the same lags share their sums. */
  void add(SiteBatch batch, SolveKey key, GridKernel kernel, int row, List<GridPart.Use> users) {
    Emitter source = problem.sources().get(0);
    for (int from = 0, to = 1; from < users.size(); from = to++) {
      double[] lags = GridPart.lags(batch, source, row, users.get(from).member());
      while (to < users.size()
          && Arrays.equals(lags, GridPart.lags(batch, source, row, users.get(to).member()))) {
        to++;
      }
      List<GridPart.Use> run = users.subList(from, to);
      PredictionBatch own =
          new PredictionBatch(
              SiteBatch.numbersOf(run.size(), PdeProblem.NUMBERS, new Weights(batch, run)),
              new Sensor[] {batch.sensors[row]},
              wanted(batch),
              batch.monitor);
      part.addTo(
          own,
          Vectors.concat(key.numbers, lags),
          () -> WeightedSlabs.of(kernel, lags[0], lags[1], lags[2], lags[3]).masses());
      add(batch, row, run, own.finish());
    }
  }

  /** The places in a {@link Reading}. The network does not depend on the strength. */
  private int[] wanted(SiteBatch batch) {
    List<Integer> parameters = problem.numbers().stream().map(ModelNumber::parameter).toList();
    return batch.variables.length > 0
        ? Arrays.stream(batch.variables).map(variable -> Reading.BY_X + variable).toArray()
        : Arrays.stream(batch.parameters).map(parameters::indexOf).toArray();
  }

  private static void add(SiteBatch batch, int row, List<GridPart.Use> run, Predictions sums) {
    for (int at = 0; at < run.size(); at++) {
      int member = run.get(at).member();
      double weight = run.get(at).weight();
      batch.predictions.values(row)[member] += weight * sums.values(0)[at];
      for (int slope = 0; slope < sums.slopeCount(); slope++) {
        batch.predictions.slopes(row, slope)[member] += weight * sums.slopes(0, slope)[at];
      }
      if (Double.isNaN(sums.values(0)[at])) {
        batch.fail(row, member, sums.failure());
      }
    }
  }

  private record Weights(SiteBatch batch, List<GridPart.Use> run) implements SiteBatch.Cells {
    @Override
    public double get(int number, int at) {
      return batch.get(batch.problem.numbers().get(number), run.get(at).member());
    }

    @Override
    public boolean varies(int number) {
      return batch.problem.numbers().get(number).isUncertain();
    }
  }
}
