package org.bed.knime.core.campaign;

/** How a campaign deals with the error parameters. */
public enum Scheme {
  /** They are integrated out, and every measurement informs everything. */
  INTEGRATED,
  /** As published: a point estimate, fitted to a second measurement that is designed for it. */
  PAPER,
  /** The same, with the second measurement placed at random. */
  RANDOM,
  /** They stay at their priors' medians, and there is no second measurement. */
  NONE
}
