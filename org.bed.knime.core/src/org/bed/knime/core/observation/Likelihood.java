package org.bed.knime.core.observation;

import java.util.List;
import org.bed.knime.core.model.Predictions;

/** How probable measurements are, given the model's predictions for them. */
public interface Likelihood {
  /**
   * Each member's log-likelihood, less ½·log(2π) per reading; −∞ for a failed run.
   *
   * @param noises each member's noise
   */
  double[] logLikelihoods(Predictions predictions, List<Noise> noises, Measurements data);

  /** One member's log-likelihood, from predictions with their derivatives by the coordinates. */
  Expansion expand(Predictions linear, int member, NearbyNoise noise, Measurements data);

  /** The residuals of the first member. */
  Residuals residuals(Predictions predictions, Noise noise, Measurements data);
}
