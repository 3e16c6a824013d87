package org.bed.knime.core.observation;

/**
 * How far measurements lie from the model at one point.
 *
 * @param predicted the model's value for each measurement
 * @param scores each one's distance from that, which is standard normal if the model is right
 * @param sds the change of the prediction that moves its score by about one
 */
public record Residuals(double[] predicted, double[] scores, double[] sds) {}
