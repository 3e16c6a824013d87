package org.bed.knime.core.belief.proposal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.bed.knime.core.belief.peak.Density;
import org.bed.knime.core.math.Gaussian;
import org.bed.knime.core.math.LowRankCovariance;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.math.Shuffle;
import org.bed.knime.core.math.Sobol;
import org.bed.knime.core.support.Vectors;
import org.ejml.data.DMatrixRMaj;

/**
 * Lets successive draws have the same noise numbers, so that one factorisation of a shared error
 * serves them all. Each draw alone is still distributed as it was, so its weight stays exact.
 *
 * @param coordinates those that decide the noise; none if draws need no ties
 * @param size how many draws are tied together
 */
record Ties(int[] coordinates, int size) {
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
  static Ties of(Density density, int count) {
    double sharers = density.refactored();
    int largest = Math.min(sharers > MANY_SHARERS ? LARGEST : USUAL, count / FEWEST_VALUES);
    int size = (int) Math.min(largest, DRAWS_PER_SHARER * sharers);
    int[] coordinates = density.simulator().noiseCoordinates();
    // Relative noise depends on the predictions, so that no two members have the same. So may an
    // emulator's error, even where no coordinate decides the noise.
    return size < 2 || coordinates.length == 0 || density.simulator().noise().relative() > 0
        ? new Ties(new int[0], 1)
        : new Ties(coordinates, size);
  }

  /** Gives standard normals common values in the directions that move a Gaussian's noise. */
  void tie(double[][] normals, Gaussian gaussian, Seed seed) {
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
    double[][] common = Sobol.NOISE.normal(new int[1 + normals.length / size], basis.length, seed);
    for (int draw = 0; draw < normals.length; draw++) {
      for (int axis = 0; axis < basis.length; axis++) {
        Vectors.addScaled(
            normals[draw],
            common[draw / size][axis] - Vectors.dot(basis[axis], normals[draw]),
            basis[axis]);
      }
    }
  }

  /** The points' positions in random order, except that tied ones stay together. */
  int[] shuffled(double[][] points, Seed seed) {
    int[] starts =
        Vectors.indices(
            points.length,
            index ->
                index == 0
                    || size == 1
                    || points[index][coordinates[0]] != points[index - 1][coordinates[0]]);
    return Arrays.stream(Shuffle.choose(starts.length, starts.length, seed.random()))
        .flatMap(
            tie ->
                IntStream.range(
                    starts[tie], tie + 1 < starts.length ? starts[tie + 1] : points.length))
        .toArray();
  }

  /** Removes the rounding errors in which a point differs from those that it is tied to. */
  void round(double[] point) {
    for (int coordinate : coordinates) {
      point[coordinate] = GRAIN * Math.rint(point[coordinate] / GRAIN);
    }
  }
}
