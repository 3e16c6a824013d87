package org.bed.knime.core.model.formula.ode;

/** The ways to take a step. */
enum Method {
  /** {@link Exponential}, whose steps must end at the readings. */
  EXPONENTIAL,
  /** {@link DormandPrince}. */
  EXPLICIT,
  /** {@link Rosenbrock}. */
  STIFF
}
