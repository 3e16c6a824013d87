package org.bed.knime.core.observation;

/**
 * Gaussian measurement noise with sd = sqrt(floor² + (relative·f)²) about the prediction f.
 *
 * @param floor the sd where the signal is zero
 * @param relative the sd per unit of signal
 */
public record Noise(double floor, double relative) {
  /** The sd of a measurement whose prediction is {@code value}. */
  public double sd(double value) {
    double growing = relative * value;
    return relative == 0 ? floor : Math.sqrt(floor * floor + growing * growing);
  }

  /** The derivative of the sd by the prediction. */
  public double slope(double value) {
    return relative == 0 ? 0 : relative * relative * value / sd(value);
  }

  /** The root of Fisher's information about the prediction, to which a growing sd adds. */
  public double sharpness(double value) {
    double slope = slope(value);
    return Math.sqrt(1 + 2 * slope * slope) / sd(value);
  }
}
