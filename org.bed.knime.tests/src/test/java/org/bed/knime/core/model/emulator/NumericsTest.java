package org.bed.knime.core.model.emulator;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bed.knime.core.support.Vectors;
import org.hipparchus.analysis.interpolation.SplineInterpolator;
import org.hipparchus.analysis.polynomials.PolynomialSplineFunction;
import org.junit.jupiter.api.Test;

/** The parts of an emulator, each against a plainer method. */
class NumericsTest {
  private final SplittableRandom random = new SplittableRandom(3);

  private double[][] draw(int rows, int columns) {
    return Stream.generate(() -> random.doubles(columns).toArray())
        .limit(rows)
        .toArray(double[][]::new);
  }

  @Test
  void leavingPointsOutIsFittingWithoutThem() {
    double[][] points = draw(20, 3);
    double[][] values = draw(20, 2);
    int[] left = {4, 11};
    int[] kept = Vectors.indices(20, at -> at != 4 && at != 11);
    GaussianProcess all = new GaussianProcess(points, 1e-3);
    GaussianProcess rest = new GaussianProcess(Vectors.select(points, kept), 1e-3);
    double[][] misses = all.leaveOut(left, all.weights(values));
    for (int at = 0; at < left.length; at++) {
      double[] predicted =
          Dense.combine(
              rest.correlations(points[left[at]]), rest.weights(Vectors.select(values, kept)), 2);
      assertArrayEquals(Vectors.plus(values[left[at]], -1, predicted), misses[at], 1e-9);
    }
  }

  @Test
  void alongOneVariableInterpolationIsTheNaturalCubicSpline() {
    double[] x = IntStream.range(0, 15).mapToDouble(at -> at + 0.7 * random.nextDouble()).toArray();
    double[] y = random.doubles(15).toArray();
    Sites sites =
        new Sites(
            List.of(Coordinate.spanning("x", List.of(), x, Warp.NONE)),
            Vectors.transpose(new double[][] {x}));
    PolynomialSplineFunction spline = new SplineInterpolator().interpolate(x, y);
    random
        .doubles(20, x[0], x[14])
        .forEach(
            at ->
                assertEquals(
                    spline.value(at),
                    sites.stencil(new double[] {at}).interpolate(site -> y[site]),
                    1e-5));
  }

  @Test
  void componentsRestoreRowsOfLowRank() {
    double[][] rows = Dense.times(draw(30, 4), draw(4, 50), 50);
    Components found = Components.of(rows, 10, 1e-6);
    assertEquals(4, found.loadings().length);
    double[][] restored = Dense.times(found.scores(), found.loadings(), 50);
    IntStream.range(0, 30).forEach(at -> assertArrayEquals(rows[at], restored[at], 1e-9));
  }
}
