package org.bed.knime.core.eig.sample;

/** How inner samples are drawn and weighted. */
public enum Weights {
  /** From Gaussians whose density is known, weighted by the prior over the mixture of them all. */
  EXACT,
  /** As published: the EKI ensemble is taken to be a sample of the pooled posterior. */
  PAPER
}
