package org.bed.knime.core.model;

/**
 * How wrong a model that stands in for another one may be: a Gaussian process over the design
 * variables, which the likelihood integrates out.
 */
public interface ModelError {
  /** The covariance of the error e at two rows of the model's variables. */
  double covariance(double[] first, double[] second);

  /** The error of a prediction f is √(1 + (growth·f)²)·e. */
  default double growth() {
    return 0;
  }
}
