package org.bed.knime.core.observation.scatter;

import org.apache.commons.numbers.gamma.LogBeta;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.bed.knime.core.math.StandardNormal;

/** An error with the heavy tails of Student's t (Lange, Little and Taylor 1989). */
public final class StudentScatter extends LocationScale {
  /** Newton's method takes about four; more only chase rounding, next to the median. */
  private static final int ITERATIONS = 12;

  private final double df;
  private final double logPeak;

  /**
   * With the scale in place of an sd, and the {@link #logPeak(double)} of its degrees of freedom.
   */
  public StudentScatter(double mean, double scale, double scaleSlope, double df, double logPeak) {
    super(mean, scale, scaleSlope);
    this.df = df;
    this.logPeak = logPeak;
  }

  /** The log-density at the centre for a scale of 1, which is too dear to find for each reading. */
  public static double logPeak(double df) {
    return -LogBeta.value(df / 2, 0.5) - 0.5 * Math.log(df) - StandardNormal.LOG_PEAK;
  }

  @Override
  double logShape(double t) {
    return logPeak + power() * Math.log1p(t * t / df);
  }

  @Override
  double pull(double t) {
    return (df + 1) * t / (df + t * t);
  }

  @Override
  double logBelow(double t) {
    double square = t * t;
    double tail =
        0.5
            * (square < df
                ? RegularizedBeta.complement(square / (df + square), 0.5, df / 2)
                : RegularizedBeta.value(df / (df + square), df / 2, 0.5));
    if (t > 0) {
      return Math.log1p(-tail);
    }
    // Where the tail underflows, it is the density over the rate at which that falls.
    return tail < Double.MIN_NORMAL
        ? logShape(t) + StandardNormal.LOG_PEAK - Math.log(-pull(t))
        : Math.log(tail);
  }

  @Override
  public double information() {
    return (df + 1 + 2 * df * sdSlope() * sdSlope()) / ((df + 3) * sd() * sd());
  }

  /** The weight of iteratively reweighted least squares, whose steps reach a remote mode. */
  @Override
  public double curvature(double y) {
    double t = error(y);
    return information() * (df + 1) / (df + t * t);
  }

  /** By Newton's method in log t, in which the logarithm of the tail is concave. */
  @Override
  public double draw(double normal) {
    double wanted = StandardNormal.logBelow(-Math.abs(normal));
    double t = Math.sqrt(df * Math.expm1(normal * normal / df));
    for (int round = 0; round < ITERATIONS && t > 0; round++) {
      double reached = logBelow(-t);
      double step =
          (reached - wanted) / (t * Math.exp(logShape(t) + StandardNormal.LOG_PEAK - reached));
      t *= Math.exp(Math.min(step, 1));
      if (Math.abs(step) < 1e-5) {
        break;
      }
    }
    return mean() + sd() * Math.copySign(t, normal);
  }

  @Override
  public void pulls(double[] ys, double[] result) {
    double mean = mean();
    double width = df * sd() * sd();
    double height = df + 1;
    for (int outcome = 0; outcome < ys.length; outcome++) {
      double residual = ys[outcome] - mean;
      result[outcome] = height * residual / (width + residual * residual);
    }
  }

  /** The density is its peak times a factor to this power. */
  double power() {
    return -0.5 * (df + 1);
  }

  /** That factor. */
  double factor(double y) {
    double residual = y - mean();
    return 1 + residual * residual / (df * sd() * sd());
  }

  /** Multiplies by each outcome's {@link #factor}. */
  void multiplyFactors(double[] ys, double[] products) {
    double mean = mean();
    double narrowness = 1 / (df * sd() * sd());
    for (int outcome = 0; outcome < ys.length; outcome++) {
      double residual = ys[outcome] - mean;
      products[outcome] *= 1 + residual * residual * narrowness;
    }
  }
}
