package org.bed.knime.core.eig.kernel;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.bed.knime.core.model.Predictions;
import org.bed.knime.core.observation.Noise;
import org.bed.knime.core.observation.Signals;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The plain loop against a closed form, and the tuned loops against the plain one. */
class WeightLoopTest {
  private static final int OUTCOMES = 601;

  @Test
  void plainLoopGivesTheNormalPosteriorOfALinearModel() {
    // f = d·θ at d = 2, with θ standard normal on a fine lattice, and noise of sd 0.5.
    int size = 2001;
    Predictions predictions = new Predictions(size, 1, 1);
    double[] thetas = predictions.slopes(0, 0);
    Arrays.setAll(thetas, node -> (node - 1000) * 0.01);
    Arrays.setAll(predictions.values(0), node -> 2 * thetas[node]);
    InnerSamples inner =
        InnerSamples.of(
            Signals.of(predictions, new Noise(0.5, 0)),
            Arrays.stream(thetas).map(theta -> -0.5 * theta * theta).toArray(),
            Vectors.indices(size));
    PosteriorSums sums = new PosteriorSums(new double[1], 1);
    new PlainLoop(inner).fill(sums, new double[][] {{3}}, Monitor.SILENT);

    double[] means = Vectors.plus(new double[4], 1 / sums.weight(0), totals(sums, 0));
    assertEquals(-0.5 * (9 / 4.25 + Math.log(4.25)), logEvidence(sums, 0), 1e-12);
    assertEquals(3 / 4.25, means[1], 1e-12);
    assertEquals(6 / 4.25, means[2], 1e-12);
    assertEquals(-2 / 4.25, means[3] - means[1] * means[2], 1e-12);
  }

  @ParameterizedTest
  @CsvSource({
    "1, 0, 0, 1", "1, 2, 0, 203", "1, 2, 0.2, 203", "2, 1, 0, 30",
    "3, 2, 0.2, 203", "4, 3, 0, 97", "15, 1, 0.1, 64", "6, 0, 0.1, 7"
  })
  void vectorLoopMatchesThePlainOne(int measurements, int variables, double relative, int size) {
    for (int seed = 1; seed <= 3; seed++) {
      Problem problem =
          Problem.draw(size, measurements, variables, new Noise(1, relative), 5, seed);
      problem.check(new VectorLoop(problem.inner()), 1e-6);
    }
  }

  @ParameterizedTest
  @CsvSource({"0, 0", "2, 0", "1, 0.2", "2, 0.2"})
  void interpolatedLoopMatchesThePlainOne(int variables, double relative) {
    for (int seed = 1; seed <= 3; seed++) {
      Problem problem = Problem.draw(500, 1, variables, new Noise(1, relative), 5, seed);
      problem.check(problem.interpolated().orElseThrow(), 1e-3);
    }
  }

  @Test
  void skippingRemoteSamplesChangesNoSum() {
    Problem wide = Problem.draw(2000, 1, 2, new Noise(0.05, 0.01), 0, 1);
    double[] close = Arrays.stream(wide.readings()[0]).map(reading -> 0.02 * reading).toArray();
    assertTrue(wide.inner().near(close, -70).size() < 1000);
    assertEquals(0, wide.inner().near(new double[] {100}, -70).size());
    new Problem(wide.inner(), new double[][] {close}).check(new VectorLoop(wide.inner()), 1e-6);
  }

  @Test
  void anOffsetOfABillionSdsCostsNoAccuracy() {
    Problem problem = Problem.draw(500, 1, 2, new Noise(1, 0), 1e9, 1);
    problem.check(new VectorLoop(problem.inner()), 1e-6);
    problem.check(problem.interpolated().orElseThrow(), 1e-3);
  }

  @Test
  void interpolationDeclinesWhereItSavesNothingOrTheLatticeIsLostInRounding() {
    InnerSamples inner = Problem.draw(50, 1, 0, new Noise(1, 0), 0, 1).inner();
    double[] scattered = IntStream.range(0, 100).asDoubleStream().toArray();
    assertTrue(InterpolatedLoop.of(inner, scattered, Monitor.SILENT).isEmpty());
    assertTrue(Problem.draw(50, 1, 0, new Noise(1, 0), 1e13, 1).interpolated().isEmpty());
  }

  @ParameterizedTest
  @ValueSource(doubles = {-5000, -700, -100, -31, 45, 100, 700, 5000})
  void repairMendsSumsWhoseShiftWasFarOff(double error) {
    Problem problem = Problem.draw(100, 2, 1, new Noise(1, 0), 5, 1);
    PosteriorSums exact = problem.plain();
    double[] shifts = Arrays.stream(exact.shifts()).map(shift -> shift + error).toArray();
    PosteriorSums sums = new PosteriorSums(shifts, 2);
    new VectorLoop(problem.inner()).fill(sums, problem.readings(), Monitor.SILENT);
    for (int outcome = 0; outcome < OUTCOMES; outcome++) {
      WeightLoop.repair(sums, outcome, problem.readings(), problem.inner());
      assertEquals(logEvidence(exact, outcome), logEvidence(sums, outcome), 1e-12);
    }
  }

  @Test
  void bothLoopsOverAllPairsCanBeCancelled() {
    Problem problem = Problem.draw(100, 1, 0, new Noise(1, 0), 5, 1);
    Monitor cancelled =
        new Monitor() {
          @Override
          public boolean isCancelled() {
            return true;
          }
        };
    for (WeightLoop loop :
        List.of(new PlainLoop(problem.inner()), new VectorLoop(problem.inner()))) {
      PosteriorSums sums = new PosteriorSums(new double[OUTCOMES], 0);
      assertThrows(
          CancellationException.class, () -> loop.fill(sums, problem.readings(), cancelled));
    }
  }

  private static double logEvidence(PosteriorSums sums, int outcome) {
    return sums.shift(outcome) + Math.log(sums.weight(outcome));
  }

  /** Σw, then Σwu, Σwv and Σwuv of each component, over all batches. */
  private static double[] totals(PosteriorSums sums, int outcome) {
    double[] totals = new double[sums.batch(0).length];
    for (int batch = 0; batch < InnerSamples.BATCHES; batch++) {
      Vectors.addScaled(totals, 1, Vectors.column(sums.batch(batch), outcome));
    }
    return totals;
  }

  /** Samples with uneven weights and batches in no order, and outcomes of the same kind. */
  private record Problem(InnerSamples inner, double[][] readings) {
    static Problem draw(
        int size, int measurements, int variables, Noise noise, double offset, long seed) {
      SplittableRandom random = new SplittableRandom(seed);
      Predictions predictions = new Predictions(size, measurements, variables);
      double[][] readings = new double[measurements][OUTCOMES];
      for (int k = 0; k < measurements; k++) {
        Arrays.setAll(predictions.values(k), member -> offset + 2 * random.nextGaussian());
        Arrays.setAll(readings[k], outcome -> offset + 2.2 * random.nextGaussian());
        for (int variable = 0; variable < variables; variable++) {
          Arrays.setAll(predictions.slopes(k, variable), member -> random.nextGaussian());
        }
      }
      double[] logWeights = random.doubles(size, -3, 0).toArray();
      int[] batches = random.ints(size, 0, 100).toArray();
      return new Problem(
          InnerSamples.of(Signals.of(predictions, noise), logWeights, batches), readings);
    }

    Optional<WeightLoop> interpolated() {
      return InterpolatedLoop.of(inner, readings[0], Monitor.SILENT);
    }

    PosteriorSums plain() {
      PosteriorSums sums = new PosteriorSums(new double[OUTCOMES], inner.signals().components());
      new PlainLoop(inner).fill(sums, readings, Monitor.SILENT);
      return sums;
    }

    /** Every sum of every batch, as a share of the outcome's whole weight, must agree. */
    void check(WeightLoop loop, double tolerance) {
      PosteriorSums exact = plain();
      PosteriorSums sums = new PosteriorSums(exact.shifts().clone(), inner.signals().components());
      loop.fill(sums, readings, Monitor.SILENT);
      for (int outcome = 0; outcome < OUTCOMES; outcome++) {
        assertEquals(logEvidence(exact, outcome), logEvidence(sums, outcome), tolerance);
        assertEquals(1, sums.effectiveSize(outcome) / exact.effectiveSize(outcome), 10 * tolerance);
        for (int batch = 0; batch < InnerSamples.BATCHES; batch++) {
          assertArrayEquals(shares(exact, batch, outcome), shares(sums, batch, outcome), tolerance);
        }
      }
    }

    private static double[] shares(PosteriorSums sums, int batch, int outcome) {
      double total = sums.weight(outcome);
      return Arrays.stream(sums.batch(batch)).mapToDouble(sum -> sum[outcome] / total).toArray();
    }
  }
}
