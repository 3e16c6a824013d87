package org.bed.knime.core.model.pde.source;

import org.bed.knime.core.model.pde.adjoint.Propagator;
import org.bed.knime.core.model.pde.numerics.NegativeExp;

/**
 * The source blurred by a free walk, for each lag of a propagator: a sum of Gaussians in z, half
 * the squared distance from the walk's centre. A table can stand in for the sum over the terms.
 */
final class RadialSums {
  /** The table has 2³ cubics for each doubling of 1 + z/variance, and is good to 1e-4. */
  private static final int BITS = 3;

  private static final int DROPPED_BITS = 52 - BITS;
  private static final long ONE = Double.doubleToRawLongBits(1) >> DROPPED_BITS;

  /** Forty doublings span twelve decades; beyond them the terms are summed. */
  private static final int MOST_PIECES = 40 << BITS;

  private static final double[] NO_TABLE = {};

  private final double[] precisions;
  private final double[] heights;
  private final int terms;
  private final double[] scales;
  private final double[][] tables;

  /** With a table up to the given z; beyond it, and if it is 0, the terms are summed. */
  RadialSums(Propagator propagator, GaussianMixture mixture, double tabulated) {
    int nodes = propagator.lags.length;
    terms = mixture.size();
    heights = new double[nodes * terms];
    precisions = new double[heights.length];
    scales = new double[nodes];
    tables = new double[nodes][];
    for (int node = 0; node < nodes; node++) {
      double blur = 2 * propagator.x.walk.diffusivity() * propagator.lags[node];
      for (int term = 0; term < terms; term++) {
        double precision = 1 / (mixture.variances[term] + blur);
        precisions[node * terms + term] = precision;
        heights[node * terms + term] = mixture.heights[term] * mixture.variances[term] * precision;
      }
      scales[node] = 1 / (4 * mixture.variances[0] + blur);
      tables[node] = tabulated > 0 ? tabulate(node, tabulated) : NO_TABLE;
    }
  }

  private double[] tabulate(int node, double largest) {
    int pieces = (int) Math.min(MOST_PIECES, pieceOf(1 + largest * scales[node]) + 1);
    double[] table = new double[4 * pieces];
    double[] left = new double[2];
    double[] right = new double[2];
    sum(node, 0, right);
    for (int piece = 0; piece < pieces; piece++) {
      System.arraycopy(right, 0, left, 0, 2);
      sum(node, (startOf(piece + 1) - 1) / scales[node], right);
      double perLength = 1 / (startOf(piece + 1) - startOf(piece));
      double chord = (right[0] - left[0]) * perLength;
      double leftSlope = -left[1] / scales[node];
      double rightSlope = -right[1] / scales[node];
      table[4 * piece] = left[0];
      table[4 * piece + 1] = leftSlope;
      table[4 * piece + 2] = (3 * chord - 2 * leftSlope - rightSlope) * perLength;
      table[4 * piece + 3] = (leftSlope + rightSlope - 2 * chord) * perLength * perLength;
    }
    return table;
  }

  private static long pieceOf(double place) {
    return (Double.doubleToRawLongBits(place) >> DROPPED_BITS) - ONE;
  }

  private static double startOf(long piece) {
    return Double.longBitsToDouble((piece + ONE) << DROPPED_BITS);
  }

  long bytes() {
    long numbers = 2L * heights.length;
    for (double[] table : tables) {
      numbers += table.length + 4;
    }
    return Double.BYTES * numbers;
  }

  /** Writes the blurred source, then minus its derivative by z. */
  void at(int node, double z, double[] result) {
    double[] table = tables[node];
    double place = 1 + z * scales[node];
    long piece = pieceOf(place);
    if (4 * piece >= table.length) {
      sum(node, z, result);
      return;
    }
    int at = 4 * (int) piece;
    double offset = place - startOf(piece);
    double cubic = offset * table[at + 3];
    result[0] = table[at] + offset * (table[at + 1] + offset * (table[at + 2] + cubic));
    result[1] = -scales[node] * (table[at + 1] + offset * (2 * table[at + 2] + 3 * cubic));
  }

  private void sum(int node, double z, double[] result) {
    double sum = 0;
    double pull = 0;
    // From the widest term down, until the distance is out of a term's reach.
    for (int index = (node + 1) * terms - 1; index >= node * terms; index--) {
      double exponent = z * precisions[index];
      if (exponent >= NegativeExp.CUT) {
        break;
      }
      double part = heights[index] * NegativeExp.exp(exponent);
      sum += part;
      pull += part * precisions[index];
    }
    result[0] = sum;
    result[1] = pull;
  }
}
