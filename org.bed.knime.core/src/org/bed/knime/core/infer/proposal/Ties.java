package org.bed.knime.core.infer.proposal;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.bed.knime.core.infer.mode.LogDensity;
import org.bed.knime.core.math.Gaussian;
import org.bed.knime.core.math.LowRankCovariance;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.math.Sobol;
import org.bed.knime.core.problem.Simulator;
import org.bed.knime.core.support.Vectors;
import org.ejml.data.DMatrixRMaj;

/**
 * Lets successive draws have the same noise numbers, so that one factorisation of a shared error
 * serves them all. Each draw alone is still distributed as it was, so its weight stays exact.
 *
 * @param coordinates the positions, among the free ones, of those that decide the noise; none if
 *     draws need no ties
 * @param size how many draws are tied together
 */
public record Ties(int[] coordinates, int size) {
  /** Independent draws. */
  public static final Ties NONE = new Ties(new int[0], 1);

  /** A factorisation takes n³/6 steps and a draw n²/2, so that n/3 draws cost as much. */
  private static final double DRAWS_PER_SHARER = 1 / 3.0;

  /** Leaves 200 or more different values behind a belief, for their sd to about 5%. */
  private static final int USUAL = 24;

  /** Where a factorisation takes tens of milliseconds, half as many values must do. */
  private static final int MANY_SHARERS = 600;

  private static final int LARGEST = 64;

  /** The fewest different values from which a proposal can learn their spread. */
  private static final int FEWEST_VALUES = 64;

  /** Tied coordinates are rounded to this, which makes them equal to the last digit. */
  private static final double GRAIN = 0x1p-26;

  /** The ties for so many draws. */
  public static Ties of(LogDensity density, int count) {
    double sharers = density.simulator().observation().sharers(density.data());
    int largest = Math.min(sharers > MANY_SHARERS ? LARGEST : USUAL, count / FEWEST_VALUES);
    return ofSize(density, (int) Math.min(largest, DRAWS_PER_SHARER * sharers));
  }

  /** Sets of so many draws, where that saves factorisations. */
  public static Ties ofSize(LogDensity density, int size) {
    Simulator simulator = density.simulator();
    int[] noise = simulator.noiseCoordinates();
    int[] coordinates =
        Vectors.indices(
            density.dimension(), axis -> Arrays.binarySearch(noise, density.free()[axis]) >= 0);
    // Relative noise depends on the predictions, so that no two members have the same. So may an
    // emulator's error, even where no coordinate decides the noise.
    return size < 2
            || density.price() == 1
            || coordinates.length == 0
            || simulator.noise().relative() > 0
        ? NONE
        : new Ties(coordinates, size);
  }

  /** Gives standard normals common values in the directions that move a Gaussian's noise. */
  void tie(double[][] normals, Gaussian gaussian, SplittableRandom random) {
    if (coordinates.length == 0) {
      return;
    }
    double[][] moving = Vectors.zeros(coordinates.length, gaussian.mean().length);
    for (int index = 0; index < moving.length; index++) {
      moving[index][coordinates[index]] = 1;
      moving[index] = gaussian.covariance().pullBack(moving[index]);
    }
    double[][] basis =
        Vectors.transpose(
            LowRankCovariance.orthonormalColumns(new DMatrixRMaj(Vectors.transpose(moving)))
                .get2DData());
    double[][] common =
        Sobol.NOISE.normal(
            new int[1 + normals.length / size], basis.length, new Seed(random.nextLong()));
    for (int draw = 0; draw < normals.length; draw++) {
      for (int axis = 0; axis < basis.length; axis++) {
        Vectors.addScaled(
            normals[draw],
            common[draw / size][axis] - Vectors.dot(basis[axis], normals[draw]),
            basis[axis]);
      }
    }
  }

  /** For each draw, the number of the set of draws that it is tied to. They ascend. */
  public int[] sets(double[][] draws) {
    int[] sets = new int[draws.length];
    for (int index = 1; index < sets.length; index++) {
      boolean tied = size > 1 && draws[index][coordinates[0]] == draws[index - 1][coordinates[0]];
      sets[index] = sets[index - 1] + (tied ? 0 : 1);
    }
    return sets;
  }

  /** Removes the rounding errors in which a point differs from those that it is tied to. */
  double[] round(double[] point) {
    for (int coordinate : coordinates) {
      point[coordinate] = GRAIN * Math.rint(point[coordinate] / GRAIN);
    }
    return point;
  }
}
