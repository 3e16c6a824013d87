package org.bed.knime.core.observation.scatter;

import java.util.Arrays;

/** Student errors with the same degrees of freedom, several of which need only one logarithm. */
final class StudentReadings extends IndependentReadings {
  /** A usable reading lies within 1e15 scales, so this many factors cannot overflow. */
  private static final int FACTORS = 8;

  private final StudentScatter[] rows;
  private final double logPeak;

  StudentReadings(StudentScatter[] rows) {
    super(rows);
    this.rows = rows;
    this.logPeak = Arrays.stream(rows).mapToDouble(row -> row.logDensity(row.mean())).sum();
  }

  @Override
  public double logDensity(double[] reading) {
    double sum = logPeak;
    for (int first = 0; first < rows.length; first += FACTORS) {
      double product = 1;
      for (int row = first; row < Math.min(rows.length, first + FACTORS); row++) {
        product *= rows[row].factor(reading[row]);
      }
      sum += rows[first].power() * Math.log(product);
    }
    return sum;
  }

  @Override
  public void addLogDensities(ReadingBlock block, double multiple, double[] sums) {
    double[] products = new double[sums.length];
    for (int first = 0; first < rows.length; first += FACTORS) {
      Arrays.fill(products, 1);
      for (int row = first; row < Math.min(rows.length, first + FACTORS); row++) {
        rows[row].multiplyFactors(block.row(row), products);
      }
      double peak = first == 0 ? multiple * logPeak : 0;
      double power = multiple * rows[first].power();
      for (int outcome = 0; outcome < sums.length; outcome++) {
        sums[outcome] += peak + power * Math.log(products[outcome]);
      }
    }
  }
}
