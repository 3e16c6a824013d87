package org.bed.knime.core.observation;

/**
 * A log-likelihood to second order about one point, with Fisher's information for its curvature.
 *
 * @param logLikelihood its value; NaN if the run failed
 * @param gradient its derivative by each free coordinate
 * @param rows A, such that AᵀA is the information
 */
public record Expansion(double logLikelihood, double[] gradient, double[][] rows) {}
