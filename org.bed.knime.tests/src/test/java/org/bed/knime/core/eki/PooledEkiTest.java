package org.bed.knime.core.eki;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.bed.knime.core.math.Gaussian;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.math.Sobol;
import org.bed.knime.core.model.Predictions;
import org.bed.knime.core.observation.Noise;
import org.bed.knime.core.observation.Signals;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Vectors;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PooledEkiTest {
  private static final double[][] MAP = {{1, 0.5, -0.3}, {-0.2, 1.5, 0.8}};

  private static Signals signals(double[][] points, DoubleUnaryOperator bend, Noise noise) {
    Predictions predictions = new Predictions(points.length, MAP.length, 0);
    for (int k = 0; k < MAP.length; k++) {
      double[] row = MAP[k];
      Arrays.setAll(
          predictions.values(k), member -> bend.applyAsDouble(Vectors.dot(row, points[member])));
    }
    return Signals.of(predictions, noise);
  }

  private static double[][] draw(int count, int seed) {
    return Sobol.PARAMETERS.normal(new int[count], 3, new Seed(seed));
  }

  private static OuterSamples outer(int count, DoubleUnaryOperator bend, Noise noise) {
    return OuterSamples.simulate(signals(draw(count, 2), bend, noise), new int[count], new Seed(3));
  }

  /** The stacked form observes every outer sample at once, each with its noise over its weight. */
  @ParameterizedTest
  @ValueSource(ints = {2, 40})
  void theMeanObservationGivesTheStackedUpdate(int members) {
    DoubleUnaryOperator bend = value -> value + Math.sin(value);
    Noise noise = new Noise(0.3, 0.2);
    double[][] points = draw(members, 1);
    Signals inner = signals(points, bend, noise);
    OuterSamples outer = outer(4, bend, noise);
    double[] weights = {0.1, 0.2, 0.3, 0.4};

    int rows = weights.length * MAP.length;
    SimpleMatrix stacked = new SimpleMatrix(rows, members);
    SimpleMatrix misfits = new SimpleMatrix(rows, members);
    SimpleMatrix noises = new SimpleMatrix(rows, rows);
    for (int row = 0; row < rows; row++) {
      int sample = row / MAP.length;
      int k = row % MAP.length;
      stacked.setRow(row, 0, inner.values()[k]);
      misfits.setRow(
          row,
          0,
          Arrays.stream(inner.values()[k])
              .map(value -> outer.readings()[k][sample] - value)
              .toArray());
      noises.set(row, row, Math.pow(outer.signals().sds()[k][sample], 2) / weights[sample]);
    }
    SimpleMatrix centring = SimpleMatrix.identity(members).minus(1.0 / members).divide(members - 1);
    SimpleMatrix before = new SimpleMatrix(points).transpose();
    SimpleMatrix right = centring.mult(stacked.transpose());
    SimpleMatrix after =
        before.plus(before.mult(right).mult(stacked.mult(right).plus(noises).solve(misfits)));

    KalmanGain gain =
        new KalmanGain(
            points,
            new Forecast(inner),
            Pool.of(outer, Vectors.indices(4), weights),
            Monitor.SILENT);
    for (int member = 0; member < members; member++) {
      assertArrayEquals(
          after.getColumn(member).getDDRM().data,
          Vectors.plus(gain.updatedMean(), 1, gain.updatedAnomaly(member)),
          1e-10);
    }
  }

  @Test
  void theUpdatedEnsembleSamplesTheAnalyticPooledPosterior() {
    Noise noise = new Noise(0.4, 0.3);
    double[][] points = draw(40_000, 1);
    OuterSamples outer = outer(3, value -> value, noise);
    double[] weights = {1, 2, 5};
    SimpleMatrix precision = SimpleMatrix.identity(3);
    SimpleMatrix pull = new SimpleMatrix(3, 1);
    for (int sample = 0; sample < weights.length; sample++) {
      for (int k = 0; k < MAP.length; k++) {
        SimpleMatrix row = new SimpleMatrix(MAP[k]);
        double share = weights[sample] / 8 / Math.pow(outer.signals().sds()[k][sample], 2);
        precision = precision.plus(share, row.mult(row.transpose()));
        pull = pull.plus(share * outer.readings()[k][sample], row);
      }
    }
    PooledEki eki =
        new PooledEki(points, new Forecast(signals(points, value -> value, noise)), outer, weights);
    Gaussian found = Gaussian.fit(eki.update(Vectors.indices(3), new Seed(4), Monitor.SILENT));
    assertArrayEquals(precision.solve(pull).getDDRM().data, found.mean(), 0.01);
    for (int axis = 0; axis < 3; axis++) {
      double[] unit = new double[3];
      unit[axis] = 1;
      assertArrayEquals(
          precision.invert().getRow(axis).getDDRM().data, found.covariance().times(unit), 0.01);
    }
  }

  @Test
  void theMixturesWeightsTurnItsDrawsBackIntoThePrior() {
    Noise noise = new Noise(0.1, 0);
    double[][] points = draw(8192, 1);
    OuterSamples outer = outer(200, Math::exp, noise);
    Forecast forecast = new Forecast(signals(points, Math::exp, noise));
    Groups groups = new EssGrouping(outer, forecast, 10, Monitor.SILENT).split(4, new Seed(1));
    Proposals mixture =
        Proposals.of(
            new PooledEki(points, forecast, outer, Pool.equalWeights(200)), groups, Monitor.SILENT);
    double[][] all =
        Vectors.concat(points, mixture.draw(new int[points.length], new Seed(5), Monitor.SILENT));
    double[] weights =
        Arrays.stream(all)
            .mapToDouble(point -> Math.exp(mixture.logWeight(point)) / all.length)
            .toArray();
    assertEquals(1, Vectors.sum(weights), 0.005);
    assertEquals(0, Vectors.dot(weights, Vectors.column(all, 1)), 0.01);
    assertEquals(
        3,
        Vectors.dot(
            weights, Arrays.stream(all).mapToDouble(point -> Vectors.dot(point, point)).toArray()),
        0.03);
  }

  @Test
  void theDiagnosticFollowsItsFormulaAndEasyProblemsGetOneGroup() {
    Noise noise = new Noise(2, 0);
    OuterSamples outer = outer(100, value -> value, noise);
    EssGrouping grouping =
        new EssGrouping(
            outer,
            new Forecast(signals(draw(16_384, 1), value -> value, noise)),
            10,
            Monitor.SILENT);
    SimpleMatrix distance =
        new SimpleMatrix(
            Arrays.stream(outer.readings())
                .mapToDouble(each -> (each[7] - Vectors.mean(each)) / 4)
                .toArray());
    double exponent = Math.pow(new SimpleMatrix(MAP).transpose().mult(distance).normF(), 2);
    assertEquals(exponent, Math.log(16_384 / grouping.ess()[7]), 0.01 * exponent);
    assertEquals(1, grouping.split(EssGrouping.AUTOMATIC, new Seed(1)).count());
  }

  @Test
  void sharpProblemsGetSeveralGroups() {
    Noise noise = new Noise(0.2, 0);
    EssGrouping grouping =
        new EssGrouping(
            outer(300, value -> value, noise),
            new Forecast(signals(draw(512, 1), value -> value, noise)),
            10,
            Monitor.SILENT);
    assertTrue(grouping.split(EssGrouping.AUTOMATIC, new Seed(1)).count() >= 3);
    assertEquals(7, grouping.split(7, new Seed(1)).count());
  }
}
