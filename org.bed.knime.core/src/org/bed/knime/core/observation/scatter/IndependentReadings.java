package org.bed.knime.core.observation.scatter;

import java.util.Arrays;

/** Readings that each scatter on their own. */
public class IndependentReadings implements JointScatter {
  private final Scatter[] rows;

  IndependentReadings(Scatter[] rows) {
    this.rows = rows;
  }

  /** These readings, with the fastest loop that suits them all. */
  public static JointScatter of(Scatter... rows) {
    for (Scatter row : rows) {
      if (!(row instanceof StudentScatter)) {
        return new IndependentReadings(rows);
      }
    }
    return new StudentReadings(Arrays.copyOf(rows, rows.length, StudentScatter[].class));
  }

  @Override
  public final double[] draw(double[] normals) {
    double[] reading = new double[rows.length];
    Arrays.setAll(reading, row -> rows[row].draw(normals[row]));
    return reading;
  }

  @Override
  public double logDensity(double[] reading) {
    double sum = 0;
    for (int row = 0; row < rows.length; row++) {
      sum += rows[row].logDensity(reading[row]);
    }
    return sum;
  }

  @Override
  public void addLogDensities(ReadingBlock block, double multiple, double[] sums) {
    for (int row = 0; row < rows.length; row++) {
      rows[row].addLogDensities(block.row(row), multiple, sums);
    }
  }

  @Override
  public final Motion motion(int row) {
    return rows[row].motion();
  }

  @Override
  public final void pulls(ReadingBlock block, int row, double[] result) {
    rows[row].pulls(block.row(row), result);
  }

  @Override
  public final void motions(
      ReadingBlock block, int row, int component, double slope, double[] result) {
    rows[row].motions(block.row(row), slope, result);
  }

  @Override
  public final boolean movesWithMeans() {
    return true;
  }

  @Override
  public final double logBase(int row, double reading) {
    return rows[row].logBase(reading);
  }
}
