package org.bed.knime.core.eig.precision;

import org.bed.knime.core.observation.Signals;
import org.bed.knime.core.observation.scatter.JointScatter;
import org.bed.knime.core.observation.scatter.Motion;
import org.bed.knime.core.observation.scatter.ReadingBlock;

/**
 * How one reading of an outcome follows one component of the design, under one member. See {@link
 * Motion}.
 *
 * @param pull u
 * @param motion v
 * @param stretch for a reading that slides, the derivative of v by the reading. The derivative of
 *     the log-likelihood by the component is then uv less this.
 */
record Drift(double pull, double motion, double stretch) {
  /** The step of a finite difference, in sds of the noise. */
  private static final double STEP = 1e-3;

  static Drift of(Signals signals, int member, double[] reading, int component) {
    int row = signals.measurementOf(component);
    double sd = signals.sds()[row][member];
    double slope = signals.slopes()[component][member];
    if (signals.areGaussian()) {
      double residual = reading[row] - signals.values()[row][member];
      double growth = signals.sdSlopes()[component][member] / sd;
      return new Drift(residual / (sd * sd), slope + residual * growth, growth);
    }
    JointScatter scatter = signals.scatters()[member];
    ReadingBlock single = ReadingBlock.of(reading);
    double[] pull = new double[1];
    double[] motion = new double[1];
    scatter.motions(single, row, component, slope, motion);
    double[] beside = motion.clone();
    if (scatter.motion(row) != Motion.STAYS) {
      scatter.pulls(single, row, pull);
    }
    if (scatter.motion(row) == Motion.SLIDES) {
      double[] moved = reading.clone();
      moved[row] += STEP * sd;
      scatter.motions(ReadingBlock.of(moved), row, component, slope, beside);
    }
    return new Drift(pull[0], motion[0], (beside[0] - motion[0]) / (STEP * sd));
  }
}
