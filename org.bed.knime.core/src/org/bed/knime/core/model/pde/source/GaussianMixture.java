package org.bed.knime.core.model.pde.source;

import org.bed.knime.core.model.pde.equation.Domain;
import org.bed.knime.core.model.pde.equation.SourceShape;

/**
 * A source of strength 1 as a sum of round Gaussians, Σ height·exp(−r²/(2·variance)), narrowest
 * first. Each term is a product of one factor per axis, as the propagator is.
 *
 * <p>Such sums of exponentials are those of Beylkin and Monzón (2005).
 */
public final class GaussianMixture {
  /**
   * Rate a and share c in 1/(1 + q²) ≈ Σ c·exp(−a·q): a least-squares fit of both, whose relative
   * error is below 7e-5·(1 + q/30).
   */
  private static final double[][] QUARTIC = {
    {6.57378138201, -12.5205449828},
    {6.16488167863, 29.2152010226},
    {5.7364981679, -17.4917222943},
    {1.87655874956, 0.967853118102},
    {1.05957162361, 0.554965035971},
    {0.568520911843, 0.196243743454},
    {0.295322138671, 0.057380127755},
    {0.14969463146, 0.0154412022907},
    {0.0739465676021, 0.0039326462074},
    {0.03539107114, 0.000945852082111},
    {0.0162737096989, 0.000211934760794},
    {0.00711192057223, 4.33792272325e-05},
    {0.00291087103511, 7.901968459e-06},
    {0.00109061408273, 1.23461314887e-06},
    {0.000355764035413, 1.55341745943e-07},
    {8.23695698032e-05, 1.25897134732e-08},
  };

  /** The trapezoid rule then errs by about exp(−π²/step), or 1e-5. */
  private static final double LOG_STEP = 0.85;

  /** The terms beyond it together weigh less than 1e-4. */
  private static final double FASTEST_RATE = 8;

  /** Spans 35 decades of z, which no sensible problem needs. */
  private static final int MOST_TERMS = 96;

  /** How far a rational source's tail is followed, so that the source may lie outside the walls. */
  private static final double DIAGONALS = 30;

  public final double[] heights;
  public final double[] variances;

  private GaussianMixture(double[][] terms, double peak, double variance) {
    heights = new double[terms.length];
    variances = new double[terms.length];
    for (int term = 0; term < terms.length; term++) {
      heights[term] = peak * terms[term][1];
      variances[term] = variance / terms[term][0];
    }
  }

  /** The mixture that holds across the whole domain. */
  public static GaussianMixture of(SourceShape shape, double width, Domain domain) {
    double peak = shape.density(0, width);
    double variance = width * width;
    return switch (shape) {
      case GAUSSIAN -> new GaussianMixture(new double[][] {{1, 1}}, peak, variance);
      case QUARTIC -> new GaussianMixture(QUARTIC, peak, variance);
      case RATIONAL -> {
        double spike = 2 * variance * variance;
        double reach = DIAGONALS * Math.hypot(domain.width(), domain.height());
        yield new GaussianMixture(reciprocal(reach * reach / (2 * spike)), peak, spike);
      }
    };
  }

  /** 1/(1 + z) = ∫ exp(−a)·exp(−a·z) da up to the given z, by the trapezoid rule in log a. */
  private static double[][] reciprocal(double largest) {
    double span = Math.log(FASTEST_RATE * (1 + largest) / 0.2);
    int steps = (int) Math.min(MOST_TERMS, Math.ceil(span / LOG_STEP));
    double[][] terms = new double[steps + 1][];
    double ratio = Math.exp(-LOG_STEP);
    double rate = FASTEST_RATE;
    for (int term = 0; term < steps; term++) {
      terms[term] = new double[] {rate, LOG_STEP * rate * Math.exp(-rate)};
      rate *= ratio;
    }
    // All slower terms are nearly flat, so one term with their sum and mean rate stands for them.
    double meanRate = rate / (1 + ratio);
    terms[steps] = new double[] {meanRate, LOG_STEP * rate / (1 - ratio) * Math.exp(-meanRate)};
    return terms;
  }

  /** The number of terms. */
  public int size() {
    return heights.length;
  }
}
