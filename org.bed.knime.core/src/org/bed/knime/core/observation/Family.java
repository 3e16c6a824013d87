package org.bed.knime.core.observation;

/** The kinds of distribution that a reading may have about the prediction f. */
public enum Family {
  /** f plus a Gaussian error. */
  NORMAL,
  /** f plus an error with heavy tails. */
  STUDENT,
  /** A Gaussian error on the scale of ln(value + offset). */
  LOGNORMAL,
  /** The number of successes in some trials, each with the probability f. */
  BINOMIAL,
  /** A count with the mean f. */
  POISSON;

  /** Whether readings are whole numbers, whose scatter follows from f alone. */
  public boolean counts() {
    return this == BINOMIAL || this == POISSON;
  }

  /** Whether the error is Gaussian on some scale, so that a shared one can be integrated out. */
  public boolean isGaussian() {
    return this == NORMAL || this == LOGNORMAL;
  }
}
