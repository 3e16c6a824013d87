package org.bed.knime.core.model.emulator;

import java.util.Arrays;
import org.bed.knime.core.support.Vectors;

/**
 * Fixed mixtures of an emulator's scores, such as the readings of a design and their slopes, for
 * many members at once.
 */
final class Mixtures {
  private final double[][] centres;
  private final double[][] mixtures;

  /** Fewer mixtures than scores are folded into the weights, which saves summing every score. */
  private final boolean folded;

  private final double[][] weights;

  /** The centres are scaled, and each mixture is laid out like a site's profile. */
  Mixtures(double[][] centres, double[][] scoreWeights, double[][] mixtures) {
    this.centres = centres;
    this.mixtures = mixtures;
    folded = mixtures.length <= scoreWeights[0].length;
    double[][] loadings = Vectors.transpose(mixtures);
    weights =
        folded
            ? Dense.times(
                scoreWeights, Arrays.copyOfRange(loadings, 1, loadings.length), mixtures.length)
            : scoreWeights;
  }

  /**
   * The mixtures' values and then their derivatives by some axes, as [kind][mixture][member].
   *
   * @param points for each axis, the scaled input of each member
   */
  double[][][] at(double[][] points, int[] axes) {
    int size = points[0].length;
    double[][][] sums = new double[1 + axes.length][weights[0].length][size];
    double[] near = new double[size];
    double[] slope = new double[size];
    for (int centre = 0; centre < centres.length; centre++) {
      correlate(points, centres[centre], near);
      accumulate(sums[0], weights[centre], near);
      for (int at = 0; at < axes.length; at++) {
        differentiate(points[axes[at]], centres[centre][axes[at]], near, slope);
        accumulate(sums[1 + at], weights[centre], slope);
      }
    }
    for (int kind = 0; kind < sums.length && !folded; kind++) {
      double[][] scores = Vectors.concat(new double[1][size], sums[kind]);
      sums[kind] = Dense.times(mixtures, scores, size);
    }
    for (int mixture = 0; mixture < mixtures.length; mixture++) {
      for (int member = 0; member < size; member++) {
        sums[0][mixture][member] += mixtures[mixture][0];
      }
    }
    return sums;
  }

  /** {@link GaussianProcess#correlation}, for a block of members. */
  private static void correlate(double[][] points, double[] centre, double[] near) {
    Arrays.fill(near, 1);
    for (int axis = 0; axis < centre.length; axis++) {
      double[] along = points[axis];
      double middle = centre[axis];
      for (int member = 0; member < near.length; member++) {
        near[member] += (along[member] - middle) * (along[member] - middle);
      }
    }
    for (int member = 0; member < near.length; member++) {
      near[member] = 1 / near[member];
    }
  }

  private static void differentiate(double[] along, double middle, double[] near, double[] slope) {
    for (int member = 0; member < near.length; member++) {
      slope[member] = 2 * (middle - along[member]) * near[member] * near[member];
    }
  }

  private static void accumulate(double[][] sums, double[] factors, double[] terms) {
    for (int sum = 0; sum < sums.length; sum++) {
      Vectors.addScaled(sums[sum], factors[sum], terms);
    }
  }
}
