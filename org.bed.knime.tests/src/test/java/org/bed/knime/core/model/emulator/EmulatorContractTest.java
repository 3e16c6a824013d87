package org.bed.knime.core.model.emulator;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.ForwardModel;
import org.bed.knime.core.model.ForwardModelContract;
import org.bed.knime.core.model.ModelError;
import org.bed.knime.core.model.variable.Variables;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** An emulator with two parameters, a variable among its inputs, and a place between its sites. */
class EmulatorContractTest extends ForwardModelContract {
  private static Emulator fitted;

  @BeforeAll
  static void fit() {
    SplittableRandom random = new SplittableRandom(1);
    List<double[]> rows = new ArrayList<>();
    for (int run = 0; run < 12; run++) {
      double[] input = random.doubles(3, 0.5, 2).toArray();
      for (double t : new double[] {0.1, 0.2, 0.4, 0.8, 1.6, 3.2}) {
        rows.add(Vectors.concat(input, new double[] {t}));
      }
    }
    Readings readings =
        new Readings(
            List.of("a", "b", "heat", "t"),
            List.of(Warp.NONE, new Warp(20)),
            Collections.nCopies(4, List.of()),
            rows.toArray(double[][]::new),
            rows.stream()
                .mapToDouble(
                    row -> (2 + Math.sin(3 * row[0])) * Math.exp(-row[1] * row[2] * row[3]))
                .toArray());
    fitted =
        EmulatorFit.of(readings, value -> 0.001 + 0.1 * Math.abs(value), Monitor.SILENT).emulator();
  }

  @Override
  protected ForwardModel model() {
    return new EmulatorModel(
        EmulatorText.read(EmulatorText.write(fitted)).orElseThrow(),
        List.of("a", "b"),
        Vectors.filled(2, Double.NaN),
        Variables.numeric(List.of("heat", "t")),
        "model");
  }

  @Override
  protected double[] member(RandomGenerator random) {
    return random.doubles(2, 0.6, 1.9).toArray();
  }

  @Override
  protected Design design() {
    return Design.of(new double[] {1, 0.3}, new double[] {1.5, 0.8}, new double[] {1, 2.5});
  }

  /** A site is read directly, and its neighbourhood through a linear system. */
  @Override
  protected double companyTolerance() {
    return 1e-9;
  }

  @Override
  protected double step() {
    return 1e-4;
  }

  @Override
  protected double slopeTolerance() {
    return 1e-5;
  }

  @Test
  void theErrorIsACovariance() {
    ModelError error = model().error().orElseThrow();
    SplittableRandom random = new SplittableRandom(2);
    double[][] rows = new double[30][];
    Arrays.setAll(
        rows, at -> new double[] {1 + random.nextInt(3) / 4.0, random.nextDouble(0.1, 3.2)});
    DMatrixRMaj covariance = new DMatrixRMaj(rows.length, rows.length);
    for (int at = 0; at < covariance.data.length; at++) {
      covariance.data[at] = error.covariance(rows[at / rows.length], rows[at % rows.length]);
    }
    CommonOps_DDRM.divide(covariance, CommonOps_DDRM.trace(covariance));
    assertTrue(MatrixFeatures_DDRM.isSymmetric(covariance, 1e-12));
    IntStream.range(0, rows.length).forEach(at -> covariance.add(at, at, 1e-12));
    assertTrue(MatrixFeatures_DDRM.isPositiveDefinite(covariance));
  }
}
