package org.bed.knime.core.eig.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.bed.knime.core.observation.Signals;
import org.bed.knime.core.observation.scatter.JointScatter;
import org.bed.knime.core.observation.scatter.Motion;
import org.bed.knime.core.observation.scatter.ReadingBlock;
import org.bed.knime.core.support.Vectors;

/**
 * For a block of outcomes y, sums over inner samples weighted by w = weight × likelihood ÷
 * exp(shift), kept apart by batch. For each component of the gradient, u = (y − f)/sd² pulls the
 * prediction towards y, and v = ∂f + (y − f)·∂sd/sd is how y moves with the design. Those are the
 * Gaussian's; {@link Motion} has them for any noise. A misfit is the shift less the log-likelihood,
 * and for a count the product uv stands for v·ln u.
 */
public final class PosteriorSums {
  private final int components;

  private final double[] shift;
  private final double[] squares;

  /** By batch: Σw, then Σwu, Σwv and Σwuv for each component. The last index is the outcome. */
  private final double[][][] sums;

  /**
   * Zero sums.
   *
   * @param shift a log-likelihood typical of each outcome, which keeps w within range
   */
  public PosteriorSums(double[] shift, int components) {
    this.components = components;

    this.shift = shift;
    this.squares = new double[shift.length];
    this.sums = new double[InnerSamples.BATCHES][][];
    Arrays.setAll(sums, batch -> Vectors.zeros(1 + 3 * components, shift.length));
  }

  /** Adds one sample's term for one outcome. */
  public void add(int outcome, double[] reading, int batch, double w, Signals signals, int member) {
    if (w == 0) {
      return;
    }
    double[][] own = sums[batch];
    own[0][outcome] += w;
    squares[outcome] += w * w;
    int variables = components == 0 ? 0 : components / reading.length;
    if (!signals.areGaussian() && components > 0) {
      addMoments(outcome, reading, own, w, signals, member);
      return;
    }
    int component = 0;
    for (int k = 0; component < components; k++) {
      double residual = reading[k] - signals.values()[k][member];
      double inverse = 1 / signals.sds()[k][member];
      double u = residual * inverse * inverse;
      for (int variable = 0; variable < variables; variable++, component++) {
        double growth = signals.sdSlopes()[component][member] * inverse;
        double v = signals.slopes()[component][member] + residual * growth;
        own[1 + 3 * component][outcome] += w * u;
        own[2 + 3 * component][outcome] += w * v;
        own[3 + 3 * component][outcome] += w * (u * v);
      }
    }
  }

  private void addMoments(
      int outcome, double[] reading, double[][] own, double w, Signals signals, int member) {
    JointScatter scatter = signals.scatters()[member];
    ReadingBlock single = ReadingBlock.of(reading);
    double misfit = shift[outcome] - scatter.logDensity(reading);
    double[] u = new double[1];
    double[] v = new double[1];
    for (int component = 0; component < components; component++) {
      int row = signals.measurementOf(component);
      u[0] = misfit;
      if (scatter.motion(row) != Motion.STAYS) {
        scatter.pulls(single, row, u);
      }
      scatter.motions(single, row, component, signals.slopes()[component][member], v);
      own[1 + 3 * component][outcome] += w * u[0];
      own[2 + 3 * component][outcome] += w * v[0];
      own[3 + 3 * component][outcome] +=
          w * v[0] * (scatter.motion(row) == Motion.STEPS ? Math.log(u[0]) : u[0]);
    }
  }

  /** What the weights of an outcome were divided by, as a logarithm. */
  public double shift(int outcome) {
    return shift[outcome];
  }

  /** Σw over one batch. */
  public double weight(int batch, int outcome) {
    return sums[batch][0][outcome];
  }

  /** Σw over all batches. */
  public double weight(int outcome) {
    double total = 0;
    for (double[][] batch : sums) {
      total += batch[0][outcome];
    }
    return total;
  }

  /** The realised effective sample size; 0 if no sample has any weight. */
  public double effectiveSize(int outcome) {
    double total = weight(outcome);
    double size = total * total / squares[outcome];
    return size >= 0 && Double.isFinite(size) ? size : 0;
  }

  /** Σwu over one batch. */
  public double pull(int batch, int component, int outcome) {
    return sums[batch][1 + 3 * component][outcome];
  }

  /** Σwv over one batch. */
  public double motion(int batch, int component, int outcome) {
    return sums[batch][2 + 3 * component][outcome];
  }

  /** Σwuv over one batch. */
  public double product(int batch, int component, int outcome) {
    return sums[batch][3 + 3 * component][outcome];
  }

  /** Starts an outcome's sums again from zero, with another shift. */
  void reset(int outcome, double newShift) {
    shift[outcome] = newShift;
    squares[outcome] = 0;
    for (double[][] batch : sums) {
      for (double[] sum : batch) {
        sum[outcome] = 0;
      }
    }
  }

  /** The number of components of the gradient. */
  public int components() {
    return components;
  }

  /** The shifts and every sum, each over the outcomes. */
  List<double[]> rows() {
    List<double[]> rows = new ArrayList<>(List.of(shift, squares));
    for (double[][] batch : sums) {
      Collections.addAll(rows, batch);
    }
    return rows;
  }

  double[] shifts() {
    return shift;
  }

  double[] squares() {
    return squares;
  }

  double[][] batch(int batch) {
    return sums[batch];
  }
}
