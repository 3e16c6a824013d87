package org.bed.knime.core.observation.scatter;

import java.util.Arrays;
import org.bed.knime.core.support.Vectors;

/**
 * Readings y of which ln(y + offset) has a given distribution, where members differ in the offset.
 * One offset for all needs no such class, as the logarithms then serve as the readings.
 *
 * @param logs the distribution of the logarithms
 * @param offset this member's offset
 * @param levels the derivative of each row's mean by the mean of its logarithm
 * @param limits below these, a reading is a message and has no density to rescale
 */
public record LoggedReadings(JointScatter logs, double offset, double[] levels, double[] limits)
    implements JointScatter {
  /** Stands for a sum that is not positive, which is then hundreds of sds from any prediction. */
  private static final double LEAST = 1e-100;

  @Override
  public double[] draw(double[] normals) {
    return Arrays.stream(logs.draw(normals)).map(log -> Math.exp(log) - offset).toArray();
  }

  @Override
  public double logDensity(double[] reading) {
    double[] logarithms = new double[reading.length];
    double stretch = 0;
    for (int row = 0; row < reading.length; row++) {
      logarithms[row] = Math.log(Math.max(LEAST, reading[row] + offset));
      stretch += reading[row] < limits[row] ? 0 : logarithms[row];
    }
    return logs.logDensity(logarithms) - stretch;
  }

  @Override
  public void addLogDensities(ReadingBlock block, double multiple, double[] sums) {
    ReadingBlock logged = logged(block);
    logs.addLogDensities(logged, multiple, sums);
    for (int row = 0; row < levels.length; row++) {
      double[] ys = block.row(row);
      double[] logarithms = logged.row(row);
      for (int outcome = 0; outcome < sums.length; outcome++) {
        sums[outcome] -= ys[outcome] < limits[row] ? 0 : multiple * logarithms[outcome];
      }
    }
  }

  @Override
  public Motion motion(int row) {
    return logs.motion(row);
  }

  @Override
  public void pulls(ReadingBlock block, int row, double[] result) {
    logs.pulls(logged(block), row, result);
    double[] ys = block.row(row);
    for (int outcome = 0; outcome < ys.length; outcome++) {
      result[outcome] = (result[outcome] + 1) / Math.max(LEAST, ys[outcome] + offset);
    }
  }

  @Override
  public void motions(ReadingBlock block, int row, int component, double slope, double[] result) {
    logs.motions(logged(block), row, component, slope / levels[row], result);
    double[] ys = block.row(row);
    for (int outcome = 0; motion(row) == Motion.SLIDES && outcome < ys.length; outcome++) {
      result[outcome] *= ys[outcome] + offset;
    }
  }

  @Override
  public boolean movesWithMeans() {
    return logs.movesWithMeans();
  }

  private ReadingBlock logged(ReadingBlock block) {
    return block.derive(
        this,
        ReadingBlock.class,
        () -> {
          double[][] logarithms = Vectors.zeros(levels.length, block.size());
          for (int row = 0; row < levels.length; row++) {
            double[] ys = block.row(row);
            Arrays.setAll(logarithms[row], at -> Math.log(Math.max(LEAST, ys[at] + offset)));
          }
          return new ReadingBlock(logarithms, block.size());
        });
  }
}
