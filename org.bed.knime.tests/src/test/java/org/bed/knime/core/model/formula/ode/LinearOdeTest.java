package org.bed.knime.core.model.formula.ode;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.ForwardModel;
import org.bed.knime.core.model.Members;
import org.bed.knime.core.model.Predictions;
import org.bed.knime.core.run.Monitor;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Random systems y' = (M + a·N)·y against the matrix exponential. The derivative by a is a corner
 * of the exponential of a block matrix (Van Loan 1978).
 */
class LinearOdeTest {
  private static final double A = 0.8;
  private static final int[] FIRST = {0};

  @ParameterizedTest
  @CsvSource({"false, 1, 5, 40", "true, 0, 6, 15", "true, 7, 6, 40", "true, 5, 18, 2"})
  void matchTheMatrixExponential(boolean flows, int decades, int most, int trials) {
    SplittableRandom random = new SplittableRandom(most + decades);
    for (int trial = 0; trial < trials; trial++) {
      int size = random.nextInt(most / 3 + 1, most + 1);
      RealMatrix fixed = matrix(size, flows, decades, random);
      RealMatrix scaled = matrix(size, flows, decades, random);
      double[] start = new double[2 * size];
      Arrays.setAll(start, i -> i == 0 || (i < size && random.nextBoolean()) ? 1 + i : 0);
      int read = random.nextInt(size);
      double[] times = random.doubles(6, -3, 1.5).map(Math::exp).toArray();
      check(fixed, scaled, MatrixUtils.createRealVector(start), read, times, flows, trial % 2 == 1);
    }
  }

  private static void check(
      RealMatrix fixed,
      RealMatrix scaled,
      RealVector start,
      int read,
      double[] times,
      boolean flows,
      boolean bent) {
    int size = fixed.getRowDimension();
    String formula = formula(fixed, scaled, start) + "y" + read + " + 0*a";
    formula = bent ? Odes.NOT_LINEAR + formula + " + 0*bent" : formula;
    ForwardModel model = Odes.model(formula);
    Design design = Odes.at(0, times);
    Predictions byTime = model.predict(Members.one(A), design, FIRST, Monitor.SILENT);
    Predictions byA =
        model.sensitivities(Members.one(A), design, FIRST, Monitor.SILENT).orElseThrow();
    RealMatrix block = MatrixUtils.createRealMatrix(2 * size, 2 * size);
    double[][] whole = fixed.add(scaled.scalarMultiply(A)).getData();
    block.setSubMatrix(whole, 0, 0);
    block.setSubMatrix(whole, size, size);
    block.setSubMatrix(scaled.getData(), size, 0);
    for (int row = 0; row < times.length; row++) {
      RealVector exact = exponential(block.scalarMultiply(times[row])).operate(start);
      // The matrix times the solution would lose its digits to the fast rates.
      double gap = 2e-4 * times[row];
      RealVector rates =
          exponential(block.scalarMultiply(times[row] + gap))
              .subtract(exponential(block.scalarMultiply(times[row] - gap)))
              .operate(start)
              .mapDivide(2 * gap);
      // Where nothing flows, states cancel and cross zero, so errors count beside the largest.
      double scale = flows ? exact.getEntry(read) : exact.getLInfNorm();
      double allowed = 1e-5 * Math.abs(scale) + 1e-13;
      assertEquals(exact.getEntry(read), byTime.values(row)[0], allowed, formula);
      double slope = exact.getEntry(size + read);
      assertEquals(slope, byA.slopes(row, 0)[0], allowed + 1e-5 * Math.abs(slope), formula);
      double rate = rates.getEntry(read);
      assertEquals(
          rate,
          byTime.slopes(row, 0)[0],
          10 * (allowed / times[row] + 1e-5 * Math.abs(rate)),
          formula);
    }
  }

  /** Any numbers, or flows between compartments at rates that span some decades. */
  private static RealMatrix matrix(int size, boolean flows, int decades, SplittableRandom random) {
    RealMatrix matrix = MatrixUtils.createRealMatrix(size, size);
    for (int from = 0; from < size; from++) {
      matrix.setEntry(from, from, flows ? -0.5 : random.nextGaussian());
      for (int to = 0; to < size; to++) {
        if (to != from && random.nextInt(size) < 2) {
          double rate = Math.pow(10, decades * random.nextDouble()) * random.nextDouble();
          matrix.setEntry(to, from, flows ? rate : random.nextGaussian());
          matrix.addToEntry(from, from, flows ? -rate : 0);
        }
      }
    }
    return matrix;
  }

  private static String formula(RealMatrix fixed, RealMatrix scaled, RealVector start) {
    StringBuilder text = new StringBuilder();
    for (int row = 0; row < fixed.getRowDimension(); row++) {
      text.append("y" + row + "(0) = " + start.getEntry(row) + "; y" + row + "' = 0");
      for (int column = 0; column < fixed.getColumnDimension(); column++) {
        double own = fixed.getEntry(row, column);
        double factor = scaled.getEntry(row, column);
        if (own != 0 || factor != 0) {
          text.append(" + (" + own + " + a*" + factor + ")*y" + column);
        }
      }
      text.append(";\n");
    }
    return text.toString();
  }

  /** By Taylor's series and squaring, of exp(X) − I so that small entries keep their digits. */
  private static RealMatrix exponential(RealMatrix matrix) {
    int halvings = Math.max(0, Math.getExponent(matrix.getNorm1()) + 4);
    RealMatrix small = matrix.scalarMultiply(Math.scalb(1.0, -halvings));
    RealMatrix term = small;
    RealMatrix sum = small;
    for (int power = 2; power <= 12; power++) {
      term = term.multiply(small).scalarMultiply(1.0 / power);
      sum = sum.add(term);
    }
    for (int squaring = 0; squaring < halvings; squaring++) {
      sum = sum.multiply(sum).add(sum.scalarMultiply(2));
    }
    return sum.add(MatrixUtils.createRealIdentityMatrix(matrix.getRowDimension()));
  }
}
