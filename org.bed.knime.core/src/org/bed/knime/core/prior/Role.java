package org.bed.knime.core.prior;

/** Why a parameter is in the model. */
public enum Role {
  /** It is what the user wants to know. */
  PHYSICAL,
  /** It takes up what the model gets wrong. */
  ERROR
}
