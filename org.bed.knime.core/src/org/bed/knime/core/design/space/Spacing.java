package org.bed.knime.core.design.space;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.bed.knime.core.support.Vectors;

/** The nearest values that keep a least gap and each stay within their own bounds. */
final class Spacing {
  private Spacing() {}

  /**
   * Minimises Σ weight·(result − value)² with the results in the given order. Less k gaps from the
   * kth, they need only ascend, which pooling adjacent violators (Ayer et al. 1955) achieves.
   *
   * @return empty if the bounds leave no room in this order
   */
  static Optional<double[]> nearest(
      double[] values, double[] weights, double[] lower, double[] upper, double gap, int[] order) {
    List<Run> runs = new ArrayList<>();
    for (int rank = 0; rank < order.length; rank++) {
      int row = order[rank];
      double shift = rank * gap;
      Run run =
          new Run(1, weights[row], values[row] - shift, lower[row] - shift, upper[row] - shift);
      while (!runs.isEmpty() && runs.get(runs.size() - 1).level() > run.level()) {
        run = runs.remove(runs.size() - 1).join(run);
      }
      if (run.lower() > run.upper() + 1e-9 * gap) {
        return Optional.empty();
      }
      runs.add(run);
    }
    double[] result = new double[values.length];
    int rank = 0;
    for (Run run : runs) {
      for (int index = 0; index < run.size(); index++, rank++) {
        int row = order[rank];
        result[row] = Vectors.clamp(run.level() + rank * gap, lower[row], upper[row]);
      }
    }
    return Optional.of(result);
  }

  /** Rows that stand exactly one gap apart, and so move as one. */
  private record Run(int size, double weight, double mean, double lower, double upper) {
    double level() {
      return Vectors.clamp(mean, lower, upper);
    }

    Run join(Run next) {
      double total = weight + next.weight;
      return new Run(
          size + next.size,
          total,
          mean + (next.mean - mean) * next.weight / total,
          Math.max(lower, next.lower),
          Math.min(upper, next.upper));
    }
  }
}
